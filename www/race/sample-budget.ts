import type { Options } from '../shell/options.ts';
import { stopControls } from '../wasm/hubwright.js';

/** Given the usual budget, SGA and CGA end on one design of the US flights. A short, slow race shows them apart. */
const SAMPLE_BUDGETS: Record<string, Options> = { 'us-flights': { generations: '50', speed: '10' } };

/** The user's options over the sample's own budget, which holds only until the user chooses a clock or a limit. */
export function withSampleBudget(options: Options, sample: string | undefined): Options {
  const userSetsBudget = options.clock || stopControls(options).some((control) => control.value);
  return sample && !userSetsBudget ? { ...SAMPLE_BUDGETS[sample], ...options } : options;
}
