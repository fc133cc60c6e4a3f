import { X } from 'lucide-preact';
import { useMemo, useState } from 'preact/hooks';
import { messageOf } from '../../jobs/errors.ts';
import { Button } from '../../ui/Button.tsx';
import { Segmented } from '../../ui/Segmented.tsx';
import type { Edit, HubChoice, NodeReport, NodeService, Problem, SiteEdit, UnitLabels } from '../../wasm/hubwright.js';
import type { Layer, Selection } from '../state/selection.ts';
import type { Plan } from '../state/usePlan.ts';
import { TextField } from '../TextField.tsx';
import { distance, flow, money, signedMoney } from '../words.ts';
import { RoutePanel } from './RoutePanel.tsx';

const RULES = [
  { value: 'must', label: 'Must be a hub' },
  { value: 'may', label: 'May' },
  { value: 'cannot', label: 'Cannot' },
] as const;

interface Props {
  plan: Plan;
  problem: Problem;
  layer: Layer;
  selection: Selection;
  onSelect(selection: Selection | undefined): void;
}

/** One node: how it is served, what may be said about it as a site, and its routes. */
export function NodePanel({ plan, problem, layer, selection, onSelect }: Props) {
  const { node } = selection;
  const { labels, work } = plan;
  const design = layer === 'today' ? work.today : work.current;
  const report = useMemo(() => problem.node(design, node), [problem, design, node]);
  const { place, service } = report;
  const isHub = Boolean(design?.hubs.includes(node));
  const editable = layer === 'today' || (design && !(isHub && design.hubs.length === 1));

  const edit = (edit: Edit) => {
    const edited = problem.edit(design, edit);
    plan.change(layer === 'today' ? { today: edited } : { current: edited, solved_for: undefined });
  };
  const route = design && <RoutePanel {...{ plan, problem, design, selection, onSelect }} />;

  return (
    <section aria-label="Selected node" onKeyDown={(event) => event.key === 'Escape' && onSelect(undefined)}>
      <div class="plan__section stack">
        <div class="plan__head">
          <h2>
            {place.name} {place.id !== place.name && <span class="muted small">{place.id}</span>}
          </h2>
          <Button look="quiet" icon={X} label="Close the node" onClick={() => onSelect(undefined)} />
        </div>
        {selection.to !== undefined ? (
          route
        ) : (
          <>
            <NodeFacts report={report} isHub={isHub} labels={labels} />
            {service && service.choices.length > 0 && (
              <HubChooser service={service} labels={labels} onChoose={(hub) => edit({ kind: 'move', node, hub })} />
            )}
            {editable && (
              <Button onClick={() => edit({ kind: isHub ? 'close' : 'open', node })}>
                {isHub ? 'Close this hub' : 'Open a hub here'}
              </Button>
            )}
            {route}
          </>
        )}
      </div>
      {layer !== 'today' && selection.to === undefined && <SiteForm plan={plan} problem={problem} report={report} />}
    </section>
  );
}

function NodeFacts({ report, isHub, labels }: { report: NodeReport; isHub: boolean; labels: UnitLabels }) {
  const { sent, received, service } = report;
  return (
    <dl class="plan__facts">
      <dt>Sends</dt>
      <dd>{flow(sent, labels)}</dd>
      <dt>Receives</dt>
      <dd>{flow(received, labels)}</dd>
      {service?.cost !== undefined && (
        <>
          <dt>Its flow costs</dt>
          <dd>{money(service.cost, labels)}</dd>
        </>
      )}
      {service && !isHub && (
        <>
          <dt>Hub</dt>
          <dd>
            {service.hub.name}, {distance(service.distance, labels)}
          </dd>
        </>
      )}
    </dl>
  );
}

function HubChooser({
  service,
  labels,
  onChoose,
}: {
  service: NodeService;
  labels: UnitLabels;
  onChoose(hub: number): void;
}) {
  const price = ({ hub, extra }: HubChoice) =>
    hub.node === service.hub.node || extra === undefined ? '' : ` (${signedMoney(extra, labels)})`;
  return (
    <label class="plan__field">
      <span>Served by</span>
      <select class="input" value={service.hub.node} onChange={(event) => onChoose(Number(event.currentTarget.value))}>
        {service.choices.map((choice) => (
          <option key={choice.hub.node} value={choice.hub.node}>
            {choice.hub.name + price(choice)}
          </option>
        ))}
      </select>
    </label>
  );
}

function SiteForm({ plan, problem, report }: { plan: Plan; problem: Problem; report: NodeReport }) {
  const [fault, setFault] = useState<{ kind: SiteEdit['kind']; message: string }>();
  const steer = (edit: SiteEdit) => {
    try {
      plan.setOptions(problem.steer(report.place.node, edit));
      setFault(undefined);
    } catch (error) {
      setFault({ kind: edit.kind, message: messageOf(error) });
    }
  };
  return (
    <div class="plan__section stack">
      <h3 class="plan__kicker">As a site</h3>
      <Segmented
        label="As a hub"
        choices={RULES}
        value={report.rule}
        onChange={(rule) => steer({ kind: 'rule', rule })}
      />
      <TextField
        label="Its fixed cost"
        value={String(report.own_fixed_cost ?? '')}
        placeholder={String(report.fixed_cost)}
        invalid={fault?.kind === 'fixed-cost'}
        onChange={(text) => steer({ kind: 'fixed-cost', text })}
      />
      <TextField
        label="Its capacity"
        value={String(report.own_capacity ?? '')}
        placeholder={String(report.capacity ?? 'no limit')}
        invalid={fault?.kind === 'capacity'}
        onChange={(text) => steer({ kind: 'capacity', text })}
      />
      {fault && (
        <p class="field__help field__help--invalid" role="alert">
          {fault.message}
        </p>
      )}
    </div>
  );
}
