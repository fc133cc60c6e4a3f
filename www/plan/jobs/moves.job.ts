import type { Job } from '../../jobs/job.ts';
import { type NodeQuestion, priceMoves, type ShownNode } from '../../wasm/hubwright.js';

const job: Job<NodeQuestion, ShownNode> = {
  name: 'plan-moves',
  lean: true,
  run: (question, context) => priceMoves(context.network(), question),
};

export default job;
