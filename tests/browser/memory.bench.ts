import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { choose, filesIn } from './files.ts';
import { probe } from './probe.ts';
import { expect, finalObjectives, hubwright, LANES, lane, test } from './support.ts';

/** Long enough for an injection, and for the last local search. */
const GENERATIONS = 10;

const megabytes = (bytes = Number.NaN) => Math.round(bytes / 1e5) / 10;

for (const [nodes, pairs] of [
  [200, 200 * 200],
  [2000, 2000 * 2000],
  [10_000, 500_000],
] as const) {
  test(`memory of a three-lane race on ${nodes} nodes`, async ({ page }) => {
    test.setTimeout(900_000);
    const folder = test.info().outputPath('network');
    hubwright('generate', '--size', String(nodes), '--pairs', String(pairs), '--out', folder);
    const readings = await probe(page);
    await page.goto(`?sample=generated&size=30&hubs=20&generations=${GENERATIONS}&speed=max`);
    await finalObjectives(page);

    const started = performance.now();
    await choose(page, filesIn(folder));
    await expect(page.getByTestId('receipt')).toContainText(`${nodes.toLocaleString('en')} nodes`, { timeout: 0 });
    const loading = (performance.now() - started) / 1000;
    for (const objective of await finalObjectives(page, { timeout: 0 })) expect(objective).toBeGreaterThan(0);

    const { memory, laneSeconds } = await readings();
    console.log(await page.getByTestId('receipt').locator('summary').first().innerText());
    console.table({
      'race, MB': megabytes(memory.race),
      'page, MB': megabytes(memory.page),
      'race and page, MB': megabytes(Number(memory.race) + Number(memory.page)),
      'reading, freed before the race, MB': megabytes(memory.read),
      'loading, s': Number(loading.toFixed(1)),
      [`${GENERATIONS} generations in each lane, s`]: Number(laneSeconds.reduce((a, b) => a + b).toFixed(1)),
    });
    rmSync(folder, { recursive: true });
  });
}

test('the first design and the memory of a line-haul race on 1,000 nodes', async ({ page }) => {
  const folder = test.info().outputPath('network');
  hubwright('generate', '--size', '1000', '--pairs', '1000000', '--out', folder);
  const files = filesIn(folder);
  // The problem of `benches/scale.py linehaul`: a node sends about four truckloads.
  const demand =
    6e6 / JSON.parse(hubwright('inspect', '--json', join(folder, 'nodes.csv'), join(folder, 'flows.csv'))).total_flow;
  const vehicles = 'van,500,35,0.5,600,feeder direct;truck,1500,60,1;trailer,2600,90,1.3,,trunk direct';
  const options = {
    vehicles,
    demand: String(demand),
    handling: '0.05',
    'fixed-cost': '4000',
    direct: 'on',
    relay: 'on',
  };
  const readings = await probe(page);
  await page.goto(`?sample=generated&size=30&${new URLSearchParams(options)}&time-limit=5&speed=max`);
  await expect(lane(page, 'sga')).toHaveAttribute('data-objective', /\d/);

  const started = performance.now();
  const seconds = () => Number(((performance.now() - started) / 1000).toFixed(1));
  await choose(page, files);
  await expect(page.getByTestId('receipt')).toContainText('1,000 nodes');
  const read = seconds();
  await expect(lane(page, 'sga')).toHaveAttribute('data-objective', /^\d{7}/);
  const first = seconds();
  for (const preset of LANES) await expect(lane(page, preset)).toHaveAttribute('data-objective', /^\d{7}/);
  const drawn = seconds();
  const objectives = await finalObjectives(page, { timeout: 0 });
  const { memory } = await readings();
  console.table({
    'read after, s': read,
    'a design in the first lane after, s': first,
    'a design in every lane after, s': drawn,
    'race and page, MB': megabytes(Number(memory.race) + Number(memory.page)),
    'best objective': Math.min(...objectives),
  });
  rmSync(folder, { recursive: true });
});
