import { X } from 'lucide-preact';
import { useEffect, useRef } from 'preact/hooks';
import { Button } from '../ui/Button.tsx';
import { OptionField, OptionForm } from '../ui/OptionForm.tsx';
import { searchControls, stopControls, type UnitLabels } from '../wasm/hubwright.js';
import { replacing } from './state/settings.ts';
import type { Plan } from './state/usePlan.ts';
import { TextField } from './TextField.tsx';

const MEASURES = ['distance-unit', 'detour'];

export function PlanSettings({ plan, onClose }: { plan: Plan; onClose(): void }) {
  const { view, work, setOptions } = plan;
  const panel = useRef<HTMLElement>(null);
  const controls = view.loaded.network.problemControls(view.options);
  const measures = controls.filter(({ name }) => MEASURES.includes(name));
  const problem = controls.filter(({ name }) => !MEASURES.includes(name));
  const label = (name: keyof UnitLabels, title: string, example: string) => (
    <TextField
      label={title}
      value={work.labels[name]}
      placeholder={`such as ${example}`}
      onChange={(text) => view.setWork({ labels: { ...work.labels, [name]: text } })}
    />
  );

  useEffect(() => {
    const opener = document.activeElement;
    panel.current?.focus({ preventScroll: true });
    return () => opener instanceof HTMLElement && opener.focus({ preventScroll: true });
  }, []);

  return (
    <aside aria-label="Settings" ref={panel} tabIndex={-1} onKeyDown={(event) => event.key === 'Escape' && onClose()}>
      <div class="plan__section plan__head">
        <h2>Settings</h2>
        <Button look="quiet" onClick={() => setOptions(replacing({}))}>
          Restore defaults
        </Button>
        <Button look="quiet" icon={X} label="Close the settings" onClick={onClose} />
      </div>
      <div class="plan__section stack">
        <h3 class="plan__kicker">Units</h3>
        {label('currency', 'Currency', '$ or EUR')}
        {label('flow', 'Unit of flow', 'parcels')}
        {plan.labels.distance === work.labels.distance && label('distance', 'Name of distances', 'minutes')}
        {measures.map((control) => (
          <OptionField key={control.name} control={control} setOptions={setOptions} />
        ))}
      </div>
      <div class="plan__section stack">
        <h3 class="plan__kicker">Costs and limits</h3>
        <p class="muted small">
          Transport costs flow × distance × a factor. For costs in money, set the collection, transfer and distribution
          factors to your rates, and give fixed costs for the same period as the flows.
        </p>
        <OptionForm controls={problem} setOptions={setOptions} />
      </div>
      <details class="plan__section fold">
        <summary>How the search runs</summary>
        <OptionForm
          controls={[...stopControls(view.options), ...searchControls(view.options)]}
          setOptions={setOptions}
        />
      </details>
    </aside>
  );
}
