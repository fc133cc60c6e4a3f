import type { Speed } from './runner.ts';

export const SPEEDS: Speed[] = [1, 3, 10, 30, 100, 300, Infinity];

const DEFAULT_SPEED = 30;
const FLAT_OUT = 'max';

/** The speed that the address asks for, or the default and the reason why not. */
export function readSpeed(text: string | undefined): { speed: Speed; fault?: string } {
  if (!text) return { speed: DEFAULT_SPEED };
  const speed = text === FLAT_OUT ? Infinity : Number(text);
  if (speed > 0) return { speed };
  return {
    speed: DEFAULT_SPEED,
    fault: `speed must be a number of generations per second or "${FLAT_OUT}", not "${text}".`,
  };
}

export const writeSpeed = (speed: Speed) => (speed === Infinity ? FLAT_OUT : String(speed));
