import type { Job } from '../../jobs/job.ts';
import { Bench, type RunId } from '../../wasm/hubwright.js';

interface Order {
  study: string;
  id: RunId;
  /** Sent with the first of this worker's runs on that network. */
  network?: Uint8Array;
}

/** A worker serves one batch only. */
let bench: Bench | undefined;

const job: Job<Order, Uint8Array> = {
  name: 'trial',
  run({ study, id, network }) {
    bench ??= new Bench(study);
    if (network) bench.addNetwork(id.network, network);
    return bench.run(id);
  },
};

export default job;
