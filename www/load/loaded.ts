import type { MapPainter, Network, Packed } from '../wasm/hubwright.js';

/** The network that the page is working on. */
export interface Loaded extends Packed {
  /** Differs from one load to the next. */
  id: number;
  network: Network;
  painter: MapPainter;
}
