import { Select } from '../ui/Select.tsx';
import type { ColumnReport, Correction, Meaning, TableReport } from '../wasm/hubwright.js';
import { MEANING_LABELS, tableName } from './labels.ts';

interface Props {
  table: TableReport;
  correction?: Correction;
  /** Whether the table is being read again, so that the correction is newer than the report. */
  rereading: boolean;
  /** Absent where the table cannot be corrected. */
  onMeaning?(index: number, meaning: Meaning): void;
}

/** A table's first rows as they were typed, with each column's meaning above its header. */
export function Preview(props: Props) {
  const { table } = props;
  const { columns, meanings, preview } = table;
  if (columns.length === 0) return null;
  const look = (column?: ColumnReport) => (meanings.length > 0 && column?.meaning === 'unused' ? 'muted' : undefined);
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: a table wider than its card must scroll by keyboard.
    <section class="preview" aria-label={`First rows of ${tableName(table)}`} tabIndex={0}>
      <table>
        <thead>
          {meanings.length > 0 && (
            <tr class="preview__meanings">
              {columns.map((column) => (
                <td key={column.index}>
                  <MeaningMenu {...props} column={column} />
                </td>
              ))}
            </tr>
          )}
          <tr>
            {columns.map((column) => (
              <th key={column.index} scope="col" class={look(column)}>
                {column.header}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {preview.map((row, number) => (
            <tr key={number}>
              {row.map((cell, place) => (
                <td key={place} class={look(columns[place])}>
                  {cell}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </section>
  );
}

function MeaningMenu({ table, column, correction, rereading, onMeaning }: Props & { column: ColumnReport }) {
  if (!onMeaning) return <span class="muted">{MEANING_LABELS[column.meaning]}</span>;
  const chosen = correction?.columns?.find(({ index }) => index === column.index)?.meaning;
  const value = (rereading && chosen) || column.meaning;
  const others = (Object.keys(MEANING_LABELS) as Meaning[]).filter((meaning) => !table.meanings.includes(meaning));
  const option = (meaning: Meaning) => (
    <option key={meaning} value={meaning}>
      {MEANING_LABELS[meaning]}
    </option>
  );
  return (
    <Select
      class="input choice"
      name={`${tableName(table)}/${column.index}`}
      aria-label={`Meaning of ${column.header} in ${tableName(table)}`}
      data-corrected={chosen === value || undefined}
      data-unused={value === 'unused' || undefined}
      value={value}
      onChoose={(meaning) => onMeaning(column.index, meaning as Meaning)}
    >
      {table.meanings.map(option)}
      {others.length > 0 && (
        <optgroup label={table.shape === 'nodes' ? 'In a list of pairs' : 'In a table of nodes'}>
          {others.map(option)}
        </optgroup>
      )}
    </Select>
  );
}
