import { Check, Copy, Download } from 'lucide-preact';
import { useState } from 'preact/hooks';
import { runJob } from '../../jobs/job-worker.ts';
import { Button } from '../../ui/Button.tsx';
import { download } from '../../ui/DownloadMenu.tsx';
import { type Batch, fileStem } from '../../wasm/hubwright.js';
import archiveJob from '../pool/archive.job.ts';
import type { BatchState } from '../pool/useBatch.ts';

const FILES = [
  { label: 'Runs as CSV', name: 'runs.csv', write: (batch: Batch) => batch.runsCsv() },
  { label: 'Traces as CSV', name: 'traces.csv', write: (batch: Batch) => batch.tracesCsv() },
  { label: 'Populations as CSV', name: 'populations.csv', write: (batch: Batch) => batch.populationsCsv() },
  { label: 'Tables as Markdown', name: 'report.md', write: (batch: Batch) => batch.markdown() },
  { label: 'Tables as LaTeX', name: 'report.tex', write: (batch: Batch) => batch.latex() },
  { label: 'Runs file', name: 'study.runs.jsonl', write: (batch: Batch) => batch.journal() },
];

interface Props {
  state: BatchState;
  module: WebAssembly.Module;
  onError(error: unknown): void;
}

export function TakeAway({ state: { batch, facts, kept, attachments }, module, onError }: Props) {
  const { command, provenance, hasFiles } = facts;
  // The command knows the study's own files by their names.
  const fileName = (name: string) => (name.startsWith('study.') ? name : `${fileStem(facts.name)}-${name}`);
  const saveStudy = async () => {
    if (!hasFiles) return download('study.toml', batch.studyToml());
    const order = { batch: batch.toBytes(), keys: kept.networks, attachments };
    download('study.zip', await runJob({ module }, archiveJob, order).result);
  };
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
          <Button key={name} icon={Download} onClick={() => download(fileName(name), write(batch))}>
            {label}
          </Button>
        ))}
        <Button icon={Download} onClick={() => saveStudy().catch(onError)}>
          {hasFiles ? 'Study with its data' : 'study.toml'}
        </Button>
      </div>
      <p class="muted">
        To repeat this batch, run this in the folder{' '}
        {hasFiles ? 'into which you unpack study.zip' : 'that holds study.toml'}:
      </p>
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
