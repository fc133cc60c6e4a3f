import { useMemo, useState } from 'preact/hooks';
import { DownloadMenu } from '../../ui/DownloadMenu.tsx';
import { amount } from '../../ui/format.ts';
import { KeptResults } from '../../ui/KeptResults.tsx';
import { Message } from '../../ui/Message.tsx';
import { type Column, Table } from '../../ui/Table.tsx';
import {
  fileStem,
  isSweepOutdated,
  namingControls,
  newSweep,
  type Place,
  type Solution,
  type Sweep,
  type SweepPoint,
  sweepSvg,
  sweepTasks,
  sweepVerdict,
} from '../../wasm/hubwright.js';
import { LinkButton } from '../answer/parts.tsx';
import { useQuestion } from '../jobs/useQuestion.ts';
import { sameSettings } from '../state/settings.ts';
import type { Plan } from '../state/usePlan.ts';
import { TextField } from '../TextField.tsx';
import { names, signedPercent, titled } from '../words.ts';
import { NO_DESIGN, solutionOf } from './findings.ts';
import { Start } from './Start.tsx';
import { SweepChart } from './SweepChart.tsx';

const VARIABLES: Record<string, string> = {
  hubs: 'Hub count',
  radius: 'Radius',
  transfer: 'Transfer factor',
  'fixed-cost': 'Fixed cost',
  demand: 'Demand factor',
};

export function HowMany({ plan, onOpened }: { plan: Plan; onOpened(): void }) {
  const { view, work, settings, problem } = plan;
  const question = useQuestion(view.workerSetup, view.setError);
  const [option, setOption] = useState(work.sweeps.at(-1)?.option ?? 'hubs');
  const [typed, setTyped] = useState<Record<string, string>>({});
  const assessed = plan.assessment?.design;
  const suggested = useMemo(() => {
    const design = assessed?.scene.design;
    return problem?.suggestedValues(option, design && { design, ...assessed.report }) ?? '';
  }, [problem, option, assessed]);
  const values = typed[option] || suggested;

  const { sweeps } = work;
  const [chosen, choose] = useState<number>();
  const shown = Math.min(chosen ?? sweeps.length, sweeps.length - 1);

  // A sweep is kept from its first result on, beside the others. Once it is whole, an earlier one just like it goes.
  const start = () =>
    question.start(async (workers) => {
      let sweep = newSweep(settings ?? {}, option, values);
      await workers.search(sweepTasks(sweep), (finding, index) => {
        const before = sweep;
        sweep = { ...sweep, points: sweep.points.map((point, at) => (at === index ? { ...point, finding } : point)) };
        view.setWork(({ sweeps }) => ({ sweeps: [...sweeps.filter((other) => other !== before), sweep] }));
        choose(undefined);
      });
      view.setWork(({ sweeps }) => ({ sweeps: sweeps.filter((other) => other === sweep || !repeats(sweep, other)) }));
    });

  return (
    <div class="stack">
      <div class="plan__form">
        <label class="plan__field">
          <span>Vary</span>
          <select class="input" value={option} onChange={(event) => setOption(event.currentTarget.value)}>
            {Object.entries(VARIABLES).map(([name, label]) => (
              <option key={name} value={name}>
                {label}
              </option>
            ))}
          </select>
        </label>
        <TextField label="Values" value={values} onChange={(text) => setTyped({ ...typed, [option]: text })} />
        <Start label="Sweep" question={question} disabled={!settings} onStart={start} />
      </div>
      <p class="muted small">
        A range such as 2..12, one with a step such as 0.2..1:0.2, or a list such as 100,150,200. Each value is solved
        afresh{['radius', 'fixed-cost'].includes(option) && ', with the number of hubs left free'}.
      </p>
      <KeptResults
        noun="sweep"
        names={sweeps.map(nameOf)}
        shown={shown}
        onShow={choose}
        onRemove={(place) => view.setWork({ sweeps: sweeps.toSpliced(place, 1) })}
      />
      {sweeps[shown] && <SweepResult plan={plan} sweep={sweeps[shown]} onOpened={onOpened} />}
    </div>
  );
}

const repeats = (sweep: Sweep, other: Sweep) =>
  !other.data &&
  other.option === sweep.option &&
  sameSettings(other.settings, sweep.settings) &&
  other.points.every(({ value }) => sweep.points.some((point) => point.value === value));

