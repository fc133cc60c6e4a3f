import type { Job } from '../../jobs/job.ts';
import { assessScenarios, type ScenarioComparison, type ScenarioQuestion } from '../../wasm/hubwright.js';

const job: Job<ScenarioQuestion, ScenarioComparison> = {
  name: 'plan-scenarios',
  run: (question, context) => assessScenarios(context.network(), question),
};

export default job;
