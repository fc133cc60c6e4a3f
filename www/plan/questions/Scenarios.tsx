import { Trash2 } from 'lucide-preact';
import { useMemo, useState } from 'preact/hooks';
import { Button } from '../../ui/Button.tsx';
import { amount, count } from '../../ui/format.ts';
import { type Column, Table } from '../../ui/Table.tsx';
import type { ScenarioRow } from '../../wasm/hubwright.js';
import { LinkButton, numeric } from '../answer/parts.tsx';
import scenariosJob from '../jobs/scenarios.job.ts';
import { useAnswer } from '../jobs/useAnswer.ts';
import type { Plan } from '../state/usePlan.ts';
import { COST_PARTS, shortMoney, signedPercent, titled } from '../words.ts';
import { PairedMaps } from './PairedMaps.tsx';

export function Scenarios({ plan, onOpened }: { plan: Plan; onOpened(): void }) {
  const { view, labels } = plan;
  const { scenarios, today } = plan.work;
  const question = useMemo(() => (scenarios.length > 0 ? { scenarios, today } : undefined), [scenarios, today]);
  const { answer } = useAnswer(view.workerSetup, scenariosJob, question, view.setError);

  const open = ({ name }: ScenarioRow) => {
    const scenario = scenarios.find((each) => each.name === name);
    if (!scenario) return;
    plan.open(scenario.design, scenario.settings, !scenario.by_hand);
    onOpened();
  };
  const remove = ({ name }: ScenarioRow) => plan.change({ scenarios: scenarios.filter((each) => each.name !== name) });
  const saving: Column<ScenarioRow> = {
    title: 'Against today',
    numeric: true,
    sortBy: (row) => -(row.today?.saving_share ?? 0),
    cell: ({ today }) => (today?.saving_share === undefined ? '–' : signedPercent(-today.saving_share)),
  };
  const columns: Column<ScenarioRow>[] = [
    {
      title: 'Scenario',
      sortBy: (row) => row.name,
      cell: (row) => <LinkButton onClick={() => open(row)}>{row.name}</LinkButton>,
    },
    numeric(titled('Total cost', labels.currency), (row) => row.cost.total, amount),
    numeric('Hubs', (row) => row.hubs.length, count),
    { title: 'Differs in', cell: (row) => <Differences row={row} /> },
    ...COST_PARTS.map(([part, name]) =>
      numeric<ScenarioRow>(
        name,
        (row) => row.cost[part],
        (value) => shortMoney(value, labels),
      ),
    ),
    numeric('Per unit', (row) => row.cost_per_unit),
    ...(today ? [saving] : []),
    {
      title: 'Remove',
      numeric: true,
      cell: (row) => <Button look="quiet" icon={Trash2} label={`Remove ${row.name}`} onClick={() => remove(row)} />,
    },
  ];

  return (
    <div class="stack plan__scenarios">
      <KeepForm plan={plan} />
      {question && answer && <Table caption="Scenarios" columns={columns} rows={answer.rows} />}
      {question && answer && answer.rows.length > 1 && (
        <PairedMaps painter={view.loaded.painter} comparison={answer} labels={labels} />
      )}
    </div>
  );
}

function KeepForm({ plan }: { plan: Plan }) {
  const { settings, work, search } = plan;
  const [typed, setTyped] = useState('');
  const isTaken = (name: string) => work.scenarios.some((scenario) => scenario.name === name);
  let number = work.scenarios.length + 1;
  while (isTaken(`Scenario ${number}`)) number++;
  const name = typed.trim() || `Scenario ${number}`;
  const ready = settings &&
    work.current &&
    !search.outdated && { name, settings, design: work.current, by_hand: !work.solved_for };

  const keep = (event: Event) => {
    event.preventDefault();
    if (!ready) return;
    const replaced = work.scenarios.map((scenario) => (scenario.name === name ? ready : scenario));
    plan.change({ scenarios: isTaken(name) ? replaced : [...work.scenarios, ready] });
    setTyped('');
  };

  return (
    <form class="plan__form" onSubmit={keep}>
      <label class="plan__field">
        <span>Name</span>
        <input
          class="input"
          value={typed}
          placeholder={name}
          onInput={(event) => setTyped(event.currentTarget.value)}
        />
      </label>
      <Button type="submit" look="primary" disabled={!ready}>
        {isTaken(name) ? 'Replace the scenario' : 'Keep as a scenario'}
      </Button>
      <p class="muted">
        Keeps the design with its settings. Then change the demand, or anything else, and keep another.
      </p>
    </form>
  );
}

function Differences({ row: { differences, violations } }: { row: ScenarioRow }) {
  return (
    <span class="plan__prose">
      {differences.join(', ') || '–'}
      {violations.length > 0 && <span class="plan__broken"> Infeasible: {violations[0]}</span>}
    </span>
  );
}
