import { CircleCheck, Play, Square } from 'lucide-preact';
import { Button } from '../../ui/Button.tsx';
import { count, plural } from '../../ui/format.ts';
import type { BatchState } from '../pool/useBatch.ts';

interface Props {
  state: BatchState;
  onStop(): void;
  onResume(): void;
}

export function BatchProgress({ state: { done, analysis, status, secondsLeft }, onStop, onResume }: Props) {
  if (status === 'done') {
    return (
      <p class="results__progress results__progress--done">
        <CircleCheck size={16} aria-hidden="true" />
        {plural(done, 'run')}, all finished
      </p>
    );
  }
  const running = status === 'running';
  // The second half of a double click would undo the first.
  const press = ({ detail }: MouseEvent) => detail < 2 && (running ? onStop() : onResume());
  return (
    <div class="results__progress">
      <Button icon={running ? Square : Play} onClick={press}>
        {running ? 'Stop' : 'Resume'}
      </Button>
      <progress max={analysis.planned} value={done} aria-label="Finished runs" />
      <span class="muted">
        {count(done)} of {plural(analysis.planned, 'run')}
        {secondsLeft !== undefined && ` · about ${roughly(secondsLeft)} left`}
      </span>
    </div>
  );
}

const roughly = (seconds: number) =>
  seconds < 90 ? `${5 * Math.ceil(seconds / 5) || 1} s` : `${count(seconds / 60)} min`;
