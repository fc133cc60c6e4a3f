import { amount, compact, count, duration, percent, precise, wholePercent } from '../../ui/format.ts';
import { type Column, Table } from '../../ui/Table.tsx';
import {
  betterOf,
  type Friedman,
  type NetworkAnalysis,
  type PairTest,
  pValue,
  type Summary,
} from '../../wasm/hubwright.js';
import { SeriesName } from '../SeriesName.tsx';

type Maybe = number | null | undefined;

/** A sortable column of numbers, in which missing ones come last. */
function figures<Row>(title: string, read: (row: Row) => Maybe, format: (value: Maybe) => string): Column<Row> {
  return { title, numeric: true, cell: (row) => format(read(row)), sortBy: (row) => read(row) ?? Number.MAX_VALUE };
}

function named<Row>(title: string, read: (row: Row) => string, names: string[]): Column<Row> {
  const place = (row: Row) => names.indexOf(read(row));
  return { title, cell: (row) => <SeriesName index={place(row)} name={read(row)} />, sortBy: place };
}

const signedPercent = (share: Maybe) =>
  share ? `${share < 0 ? '−' : '+'}${percent(Math.abs(share))}` : percent(share);

export function Summaries({ network: { summaries, target } }: { network: NetworkAnalysis }) {
  const names = summaries.map(({ configuration }) => configuration);
  const runs = ({ runs, feasible }: Summary) => (feasible < runs ? `${runs} (${feasible} feasible)` : count(runs));
  const columns: Column<Summary>[] = [
    named('Configuration', (row) => row.configuration, names),
    { title: 'Runs', numeric: true, cell: runs },
    figures('Evaluations used', (row) => row.evaluations, count),
    figures('Best', (row) => row.best, precise),
    figures('Median', (row) => row.median, precise),
    figures('Mean', (row) => row.mean, precise),
    figures('Deviation', (row) => row.deviation, compact),
    figures('Gap', (row) => row.gap, signedPercent),
    figures('Success', (row) => row.success_rate, wholePercent),
    figures('Evaluations to target', (row) => row.expected_evaluations, count),
    figures('Time to target', (row) => row.expected_seconds, duration),
  ];
  return (
    <section class="card padded stack" aria-label="Results">
      <h2>Results</h2>
      <Table caption="Final objectives of each configuration" columns={columns} rows={summaries} />
      <p class="results__note">
        A run stops at the first check after its budget is spent, so the mean evaluations used can differ. The target is{' '}
        {amount(target)}: the value you gave, or else the best that any run found. The gap is the median’s distance from
        it, and success is the share of runs that reached it. The last two columns say what one success costs on
        average, failed runs included.
      </p>
    </section>
  );
}

export function Tests({ tests, names }: { tests: PairTest[]; names: string[] }) {
  const columns: Column<PairTest>[] = [
    named('Configuration', (test) => test.a, names),
    named('Against', (test) => test.b, names),
    { title: 'Finding', cell: (test) => <Finding test={test} /> },
    figures('Median', (test) => test.median_change, signedPercent),
    { title: 'Effect size A', numeric: true, cell: (test) => test.a12.toFixed(2), sortBy: (test) => test.a12 },
    { title: 'p', numeric: true, cell: (test) => pValue(test.p), sortBy: (test) => test.p },
    { title: 'Corrected p', numeric: true, cell: (test) => pValue(test.p_holm), sortBy: (test) => test.p_holm },
  ];
  return (
    <section class="card padded stack" aria-label="Tests">
      <h2>Is it more than luck?</h2>
      <Table caption="Mann-Whitney tests of pairs" columns={columns} rows={tests} />
      <p class="results__note">
        p is how often two equally good configurations would differ this much by chance (Mann-Whitney). Holm’s
        correction allows for testing many pairs, and a corrected p below 0.05 counts. The effect size A
        (Vargha-Delaney) is the chance that a run of the first ends worse than a run of the second: 0.5 is even, and 0
        means that it always wins.
      </p>
    </section>
  );
}

function Finding({ test }: { test: PairTest }) {
  const better = betterOf(test);
  if (better === undefined) return <span class="results__finding">no difference shown</span>;
  const finding = better === test.a ? 'better' : 'worse';
  return <span class={`results__finding results__finding--${finding}`}>{finding}</span>;
}

export function Ranks({ friedman, names }: { friedman: Friedman; names: string[] }) {
  const rows = names.map((name, index) => ({ name, rank: friedman.mean_ranks[index] ?? 0 }));
  return (
    <div>
      <h3 class="results__note">Mean rank over {friedman.blocks} networks, where 1 is best (Friedman)</h3>
      <ol class="results__ranks">
        {rows
          .toSorted((a, b) => a.rank - b.rank)
          .map(({ name, rank }) => (
            <li key={name}>
              <SeriesName index={names.indexOf(name)} name={name} /> <strong>{rank.toFixed(2)}</strong>
            </li>
          ))}
      </ol>
    </div>
  );
}
