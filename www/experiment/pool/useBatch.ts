import { useEffect, useRef, useState } from 'preact/hooks';
import { Cancelled } from '../../jobs/errors.ts';
import { type Analysis, type Batch, type BatchFacts, Roster, type StudyRequest } from '../../wasm/hubwright.js';
import type { ShelfEntry } from '../setup/useShelf.ts';
import { type Pool, startPool } from './pool.ts';

/** Partial results are worked out this often at most, and less often where that takes long. */
const REFRESH_MILLISECONDS = 400;
const REST_AFTER_ANALYSIS = 20;

export interface BatchState {
  /** Differs from one start to the next. */
  id: number;
  batch: Batch;
  networks: Uint8Array[];
  facts: BatchFacts;
  /** May lag behind `done` while the batch runs. */
  analysis: Analysis;
  done: number;
  status: 'running' | 'stopped' | 'done';
  secondsLeft?: number;
}

/** One batch at a time, in a pool of workers. Stopping keeps the finished runs, and resuming makes the others. */
export function useBatch(module: WebAssembly.Module, setError: (error: unknown) => void) {
  const [state, setState] = useState<BatchState>();
  const pool = useRef<Pool>();
  const batch = state?.batch;
  useEffect(() => () => batch?.free(), [batch]);

  const work = (from: BatchState, workers: number) => {
    const { batch, networks } = from;
    const [runs, began] = [batch.missing(), performance.now()];
    let { analysis } = from;
    let [made, nextRefresh] = [0, 0];
    const show = (status: BatchState['status'], secondsLeft?: number) =>
      setState({ ...from, analysis, done: from.done + made, status, secondsLeft });

    const onRun = (run: Uint8Array) => {
      batch.add(run);
      made += 1;
      const now = performance.now();
      if (now >= nextRefresh) {
        analysis = batch.analysis();
        nextRefresh = now + REFRESH_MILLISECONDS + REST_AFTER_ANALYSIS * (performance.now() - now);
      }
      // The first runs of all workers end together, so they say nothing of the pace.
      show('running', made > workers ? (((now - began) / made) * (runs.length - made)) / 1000 : undefined);
    };

    pool.current?.cancel();
    const own = startPool({ module, study: batch.studyToml(), networks, runs, workers, onRun });
    pool.current = own;
    setError(undefined);
    show('running');
    own.finished
      .catch((thrown) => thrown instanceof Cancelled || setError(thrown))
      .then(() => {
        if (pool.current !== own) return;
        analysis = batch.analysis();
        show(made === runs.length ? 'done' : 'stopped');
      });
  };

  return {
    state,
    /** Returns whether it started. If not, the last batch stays as it is. */
    start(request: StudyRequest, entries: ShelfEntry[], workers: number): boolean {
      try {
        work({ ...prepare(request, entries), id: (state?.id ?? 0) + 1, done: 0, status: 'running' }, workers);
        return true;
      } catch (thrown) {
        setError(thrown);
        return false;
      }
    },
    stop: () => pool.current?.cancel(),
    resume: (workers: number) => state && work(state, workers),
  };
}

function prepare(request: StudyRequest, entries: ShelfEntry[]) {
  if (entries.length === 0) throw new Error('Tick at least one network.');
  const roster = new Roster();
  try {
    const networks = entries.map(({ origin, bytes }) => {
      const network = bytes();
      roster.add(origin, network);
      return network;
    });
    const batch = roster.batch(request);
    return { batch, networks, facts: batch.facts(), analysis: batch.analysis() };
  } finally {
    roster.free();
  }
}
