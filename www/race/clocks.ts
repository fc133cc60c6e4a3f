import type { RaceClock } from '../wasm/hubwright.js';

/** Each clock, with the option that sets its budget. */
export const CLOCKS: { value: RaceClock; label: string; limit: string }[] = [
  { value: 'generations', label: 'Generations', limit: 'generations' },
  { value: 'evaluations', label: 'Evaluations', limit: 'evaluations' },
  { value: 'time', label: 'Time', limit: 'time-limit' },
];
