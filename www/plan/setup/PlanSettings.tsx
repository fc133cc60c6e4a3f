import { Button } from '../../ui/Button.tsx';
import { OptionField, OptionForm } from '../../ui/OptionForm.tsx';
import { type Control, lineHaulOptionNames, searchControls, stopControls } from '../../wasm/hubwright.js';
import { replacing } from '../state/settings.ts';
import type { Plan } from '../state/usePlan.ts';
import { CHANGES } from './CostsPanel.tsx';
import { LabelField, SidePanel } from './SidePanel.tsx';

const MEASURES = ['distance-unit', 'detour'];

export function PlanSettings({ plan, onClose }: { plan: Plan; onClose(): void }) {
  const { view, work, controls, setOptions } = plan;
  const lineHaul = lineHaulOptionNames();
  const isOffered = ({ name, value }: Control) => {
    if (MEASURES.includes(name) || lineHaul.includes(name)) return false;
    return Boolean(value) || (name !== 'today-hubs' && (!CHANGES.includes(name) || Boolean(work.today)));
  };
  const restore = (
    <Button look="quiet" onClick={() => setOptions(replacing({}))}>
      Restore defaults
    </Button>
  );

  return (
    <SidePanel title="Settings" action={restore} onClose={onClose}>
      <div class="plan__section stack">
        <h3 class="plan__kicker">Units</h3>
        <LabelField plan={plan} name="currency" />
        <LabelField plan={plan} name="flow" />
        {plan.labels.distance === work.labels.distance && <LabelField plan={plan} name="distance" />}
        {controls
          .filter(({ name }) => MEASURES.includes(name))
          .map((control) => (
            <OptionField key={control.name} control={control} setOptions={setOptions} />
          ))}
      </div>
      <div class="plan__section stack">
        <h3 class="plan__kicker">Costs and limits</h3>
        <p class="muted small">
          Without vehicles, transport costs flow × distance × a factor. For costs in money, set the collection, transfer
          and distribution factors to your rates, and give fixed costs for the same period as the flows.
        </p>
        <OptionForm controls={controls.filter(isOffered)} setOptions={setOptions} />
      </div>
      <details class="plan__section fold">
        <summary>How the search runs</summary>
        <OptionForm
          controls={[...stopControls(view.options), ...searchControls(view.options)]}
          setOptions={setOptions}
        />
      </details>
    </SidePanel>
  );
}
