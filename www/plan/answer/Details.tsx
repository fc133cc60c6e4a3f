import { useState } from 'preact/hooks';
import { amount, count, percent } from '../../ui/format.ts';
import { Segmented } from '../../ui/Segmented.tsx';
import { type Column, Table } from '../../ui/Table.tsx';
import type { Assessed, Band, HubRow, Report, RouteRow, TrunkRow, UnitLabels } from '../../wasm/hubwright.js';
import type { Selection } from '../state/selection.ts';
import { distance, titled } from '../words.ts';
import { LinkButton, Meter, numeric, Section } from './parts.tsx';

const MOST_TRUNKS = 200;
const BANDS = [
  { value: 'collection_bands', label: 'To the hub' },
  { value: 'route_bands', label: 'Whole route' },
] as const;

interface Props {
  assessed: Assessed | undefined;
  today: boolean;
  onSelect(selection: Selection): void;
}

type PartProps = { report: Report } & Pick<Props, 'onSelect'>;

export function Details({ assessed, today, onSelect }: Props) {
  if (!assessed) return <p class="muted">The hubs, trunks and routes appear here once there is a design.</p>;
  const props = { report: assessed.report, onSelect };
  return (
    <div class="plan__grid">
      <Section title={today ? 'Today’s hubs' : 'Hubs'}>
        <Hubs {...props} />
      </Section>
      <Bands report={assessed.report} />
      <Trunks {...props} />
      <LongestRoutes {...props} />
    </div>
  );
}

function Hubs({ report: { hubs, labels }, onSelect }: PartProps) {
  const capacity: Column<HubRow> = {
    title: 'Capacity used',
    numeric: true,
    sortBy: (row) => row.capacity_used ?? 0,
    cell: (row) => percent(row.capacity_used),
  };
  const columns: Column<HubRow>[] = [
    {
      title: 'Hub',
      sortBy: ({ hub }) => hub.name,
      cell: ({ hub }) => <LinkButton onClick={() => onSelect({ node: hub.node })}>{hub.name}</LinkButton>,
    },
    numeric('Nodes', (row) => row.nodes, count),
    numeric(titled('Throughput', labels.flow), (row) => row.throughput),
    ...(hubs.some((row) => row.capacity !== undefined) ? [capacity] : []),
    { title: 'Farthest node', sortBy: (row) => row.farthest.name, cell: (row) => row.farthest.name },
    lengths('Distance', (row) => row.farthest_distance, labels),
  ];
  return <Table caption="Hubs" columns={columns} rows={hubs} />;
}

function Trunks({ report: { trunks, labels }, onSelect }: PartProps) {
  const columns: Column<TrunkRow>[] = [
    {
      title: 'From hub to hub',
      sortBy: ({ from, to }) => `${from.name} ${to.name}`,
      cell: ({ from, to }) => (
        <LinkButton onClick={() => onSelect({ node: from.node, to: to.node })}>
          {from.name} → {to.name}
        </LinkButton>
      ),
    },
    numeric(titled('Flow', labels.flow), (row) => row.flow),
    lengths('Distance', (row) => row.distance, labels),
    numeric(titled('Cost', labels.currency), (row) => row.cost),
  ];
  const note = trunks.length > MOST_TRUNKS ? `The heaviest ${MOST_TRUNKS} of ${count(trunks.length)}` : undefined;
  return (
    <Section title="Trunk flows" note={note}>
      {trunks.length > 0 ? (
        <Table caption="Trunk flows" columns={columns} rows={trunks.slice(0, MOST_TRUNKS)} />
      ) : (
        <p class="muted">No flow passes from one hub to another.</p>
      )}
    </Section>
  );
}

function Bands({ report }: { report: Report }) {
  const [kind, setKind] = useState<(typeof BANDS)[number]['value']>('collection_bands');
  const { labels } = report;
  const widest = Math.max(...report[kind].map((band) => band.share));
  const range = ({ from, to }: Band) =>
    to === undefined ? `over ${distance(from, labels)}` : `${amount(from)} to ${distance(to, labels)}`;
  const columns: Column<Band>[] = [
    { title: 'Distance', cell: range },
    { title: 'Share of flow', cell: ({ share }) => <Meter share={share / widest}>{percent(share)}</Meter> },
    { title: 'Within', numeric: true, cell: (band) => percent(band.share_within) },
  ];
  return (
    <Section
      title="Flow by distance"
      action={<Segmented label="Distance" choices={BANDS} value={kind} onChange={(next) => setKind(next)} />}
    >
      <Table caption="Flow by distance" columns={columns} rows={report[kind]} />
    </Section>
  );
}

function LongestRoutes({ report: { longest_routes, labels }, onSelect }: PartProps) {
  const columns: Column<RouteRow>[] = [
    {
      title: 'Pair',
      cell: ({ origin, destination }) => (
        <LinkButton onClick={() => onSelect({ node: origin.node, to: destination.node })}>
          {origin.name} → {destination.name}
        </LinkButton>
      ),
    },
    lengths('Route', (row) => row.length, labels),
    lengths('Direct', (row) => row.direct, labels),
    numeric(titled('Flow', labels.flow), (row) => row.flow),
  ];
  return (
    <Section title="Longest routes">
      <Table caption="Longest routes" columns={columns} rows={longest_routes} />
    </Section>
  );
}

function lengths<Row>(title: string, value: (row: Row) => number, labels: UnitLabels): Column<Row> {
  return numeric(title, value, (length) => distance(length, labels));
}
