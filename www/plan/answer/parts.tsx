import type { ComponentChildren } from 'preact';
import { amount } from '../../ui/format.ts';
import type { Column } from '../../ui/Table.tsx';

interface SectionProps {
  title: string;
  note?: string | undefined;
  action?: ComponentChildren;
  children: ComponentChildren;
}

export function Section({ title, note, action, children }: SectionProps) {
  return (
    <div class="plan__block">
      <div class="plan__block-head">
        <h2>{title}</h2>
        {note && <p class="muted small">{note}</p>}
        {action}
      </div>
      {children}
    </div>
  );
}

export function LinkButton({ onClick, children }: { onClick(): void; children: ComponentChildren }) {
  return (
    <button type="button" class="plan__link" onClick={onClick}>
      {children}
    </button>
  );
}

/** A figure with a bar beside it, whose length is a share of the longest. */
export function Meter({ share, children }: { share: number; children: ComponentChildren }) {
  return (
    <span class="plan__meter">
      <span>{children}</span>
      <i style={{ '--share': Math.max(0, share) }} />
    </span>
  );
}

/** A sortable column of numbers. */
export function numeric<Row>(
  title: string,
  value: (row: Row) => number,
  format: (value: number) => string = amount,
): Column<Row> {
  return { title, numeric: true, sortBy: value, cell: (row) => format(value(row)) };
}
