import { useMemo } from 'preact/hooks';
import { type MapLink, MapView } from '../draw/index.ts';
import { Segmented } from '../ui/Segmented.tsx';
import type { Assessed, Mark } from '../wasm/hubwright.js';
import { routeMarks } from './marks.ts';
import type { Layer, Selection } from './state/selection.ts';
import type { Plan } from './state/usePlan.ts';
import { NodeSearch } from './steer/NodeSearch.tsx';

const LAYERS = [
  { value: 'plan', label: 'Plan' },
  { value: 'today', label: 'Today' },
  { value: 'changes', label: 'Changes' },
] as const;

const RING_NAMES: Record<Layer, Record<string, string>> = {
  plan: { plain: 'Must be a hub', bad: 'Cannot be a hub' },
  today: {},
  changes: { good: 'Opens', bad: 'Closes' },
};

const HINTS: Record<Layer, string> = {
  plan: 'Click a node to steer it, or to see its routes.',
  today: 'Click a node to make it one of today’s hubs, or to say which hub serves it.',
  changes: 'The nodes in full colour get another hub.',
};

interface Props {
  plan: Plan;
  link: MapLink;
  layer: Layer;
  shown: Assessed | undefined;
  marks: Mark[];
  selection: Selection | undefined;
  onLayer(layer: Layer): void;
  onSelect(selection: Selection): void;
}

export function PlanMap({ plan, link, layer, shown, marks, selection, onLayer, onSelect }: Props) {
  const { problem, work } = plan;
  const allMarks = useMemo((): Mark[] => {
    if (!selection) return marks;
    const design = shown?.scene.design;
    if (!design || !problem || selection.to === undefined) return [...marks, { kind: 'focus', node: selection.node }];
    return [...marks, ...routeMarks(problem.route(design, selection.node, selection.to))];
  }, [marks, selection, shown, problem]);
  const layers = LAYERS.filter(({ value }) => value !== 'changes' || work.today);
  const tones = marks.flatMap((mark) => (mark.kind === 'rings' ? [mark.tone] : []));

  return (
    <section class="plan__map card" aria-label="Map">
      <div class="plan__map-bar">
        <Segmented label="Design on the map" choices={layers} value={layer} onChange={onLayer} />
        <NodeSearch plan={plan} label="Find a node" onFound={(node) => onSelect({ node })} />
      </div>
      <MapView
        painter={plan.view.loaded.painter}
        link={link}
        scene={shown?.scene}
        marks={allMarks}
        label={layer === 'today' ? 'Today’s network' : 'The planned network'}
        onNodeClick={(node) => onSelect(selection?.choosing ? { node: selection.node, to: node } : { node })}
      />
      <p class="plan__legend muted small">
        <span>{selection?.choosing ? 'Click the destination.' : HINTS[layer]}</span>
        {tones.map((tone) => (
          <span key={tone} class={`plan__ring plan__ring--${tone}`}>
            {RING_NAMES[layer][tone]}
          </span>
        ))}
      </p>
    </section>
  );
}
