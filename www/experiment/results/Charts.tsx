import { Download } from 'lucide-preact';
import { useEffect, useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import { Crosshair } from '../../draw/ChartView.tsx';
import { type Pixel, pixelOf } from '../../draw/gestures.ts';
import { useStage } from '../../draw/index.ts';
import { Button } from '../../ui/Button.tsx';
import { download } from '../../ui/DownloadMenu.tsx';
import { Segmented } from '../../ui/Segmented.tsx';
import { type RaceClock, raceClocks, type StudyChart } from '../../wasm/hubwright.js';
import type { BatchState } from '../pool/useBatch.ts';

export function Charts({ state: { batch, analysis, facts }, network }: { state: BatchState; network: number }) {
  const [clock, setClock] = useState(facts.clock);
  const charts = useMemo(() => batch.charts(network, clock), [batch, analysis, network, clock]);
  // As the command numbers its figures.
  const suffix = analysis.networks.length > 1 ? `-${network + 1}` : '';
  useEffect(
    () => () => {
      for (const chart of charts) chart.free();
    },
    [charts],
  );

  return (
    <section class="card padded stack" aria-label="Charts">
      <div class="row spread">
        <h2>Charts</h2>
        {facts.evolves && (
          <Segmented<RaceClock> label="Horizontal axis" choices={raceClocks()} value={clock} onChange={setClock} />
        )}
      </div>
      <div class="study-charts">
        {charts.map((chart) => (
          <Chart key={chart.facts().name} chart={chart} suffix={suffix} svg={() => batch.chartSvg(chart, network)} />
        ))}
      </div>
    </section>
  );
}

function Chart({ chart, suffix, svg }: { chart: StudyChart; suffix: string; svg(): string }) {
  const plot = useRef<HTMLDivElement>(null);
  const canvas = useRef<HTMLCanvasElement>(null);
  const stage = useStage(plot);
  const [pointer, setPointer] = useState<Pixel>();
  const [focus, setFocus] = useState<number>();
  const { name, title, guide, leastHeight } = chart.facts();

  useLayoutEffect(() => {
    if (stage && canvas.current) chart.draw(canvas.current, stage, focus);
  }, [chart, stage, focus]);

  const legend = stage ? chart.legend(stage) : [];
  const readout = stage && pointer && chart.readout(stage, pointer);
  const follow = (event: PointerEvent) => setPointer(pixelOf(event));
  return (
    <figure class="chart-view" data-chart={name}>
      <figcaption>
        <h3>{title}</h3>
        <Button
          look="quiet"
          icon={Download}
          label={`${title} as SVG`}
          onClick={() => download(`${name}${suffix}.svg`, svg())}
        />
        <p class="muted small">{guide}</p>
      </figcaption>
      <div
        ref={plot}
        class="chart-view__plot"
        style={{ minHeight: leastHeight }}
        onPointerDown={follow}
        onPointerMove={follow}
        onPointerLeave={() => setPointer(undefined)}
      >
        <canvas ref={canvas} role="img" aria-label={`${title}. ${guide}`} />
        {stage && readout && <Crosshair readout={readout} stage={stage} />}
      </div>
      <div class="chart-view__legend">
        {legend.length > 1 &&
          legend.map(({ label, colour, shape }, index) => (
            <button
              key={label}
              type="button"
              title="Single out this curve"
              aria-pressed={focus === index}
              onClick={() => setFocus(focus === index ? undefined : index)}
            >
              <i class={`plot-key plot-key--${shape}`} style={{ color: colour }} />
              {label}
            </button>
          ))}
      </div>
    </figure>
  );
}
