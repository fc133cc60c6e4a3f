import type { Loaded } from '../load/loaded.ts';
import type { Options } from '../shell/options.ts';
import type { OpenedProject, Packed, ProjectState, Work } from '../wasm/hubwright.js';

export const NO_WORK: Work = {
  labels: { currency: '', flow: '', distance: '' },
  today: undefined,
  current: undefined,
  solved_for: undefined,
  scenarios: [],
  sweep: undefined,
  alternatives: undefined,
};

export function stateOf(loaded: Loaded, options: Options, work: Work): ProjectState {
  const { title, description, sample, credit } = loaded;
  const { distance, assumptions, warnings } = loaded.receipt;
  return { about: { title, description, sample, credit, distance, assumptions, warnings }, options, work };
}

export function packedOf({ about, receipt, bytes }: OpenedProject): Packed {
  const { title, description, sample, credit } = about;
  return { title, description, sample, credit, receipt, bytes };
}

/** Whether the work holds anything that one more search would not bring back. */
export function isHandmade({ today, current, solved_for, scenarios, sweep, alternatives }: Work): boolean {
  return Boolean(today || sweep || alternatives || scenarios.length > 0 || (current && !solved_for));
}

/** Such as `us-flights-plan.xlsx`. */
export function fileName({ title }: Loaded, ending: string): string {
  const stem = title.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? ['network'];
  return stem.join('-').slice(0, 60) + ending;
}
