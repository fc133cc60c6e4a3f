import type { Portable } from '../jobs/attachments.ts';
import type { Job } from '../jobs/job.ts';

const job: Job<Portable, Uint8Array> = {
  name: 'save-project',
  run: (project, context) => context.project(project).file(),
};

export default job;
