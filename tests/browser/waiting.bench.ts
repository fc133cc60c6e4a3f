import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { basename } from 'node:path';
import { recordsOf } from './haul-support.ts';
import { plan, settled } from './plan-support.ts';
import { probe } from './probe.ts';
import { button, expect, finalObjectives, test } from './support.ts';

const DATA = process.env.HUBWRIGHT_DATA ?? '';
const SMALL = '?sample=generated&size=6';

const secondsSince = (start: number) => ((performance.now() - start) / 1000).toFixed(1);

/** As in benches/reading.rs: 40,000 rows a day between 300 depots, and one in a hundred cancelled. */
function extract(rows: number): string {
  const row = (_: unknown, at: number) => {
    const [day, pair] = [Math.floor(at / 40_000), (at * 7919) % 90_000];
    const date = `${(day % 25) + 1}.${Math.floor(day / 25) + 1}.2031`;
    const ends = `Depot ${Math.floor(pair / 300)},Depot ${pair % 300}`;
    return `${date},${ends},${pair % 2 ? 'Express' : 'Economy'},${(at % 97) + 1},${at % 100 ? 'Delivered' : 'Cancelled'}`;
  };
  return `Ship date,From,To,Product,Parcels,Status\n${Array.from({ length: rows }, row).join('\n')}`;
}

for (const rows of [400_000, 4_000_000]) {
  test(`reading an extract of ${rows} rows`, async ({ page }) => {
    const depots = Array.from({ length: 300 }, (_, at) => `Depot ${at},${(at % 20) * 30},${Math.floor(at / 20) * 30}`);
    const files = Object.entries({ depots: `id,x,y\n${depots.join('\n')}`, shipments: extract(rows) }).map(
      ([name, text]) => {
        writeFileSync(test.info().outputPath(`${name}.csv`), text);
        return test.info().outputPath(`${name}.csv`);
      },
    );
    const readings = await probe(page);
    await page.goto(`${SMALL}&generations=0`);
    await finalObjectives(page);
    const start = performance.now();
    await page.getByTestId('files').setInputFiles(files);
    await expect(page.getByTestId('receipt')).toContainText('300 nodes', { timeout: 0 });
    const seconds = secondsSince(start);
    console.log(`${rows} rows: ${seconds} s, ${Math.round(((await readings()).memory.read ?? Number.NaN) / 1e6)} MB`);
  });
}

test('the plan of the parcel sample, to the default stop', async ({ page }) => {
  const start = performance.now();
  await page.goto('?sample=parcels&view=plan');
  await button(page, 'Stop').waitFor();
  await button(page, 'Solve again').waitFor();
  const searched = secondsSince(start);
  await settled(page);
  const cost = await plan(page).getAttribute('data-cost');
  console.log(`parcels: ${searched} s, and ${secondsSince(start)} s with the bridge, at a cost of ${cost}`);
});

test('the first design of de300-stops-late', async ({ page }) => {
  test.skip(!existsSync(`${DATA}/de300`), 'HUBWRIGHT_DATA must name the folder of networks');
  const listed = recordsOf(readFileSync('benches/timetable.csv', 'utf8')).find((it) => it.name === 'de300-stops-late');
  const options = [...(listed?.options ?? '').matchAll(/--(\S+) (\S+)/g)].map(([, name = '', text = '']) => [
    name,
    text,
  ]);
  const isTable = ([, text]: string[]) => Boolean(text?.endsWith('.csv'));
  const tables = options.filter(isTable).map(([, path = '']) => `benches/networks/fleets/${basename(path)}`);
  const readings = await probe(page);
  await page.goto(`${SMALL}&time-limit=2&pace=max&${new URLSearchParams(options.filter((it) => !isTable(it)))}`);
  await page.getByTestId('files').setInputFiles([`${DATA}/de300/nodes.csv`, `${DATA}/de300/flows.csv`, ...tables]);
  await expect(page.getByTestId('receipt')).toContainText('300 nodes');
  await expect(page).toHaveURL(/stops=3/);
  await finalObjectives(page);
  const { raceStarted, firstDesigns } = await readings();
  const seconds = firstDesigns.map((time) => ((time - raceStarted) / 1000).toFixed(1));
  console.log(`de300-stops-late: each lane has its first design after ${seconds.join(', ')} s`);
});
