import { BoundPanel, type Proof } from '../../proof/index.ts';
import { unset } from '../../shell/options.ts';
import { Button } from '../../ui/Button.tsx';
import { percent, plural } from '../../ui/format.ts';
import { Message } from '../../ui/Message.tsx';
import { namingControls, nodeOptionNames, type Today, type UnitLabels } from '../../wasm/hubwright.js';
import type { Layer } from '../state/selection.ts';
import { replacing, sameDesign, sameSettings } from '../state/settings.ts';
import type { Plan } from '../state/usePlan.ts';
import { money, names, shortMoney } from '../words.ts';
import { CostParts, Total, Violations } from './Costs.tsx';

interface Props {
  plan: Plan;
  proof: Proof;
  /** Only the headline, to leave room for a node's panel. */
  brief: boolean;
  onLayer(layer: Layer): void;
}

export function Answer({ plan, proof, brief, onLayer }: Props) {
  const { search, work, settings } = plan;
  const report = plan.assessment?.design?.report;
  if (search.failure) {
    return (
      <div class="plan__section stack">
        <h2>No design</h2>
        <Message kind="warning">{search.failure}</Message>
      </div>
    );
  }
  const soFar = search.bestSoFar && `; best so far ${shortMoney(search.bestSoFar.cost.total, plan.labels)}`;
  const status = search.running ? `Searching${soFar ?? '…'}` : titleOf(plan);
  if (!report) return settings ? <p class="plan__section muted">{status}</p> : <BadSettings plan={plan} />;
  const assumptions = work.solved_for && plan.assessment?.assumptions.join(' ');
  const feasible = report.violations.length === 0;

  return (
    <section aria-label="The answer" data-waiting={search.outdated || !settings}>
      <div class="plan__section stack">
        <Total title={status} report={report} />
        {report.today && <Saving today={report.today} labels={report.labels} feasible={feasible} />}
        <Violations violations={report.violations} />
        {!brief && assumptions && <p class="muted small">{namingControls(assumptions)}</p>}
        {!brief && !work.solved_for && (
          <p class="muted small">It stays as you made it, whatever the settings, until you solve again.</p>
        )}
      </div>
      {!brief && (
        <>
          <div class="plan__section stack">
            <CostParts report={report} />
            <BoundPanel
              proof={proof}
              objective={feasible && settings && !search.outdated ? report.objective : undefined}
              onAdopt={(design) => plan.change({ current: design, solved_for: settings })}
            />
          </div>
          <div class="plan__section stack">
            <h3 class="plan__kicker">Against today</h3>
            {report.today ? (
              <Changes today={report.today} labels={report.labels} />
            ) : (
              <>
                <p class="muted">Say how the network runs today, to see what this design saves and changes.</p>
                <Button onClick={() => onLayer('today')}>Add today’s network</Button>
              </>
            )}
          </div>
        </>
      )}
    </section>
  );
}

function titleOf({ work, settings }: Plan): string {
  if (!settings) return 'Out of date: correct the settings';
  const kept = work.scenarios.find(
    (it) => !it.data && sameSettings(it.settings, settings) && sameDesign(it.design, work.current),
  );
  if (kept) return kept.name;
  return work.solved_for || !work.current ? 'Recommended design' : 'Your design';
}

function Saving({ today, labels, feasible }: { today: Today; labels: UnitLabels; feasible: boolean }) {
  const { saving, saving_share, violations } = today;
  if (saving === undefined) return null;
  const size = `${shortMoney(Math.abs(saving), labels)} (${percent(saving_share && Math.abs(saving_share))})`;
  return (
    <p class="plan__saving" data-testid="saving" data-saves={saving >= 0 && feasible}>
      {saving === 0
        ? 'Costs the same as today'
        : saving > 0
          ? `Saves ${size} against today`
          : `Costs ${size} more than today`}
      {violations.length > 0 && `; today’s network breaks ${plural(violations.length, 'constraint')}`}
    </p>
  );
}

function Changes({ today: { cost, hubs, change }, labels }: { today: Today; labels: UnitLabels }) {
  return (
    <dl class="plan__facts">
      <dt>Today</dt>
      <dd>
        {money(cost.total, labels)} with {plural(hubs.length, 'hub')}
      </dd>
      <dt>Opens</dt>
      <dd>{names(change.opened) || 'none'}</dd>
      <dt>Closes</dt>
      <dd>{names(change.closed) || 'none'}</dd>
      <dt>Moves</dt>
      <dd>{plural(change.moved.length, 'node')}</dd>
    </dl>
  );
}

/** Settings outlive their network, so they may name a node that is no longer there to click. */
function BadSettings({ plan }: { plan: Plan }) {
  const ofNodes = nodeOptionNames().filter((name) => plan.view.options[name]);
  return (
    <div class="plan__section stack">
      <p class="muted">Correct the settings to get a design.</p>
      {ofNodes.length > 0 && (
        <Button onClick={() => plan.setOptions(unset(ofNodes))}>Clear the settings of single nodes</Button>
      )}
      <Button onClick={() => plan.setOptions(replacing({}))}>Clear all settings</Button>
    </div>
  );
}
