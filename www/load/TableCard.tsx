import { Undo2, X } from 'lucide-preact';
import { Button } from '../ui/Button.tsx';
import { plural } from '../ui/format.ts';
import { Select } from '../ui/Select.tsx';
import type { Correction, Role, TableChoice, TableReport } from '../wasm/hubwright.js';
import { ROLE_LABELS, ROLES_OF, tableName } from './labels.ts';
import { Preview } from './Preview.tsx';

interface Props {
  table: TableReport;
  correction?: Correction;
  rereading: boolean;
  /** Absent where the table cannot be corrected, as in a sample. */
  onChoice?(choice: TableChoice): void;
  removable?: boolean;
}

/** How one file or sheet was understood, with the controls that correct it. */
export function TableCard(props: Props) {
  const { table, correction, rereading, onChoice, removable } = props;
  const name = tableName(table);
  const preview = (
    <Preview
      {...{ table, correction, rereading }}
      onMeaning={onChoice && ((index, meaning) => onChoice({ kind: 'column', index, meaning }))}
    />
  );
  // A workbook's notes and spare sheets would crowd out the tables that matter.
  const isSpare = table.role === 'unused' && table.sheet && !correction;
  return (
    <article class={isSpare ? 'table-card table-card--spare' : 'table-card'} aria-label={name}>
      <header>
        <p class="table-card__name">
          <strong>{table.sheet ?? table.file}</strong>
          {table.sheet && <span class="muted"> in {table.file}</span>}
        </p>
        {correction && onChoice && (
          <Button
            look="quiet"
            icon={Undo2}
            label={`Undo the corrections to ${name}`}
            onClick={() => onChoice({ kind: 'reset' })}
          />
        )}
        <RoleMenu {...props} />
        {removable && (
          <Button look="quiet" icon={X} label={`Remove ${name}`} onClick={() => onChoice?.({ kind: 'remove' })} />
        )}
      </header>
      <p class="table-card__format muted small">{description(table)}</p>
      {isSpare && table.columns.length > 0 ? (
        <details class="fold small">
          <summary>First rows</summary>
          {preview}
        </details>
      ) : (
        preview
      )}
    </article>
  );
}

function description(table: TableReport): string {
  const parts = [
    table.summary,
    table.rows > 0 && plural(table.rows, 'row'),
    table.encoding,
    table.separator && `separated by ${table.separator}`,
    table.numbers && `numbers as ${table.numbers}`,
  ];
  return parts.filter(Boolean).join(' · ');
}

function RoleMenu({ table, correction, rereading, onChoice }: Props) {
  if (!onChoice) return null;
  const chosen = correction?.role;
  const role = (rereading && chosen) || table.role;
  // A table that the reader could not place has no role yet, so that "Not used" is still a choice to make.
  const value = role === 'unused' && chosen !== role ? '' : role;
  return (
    <Select
      class="input choice"
      name={tableName(table)}
      aria-label={`Role of ${tableName(table)}`}
      data-corrected={chosen === value || undefined}
      data-unused={role === 'unused' || undefined}
      value={value}
      onChoose={(role) => onChoice({ kind: 'role', role: role as Role })}
    >
      {!value && (
        <option value="" disabled>
          No role
        </option>
      )}
      {ROLES_OF[table.shape].map((each) => (
        <option key={each} value={each}>
          {table.shape === 'benchmark' && each === 'flows' ? 'Whole network' : ROLE_LABELS[each]}
        </option>
      ))}
    </Select>
  );
}
