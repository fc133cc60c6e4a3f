import type { RaceClock } from '../wasm/hubwright.js';
import type { Pace } from './runner.ts';

export const PACES: Pace[] = [1, 3, 10, 30, 100, 300, Infinity];

const DEFAULT_PACE = 30;
const FLAT_OUT = 'max';

/** The pace that the address asks for, or the default and the reason why not. */
export function readPace(text: string | undefined): { pace: Pace; fault?: string } {
  if (!text) return { pace: DEFAULT_PACE };
  const pace = text === FLAT_OUT ? Infinity : Number(text);
  if (pace > 0) return { pace };
  return {
    pace: DEFAULT_PACE,
    fault: `pace must be a positive number or "${FLAT_OUT}", not "${text}".`,
  };
}

export const writePace = (pace: Pace) => (pace === Infinity ? FLAT_OUT : String(pace));

/** On the other clocks than that of generations, a tick is a hundredth of the race. */
export function paceInWords(pace: Pace, clock: RaceClock = 'generations'): string {
  if (pace === Infinity) return 'Flat out';
  if (clock === 'generations') return `${pace} ${pace === 1 ? 'generation' : 'generations'}/s`;
  return `${Number((100 / pace).toPrecision(2))} s per race`;
}
