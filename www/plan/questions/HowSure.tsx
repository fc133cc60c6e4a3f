import { useMemo } from 'preact/hooks';
import { amount, plural } from '../../ui/format.ts';
import { type Column, Table } from '../../ui/Table.tsx';
import {
  type Alternatives,
  type Extra,
  extraOver,
  type Finding,
  namingControls,
  type Solution,
} from '../../wasm/hubwright.js';
import { LinkButton, Section } from '../answer/parts.tsx';
import conclusionJob from '../jobs/conclusion.job.ts';
import designTestJob from '../jobs/design-test.job.ts';
import { useQuestion } from '../jobs/useQuestion.ts';
import { sameDesign, sameSettings } from '../state/settings.ts';
import type { Plan } from '../state/usePlan.ts';
import { extraPrice, hubChanges, money, names, titled } from '../words.ts';
import { NO_DESIGN, solutionOf } from './findings.ts';
import { Start } from './Start.tsx';

interface Props {
  plan: Plan;
  feasible: boolean;
  onOpened(): void;
}

export function HowSure({ plan, feasible, onOpened }: Props) {
  const { view, work, settings } = plan;
  const question = useQuestion(view.workerSetup, view.setError);
  const start = () =>
    question.start(async (workers) => {
      if (!settings || !work.current) return;
      const test = { settings, base: work.current };
      const findings = await workers.search(await workers.ask(designTestJob, test));
      const alternatives = await workers.ask(conclusionJob, { ...test, findings });
      view.setWork({ alternatives: { ...alternatives, by_hand: !sameSettings(work.solved_for, settings) } });
    });

  return (
    <div class="stack">
      <div class="plan__form">
        <Start label="Test this design" question={question} disabled={!feasible} onStart={start} />
        <p class="muted">
          {feasible || !plan.fresh
            ? 'Looks for designs with really different hubs, and prices the loss of each hub.'
            : 'Only a design that meets every constraint can be tested.'}
        </p>
      </div>
      {work.alternatives && <Findings plan={plan} alternatives={work.alternatives} onOpened={onOpened} />}
    </div>
  );
}

function Findings({ plan, alternatives, onOpened }: { plan: Plan; alternatives: Alternatives; onOpened(): void }) {
  const { labels, places, work, view } = plan;
  const { base, others, losses, settings } = alternatives;
  const extras = useMemo(() => {
    const lost = losses.flatMap(({ absorbed, replanned }) =>
      [absorbed, replanned].flatMap((it) => solutionOf(it) ?? []),
    );
    return new Map([...others, ...lost].map((it): [Solution, Extra] => [it, extraOver(view.loaded.network, base, it)]));
  }, [alternatives]);

  const open = (solution: Solution) => () => {
    plan.open(solution.design, settings, solution === base && !alternatives.by_hand);
    onOpened();
  };
  const price = (solution: Solution) => {
    const extra = extras.get(solution);
    return extra && <LinkButton onClick={open(solution)}>{extraPrice(extra, labels)}</LinkButton>;
  };
  const change = (solution: Solution | undefined) => {
    const extra = solution && extras.get(solution);
    return extra && <span class="plan__prose">{hubChanges(extra.change)}</span>;
  };
  const loss = (title: string, kind: 'absorbed' | 'replanned'): Column<(typeof losses)[number]> => ({
    title,
    numeric: true,
    sortBy: (row) => solutionOf(row[kind])?.objective ?? Number.MAX_VALUE,
    cell: (row) => priceOrReason(row[kind]),
  });
  const priceOrReason = (finding: Finding) =>
    finding.status === 'found' ? (
      price(finding.solution)
    ) : (
      <span title={namingControls(finding.reason)}>{NO_DESIGN[finding.status]}</span>
    );
  const nameOf = (hub: number) => places[hub]?.name ?? '';
  const onMap = sameSettings(settings, plan.settings) && sameDesign(base.design, work.current);

  return (
    <>
      <p>
        Measured against {plural(base.design.hubs.length, 'hub')} at {money(base.cost.total, labels)}:{' '}
        {names(base.design.hubs.flatMap((hub) => places[hub] ?? []))}.{' '}
        {!onMap && <LinkButton onClick={open(base)}>Put that design back on the map</LinkButton>}
      </p>
      <div class="plan__grid">
        <Section title="Really different designs" note="A hub that only moves next door does not count">
          {others.length > 0 ? (
            <Table
              caption="Really different designs"
              rows={others}
              columns={[
                { title: 'Costs more', numeric: true, cell: price },
                { title: 'Hubs', cell: change },
                {
                  title: titled('Total cost', labels.currency),
                  numeric: true,
                  cell: (it: Solution) => amount(it.cost.total),
                },
              ]}
            />
          ) : (
            <p class="muted">The search found no feasible design with really different hubs.</p>
          )}
        </Section>
        <Section title="Losing a hub" note="Click an amount to open its design">
          <Table
            caption="Losing a hub"
            rows={losses}
            columns={[
              { title: 'Without', sortBy: ({ hub }) => nameOf(hub), cell: ({ hub }) => nameOf(hub) },
              loss('The rest take over', 'absorbed'),
              loss('Planned again', 'replanned'),
              { title: 'The new plan', cell: ({ replanned }) => change(solutionOf(replanned)) },
            ]}
          />
        </Section>
      </div>
    </>
  );
}
