import { useRef, useState } from 'preact/hooks';
import { Button } from '../../ui/Button.tsx';
import { Message } from '../../ui/Message.tsx';
import type { ScenarioMaker } from '../state/useNewScenario.ts';
import type { Plan } from '../state/usePlan.ts';
import { Start } from './Start.tsx';

/** Keeps the design on the map as a scenario, or solves a new one on a flow table of its own. */
export function KeepForm({ plan: { settings, work, search }, maker }: { plan: Plan; maker: ScenarioMaker }) {
  const [typed, setTyped] = useState('');
  const input = useRef<HTMLInputElement>(null);
  const isTaken = (name: string) => work.scenarios.some((scenario) => scenario.name === name);
  const numbered = (stem: string, first: number) => {
    let number = first;
    while (isTaken(`${stem} ${number}`)) number++;
    return `${stem} ${number}`;
  };
  const name = typed.trim() || numbered('Scenario', work.scenarios.length + 1);
  const ready = settings &&
    work.current &&
    !search.outdated && { name, settings, design: work.current, by_hand: !work.solved_for, data: undefined };

  const keep = (event: Event) => {
    event.preventDefault();
    if (!ready) return;
    maker.keep(ready);
    setTyped('');
  };
  const addForecast = (field: HTMLInputElement) => {
    const file = field.files?.[0];
    field.value = '';
    if (!file || !settings) return;
    const stem = file.name.replace(/\.\w+$/, '');
    maker.make({ name: typed.trim() || (isTaken(stem) ? numbered(stem, 2) : stem), settings, file });
    setTyped('');
  };

  return (
    <>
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
        <Start
          label="Solve for other flows…"
          plain
          question={maker.question}
          disabled={!settings}
          onStart={() => input.current?.click()}
        />
        <input
          ref={input}
          type="file"
          hidden
          data-testid="scenario-flows"
          onChange={(event) => addForecast(event.currentTarget)}
        />
      </form>
      <p class="muted small">
        A scenario keeps its design, settings and data. Change anything and keep another, or solve for a flow table such
        as next year’s forecast.
      </p>
      {maker.warnings.length > 0 && (
        <Message kind="warning" onDismiss={maker.dismissWarnings}>
          {maker.warnings.join('\n')}
        </Message>
      )}
    </>
  );
}
