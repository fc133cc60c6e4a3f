import type { Job } from '../../jobs/job.ts';
import { type Assessment, assessPlan, type PlanQuestion } from '../../wasm/hubwright.js';

const job: Job<PlanQuestion, Assessment> = {
  name: 'plan-assess',
  lean: true,
  run: (question, context) => assessPlan(context.network(), question),
};

export default job;
