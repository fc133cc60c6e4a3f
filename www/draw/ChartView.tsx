import { useEffect, useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import { type ChartRun, type Sent, sendRuns } from './chart-runs.ts';
import { type Pixel, pixelOf } from './gestures.ts';
import { useStage } from './stage.ts';
import { Tooltip } from './Tooltip.tsx';
import { ChartPainter, type Clock, type LegendEntry, type Measure, type Readout, type Stage } from './wasm.ts';

interface Props {
  runs: ChartRun[];
  measure: Measure;
  clock: Clock;
  /** A lower bound on the objective. */
  floor?: number;
  label: string;
}

/** The progress of several runs, with a legend and the values under the pointer. */
export function ChartView({ runs, measure, clock, floor, label }: Props) {
  const plot = useRef<HTMLDivElement>(null);
  const canvas = useRef<HTMLCanvasElement>(null);
  const stage = useStage(plot);
  const [pointer, setPointer] = useState<Pixel>();
  const options = useMemo(() => ({ measure, clock, floor }), [measure, clock, floor]);

  const painter = useMemo(() => new ChartPainter(), []);
  useEffect(() => () => painter.free(), [painter]);
  const sent = useRef<Sent[]>([]);
  sent.current = sendRuns(painter, runs, sent.current);

  useLayoutEffect(() => {
    if (stage && canvas.current) painter.draw(canvas.current, stage, options);
  }, [painter, stage, options, sent.current]);

  const readout = stage && pointer && painter.readout(stage, options, pointer.x);
  const follow = (event: PointerEvent) => setPointer(pixelOf(event));
  return (
    <div class="chart-view">
      <div
        ref={plot}
        class="chart-view__plot"
        onPointerDown={follow}
        onPointerMove={follow}
        onPointerLeave={() => setPointer(undefined)}
      >
        <canvas ref={canvas} role="img" aria-label={label} />
        {stage && readout && <Crosshair readout={readout} stage={stage} />}
      </div>
      <Legend entries={stage ? painter.legend(stage, options) : []} />
    </div>
  );
}

function Legend({ entries }: { entries: LegendEntry[] }) {
  return (
    <div class="chart-view__legend">
      {entries.map(({ label, colour, shape }) => (
        <span key={`${shape} ${label}`}>
          <i class={`plot-key plot-key--${shape}`} style={{ color: colour }} />
          {label}
        </span>
      ))}
    </div>
  );
}

export function Crosshair({ readout, stage }: { readout: Readout; stage: Stage }) {
  const { x, top, bottom, heading, columns, rows } = readout;
  return (
    <>
      <i class="chart-view__rule" style={{ left: x, top, height: bottom - top }} />
      {rows.map(
        ({ dot, colour }, run) =>
          dot && <i key={run} class="chart-view__dot" style={{ left: dot.x, top: dot.y, color: colour }} />,
      )}
      <Tooltip x={x} y={0} stage={stage}>
        <table>
          <thead>
            <tr>
              <th scope="col">{heading}</th>
              {columns.map((column) => (
                <th key={column} scope="col">
                  {column}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {rows.map(({ name, colour, values }, run) => (
              <tr key={run}>
                <th scope="row">
                  <i class="plot-key plot-key--dot" style={{ color: colour }} />
                  {name}
                </th>
                {values.map((value, column) => (
                  <td key={column}>{value}</td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </Tooltip>
    </>
  );
}
