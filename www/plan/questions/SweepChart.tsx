import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { Tooltip, useStage } from '../../draw/index.ts';
import { drawSweep, type ShownSweep, type Sweep, type SweepColumn, type UnitLabels } from '../../wasm/hubwright.js';
import { partClass } from '../answer/Costs.tsx';
import { Facts } from '../answer/parts.tsx';
import { solutionOf } from './findings.ts';

interface Props {
  sweep: Sweep;
  worded: ShownSweep;
  labels: UnitLabels;
  /** The point whose design is on the map. */
  shown: number;
  onOpen(index: number): void;
}

/** The chart, with a button over each bar or point. */
export function SweepChart({ sweep, worded, labels, shown, onOpen }: Props) {
  const plot = useRef<HTMLDivElement>(null);
  const canvas = useRef<HTMLCanvasElement>(null);
  const stage = useStage(plot);
  const [columns, setColumns] = useState<SweepColumn[]>([]);
  const [pointed, point] = useState(-1);

  useLayoutEffect(() => {
    if (stage && canvas.current) setColumns(drawSweep(canvas.current, stage, sweep, labels));
  }, [stage, sweep, labels]);

  const [column, pointedAt] = [columns[pointed], worded.points[pointed]];
  return (
    <div class="chart-view">
      <div ref={plot} class="chart-view__plot plan__sweep" data-curve={worded.parts.length === 0}>
        <canvas ref={canvas} role="img" aria-label={`${worded.subject}. The table below has the figures.`} />
        {sweep.points.map((each, index) => (
          <button
            key={each.value}
            type="button"
            style={{ ...columns[index] }}
            aria-label={worded.points[index]?.[0]}
            hidden={columns[index]?.width === 0}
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
            <strong>{pointedAt[0]}</strong>
            <Facts facts={pointedAt[1]} class="" />
          </Tooltip>
        )}
      </div>
      <div class="chart-view__legend">
        {worded.parts.map(([part, name]) => (
          <span key={part}>
            <i class={`plot-key plot-key--square ${partClass(part)}`} />
            {name}
          </span>
        ))}
      </div>
    </div>
  );
}
