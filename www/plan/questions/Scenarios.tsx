import { Trash2 } from 'lucide-preact';
import type { ComponentChildren } from 'preact';
import { useMemo } from 'preact/hooks';
import { Button } from '../../ui/Button.tsx';
import { amount, count } from '../../ui/format.ts';
import { type Column, Table } from '../../ui/Table.tsx';
import type { ScenarioRow } from '../../wasm/hubwright.js';
import { LinkButton, numeric } from '../answer/parts.tsx';
import scenariosJob from '../jobs/scenarios.job.ts';
import { useAnswer } from '../jobs/useAnswer.ts';
import { useNewScenario } from '../state/useNewScenario.ts';
import type { Plan } from '../state/usePlan.ts';
import { COST_PARTS, shortMoney, signedPercent, titled } from '../words.ts';
import { KeepForm } from './KeepForm.tsx';
import { PairedMaps } from './PairedMaps.tsx';

export function Scenarios({ plan, onOpened }: { plan: Plan; onOpened(): void }) {
  const { view, labels } = plan;
  const { scenarios, today } = plan.work;
  const question = useMemo(() => (scenarios.length > 0 ? view.portable() : undefined), [scenarios, today]);
  const { answer } = useAnswer(view.workerSetup, scenariosJob, question, view.setError);
  const maker = useNewScenario(plan);
  const named = (row: ScenarioRow) => scenarios.find(({ name }) => name === row.name);

  // On other data than its own, a design counts as given.
  const open = (row: ScenarioRow) => {
    const [scenario, onTheMap] = [named(row), answer?.maps[answer.rows.indexOf(row)]];
    if (!scenario) return;
    if (!onTheMap) return view.setError(`None of the hubs of "${row.name}" is left in the network.`);
    plan.open(onTheMap.design, onTheMap.settings, !scenario.by_hand && !scenario.data);
    onOpened();
  };
  const renewal = (row: ScenarioRow) => {
    const scenario = named(row);
    if (!scenario?.data?.is_earlier) return undefined;
    return (
      <LinkButton onClick={() => maker.make({ scenario })}>
        {scenario.by_hand ? 'Cost on the present data' : 'Solve on the present data'}
      </LinkButton>
    );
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
    { title: 'Differs in', cell: (row) => <Differences row={row}>{renewal(row)}</Differences> },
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
      <KeepForm plan={plan} maker={maker} />
      {question && answer && <Table caption="Scenarios" columns={columns} rows={answer.rows} />}
      {question && answer && answer.rows.length > 1 && (
        <PairedMaps painter={view.loaded.painter} comparison={answer} labels={labels} />
      )}
    </div>
  );
}

function Differences({
  row: { differences, violations },
  children,
}: {
  row: ScenarioRow;
  children: ComponentChildren;
}) {
  return (
    <span class="plan__prose">
      {differences.join(', ') || '–'} {children}
      {violations.length > 0 && <span class="plan__broken"> Infeasible: {violations[0]}</span>}
    </span>
  );
}
