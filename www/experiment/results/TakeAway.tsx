import { Check, Copy, Download } from 'lucide-preact';
import { useState } from 'preact/hooks';
import { Button } from '../../ui/Button.tsx';
import { download } from '../../ui/DownloadMenu.tsx';
import type { Batch, BatchFacts } from '../../wasm/hubwright.js';

const FILES = [
  { label: 'Runs as CSV', name: 'runs.csv', write: (batch: Batch) => batch.runsCsv() },
  { label: 'Traces as CSV', name: 'traces.csv', write: (batch: Batch) => batch.tracesCsv() },
  { label: 'Populations as CSV', name: 'populations.csv', write: (batch: Batch) => batch.populationsCsv() },
  { label: 'Tables as Markdown', name: 'report.md', write: (batch: Batch) => batch.markdown() },
  { label: 'Tables as LaTeX', name: 'report.tex', write: (batch: Batch) => batch.latex() },
  { label: 'study.toml', name: 'study.toml', write: (batch: Batch) => batch.studyToml() },
  { label: 'Runs file', name: 'study.runs.jsonl', write: (batch: Batch) => batch.journal() },
];

interface Props {
  batch: Batch;
  facts: BatchFacts;
  onError(error: unknown): void;
}

export function TakeAway({ batch, facts: { command, provenance }, onError }: Props) {
  const [copied, setCopied] = useState(false);
  const copy = async () => {
    try {
      await navigator.clipboard.writeText(command);
      setCopied(true);
    } catch {
      onError('The browser does not let this page copy. Select the command and copy it yourself.');
    }
  };

  return (
    <section class="card padded stack" aria-label="Take it away">
      <h2>Take it away</h2>
      <div class="row">
        {FILES.map(({ label, name, write }) => (
          <Button key={name} icon={Download} onClick={() => download(name, write(batch))}>
            {label}
          </Button>
        ))}
      </div>
      <p class="muted">To repeat this batch, run this in a folder that holds study.toml and any files of your own:</p>
      <div class="results__command">
        <code data-testid="batch-command">{command}</code>
        <Button
          look="quiet"
          icon={copied ? Check : Copy}
          label={copied ? 'Copied' : 'Copy the command'}
          onClick={copy}
        />
      </div>
      <details class="fold">
        <summary>What each file records</summary>
        <p class="results__provenance muted small">{provenance.join('\n')}</p>
      </details>
    </section>
  );
}
