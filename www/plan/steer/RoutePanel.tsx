import { MousePointerClick } from 'lucide-preact';
import { Button } from '../../ui/Button.tsx';
import type { Design, Problem, RouteRow, UnitLabels } from '../../wasm/hubwright.js';
import { LinkButton } from '../answer/parts.tsx';
import type { Selection } from '../state/selection.ts';
import type { Plan } from '../state/usePlan.ts';
import { distance, flow, money } from '../words.ts';
import { NodeSearch } from './NodeSearch.tsx';

interface Props {
  plan: Plan;
  problem: Problem;
  design: Design;
  selection: Selection;
  onSelect(selection: Selection): void;
}

/** Chooses a destination for the selected node, and shows the route there. */
export function RoutePanel({ plan, problem, design, selection: { node, to, choosing }, onSelect }: Props) {
  return (
    <>
      {to !== undefined && <Route route={problem.route(design, node, to)} labels={plan.labels} />}
      <div class="plan__destination">
        <NodeSearch plan={plan} label="Route to…" onFound={(found) => onSelect({ node, to: found })} />
        <Button
          icon={MousePointerClick}
          label="Choose the destination on the map"
          aria-pressed={Boolean(choosing)}
          onClick={() => onSelect({ node, to, choosing: !choosing })}
        />
      </div>
      {to !== undefined && <LinkButton onClick={() => onSelect({ node })}>Back to the node</LinkButton>}
    </>
  );
}

function Route({ route, labels }: { route: RouteRow; labels: UnitLabels }) {
  const stops = [route.origin, route.first_hub, route.last_hub, route.destination];
  return (
    <div class="stack" data-testid="route">
      <ol class="plan__route">
        {stops.map(
          (stop, place) =>
            stop.node !== stops[place - 1]?.node && (
              <li key={place}>
                {stop.name}
                {place > 0 && <span class="muted">{distance(route.legs[place - 1] ?? 0, labels)}</span>}
              </li>
            ),
        )}
      </ol>
      <dl class="plan__facts">
        <dt>Length</dt>
        <dd>{distance(route.length, labels)}</dd>
        <dt>Direct</dt>
        <dd>{distance(route.direct, labels)}</dd>
        <dt>Flow</dt>
        <dd>{flow(route.flow, labels)}</dd>
        <dt>Cost per unit</dt>
        <dd>{money(route.unit_cost, labels)}</dd>
        <dt>Cost</dt>
        <dd>{money(route.cost, labels)}</dd>
      </dl>
    </div>
  );
}
