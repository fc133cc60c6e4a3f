import { readFileSync, writeFileSync } from 'node:fs';
import { AxeBuilder } from '@axe-core/playwright';
import type { Page } from '@playwright/test';
import { button, csvFile, expect, hubwright, nativeObjective, test } from './support.ts';
import { unpackStudy } from './work-support.ts';

const SMALL = '?view=experiment&sample=generated&size=40';

const TOWNS = Array.from({ length: 30 }, (_, i) => `t${i},${(i * 37) % 101},${(i * 53) % 89},${10 + ((i * 7) % 13)}`);
const TOWNS_CSV = ['id,x,y,population', ...TOWNS].join('\n');

const expectBatch = (page: Page, state: string) =>
  expect(page.getByTestId('batch')).toHaveAttribute('data-state', state);

async function runBatch(page: Page) {
  await page.getByTestId('run-batch').click();
  await expectBatch(page, 'done');
}

async function saved(page: Page, label: string): Promise<string> {
  const [download] = await Promise.all([page.waitForEvent('download'), button(page, label).click()]);
  return readFileSync(await download.path(), 'utf8');
}

/** The rows of a CSV file without the columns of times. */
function timeless(csv: string): string[][] {
  const outsideQuotes = /,(?=(?:[^"]*"[^"]*")*[^"]*$)/;
  const rows = csv
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(outsideQuotes));
  return rows.map((row) => row.filter((_, column) => !rows[0]?.[column]?.startsWith('seconds')));
}

/** Runs the command that the page shows, on the page's study.toml, and returns the runs and the traces. */
async function repeatNatively(page: Page) {
  const path = (name: string) => test.info().outputPath(name);
  await expect(page.getByTestId('batch-command')).toHaveText('hubwright study study.toml');
  if (await button(page, 'study.toml').isVisible()) writeFileSync(path('study.toml'), await saved(page, 'study.toml'));
  else await unpackStudy(page, test.info().outputPath());
  hubwright('study', path('study.toml'), '--csv', path('runs.csv'), '--traces', path('traces.csv'));
  const read = (name: string) => timeless(readFileSync(path(name), 'utf8'));
  return { runs: read('runs.csv'), traces: read('traces.csv') };
}

test('a batch on files, an earlier network and a sample gives the rows of the command', async ({ page }) => {
  const configurations = 'sga:selection=roulette:reallocate=on,cga,memetic,random,grasp';
  await page.goto(`${SMALL}&hubs=4&configurations=${configurations}&runs=3&seed=5&evaluations=600&workers=2`);
  await expect(page.getByRole('checkbox', { name: 'size 40' })).toBeChecked();
  await page.getByTestId('files').setInputFiles(csvFile('towns.csv', TOWNS_CSV));
  await expect(page.getByRole('checkbox', { name: 'towns' })).toBeChecked();
  await page.getByRole('checkbox', { name: 'size 40 loaded earlier' }).check();
  await page.getByRole('checkbox', { name: 'Cities' }).check();
  await runBatch(page);

  const native = await repeatNatively(page);
  expect(native.runs).toHaveLength(1 + 5 * 3 * 3);
  expect(timeless(await saved(page, 'Runs as CSV'))).toEqual(native.runs);
  expect(timeless(await saved(page, 'Traces as CSV'))).toEqual(native.traces);
  await expect(page.getByRole('region', { name: 'Verdict' })).toContainText('Mean rank over 3 networks');
});

test('a stopped batch keeps its runs, and resumes to the rows of an unbroken one', async ({ page }) => {
  await page.goto(`${SMALL}&configurations=sga,cga&runs=100&evaluations=3000&workers=1`);
  await page.getByTestId('run-batch').click();
  await expect(page.getByRole('progressbar', { name: 'Finished runs' })).not.toHaveAttribute('value', '0');
  await button(page, 'Stop').dispatchEvent('click');
  await expectBatch(page, 'stopped');
  const partial = timeless(await saved(page, 'Runs as CSV'));
  expect(partial.length).toBeGreaterThan(1);
  expect(partial.length).toBeLessThan(201);

  // The command resumes from the page's runs file, too.
  writeFileSync(test.info().outputPath('study.runs.jsonl'), await saved(page, 'Runs file'));
  await button(page, 'Resume').click();
  await expectBatch(page, 'done');
  const whole = timeless(await saved(page, 'Runs as CSV'));
  expect(whole).toEqual(expect.arrayContaining(partial));
  expect(whole).toEqual((await repeatNatively(page)).runs);
});

test('one click runs a ready-made study, whose figures record their input', async ({ page }) => {
  await page.goto(`${SMALL}&runs=3`);
  await page.getByTestId('study-greediness').click();
  await expectBatch(page, 'done');
  await expect(page.locator('[data-chart^=start-]')).toHaveCount(3);
  expect(await saved(page, 'Initial diversity against greediness as SVG')).toMatch(/<desc>[^<]*fingerprint/);
  expect(await saved(page, 'Tables as LaTeX')).toContain('\\begin{tabular}');
  expect(await saved(page, 'Tables as Markdown')).toContain('| greediness 0.5');
});

test('switches name a configuration, and the address keeps it', async ({ page }) => {
  await page.goto(`${SMALL}&configurations=sga,memetic`);
  const flip = (card: number, name: string) => page.locator('fieldset').nth(card).getByRole('button', { name }).click();
  await flip(0, 'Local search after');
  await flip(0, 'Local search inside');
  await flip(1, 'Injection');
  await flip(1, 'Constructive start');
  await flip(1, 'Constructive start');
  await expect(page).toHaveURL(/sga%3Alocal-search%3Dboth,memetic%3Ainjection%3D0$/);
  await page.reload();
  await expect(page.getByRole('group', { name: 'SGA + local search after + local search inside' })).toBeVisible();
  await expect(page.getByRole('group', { name: 'Memetic without injection', exact: true })).toBeVisible();
});

test('equal configurations show no difference, and a bad value loses no results', async ({ page }) => {
  await page.goto(`${SMALL}&configurations=sga,sga&runs=6&evaluations=200`);
  await runBatch(page);
  await expect(page.getByTestId('batch-verdict')).toContainText('no difference');
  await page.getByLabel('Runs', { exact: true }).fill('many');
  await page.keyboard.press('Enter');
  await page.getByTestId('run-batch').click();
  await expect(page.getByTestId('error')).toContainText('"many" is not a valid value for runs');
  await expect(page.getByTestId('batch-verdict')).toContainText('no difference');
});

test('the step-throughs end where the command does', async ({ page }) => {
  const network = ['--sample', 'generated', '--size', '40', '--algorithm', 'cga', '--seed', '3'];
  const shown = (text: string | null) => Number(text?.match(/objective (?:is )?([\d,]+)/)?.[1]?.replaceAll(',', ''));
  await page.goto(`${SMALL}&algorithm=cga&seed=3&part=construction`);
  await expect(page.getByTestId('story')).toContainText('40 nodes are uncovered');
  await button(page, 'To the end').click();
  await expect(page.getByTestId('story')).toContainText('ends with 6 hubs');
  const first = nativeObjective(...network, '--population', '1', '--generations', '0');
  expect(shown(await page.getByTestId('story').textContent())).toBe(Math.round(first));

  await page.getByRole('radio', { name: 'See a generation' }).check();
  await button(page, 'Next').click();
  await expect(page.getByRole('heading', { name: 'Generation 2' })).toBeVisible();
  const survivors = page.getByRole('radiogroup', { name: 'Survivors' }).getByRole('radio');
  await expect(survivors).toHaveCount(50);
  const best = nativeObjective(...network, '--generations', '2');
  expect(shown(await survivors.first().getAttribute('aria-label'))).toBe(Math.round(best));
});

for (const [colorScheme, width] of [
  ['light', 1440],
  ['dark', 360],
] as const) {
  test(`axe finds nothing serious in any part, in ${colorScheme} at ${width} pixels`, async ({ page }) => {
    const check = async () => {
      const { violations } = await new AxeBuilder({ page }).analyze();
      const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
      expect(serious.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`))).toEqual([]);
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(width);
    };
    await page.emulateMedia({ colorScheme });
    await page.setViewportSize({ width, height: 900 });
    await page.goto(`${SMALL}&runs=6&evaluations=300`);
    await button(page, 'Operators').first().click();
    await runBatch(page);
    await check();
    for (const name of ['See a construction', 'See a generation']) {
      await page.getByRole('radio', { name }).check();
      await expect(page.getByTestId('story')).toBeVisible();
      await button(page, 'Next').click();
      await check();
    }
  });
}
