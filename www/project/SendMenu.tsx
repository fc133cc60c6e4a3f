import { Printer } from 'lucide-preact';
import { type MapLink, type Mark, mapPng, mapSvg, type Scene } from '../draw/index.ts';
import { runJob } from '../jobs/job-worker.ts';
import type { ViewProps } from '../shell/view.ts';
import { Button } from '../ui/Button.tsx';
import { type Downloadable, DownloadMenu } from '../ui/DownloadMenu.tsx';
import type { Bound, PlanFile } from '../wasm/hubwright.js';
import exportJob from './export.job.ts';
import pictureJob from './picture.job.ts';
import { fileName, stateOf } from './state.ts';

interface Props extends Pick<ViewProps, 'loaded' | 'options' | 'work' | 'workerSetup' | 'setError'> {
  /** The map on the screen. With these, the pictures have its view, colours and marks. */
  scene?: Scene;
  link?: MapLink;
  marks?: Mark[];
  /** A bound on the problem that `options` define. */
  bound?: Bound;
}

const FILES: [PlanFile, string][] = [
  ['plan.xlsx', 'Workbook (Excel)'],
  ['report.html', 'Report (HTML)'],
  ['design.csv', 'Allocation (CSV)'],
  ['hubs.csv', 'Hubs (CSV)'],
  ['trunks.csv', 'Trunk flows (CSV)'],
  ['summary.csv', 'Summary (CSV)'],
  ['plan.geojson', 'GeoJSON'],
];

/** Exports and prints the design in hand. */
export function SendMenu({ loaded, options, work, workerSetup, setError, scene, link, marks, bound }: Props) {
  const plan = () => ({ state: stateOf(loaded, options, work), bound });
  const write = (file: PlanFile) => runJob(workerSetup, exportJob, { plan: plan(), file }).result;

  const written = ([file, label]: [PlanFile, string]): Downloadable => ({
    label,
    fileName: fileName(loaded, `-${file}`),
    contents: () => write(file),
  });
  const picture = (kind: string, draw: typeof mapSvg | typeof mapPng): Downloadable => ({
    label: `Map (${kind.toUpperCase()})`,
    fileName: fileName(loaded, `-map.${kind}`),
    async contents() {
      const made = await runJob(workerSetup, pictureJob, plan()).result;
      return draw(loaded.painter, scene ?? made.scene, made.figure, link, marks);
    },
  });
  const files = [
    ...FILES.filter(([file]) => loaded.network.canBeWrittenAs(file)).map(written),
    picture('svg', mapSvg),
    picture('png', mapPng),
  ];

  return (
    <div class="row">
      <Button
        icon={Printer}
        label="Print the report"
        disabled={!work.current}
        onClick={() => write('report.html').then(printReport, setError)}
      />
      <DownloadMenu label="Export" files={files} disabled={!work.current} onError={setError} />
    </div>
  );
}

/** Prints a document of its own, from a frame that stays until the next one. */
function printReport(html: Uint8Array) {
  document.getElementById('printout')?.remove();
  const frame = Object.assign(document.createElement('iframe'), {
    id: 'printout',
    title: 'Report',
    className: 'visually-hidden',
    inert: true,
    srcdoc: new TextDecoder().decode(html),
    onload: () => frame.contentWindow?.print(),
  });
  document.body.append(frame);
}
