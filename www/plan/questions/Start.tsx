import { Button } from '../../ui/Button.tsx';
import type { PoolControl } from '../jobs/pool.ts';

interface Props {
  label: string;
  pool: PoolControl;
  disabled: boolean;
  onStart(): void;
}

/** Starts a question's searches, and then shows their progress and cancels them. */
export function Start({ label, pool: { tally, cancel }, disabled, onStart }: Props) {
  return (
    <>
      <Button look={tally ? 'plain' : 'primary'} disabled={!tally && disabled} onClick={tally ? cancel : onStart}>
        {tally ? 'Cancel' : label}
      </Button>
      {tally && (
        <span class="plan__progress muted small">
          <progress value={tally.done} max={tally.of || 1} aria-label="Searches done" />
          {tally.of > 0 && `${tally.done} of ${tally.of}`}
        </span>
      )}
    </>
  );
}
