import type { Design } from '../../wasm/hubwright.js';

/** Which design the map shows, and clicks edit. */
export type Layer = 'plan' | 'today' | 'changes' | 'service';

export interface Selection {
  node: number;
  /** With a destination, the pair's route is selected. */
  to?: number | undefined;
  /** The next node that is clicked becomes the destination. */
  choosing?: boolean;
}

/** What to know about a design for as long as it is on the map. */
export interface Note {
  design: Design;
  text: string;
}
