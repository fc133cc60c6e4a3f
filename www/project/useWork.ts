import { useMemo, useReducer } from 'preact/hooks';
import type { Loaded } from '../load/loaded.ts';
import type { Workbench } from '../wasm/hubwright.js';

export type SetWork = (changes: Partial<Workbench> | ((before: Workbench) => Partial<Workbench>)) => void;

/** The work on the loaded network. A change that arrives late, for an earlier network, does not touch it. */
export function useWork(loaded: Loaded | undefined, opening: Workbench) {
  const [, redraw] = useReducer((count: number, _: null) => count + 1, 0);
  const held = useMemo(() => {
    const setWork: SetWork = (changes) => {
      held.work = { ...held.work, ...(typeof changes === 'function' ? changes(held.work) : changes) };
      redraw(null);
    };
    const held = { work: opening, setWork };
    return held;
  }, [loaded]);
  return { ...held };
}
