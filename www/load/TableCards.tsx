import type { ComponentChildren } from 'preact';
import { chooseForTable, type TableChoice, type TableReport, type Tables } from '../wasm/hubwright.js';
import { tableName } from './labels.ts';
import { TableCard } from './TableCard.tsx';
import type { Loader } from './useLoader.ts';

interface Props {
  /** All the tables that were read together. */
  shown: TableReport[];
  /** Chooses those that get a card here. */
  only?(table: TableReport): boolean;
  /** Set while the controls belong to other files. */
  fixed?: boolean;
  loader: Loader;
  children?: ComponentChildren;
}

export function TableCards({ shown, only = () => true, fixed, loader, children }: Props) {
  const controls = (tables: Tables, table: TableReport) => ({
    correction: tables.corrections.find(({ file, sheet }) => file === table.file && sheet === table.sheet),
    onChoice: (choice: TableChoice) => loader.changeTables(chooseForTable(tables, shown, shown.indexOf(table), choice)),
    removable: Boolean(loader.pending) || shown.length > 1,
  });
  if (shown.length === 0) return null;
  return (
    <div class="table-cards">
      {shown.filter(only).map((table) => (
        <TableCard
          key={tableName(table)}
          table={table}
          rereading={Boolean(loader.loading)}
          {...(!fixed && loader.tables && controls(loader.tables, table))}
        />
      ))}
      {children}
    </div>
  );
}
