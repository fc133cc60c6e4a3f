import { BoundGap } from '../proof/index.ts';
import { amount, count, duration, percent } from '../ui/format.ts';
import { type Column, Table } from '../ui/Table.tsx';
import type { Bound, Entrant } from '../wasm/hubwright.js';
import type { LaneStanding, Standings } from './standings.ts';

type Row = { entrant: Entrant; lane?: LaneStanding; bound?: Bound };

const figure = (title: string, text: (lane: LaneStanding) => string): Column<Row> => ({
  title,
  numeric: true,
  cell: ({ lane }) => (lane ? text(lane) : '–'),
});

const COLUMNS: Column<Row>[] = [
  { title: 'Algorithm', cell: ({ entrant }) => <span class={`run-name run-${entrant.name}`}>{entrant.title}</span> },
  figure('Objective', (lane) => amount(lane.objective)),
  figure('Behind leader', (lane) => percent(lane.gap)),
  {
    title: 'Against the best possible',
    cell: ({ lane, bound }) => <BoundGap bound={bound} objective={lane?.objective} />,
  },
  figure('Cost', (lane) => amount(lane.cost?.total)),
  figure('Hubs', (lane) => count(lane.scene?.design?.hubs.length)),
  figure('Generations', (lane) => count(lane.generation)),
  figure('Evaluations', (lane) => count(lane.evaluations)),
  figure('Time', (lane) => duration(lane.seconds)),
  { title: 'Stopped by', cell: ({ lane }) => lane?.stop ?? '–' },
];

interface Props {
  entrants: Entrant[];
  standings?: Standings;
  bound?: Bound;
}

/** The race as a table, which is also the maps' text alternative. */
export function Results({ entrants, standings, bound }: Props) {
  const rows = entrants.map((entrant, index) => ({ entrant, lane: standings?.lanes[index], bound }));
  return (
    <section class="card padded" aria-label="Results of the race">
      <h2>Results</h2>
      <Table caption="Figures of each lane" columns={COLUMNS} rows={rows} />
      <dl class="results__hubs">
        {rows.map(({ entrant, lane }) => (
          <div key={entrant.name}>
            <dt>Hubs of {entrant.title}</dt>
            <dd>{lane?.hubs || '–'}</dd>
          </div>
        ))}
      </dl>
    </section>
  );
}
