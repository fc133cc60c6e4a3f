import { ArrowUpFromLine, BadgeCheck, X } from 'lucide-preact';
import { Button } from '../ui/Button.tsx';
import { amount } from '../ui/format.ts';
import { type Design, gapWords } from '../wasm/hubwright.js';
import type { Proof } from './useBound.ts';

/** Objectives closer than this share differ by rounding alone. */
const TIE = 1e-9;

interface Props {
  proof: Proof;
  /** That of the feasible design on show. */
  objective?: number | null;
  /** Names that design, where there are several. */
  subject?: string;
  /** Offers the prover's design when it is better. */
  onAdopt?(design: Design): void;
}

/** The bound, what it says of a design, and the button that starts or cancels it. */
export function BoundPanel({ proof, objective, subject, onAdopt }: Props) {
  const { status, bound, best } = proof;
  const words = bound && objective != null ? gapWords(bound, objective) : undefined;
  const better = best && best.objective < (objective ?? Infinity) * (1 - TIE) ? best : undefined;
  const Icon = words?.proven ? BadgeCheck : ArrowUpFromLine;
  return (
    <div
      class={`bound${words?.proven ? ' bound--proven' : ''}`}
      data-testid="bound"
      data-state={status}
      data-bound={bound?.value ?? ''}
      data-proven={Boolean(bound?.proven)}
    >
      <Icon size={18} aria-hidden="true" />
      <p>
        {words && <strong>{subject ? `${subject}: ${inLowerCase(words.sentence)}` : words.sentence} </strong>}
        <span class="muted">{describe(proof, Boolean(words?.proven))}</span>
      </p>
      {better && onAdopt && (
        <Button onClick={() => onAdopt(better.design)}>
          {objective == null ? 'Use a feasible design' : 'Use the better design'}
        </Button>
      )}
      {!proof.exhausted && (
        <Button
          icon={status === 'running' ? X : undefined}
          onClick={status === 'running' ? proof.cancel : proof.start}
          data-testid="bound-toggle"
        >
          {status === 'running' ? 'Cancel the bound' : bound ? 'Raise the bound' : 'Find a lower bound'}
        </Button>
      )}
    </div>
  );
}

const inLowerCase = (sentence: string) => sentence.charAt(0).toLowerCase() + sentence.slice(1);

function describe({ status, bound, best, infeasible, fault }: Proof, isProven: boolean): string {
  if (fault) return `The bound stopped. ${fault}`;
  if (infeasible) return 'No design meets all the constraints. Loosen one of them.';
  if (!bound && status === 'running') return 'Working out a lower bound…';
  if (!bound) return 'A lower bound tells how far a design can be from the best possible.';
  if (bound.proven && best) {
    if (!isProven) return `The best possible objective is ${amount(best.objective)}.`;
    return bound.criterion === 'hubs'
      ? 'No design has fewer.'
      : 'No objective is lower by more than one part in a million.';
  }
  const rising = status === 'running' ? ' and rising' : '';
  return `The lower bound is ${amount(bound.value)}${rising}. The best possible design may lie above it.`;
}
