import { filterOptions, type Options } from '../shell/options.ts';
import { generatorControls, readingControls } from '../wasm/hubwright.js';

/** Some of the options in the address. */
function group(names: () => string[]) {
  return {
    in: (options: Options) => filterOptions(options, (name) => names().includes(name)),
    /** The change that sets them to these values, and clears the rest of them. */
    exactly: (values: Options) => Object.fromEntries(names().map((name) => [name, values[name]])),
  };
}

export const sampleOptions = group(() => ['sample', ...generatorControls({}).map(({ name }) => name)]);

export const readingOptions = group(() => readingControls({}).map(({ name }) => name));
