import type { Job } from '../../jobs/job.ts';
import { type Alternatives, concludeInquiry, type Design, type Entries, type Finding } from '../../wasm/hubwright.js';

const job: Job<{ settings: Entries; base: Design; findings: Finding[] }, Alternatives> = {
  name: 'plan-conclusion',
  run: ({ settings, base, findings }, context) => concludeInquiry(context.network(), settings, base, findings),
};

export default job;
