import './draw.css';

export { ChartView } from './ChartView.tsx';
export type { ChartRun } from './chart-runs.ts';
export { chartSvg, mapPng, mapSvg } from './download.ts';
export { MapView } from './MapView.tsx';
export { type MapLink, useMapLink } from './map-link.ts';
export { useScheme, useStage } from './stage.ts';
export { Tooltip } from './Tooltip.tsx';
export type { Mark, Scene } from './wasm.ts';
