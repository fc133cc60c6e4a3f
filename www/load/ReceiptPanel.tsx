import type { ComponentChildren } from 'preact';
import { filterOptions, type Options } from '../shell/options.ts';
import { amount, count, plural } from '../ui/format.ts';
import { Message } from '../ui/Message.tsx';
import { shapesRun, type TableReport } from '../wasm/hubwright.js';
import type { Loaded } from './loaded.ts';

interface Props {
  loaded: Loaded;
  options: Options;
  /** What the problem assumes, beyond what reading did. */
  assumptions: string[];
  children?: ComponentChildren;
}

/** What was read and what was assumed. It starts unfolded for the user's own files. */
export function ReceiptPanel({ loaded, options, assumptions, children }: Props) {
  const { receipt } = loaded;
  const userOptions = Object.entries(filterOptions(options, shapesRun));
  return (
    <details class="receipt" data-testid="receipt" open={!loaded.sample}>
      <summary>
        {plural(receipt.nodes, 'node')} · {plural(receipt.pairs, 'pair')} with flow
        {receipt.warnings.length > 0 && (
          <span class="receipt__warnings">{plural(receipt.warnings.length, 'warning')}</span>
        )}
      </summary>
      <div class="receipt__body card padded stack">
        {receipt.warnings.length > 0 && <Message kind="warning">{receipt.warnings.join('\n')}</Message>}
        <div class="receipt__columns">
          {receipt.tables.map((table) => (
            <TableSummary key={`${table.file}/${table.sheet}`} table={table} />
          ))}
          <dl>
            <Fact name="Candidates">{count(receipt.candidates)}</Fact>
            <Fact name="Total flow">{amount(receipt.total_flow)}</Fact>
            <Fact name="Distance">{receipt.distance}</Fact>
            <Fact name="Assumed">{[...receipt.assumptions, ...assumptions].join('\n')}</Fact>
            <Fact name="Own settings">{loaded.network.ownSettings().join(', ')}</Fact>
            <Fact name="Your options">{written(userOptions)}</Fact>
          </dl>
        </div>
        {children}
      </div>
    </details>
  );
}

const written = (entries: [string, string][]) => entries.map(([name, text]) => `${name}=${text}`).join(', ');

function Fact({ name, children }: { name: string; children: string }) {
  if (!children) return null;
  return (
    <>
      <dt>{name}</dt>
      <dd>{children}</dd>
    </>
  );
}

function TableSummary({ table }: { table: TableReport }) {
  const format = [
    plural(table.rows, 'row'),
    table.encoding,
    table.separator && `separated by ${table.separator}`,
    table.numbers && `numbers as ${table.numbers}`,
  ];
  return (
    <div>
      <p>
        <strong>{table.sheet ? `${table.file}, sheet “${table.sheet}”` : table.file}</strong>: {table.summary}
      </p>
      <p class="muted small">{format.filter(Boolean).join(' · ')}</p>
      {table.meanings.length > 0 && (
        <ul class="receipt__meanings">
          {table.columns.map(({ index, header, meaning }) => (
            <li key={index}>
              {header}
              {header !== meaning && <span class="muted"> as {meaning.replaceAll('_', ' ')}</span>}
            </li>
          ))}
        </ul>
      )}
    </div>
  );
}
