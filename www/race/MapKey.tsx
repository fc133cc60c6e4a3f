import { Segmented } from '../ui/Segmented.tsx';
import type { Briefing } from '../wasm/hubwright.js';

export type Showing = 'best' | 'population';

const CHOICES = [
  { value: 'best', label: 'Best design' },
  { value: 'population', label: 'Whole population' },
] as const;

const KEYS: Record<Showing, [symbol: string, meaning: string][]> = {
  best: [
    ['hub', 'Hub'],
    ['node', 'Node, sized by flow, in its hub’s colour'],
  ],
  population: [
    ['hub', 'Hub of the best design'],
    ['share', 'Site, sized by the share of designs that open it'],
    ['new', 'Opened by a design just injected'],
  ],
};

interface Props {
  showing: Showing;
  onShow(showing: Showing): void;
  briefing?: Briefing;
}

/** What the maps show, and how to read them and the cost. */
export function MapKey({ showing, onShow, briefing }: Props) {
  const own = showing === 'best' ? (briefing?.keys ?? []) : [];
  return (
    <div class="map-key small">
      <Segmented<Showing> label="The maps show" choices={CHOICES} value={showing} onChange={onShow} />
      <ul aria-label="Key to the maps">
        {[...KEYS[showing], ...own].map(([symbol, meaning]) => (
          <li key={symbol}>
            <i class={`map-key__symbol map-key__symbol--${symbol}`} />
            {meaning}
          </li>
        ))}
      </ul>
    </div>
  );
}
