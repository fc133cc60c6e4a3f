import { rmSync } from 'node:fs';
import { choose, filesIn } from './files.ts';
import { probe } from './probe.ts';
import { expect, finalObjectives, hubwright, test } from './support.ts';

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
