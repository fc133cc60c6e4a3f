import type { Job } from '../jobs/job.ts';
import type { ProjectState } from '../wasm/hubwright.js';

const job: Job<ProjectState, Uint8Array> = {
  name: 'save-project',
  run: (state, context) => context.network().projectFile(state),
};

export default job;
