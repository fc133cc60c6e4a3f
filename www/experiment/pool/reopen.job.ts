import { bytesOf } from '../../jobs/attachments.ts';
import type { Job } from '../../jobs/job.ts';
import { Batch } from '../../wasm/hubwright.js';

/** From a kept batch's runs file to the bytes that `Batch.fromBytes` reads. */
const job: Job<Blob, Uint8Array> = {
  name: 'reopen-batch',
  run: (runs) => Batch.fromJournal(bytesOf(runs)).toBytes(),
};

export default job;
