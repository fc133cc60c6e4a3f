import type { Job } from '../../jobs/job.ts';
import { type RunId, TrialRunner } from '../../wasm/hubwright.js';

interface Order {
  study: string;
  id: RunId;
  /** Sent with the first of this worker's runs on that network. */
  network?: Uint8Array;
}

/** A worker serves one batch only. */
let runner: TrialRunner | undefined;

const job: Job<Order, Uint8Array> = {
  name: 'trial',
  run({ study, id, network }) {
    runner ??= new TrialRunner(study);
    if (network) runner.addNetwork(id.network, network);
    return runner.run(id);
  },
};

export default job;
