import { BadgeCheck } from 'lucide-preact';
import { type Bound, gapWords } from '../wasm/hubwright.js';

/** How a feasible design stands against the bound, in a few words. */
export function BoundGap({ bound, objective }: { bound?: Bound; objective?: number | null }) {
  if (!bound || objective == null) return <>–</>;
  const { phrase, sentence, proven } = gapWords(bound, objective);
  return (
    <span class={`bound-gap${proven ? ' bound-gap--proven' : ''}`} title={sentence} data-testid="bound-gap">
      {proven && <BadgeCheck size={14} aria-hidden="true" />}
      {phrase}
    </span>
  );
}
