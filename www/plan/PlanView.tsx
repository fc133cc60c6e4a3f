import './plan.css';
import { useEffect, useMemo, useRef, useState } from 'preact/hooks';
import { useMapLink } from '../draw/index.ts';
import { SendMenu } from '../project/SendMenu.tsx';
import { useBound } from '../proof/index.ts';
import type { View, ViewProps } from '../shell/view.ts';
import { Answer } from './answer/Answer.tsx';
import { Details } from './answer/Details.tsx';
import { layerMarks } from './marks.ts';
import { PlanMap } from './PlanMap.tsx';
import { PlanSettings } from './PlanSettings.tsx';
import { HowMany } from './questions/HowMany.tsx';
import { HowSure } from './questions/HowSure.tsx';
import { Scenarios } from './questions/Scenarios.tsx';
import type { Layer, Selection } from './state/selection.ts';
import { usePlan } from './state/usePlan.ts';
import { NodePanel } from './steer/NodePanel.tsx';
import { TodayPanel } from './steer/TodayPanel.tsx';
import { Tabs } from './Tabs.tsx';
import { Toolbar } from './Toolbar.tsx';

export const planView: View = {
  name: 'plan',
  label: 'Plan',
  component: (props) => <PlanView key={props.loaded.id} {...props} />,
  ownOptions: [],
};

function PlanView(view: ViewProps) {
  const plan = usePlan(view);
  const { assessment, problem, work, search } = plan;
  const link = useMapLink(view.loaded.painter);
  const proof = useBound(view);
  const stage = useRef<HTMLDivElement>(null);
  const [chosenLayer, setLayer] = useState<Layer>('plan');
  const [selection, select] = useState<Selection>();
  const [settingsOpen, setSettingsOpen] = useState(false);

  const layer = chosenLayer === 'changes' && !work.today ? 'plan' : chosenLayer;
  const shown = layer === 'today' ? assessment?.today : assessment?.design;
  const marks = useMemo(() => layerMarks(layer, shown?.report, problem), [layer, shown, problem]);
  const feasible = plan.fresh && assessment?.design?.report.violations.length === 0;
  const reveal = () => stage.current?.scrollIntoView({ block: 'nearest', behavior: 'smooth' });
  const onOpened = () => {
    if (layer === 'today') setLayer('plan');
    select(undefined);
    reveal();
  };
  const onSelect = (next: Selection) => {
    select(next);
    reveal();
  };

  useEffect(() => {
    if (selection) setSettingsOpen(false);
  }, [selection]);

  return (
    <div
      class="plan stack"
      data-testid="plan"
      data-state={search.running || (search.outdated && !search.failure) || !plan.fresh ? 'working' : 'ready'}
      data-cost={assessment?.design?.report.cost.total}
    >
      <Toolbar plan={plan} settingsOpen={settingsOpen} onSettings={setSettingsOpen}>
        <SendMenu
          {...view}
          today={layer === 'today'}
          disabled={
            layer === 'today' ? !work.today || !plan.settings : search.running || search.outdated || !plan.settings
          }
          link={link}
          marks={layer === 'today' ? [] : marks}
          bound={feasible ? proof.bound : undefined}
        />
      </Toolbar>
      <div class="plan__stage" ref={stage}>
        <PlanMap {...{ plan, link, layer, marks, selection, shown }} onLayer={setLayer} onSelect={select} />
        <div class="plan__side card">
          {settingsOpen ? (
            <PlanSettings plan={plan} onClose={() => setSettingsOpen(false)} />
          ) : (
            <>
              {layer === 'today' ? (
                <TodayPanel plan={plan} brief={Boolean(selection)} />
              ) : (
                <Answer plan={plan} proof={proof} brief={Boolean(selection)} onLayer={setLayer} />
              )}
              {selection && problem && (
                <NodePanel key={selection.node} {...{ plan, problem, layer, selection }} onSelect={select} />
              )}
            </>
          )}
        </div>
      </div>
      <Tabs
        label="Questions"
        tabs={[
          { label: 'Details', panel: <Details assessed={shown} today={layer === 'today'} onSelect={onSelect} /> },
          { label: 'How many hubs?', panel: <HowMany plan={plan} onOpened={onOpened} /> },
          { label: 'How sure?', panel: <HowSure plan={plan} feasible={feasible} onOpened={onOpened} /> },
          { label: 'Scenarios', panel: <Scenarios plan={plan} onOpened={onOpened} /> },
        ]}
      />
    </div>
  );
}
