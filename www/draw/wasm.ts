export type * from '../wasm/hubwright.js';
export { ChartPainter } from '../wasm/hubwright.js';
