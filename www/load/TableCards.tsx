import type { ComponentChildren } from 'preact';
import { correct, type TableChoice, type TableReport } from '../wasm/hubwright.js';
import { type FileSet, without } from './file-set.ts';
import { tableName } from './labels.ts';
import { TableCard } from './TableCard.tsx';
import type { Loader } from './useLoader.ts';

interface Props {
  tables: TableReport[];
  /** The files behind the tables. Without them, nothing can be corrected. */
  files?: FileSet;
  loader: Loader;
  children?: ComponentChildren;
}

export function TableCards({ tables, files, loader, children }: Props) {
  const isLastFile = !loader.refusal && files?.drops.flat().length === 1;
  const controls = (set: FileSet, table: TableReport, place: number) => ({
    correction: set.corrections.find(({ file, sheet }) => file === table.file && sheet === table.sheet),
    onChoice: (choice: TableChoice) =>
      loader.changeFiles({ ...set, corrections: correct(set.corrections, tables, place, choice) }),
    onRemove: isLastFile ? undefined : () => loader.changeFiles(without(set, [table.file])),
  });
  if (tables.length === 0) return null;
  return (
    <div class="table-cards">
      {tables.map((table, place) => (
        <TableCard
          key={tableName(table)}
          table={table}
          rereading={Boolean(loader.loading)}
          {...(files && controls(files, table, place))}
        />
      ))}
      {children}
    </div>
  );
}