function nameOf({ option, points, data }: Sweep): string {
  const range = [points[0], points.at(-1)].map((point) => amount(point?.value ?? 0)).join(' to ');
  return `${VARIABLES[option] ?? option}, ${range}${data ? ', earlier data' : ''}`;
}

function SweepResult({ plan, sweep, onOpened }: { plan: Plan; sweep: Sweep; onOpened(): void }) {
  const { view, labels, settings } = plan;
  const places = useMemo(() => (sweep.data ? placesNamed(sweep.data.ids, plan.places) : plan.places), [sweep.data]);
  const label = VARIABLES[sweep.option] ?? sweep.option;
  const tasks = useMemo(() => sweepTasks(sweep), [sweep.settings, sweep.option]);
  const verdict = useMemo(() => sweepVerdict(sweep), [sweep]);
  const shown =
    plan.work.solved_for && !sweep.data ? tasks.findIndex((task) => sameSettings(task.settings, settings)) : -1;
  const open = (index: number) => {
    const [solution, task] = [solutionOf(sweep.points[index]?.finding), tasks[index]];
    if (!solution || !task || sweep.data) return;
    plan.open(solution.design, task.settings, true);
    onOpened();
  };

  const solved = (cell: (solution: Solution, before: Solution | undefined) => string) => (point: SweepPoint) => {
    const solution = solutionOf(point.finding);
    return solution ? cell(solution, solutionOf(sweep.points[sweep.points.indexOf(point) - 1]?.finding)) : '–';
  };
  const hubs = ({ finding }: SweepPoint) => {
    if (!finding) return 'Not solved';
    if (finding.status !== 'found') return `${NO_DESIGN[finding.status]}. ${namingControls(finding.reason)}`;
    return names(finding.solution.design.hubs.flatMap((hub) => places[hub] ?? []));
  };
  const hubCount = { title: 'Open hubs', numeric: true, cell: solved(({ design }) => amount(design.hubs.length)) };
  const columns: Column<SweepPoint>[] = [
    {
      title: label,
      cell: (point) =>
        solutionOf(point.finding) && !sweep.data ? (
          <LinkButton onClick={() => open(sweep.points.indexOf(point))}>{amount(point.value)}</LinkButton>
        ) : (
          amount(point.value)
        ),
    },
    ...(sweep.option === 'hubs' ? [] : [hubCount]),
    { title: titled('Total cost', labels.currency), numeric: true, cell: solved(({ cost }) => amount(cost.total)) },
    {
      title: 'Against the row above',
      numeric: true,
      cell: solved(({ cost }, before) =>
        before?.cost.total ? signedPercent(cost.total / before.cost.total - 1) : '–',
      ),
    },
    { title: 'Hubs', cell: (point) => <span class="plan__prose">{hubs(point)}</span> },
  ];
  const figure = { title: view.name, subtitle: `Cost against ${label.toLowerCase()}`, height: 560 };
  const file = {
    label: 'Chart as SVG',
    fileName: `${fileStem(view.name)}-sweep.svg`,
    contents: () => sweepSvg(sweep, labels.currency, figure),
  };
  const outdated = sweep.data
    ? 'This sweep is from earlier data. Sweep again for the present ones.'
    : settings &&
      isSweepOutdated(sweep, settings) &&
      'The settings have changed since this sweep; a bar brings back its own.';

  return (
    <>
      {outdated && (
        <Message kind="warning" testId="outdated-sweep">
          {outdated}
        </Message>
      )}
      <div class="row spread">
        <p class="muted">
          {verdict} {!sweep.data && 'Click a bar to open its design.'}
        </p>
        <DownloadMenu label="Download the chart" iconOnly files={[file]} onError={view.setError} />
      </div>
      <SweepChart sweep={sweep} label={label} labels={labels} shown={shown} onOpen={open} />
      <Table caption="Sweep" columns={columns} rows={sweep.points} />
    </>
  );
}

/** The nodes of earlier data, under their present names. */
function placesNamed(ids: string[], present: Place[]): Place[] {
  const byId = new Map(present.map((place) => [place.id, place]));
  return ids.map((id, node) => ({ node, id, name: byId.get(id)?.name ?? id }));
}
