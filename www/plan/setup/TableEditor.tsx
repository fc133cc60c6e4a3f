import { Plus, Trash2 } from 'lucide-preact';
import { useEffect, useMemo, useState } from 'preact/hooks';
import { messageOf } from '../../jobs/errors.ts';
import { Button } from '../../ui/Button.tsx';
import { Select } from '../../ui/Select.tsx';
import { type Control, type TableColumn, type TableOption, tableForm, tableText } from '../../wasm/hubwright.js';
import type { Plan } from '../state/usePlan.ts';

interface Props {
  plan: Plan;
  option: TableOption;
  control: Control;
  /** What a row is, as in "Add a vehicle". */
  noun: string;
  startLabel: string;
}

/** An option whose value is a small table. A change that is not valid stays in its cell, and out of the settings. */
export function TableEditor({ plan, option, control, noun, startLabel }: Props) {
  const text = control.value || control.fallback;
  const { network } = plan.view.loaded;
  const form = useMemo(() => tableForm(network, option, text, plan.labels), [network, option, text, plan.labels]);
  const [draft, setDraft] = useState<string[][]>();
  const [fault, setFault] = useState<string>();
  useEffect(() => {
    setDraft(undefined);
    setFault(undefined);
  }, [text]);
  const rows = draft ?? form.rows;

  const commit = (edited: string[][]) => {
    setDraft(edited);
    try {
      const next = tableText(option, edited);
      setFault(undefined);
      if (next !== text) plan.setOptions({ [option]: next === (control.fallback || 'none') ? undefined : next });
    } catch (error) {
      setFault(messageOf(error));
    }
  };
  const withCell = (row: number, column: number, value: string) => rows.with(row, rows[row]?.with(column, value) ?? []);
  const problem = fault ?? control.fault;

  return (
    <div class="stack">
      {rows.length > 0 && (
        <fieldset class={`plan__rows plan__rows--${option}`} aria-label={control.label}>
          {rows.map((cells, row) => (
            <div key={row} class="plan__row">
              {form.columns.map((column, place) => (
                <Cell
                  key={column.title}
                  column={column}
                  label={`${column.title} of ${noun} ${row + 1}`}
                  value={cells[place] ?? ''}
                  onInput={(value) => setDraft(withCell(row, place, value))}
                  onChange={(value) => commit(withCell(row, place, value))}
                />
              ))}
              <Button
                look="quiet"
                icon={Trash2}
                label={`Remove ${noun} ${row + 1}`}
                onClick={() => commit(rows.toSpliced(row, 1))}
              />
            </div>
          ))}
        </fieldset>
      )}
      {problem && (
        <p class="field__help field__help--invalid" role="alert">
          {problem}
        </p>
      )}
      <div class="row">
        {rows.length === 0 ? (
          <Button onClick={() => plan.setOptions({ [option]: form.starting })}>{startLabel}</Button>
        ) : (
          <Button icon={Plus} disabled={!form.next} onClick={() => form.next && commit([...rows, form.next])}>
            Add a {noun}
          </Button>
        )}
      </div>
    </div>
  );
}

interface CellProps {
  column: TableColumn;
  label: string;
  value: string;
  onInput(value: string): void;
  onChange(value: string): void;
}

function Cell({ column: { title, unit, empty, choices }, label, value, onInput, onChange }: CellProps) {
  const attributes = { class: 'input', 'aria-label': label, value };
  return (
    <div class="plan__cell">
      <span aria-hidden="true">
        {title} <span class="muted">{unit}</span>
      </span>
      {choices.length > 0 ? (
        <Select {...attributes} onChoose={onChange}>
          {choices.map((choice) => (
            <option key={choice} value={choice}>
              {choice.replace(' ', ', ') || empty}
            </option>
          ))}
        </Select>
      ) : (
        <input
          {...attributes}
          placeholder={empty}
          autocomplete="off"
          spellcheck={false}
          onInput={(event) => onInput(event.currentTarget.value)}
          onChange={(event) => onChange(event.currentTarget.value)}
        />
      )}
    </div>
  );
}
