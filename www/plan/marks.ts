import type { Mark, Place, Problem, Report, RouteRow, Tone } from '../wasm/hubwright.js';
import type { Layer } from './state/selection.ts';

/** More notes than this would cover each other. */
const MOST_NOTES = 12;

/** What a layer points out, whatever is selected. */
export function layerMarks(layer: Layer, report: Report | undefined, problem: Problem | undefined): Mark[] {
  if (layer === 'plan' && problem)
    return [rings([...problem.pinned()], 'plain'), rings([...problem.forbidden()], 'bad')].flat();
  const change = layer === 'changes' && report?.today?.change;
  if (!change) return [];
  const nodesOf = (places: Place[]) => places.map(({ node }) => node);
  // The map names its hubs, but not those that are gone.
  const noted = change.closed.length <= MOST_NOTES ? change.closed : [];
  return [
    { kind: 'spotlight', nodes: nodesOf(change.moved) },
    ...rings(nodesOf(change.opened), 'good'),
    ...rings(nodesOf(change.closed), 'bad'),
    ...noted.map(({ node, name }): Mark => ({ kind: 'note', node, text: `${name} closes` })),
  ];
}

export function routeMarks({ origin, first_hub, last_hub, destination }: RouteRow): Mark[] {
  const nodes = [origin, first_hub, last_hub, destination].map(({ node }) => node);
  return [{ kind: 'route', nodes, tone: 'plain' }, ...rings([origin.node, destination.node], 'accent')];
}

const rings = (nodes: number[], tone: Tone): Mark[] => (nodes.length > 0 ? [{ kind: 'rings', nodes, tone }] : []);
