import { useMemo, useReducer, useRef } from 'preact/hooks';
import type { Loaded } from '../load/loaded.ts';
import { carriedOver, type Work } from '../wasm/hubwright.js';
import { NO_WORK } from './state.ts';

export type SetWork = (changes: Partial<Work> | ((before: Work) => Partial<Work>)) => void;

interface Held {
  loaded: Loaded | undefined;
  work: Work;
  setWork: SetWork;
}

/** The work on the loaded network. A change that arrives late, for an earlier network, does not touch it. */
export function useWork(loaded: Loaded | undefined, opened: Work | undefined) {
  const before = useRef<Held>();
  const [, redraw] = useReducer((count: number, _: null) => count + 1, 0);
  const held = useMemo(() => {
    const setWork: SetWork = (changes) => {
      held.work = { ...held.work, ...(typeof changes === 'function' ? changes(held.work) : changes) };
      redraw(null);
    };
    const held: Held = { loaded, work: opened ?? inherited(before.current, loaded) ?? NO_WORK, setWork };
    before.current = held;
    return held;
  }, [loaded]);
  return { work: held.work, setWork: held.setWork };
}

/** Files that are corrected, or opened again, keep their work. */
function inherited(before: Held | undefined, loaded: Loaded | undefined): Work | undefined {
  if (!before?.loaded || !loaded || before.loaded.sample || loaded.sample) return undefined;
  return carriedOver(before.work, before.loaded.network, loaded.network);
}
