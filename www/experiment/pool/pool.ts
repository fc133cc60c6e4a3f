import { JobWorker } from '../../jobs/job-worker.ts';
import type { RunId } from '../../wasm/hubwright.js';
import trialJob from './trial.job.ts';

export interface PoolOrder {
  module: WebAssembly.Module;
  /** The text of `study.toml`. */
  study: string;
  networks: Uint8Array[];
  runs: RunId[];
  workers: number;
  onRun(run: Uint8Array): void;
}

export interface Pool {
  /** Rejects at the first failure, or with `Cancelled`. Either ends every worker. */
  finished: Promise<unknown>;
  cancel(): void;
}

/** Shares out the runs in their order: each worker takes the next as soon as it is free. */
export function startPool({ module, study, networks, runs, workers, onRun }: PoolOrder): Pool {
  const pool = runs.slice(0, workers).map(() => new JobWorker({ module }));
  const queue = runs.values();

  const serve = async (worker: JobWorker) => {
    const sent = new Set<number>();
    for (const id of queue) {
      const network = sent.has(id.network) ? undefined : networks[id.network];
      sent.add(id.network);
      onRun(await worker.run(trialJob, { study, id, network }).result);
    }
  };

  const cancel = () => {
    for (const worker of pool) worker.close();
  };
  return { finished: Promise.all(pool.map(serve)).finally(cancel), cancel };
}
