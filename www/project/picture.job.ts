import type { Job } from '../jobs/job.ts';
import type { PlanPicture, PlanToSend } from '../wasm/hubwright.js';

const job: Job<PlanToSend, PlanPicture> = {
  name: 'plan-picture',
  run: (plan, context) => context.network().planPicture(plan),
};

export default job;
