import './plan.css';
import { useEffect, useRef, useState } from 'preact/hooks';
import { useMapLink } from '../draw/index.ts';
import { SendMenu } from '../project/SendMenu.tsx';
import { useBound } from '../proof/index.ts';
import type { View, ViewProps } from '../shell/view.ts';
import type { Mark } from '../wasm/hubwright.js';
import { Answer } from './answer/Answer.tsx';
import { Bridge } from './answer/Bridge.tsx';
import { Details } from './answer/Details.tsx';
import { useExplanation } from './answer/useExplanation.ts';
import { PlanMap } from './PlanMap.tsx';
import { HowMany } from './questions/HowMany.tsx';
import { HowSure } from './questions/HowSure.tsx';
import { Scenarios } from './questions/Scenarios.tsx';
import { CostsPanel } from './setup/CostsPanel.tsx';
import { PlanSettings } from './setup/PlanSettings.tsx';
import type { Panel } from './setup/SidePanel.tsx';
import type { Layer, Note, Selection } from './state/selection.ts';
import { useLayer } from './state/useLayer.ts';
import { usePlan } from './state/usePlan.ts';
import { NodePanel } from './steer/NodePanel.tsx';
import { TodayPanel } from './steer/TodayPanel.tsx';
import { type TabChoice, Tabs } from './Tabs.tsx';
import { Toolbar } from './Toolbar.tsx';
import { Timetable } from './timetable/Timetable.tsx';

const TIMETABLE_TAB = 4;

/** A search may keep so many cores busy, and the bound waits unless there are more. */
const USUAL_ISLANDS = 2;

export const planView: View = {
  name: 'plan',
  label: 'Plan',
  component: (props) => <ProjectPlan key={props.loaded.project} {...props} />,
  ownOptions: [],
};

/** Corrected data start the view afresh, but on the same tab. */
function ProjectPlan(view: ViewProps) {
  const tab = useState(0);
  return <PlanView key={view.loaded.id} view={view} tab={tab} />;
}

function PlanView({ view, tab }: { view: ViewProps; tab: TabChoice }) {
  const plan = usePlan(view);
  const { assessment, work, search } = plan;
  const link = useMapLink(view.loaded.painter);
  const proof = useBound({ ...view, options: plan.options, busyCores: search.running ? USUAL_ISLANDS : 1 });
  const explained = useExplanation(plan);
  const stage = useRef<HTMLDivElement>(null);
  const [chosenLayer, setLayer] = useState<Layer>('plan');
  const [selection, select] = useState<Selection>();
  const [panel, setPanel] = useState<Panel>();
  const [note, setNote] = useState<Note>();
  const [run, setRun] = useState<{ marks: Mark[]; of: unknown }>();
  const closePanel = () => setPanel(undefined);

  const shown = useLayer(plan, chosenLayer, selection);
  const { layer, assessed, marks } = shown;
  const feasible = plan.fresh && assessment?.design?.report.violations.length === 0;
  const isSearching = search.running || (search.outdated && !search.failure);
  const reveal = () => stage.current?.scrollIntoView({ block: 'nearest', behavior: 'smooth' });
  const onOpened = (about?: Note) => {
    setNote(about);
    if (layer === 'today') setLayer('plan');
    select(undefined);
    reveal();
  };
  const onToday = () => {
    setLayer('today');
    reveal();
  };
  const onSelect = (next: Selection) => {
    select(next);
    reveal();
  };

  const onRun = (marks: Mark[]) => {
    select(undefined);
    setRun({ marks, of: assessed });
    reveal();
  };

  useEffect(() => {
    if (!selection) return;
    closePanel();
    setRun(undefined);
  }, [selection]);

  const answer = (brief: boolean) =>
    layer === 'today' ? (
      <TodayPanel plan={plan} brief={brief} />
    ) : (
      <Answer
        {...{ plan, proof, explained, brief }}
        note={note?.design === work.current ? note?.text : undefined}
        onLayer={setLayer}
        onCosts={() => setPanel('costs')}
      />
    );

  return (
    <div
      class="plan stack"
      data-testid="plan"
      data-state={isSearching || !plan.fresh || explained.isPending ? 'working' : 'ready'}
      data-cost={assessment?.design?.report.cost.total}
    >
      {assessed && (
        <p class="plan__glance" aria-hidden="true" data-waiting={search.outdated}>
          {assessed.answer.headline}
          {assessed.answer.saving && <strong>{assessed.answer.saving}.</strong>}
        </p>
      )}
      <Toolbar plan={plan} panel={panel} onPanel={setPanel}>
        <SendMenu
          {...view}
          today={layer === 'today'}
          disabled={
            layer === 'today' ? !work.today || !plan.settings : search.running || search.outdated || !plan.settings
          }
          sweep={plan.shownSweep}
          comparisons={explained.own?.comparisons}
          link={link}
          marks={marks}
          scene={assessed?.scene}
          report={assessed?.report}
          bound={feasible ? proof.bound : undefined}
        />
      </Toolbar>
      <div class="plan__stage" data-panel={panel} ref={stage}>
        <PlanMap
          {...{ plan, link, shown, selection }}
          run={run?.of === assessed ? run?.marks : undefined}
          onLayer={setLayer}
          onSelect={select}
          onRunClosed={() => setRun(undefined)}
        />
        <div class="plan__side card">
          {panel === 'settings' && <PlanSettings plan={plan} onClose={closePanel} />}
          {panel === 'costs' && (
            <CostsPanel plan={plan} onClose={closePanel}>
              {answer(true)}
            </CostsPanel>
          )}
          {!panel && answer(Boolean(selection))}
          {!panel && selection && shown.problem && (
            <NodePanel key={selection.node} {...{ plan, shown, selection }} problem={shown.problem} onSelect={select} />
          )}
        </div>
      </div>
      <Tabs
        label="Questions"
        choice={tab}
        tabs={[
          {
            label: 'Details',
            panel: (
              <>
                {work.today && <Bridge explained={explained} onToday={onToday} onOpened={onOpened} />}
                <Details details={assessed?.details} report={assessed?.report} onSelect={onSelect} />
              </>
            ),
          },
          {
            label: plan.scope.sweeps_title,
            panel: <HowMany plan={plan} onOpened={onOpened} />,
          },
          { label: 'How sure?', panel: <HowSure plan={plan} feasible={feasible} onOpened={onOpened} /> },
          { label: 'Scenarios', panel: <Scenarios plan={plan} onOpened={onOpened} /> },
          ...(plan.problem?.hasTimetable()
            ? [
                {
                  label: 'Timetable',
                  panel: (
                    <Timetable
                      {...{ plan, shown, onSelect, onRun }}
                      isOpen={tab[0] === TIMETABLE_TAB}
                      selected={selection?.node}
                    />
                  ),
                },
              ]
            : []),
        ]}
      />
    </div>
  );
}
