import { Redo2, RefreshCw, SlidersHorizontal, Square, Truck, Undo2 } from 'lucide-preact';
import type { ComponentChildren } from 'preact';
import { useEffect } from 'preact/hooks';
import { Button } from '../ui/Button.tsx';
import type { Panel } from './setup/SidePanel.tsx';
import type { Plan } from './state/usePlan.ts';
import { TextField } from './TextField.tsx';

/** The options that a planner turns most often, under their short names. */
const AT_HAND: Record<string, string> = {
  hubs: 'Hubs',
  radius: 'Radius',
  'fixed-cost': 'Fixed cost',
  demand: 'Demand ×',
};

interface Props {
  plan: Plan;
  panel: Panel | undefined;
  onPanel(panel: Panel | undefined): void;
  children: ComponentChildren;
}

export function Toolbar({ plan, panel, onPanel, children }: Props) {
  const { controls, search, undo, redo } = plan;
  const opening = (own: Panel) => ({
    'aria-expanded': panel === own,
    onClick: () => onPanel(panel === own ? undefined : own),
  });
  useUndoKeys(plan);

  const solveAgain = () => {
    plan.change({});
    search.again();
  };

  return (
    <div class="plan__toolbar">
      <div class="plan__at-hand">
        {controls
          .filter(({ name }) => name in AT_HAND)
          .map(({ name, label, value, fallback, fault }) => (
            <TextField
              key={name}
              label={AT_HAND[name] ?? label}
              value={value}
              placeholder={fallback || (name === 'hubs' ? 'auto' : 'not set')}
              invalid={Boolean(fault)}
              onChange={(text) => plan.setOptions({ [name]: text })}
            />
          ))}
      </div>
      <div class="row">
        <Button look="quiet" icon={Undo2} label="Undo" disabled={!undo} onClick={undo} />
        <Button look="quiet" icon={Redo2} label="Redo" disabled={!redo} onClick={redo} />
        <Button
          look={search.running || plan.work.solved_for ? 'plain' : 'primary'}
          icon={search.running ? Square : RefreshCw}
          disabled={!plan.settings}
          data-role="solve"
          onClick={search.running ? search.stop : solveAgain}
        >
          {search.running ? 'Stop' : 'Solve again'}
        </Button>
        {plan.scope.uses_line_haul && (
          <Button icon={Truck} {...opening('costs')}>
            Costs and service
          </Button>
        )}
        <Button icon={SlidersHorizontal} {...opening('settings')}>
          Settings
        </Button>
        {children}
      </div>
    </div>
  );
}

/** In a text field these keys belong to the text. */
function useUndoKeys({ view: { active }, undo, redo }: Plan) {
  useEffect(() => {
    if (!active) return;
    const listener = (event: KeyboardEvent) => {
      const typing = event.target instanceof HTMLInputElement && event.target.type === 'text';
      const key = event.key.toLowerCase();
      if (typing || !(event.ctrlKey || event.metaKey) || !['y', 'z'].includes(key)) return;
      event.preventDefault();
      (key === 'y' || event.shiftKey ? redo : undo)?.();
    };
    document.addEventListener('keydown', listener);
    return () => document.removeEventListener('keydown', listener);
  }, [active, undo, redo]);
}
