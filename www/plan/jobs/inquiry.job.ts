import type { Job } from '../../jobs/job.ts';
import { type Design, type Entries, inquiryTasks, type Task } from '../../wasm/hubwright.js';

const job: Job<{ settings: Entries; base: Design }, Task[]> = {
  name: 'plan-inquiry',
  run: ({ settings, base }, context) => inquiryTasks(context.network(), settings, base),
};

export default job;
