import { ArrowDown, ArrowUp } from 'lucide-preact';
import type { ComponentChildren } from 'preact';
import { useState } from 'preact/hooks';

export interface Column<Row> {
  title: string;
  cell(row: Row): ComponentChildren;
  numeric?: boolean;
  /** Makes the column sortable. */
  sortBy?(row: Row): number | string;
}

interface Props<Row> {
  /** Read by screen readers; give the table a visible heading of your own. */
  caption: string;
  /** The first column names each row. */
  columns: Column<Row>[];
  rows: readonly Row[];
}

interface Order {
  title: string;
  direction: 'ascending' | 'descending';
}

export function Table<Row>({ caption, columns, rows }: Props<Row>) {
  const [order, setOrder] = useState<Order>();
  const sortOn = (title: string) =>
    setOrder({
      title,
      direction: order?.title === title && order.direction === 'ascending' ? 'descending' : 'ascending',
    });

  const heading = ({ title, numeric, sortBy }: Column<Row>) => {
    const direction = order?.title === title ? order.direction : undefined;
    const Arrow = direction === 'ascending' ? ArrowUp : ArrowDown;
    return (
      <th key={title} scope="col" class={numeric ? 'numeric' : undefined} aria-sort={direction}>
        {sortBy ? (
          <button type="button" onClick={() => sortOn(title)}>
            {title}
            {direction && <Arrow size={12} aria-hidden="true" />}
          </button>
        ) : (
          title
        )}
      </th>
    );
  };

  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: a table wider than the screen must scroll by keyboard.
    <section class="table" aria-label={caption} tabIndex={0}>
      <table>
        <thead>
          <tr>{columns.map(heading)}</tr>
        </thead>
        <tbody>
          {sorted(rows, columns, order).map((row, place) => (
            <tr key={place}>{columns.map((column, index) => cell(row, column, index === 0))}</tr>
          ))}
        </tbody>
      </table>
    </section>
  );
}

function cell<Row>(row: Row, column: Column<Row>, namesRow: boolean) {
  const Cell = namesRow ? 'th' : 'td';
  return (
    <Cell key={column.title} scope={namesRow ? 'row' : undefined} class={column.numeric ? 'numeric' : undefined}>
      {column.cell(row)}
    </Cell>
  );
}

function sorted<Row>(rows: readonly Row[], columns: Column<Row>[], order?: Order): readonly Row[] {
  const key = columns.find((column) => column.title === order?.title)?.sortBy;
  if (!key) return rows;
  const sign = order?.direction === 'ascending' ? 1 : -1;
  return rows.toSorted((a, b) => sign * compare(key(a), key(b)));
}

function compare(a: number | string, b: number | string): number {
  if (typeof a === 'number' && typeof b === 'number') return a - b;
  return String(a).localeCompare(String(b), undefined, { numeric: true });
}
