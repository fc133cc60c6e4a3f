import type { Portable } from '../jobs/attachments.ts';
import type { JobContext } from '../jobs/job.ts';
import type { Bound } from '../wasm/hubwright.js';

export interface PlanToSend {
  project: Portable;
  /** Whether the map shows today's network, which is then what is sent. */
  today: boolean;
  /** A bound on the problem that the project's options define. */
  bound?: Bound;
}

export function projectToSend(plan: PlanToSend, context: JobContext<never, never>) {
  const project = context.project(plan.project);
  if (plan.today) project.showToday();
  return project;
}
