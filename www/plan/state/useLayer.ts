import { useEffect, useMemo } from 'preact/hooks';
import type { Mark } from '../../wasm/hubwright.js';
import type { Layer, Selection } from './selection.ts';
import type { Plan } from './usePlan.ts';

const NO_MARKS: Mark[] = [];

/** The design that a layer shows, under its own problem, and the routes of the selected pair. */
export function useLayer(plan: Plan, chosen: Layer, selection: Selection | undefined) {
  const { assessment, work, labels } = plan;
  const has: Record<Layer, unknown> = {
    plan: true,
    today: true,
    changes: work.today,
    service: assessment?.design?.marks.service.length,
  };
  const layer = has[chosen] ? chosen : 'plan';
  const isToday = layer === 'today';
  const assessed = isToday ? assessment?.today : assessment?.design;

  const forToday = useMemo(() => plan.problem?.forToday(), [plan.problem]);
  useEffect(() => () => forToday?.free(), [forToday]);
  const problem = isToday ? forToday : plan.problem;
  // The costed design has the direct flows and relays that a given one lacks.
  const design = (plan.fresh && assessed?.scene.design) || (isToday ? work.today : work.current);
  const [from, to] = [selection?.node, selection?.to];
  const pair = useMemo(
    () => (design && from !== undefined && to !== undefined ? problem?.pair(design, from, to, labels) : undefined),
    [problem, design, from, to, labels],
  );

  const marks = assessed?.marks[layer] ?? NO_MARKS;
  return { layer, isOffered: (other: Layer) => Boolean(has[other]), assessed, problem, design, pair, marks };
}

export type Shown = ReturnType<typeof useLayer>;
