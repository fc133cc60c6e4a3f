import { Button } from '../../ui/Button.tsx';
import type { QuestionControl } from '../jobs/useQuestion.ts';

interface Props {
  label: string;
  question: QuestionControl;
  /** For one that is not the main button of its form. */
  plain?: boolean;
  disabled: boolean;
  onStart(): void;
}

/** Starts a question's searches, and then shows their progress and cancels them. */
export function Start({ label, plain, question: { tally, cancel }, disabled, onStart }: Props) {
  // The second half of a double click would cancel what the first has started.
  const onClick = ({ detail }: MouseEvent) => detail < 2 && (tally ? cancel : onStart)();
  return (
    <>
      <Button look={tally || plain ? 'plain' : 'primary'} disabled={!tally && disabled} onClick={onClick}>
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
