import type { Job } from '../jobs/job.ts';
import type { PlanFile, PlanToSend } from '../wasm/hubwright.js';

const job: Job<{ plan: PlanToSend; file: PlanFile }, Uint8Array> = {
  name: 'export-plan',
  run: ({ plan, file }, context) => context.network().planFile(plan, file),
};

export default job;
