import { Fragment } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { Tooltip, useStage } from '../../draw/index.ts';
import { amount } from '../../ui/format.ts';
import { drawSweep, type Sweep, type SweepColumn, type SweepPoint, type UnitLabels } from '../../wasm/hubwright.js';
import { COST_PARTS, money } from '../words.ts';
import { NO_DESIGN, solutionOf } from './findings.ts';

interface Props {
  sweep: Sweep;
  label: string;
  labels: UnitLabels;
  /** The point whose design is on the map. */
  shown: number;
  onOpen(index: number): void;
}

/** The chart, with a button over each bar. */
export function SweepChart({ sweep, label, labels, shown, onOpen }: Props) {
  const plot = useRef<HTMLDivElement>(null);
  const canvas = useRef<HTMLCanvasElement>(null);
  const stage = useStage(plot);
  const [columns, setColumns] = useState<SweepColumn[]>([]);
  const [pointed, point] = useState(-1);

  useLayoutEffect(() => {
    if (stage && canvas.current) setColumns(drawSweep(canvas.current, stage, sweep, labels.currency));
  }, [stage, sweep, labels.currency]);

  const [column, pointedAt] = [columns[pointed], sweep.points[pointed]];
  const title = ({ value }: SweepPoint) => `${label} ${amount(value)}`;
  return (
    <div class="chart-view">
      <div ref={plot} class="chart-view__plot plan__sweep">
        <canvas
          ref={canvas}
          role="img"
          aria-label="The parts of the cost for each value. The table below has the totals."
        />
        {sweep.points.map((each, index) => (
          <button
            key={each.value}
            type="button"
            style={{ ...columns[index] }}
            aria-label={title(each)}
            aria-current={index === shown}
            aria-disabled={!solutionOf(each.finding)}
            onClick={() => onOpen(index)}
            onPointerEnter={() => point(index)}
            onPointerLeave={() => point(-1)}
            onFocus={() => point(index)}
            onBlur={() => point(-1)}
          />
        ))}
        {stage && column && pointedAt && (
          <Tooltip x={column.left + (column.left < stage.width / 2 ? column.width - 12 : 12)} y={0} stage={stage}>
            <strong>{title(pointedAt)}</strong>
            <PointFacts point={pointedAt} labels={labels} />
          </Tooltip>
        )}
      </div>
      <div class="chart-view__legend">
        {COST_PARTS.map(([part, name]) => (
          <span key={part}>
            <i class={`plot-key plot-key--square plan__part--${part}`} />
            {name}
          </span>
        ))}
      </div>
    </div>
  );
}

function PointFacts({ point: { finding }, labels }: { point: SweepPoint; labels: UnitLabels }) {
  if (finding?.status !== 'found') return <p>{finding ? NO_DESIGN[finding.status] : 'Not solved'}</p>;
  return (
    <dl>
      {[...COST_PARTS, ['total', 'Total'] as const].map(([part, name]) => (
        <Fragment key={part}>
          <dt>{name}</dt>
          <dd>{money(finding.solution.cost[part], labels)}</dd>
        </Fragment>
      ))}
    </dl>
  );
}
