import { X } from 'lucide-preact';
import { useEffect, useMemo, useRef } from 'preact/hooks';
import { SendMenu } from '../../project/SendMenu.tsx';
import { Button } from '../../ui/Button.tsx';
import type { ScenarioRow } from '../../wasm/hubwright.js';
import { CostParts, Saving, Total, Violations } from '../answer/Costs.tsx';
import { Details } from '../answer/Details.tsx';
import { Facts } from '../answer/parts.tsx';
import ownDataJob from '../jobs/own-data.job.ts';
import { useAnswer } from '../jobs/useAnswer.ts';
import type { Plan } from '../state/usePlan.ts';

/** A scenario's answer, tables and exports on the data that it was made on, such as a forecast's flows. */
export function OwnData({ plan: { view }, row, onClose }: { plan: Plan; row: ScenarioRow; onClose(): void }) {
  const question = useMemo(() => ({ project: view.portable(), name: row.name }), [row]);
  const assessed = useAnswer(view.workerSetup, ownDataJob, question, view.setError).answer?.design;
  const section = useRef<HTMLElement>(null);
  useEffect(() => section.current?.focus(), []);

  return (
    <section class="plan__own-data stack" aria-label={`${row.name} on its own data`} tabIndex={-1} ref={section}>
      <div class="plan__block-head">
        <h2>{row.name}</h2>
        <div class="row">
          <SendMenu {...view} scenario={row.name} report={assessed?.report} disabled={!assessed} />
          <Button look="quiet" icon={X} label={`Close ${row.name}`} onClick={onClose} />
        </div>
      </div>
      {assessed ? (
        <>
          <div class="plan__grid">
            <div class="stack">
              <Total title={row.data ?? ''} answer={assessed.answer} />
              <Saving answer={assessed.answer} />
              <Violations violations={assessed.report.violations} />
              <Facts facts={assessed.answer.changes} />
            </div>
            <div class="stack">
              <CostParts answer={assessed.answer} />
            </div>
          </div>
          <Details details={assessed.details} />
        </>
      ) : (
        <p class="muted">Costing…</p>
      )}
    </section>
  );
}
