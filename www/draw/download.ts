import { type ChartRun, sendRuns } from './chart-runs.ts';
import { HOME, type MapLink } from './map-link.ts';
import {
  type ChartOptions,
  ChartPainter,
  type Figure,
  type MapPainter,
  type MapSheet,
  type Mark,
  type Scene,
  type Viewport,
} from './wasm.ts';

/** Enough for a printed page. */
const PNG_DENSITY = 2;

/** The map as a document. With a link, it has the view and the colours that are on the screen. */
export function mapSvg(
  painter: MapPainter,
  scene: Scene | undefined,
  figure: Figure,
  link?: MapLink,
  marks: Mark[] = [],
): string {
  return withSheet(painter, scene, link, (sheet, view) => sheet.svg(figure, view, marks));
}

export function mapPng(
  painter: MapPainter,
  scene: Scene | undefined,
  figure: Figure,
  link?: MapLink,
  marks: Mark[] = [],
): Promise<Blob> {
  const canvas = document.createElement('canvas');
  withSheet(painter, scene, link, (sheet, view) => sheet.drawFigure(canvas, figure, view, marks, PNG_DENSITY));
  return new Promise((resolve, reject) => {
    canvas.toBlob((png) => (png ? resolve(png) : reject(new Error('The browser could not make a PNG. Try SVG.'))));
  });
}

export function chartSvg(runs: ChartRun[], options: ChartOptions, figure: Figure): string {
  const painter = new ChartPainter();
  try {
    sendRuns(painter, runs, []);
    return painter.svg(options, figure);
  } finally {
    painter.free();
  }
}

function withSheet<Result>(
  painter: MapPainter,
  scene: Scene | undefined,
  link: MapLink | undefined,
  draw: (sheet: MapSheet, view: Viewport | undefined) => Result,
): Result {
  const sheet = painter.sheet(scene, scene && link?.colours.get(scene));
  try {
    return draw(sheet, link?.state.view === HOME ? undefined : link?.state.view);
  } finally {
    sheet.free();
  }
}
