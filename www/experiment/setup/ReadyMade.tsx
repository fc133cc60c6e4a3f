import { Play } from 'lucide-preact';
import { studyOffers } from '../../wasm/hubwright.js';

interface Props {
  chosen?: string;
  disabled: boolean;
  onRun(study: string): void;
}

export function ReadyMade({ chosen, disabled, onRun }: Props) {
  return (
    <section class="ready-made" aria-label="Ready-made studies">
      {studyOffers().map(({ name, title, description }) => (
        <button
          key={name}
          type="button"
          class="card"
          aria-current={name === chosen}
          disabled={disabled}
          data-testid={`study-${name}`}
          onClick={() => onRun(name)}
        >
          <Play size={14} aria-hidden="true" />
          <strong>{title}</strong>
          <span class="muted small">{description}</span>
        </button>
      ))}
    </section>
  );
}
