import { type MapPainter, Network, type Packed } from '../wasm/hubwright.js';

/** The network that the page is working on. */
export interface Loaded extends Packed {
  /** Differs from one load to the next. */
  id: number;
  network: Network;
  painter: MapPainter;
}

/** Brings a network into this thread's memory, and returns the update that puts it in the previous one's place. */
export function unpack(packed: Packed): (previous?: Loaded) => Loaded {
  const network = Network.fromBytes(packed.bytes);
  const painter = network.mapPainter();
  return (previous) => ({ ...packed, id: (previous?.id ?? 0) + 1, network, painter });
}

export function release({ network, painter }: Loaded) {
  painter.free();
  network.free();
}
