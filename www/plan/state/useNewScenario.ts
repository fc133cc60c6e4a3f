import { useRef, useState } from 'preact/hooks';
import { attach } from '../../jobs/attachments.ts';
import type { Scenario } from '../../wasm/hubwright.js';
import newScenarioJob, { type Order } from '../jobs/new-scenario.job.ts';
import { useQuestion } from '../jobs/useQuestion.ts';
import type { Plan } from './usePlan.ts';

export type ScenarioMaker = ReturnType<typeof useNewScenario>;

/** Adds a scenario, or replaces the one of its name. Either can be undone. */
export function useNewScenario(plan: Plan) {
  const { workerSetup, setError, portable, loaded } = plan.view;
  const question = useQuestion(workerSetup, setError);
  const [warnings, setWarnings] = useState<string[]>([]);
  // The planner may go on working while a scenario is solved.
  const latest = useRef(plan);
  latest.current = plan;

  const keep = (scenario: Scenario) => {
    const { scenarios } = latest.current.work;
    const place = scenarios.findIndex(({ name }) => name === scenario.name);
    latest.current.change({ scenarios: place < 0 ? [...scenarios, scenario] : scenarios.with(place, scenario) });
  };

  const make = (order: Order) =>
    question.tally ||
    question.start(async (workers) => {
      const made = await workers.ask(newScenarioJob, { project: portable(), order });
      attach(loaded.attachments, made.attachments);
      setWarnings(made.warnings);
      keep(made.scenario);
    });

  return { keep, make, question, warnings, dismissWarnings: () => setWarnings([]) };
}
