import { useEffect, useRef, useState } from 'preact/hooks';
import { Cancelled } from '../../jobs/errors.ts';
import type { Job } from '../../jobs/job.ts';
import { JobWorker, type WorkerSetup } from '../../jobs/job-worker.ts';
import type { Finding, Task } from '../../wasm/hubwright.js';
import searchJob from './search.job.ts';

const MOST_WORKERS = 6;
/** Each worker holds a copy of the network, and together they should stay below this. */
const MOST_NETWORK_BYTES = 200e6;

export interface Tally {
  done: number;
  of: number;
}

/** The workers behind one question. */
export class Pool {
  readonly #workers: JobWorker[] = [];
  readonly #setup: WorkerSetup;
  readonly #onTally: (tally: Tally) => void;

  constructor(setup: WorkerSetup, onTally: (tally: Tally) => void) {
    this.#setup = setup;
    this.#onTally = onTally;
  }

  ask<Input, Output>(job: Job<Input, Output>, input: Input): Promise<Output> {
    return this.#worker(0).run(job, input).result;
  }

  /** The findings are in the order of the tasks. `onFinding` hears of each as it comes. */
  async search(tasks: Task[], onFinding?: (finding: Finding, index: number) => void): Promise<Finding[]> {
    const findings: Finding[] = [];
    const queue = tasks.entries();
    let done = 0;
    const work = async (place: number) => {
      for (const [index, task] of queue) {
        const finding = await this.#worker(place).run(searchJob, task).result;
        findings[index] = finding;
        onFinding?.(finding, index);
        this.#onTally({ done: ++done, of: tasks.length });
      }
    };
    this.#onTally({ done, of: tasks.length });
    await Promise.all(Array.from({ length: this.#size() }, (_, place) => work(place)));
    return findings;
  }

  dismiss() {
    for (const worker of this.#workers) worker.close();
  }

  #worker(place: number): JobWorker {
    this.#workers[place] ??= new JobWorker(this.#setup);
    return this.#workers[place];
  }

  #size(): number {
    const affordable = Math.floor(MOST_NETWORK_BYTES / (this.#setup.network?.length ?? 1));
    return Math.max(1, Math.min(MOST_WORKERS, navigator.hardwareConcurrency - 1, affordable));
  }
}

/** Runs one question at a time. `tally` is undefined while none runs. */
export function usePool(setup: WorkerSetup, setError: (error: unknown) => void) {
  const [tally, setTally] = useState<Tally>();
  const current = useRef<Pool>();
  useEffect(() => () => current.current?.dismiss(), []);

  const start = async (question: (pool: Pool) => Promise<void>) => {
    const pool = new Pool(setup, setTally);
    current.current = pool;
    setError(undefined);
    setTally({ done: 0, of: 0 });
    try {
      await question(pool);
    } catch (error) {
      if (!(error instanceof Cancelled)) setError(error);
    } finally {
      pool.dismiss();
      setTally(undefined);
    }
  };
  return { tally, start, cancel: () => current.current?.dismiss() };
}

export type PoolControl = ReturnType<typeof usePool>;
