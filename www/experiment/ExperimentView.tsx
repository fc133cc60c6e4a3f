import './experiment.css';
import { useEffect, useRef } from 'preact/hooks';
import type { View, ViewProps } from '../shell/view.ts';
import { Segmented } from '../ui/Segmented.tsx';
import { Batches } from './Batches.tsx';
import { Method } from './method/Method.tsx';
import { useShelf } from './setup/useShelf.ts';

export const experimentView: View = {
  name: 'experiment',
  label: 'Experiment',
  component: ExperimentView,
  eager: true,
  ownOptions: ['part', 'study', 'configurations', 'runs', 'workers'],
};

const PARTS = [
  { value: 'batch', label: 'Compare', lead: 'One race is one draw. Repeat it over many seeds to see what holds.' },
  { value: 'construction', label: 'See a construction', lead: 'How the constructive start builds one design.' },
  { value: 'generation', label: 'See a generation', lead: 'Where each generation’s survivors come from.' },
] as const;

function ExperimentView(props: ViewProps) {
  const { options, setOptions, setError } = props;
  const shelf = useShelf(props);
  const part = PARTS.find(({ value }) => value === options.part) ?? PARTS[0];
  const isUnknown = options.part !== undefined && options.part !== part.value;
  const opened = useRef(false);
  opened.current ||= props.active;

  useEffect(() => {
    if (!isUnknown) return;
    setError(`There is no part "${options.part}". The parts are: ${PARTS.map(({ value }) => value).join(', ')}.`);
    return () => setError(undefined);
  }, [isUnknown]);

  if (!opened.current) return null;
  return (
    <div class="stack">
      <div class="row experiment__parts">
        <Segmented<string>
          label="Part of the experiment"
          choices={PARTS}
          value={part.value}
          onChange={(next) => setOptions({ part: next === 'batch' ? undefined : next })}
        />
        <p class="muted">{part.lead}</p>
      </div>
      {/* A batch goes on while another part is shown. */}
      <div hidden={part.value !== 'batch'}>
        <Batches {...props} shelf={shelf} />
      </div>
      {part.value !== 'batch' && <Method {...props} part={part.value} />}
    </div>
  );
}
