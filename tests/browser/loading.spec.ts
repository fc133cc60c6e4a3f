import { copyFileSync, existsSync, truncateSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { AxeBuilder } from '@axe-core/playwright';
import type { Page } from '@playwright/test';
import { cells, choose, copy, drop, input, inputs, paste } from './files.ts';
import { button, csvFile, downloaded, expect, finalObjectives, nativeObjective, test } from './support.ts';

const [NODES, FLOWS, ROADS] = [input('clean/nodes.csv'), input('clean/flows.csv'), input('one-way-roads/roads.csv')];
/** These ids name no towns, so the flows alone are no network. */
const [DEPOTS, LANES] = [input('depot-codes/nodes.csv'), input('depot-codes/flows.csv')];
const SETTINGS = ['--hubs', '2', '--generations', '3'];

const receipt = (page: Page) => page.getByTestId('receipt');
const pending = (page: Page) => page.getByTestId('pending');
const error = (page: Page) => page.getByTestId('error');
const menu = (page: Page, name: string) => page.getByRole('combobox', { name, exact: true });
const fact = (page: Page, name: string) => receipt(page).locator(`dt:text-is("${name}") + dd`);

/** The receipt of files without warnings arrives folded. */
async function unfold(page: Page, told: string) {
  await expect(receipt(page)).toContainText(told);
  if (!(await page.locator('details.receipt[open]').count())) await page.locator('.receipt > summary').click();
}

async function expectSample(page: Page) {
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('Generated network');
  await expect(receipt(page)).toContainText('12 nodes');
}

/** The page solves the network that the command reads from these arguments. */
async function expectNetwork(page: Page, ...args: string[]) {
  const objective = nativeObjective(...args, ...SETTINGS);
  await expect.poll(async () => (await finalObjectives(page))[2]).toBe(objective);
  await expect(pending(page)).toBeHidden();
  await expect(error(page)).toBeHidden();
}

test.beforeEach(async ({ page }) => {
  await page.goto('?sample=generated&size=12&hubs=2&generations=3');
  await expectSample(page);
});

test.describe('each shape loads as in the command', () => {
  const shared = (...names: string[]) => names.map((name) => resolve('../shared/inputs/public', name));
  const shapes: [name: string, files: string[], told: string][] = [
    ['a flow list', inputs('clean'), 'flow list'],
    ['a pivot table', inputs('pivot-table'), 'flow matrix'],
    ['a bare matrix', inputs('bare-matrix'), 'in the order of the nodes'],
    ['shipments', inputs('shipments'), 'shipments with coordinates'],
    ['a distance list', inputs('one-way-roads'), 'distance list'],
    ['a distance matrix', inputs('triangle'), 'distance matrix'],
    ['nodes alone', inputs('population-only'), 'gravity'],
    ['a workbook', inputs('workbook'), 'Volumes in study.xlsx'],
    ['a German export', inputs('german-excel'), 'numbers as 1.234,5'],
    ['the AP format', [input('benchmarks/ap.txt')], 'AP benchmark'],
    ['the CAB format', [input('benchmarks/cab.txt')], 'CAB benchmark'],
    ['the Turkish workbook', shared('Turkish_network.xls'), '81 nodes'],
    ['the Swiss cantons', shared('locations.csv', 'flows.csv'), '26 nodes'],
    ['airline paths', shared('2011_february_aa_flight_paths.csv'), '78 nodes'],
  ];
  for (const [name, files, told] of shapes) {
    test(name, async ({ page }) => {
      test.skip(!files.every(existsSync), 'This data is not part of the project.');
      await choose(page, files);
      await expect(receipt(page)).toContainText(told);
      await expectNetwork(page, ...files);
    });
  }
});

test('dropped flows wait for their nodes, and never join the sample', async ({ page }) => {
  await drop(page, [LANES], () => expect(page.getByText('Drop your files here')).toBeVisible());
  await expect(pending(page)).toContainText('Waiting for coordinates or distances');
  await expect(page.getByText('Drop your files here')).toBeHidden();
  await expect(error(page)).toBeHidden();
  await expectSample(page);

  await drop(page, [DEPOTS]);
  await expectNetwork(page, DEPOTS, LANES);
  await expect(page).not.toHaveURL(/sample|size/);
  await expect(fact(page, 'Your options')).toHaveText('hubs=2, generations=3');
});

test('a later table adds its role or replaces it, until it is removed', async ({ page }) => {
  const fewer = test.info().outputPath('fewer flows.csv');
  writeFileSync(fewer, 'origin,destination,flow\nKöln,Lyon,7\nGent,Basel,5\nLyon,Gent,2\n');
  await drop(page, [NODES, FLOWS]);
  await expectNetwork(page, NODES, FLOWS);
  await drop(page, [ROADS]);
  await expectNetwork(page, NODES, FLOWS, ROADS);
  await drop(page, [fewer]);
  await expectNetwork(page, NODES, fewer, ROADS);
  await expect(fact(page, 'Replaced')).toHaveText('flows.csv');
  await unfold(page, 'fewer flows.csv');
  await button(page, 'Remove roads.csv').click();
  await expectNetwork(page, NODES, fewer);
});

test('another network is read without the tables left from the last', async ({ page }) => {
  await choose(page, inputs('one-way-roads'));
  await expectNetwork(page, NODES, FLOWS, ROADS);
  await choose(page, inputs('markup-names'));
  await expectNetwork(page, ...inputs('markup-names'));
  await expect(page.getByTestId('decision')).toContainText('Started another network');
});

test('distances that outlast both nodes and flows are pointed out', async ({ page }) => {
  await choose(page, inputs('one-way-roads'));
  await expectNetwork(page, NODES, FLOWS, ROADS);
  await choose(page, inputs('pivot-table'));
  await expect(page.getByTestId('decision')).toContainText(/Still in use: .*roads.csv/);
});

test('choosing a sample lets go of the files', async ({ page }) => {
  await choose(page, [DEPOTS, LANES]);
  await expectNetwork(page, DEPOTS, LANES);
  await menu(page, 'Sample network').selectOption('cities');
  await expect(receipt(page)).toContainText('300 nodes');
  await choose(page, [LANES]);
  await expect(pending(page)).toContainText('Waiting for coordinates or distances');
});

test('cells are pasted by keyboard or by button, but not from a text field', async ({ page }) => {
  await paste(page, 'a few words');
  await expect(error(page)).toContainText('holds no table');
  await paste(page, cells('depot-codes/flows.csv'));
  await expect(pending(page)).toContainText('Pasted cells');
  await copy(page, cells('depot-codes/nodes.csv'));
  await button(page, 'Paste cells from a spreadsheet').click();
  await expectNetwork(page, DEPOTS, LANES);

  await button(page, 'Settings').click();
  await page.getByLabel('Covering radius').focus();
  await paste(page, '900');
  await expect(page.getByLabel('Covering radius')).toHaveValue('900');
  await expect(error(page)).toBeHidden();
});

test('one choice mends swapped columns, keeps the focus, and can be undone', async ({ page }) => {
  await choose(page, inputs('swapped'));
  await expect(error(page)).toContainText('look swapped');
  await expectSample(page);
  const lat = menu(page, 'Meaning of lat in nodes.csv');
  await lat.focus();
  await page.keyboard.press('ArrowDown');
  await page.keyboard.press('Enter');
  await expectNetwork(page, ...inputs('swapped'), '--column', 'lon=lat', '--column', 'lat=lon');
  await expect(menu(page, 'Meaning of lon in nodes.csv')).toHaveValue('lat');
  await expect(lat).toBeFocused();

  await button(page, 'Undo the corrections to nodes.csv').click();
  await expect(error(page)).toContainText('look swapped');
  await button(page, 'Discard').click();
  await expect(lat).toHaveValue('lon');
  await expect(error(page)).toBeHidden();
});

test('headers that nobody knows are named column by column', async ({ page }) => {
  const nodes = cells('clean/nodes.csv').replace('id\tlat\tlon', 'id\tenlem\tboylam');
  await page.getByTestId('files').setInputFiles(csvFile('yerler.txt', nodes));
  await menu(page, 'Meaning of enlem in yerler.txt').selectOption('Latitude');
  await expect(error(page)).toContainText('lat but no lon');
  await menu(page, 'Meaning of boylam in yerler.txt').selectOption('Longitude');
  await expectNetwork(page, NODES);
});

test('a matrix taken for flows gives them back once it is called distances', async ({ page }) => {
  const matrix = input('nameless-files/b.csv');
  await choose(page, [NODES, FLOWS]);
  await expectNetwork(page, NODES, FLOWS);
  await choose(page, [matrix]);
  await expect(fact(page, 'Replaced')).toHaveText('flows.csv');
  await unfold(page, 'b.csv');
  await menu(page, 'Role of b.csv').selectOption('Distances');
  await expectNetwork(page, NODES, FLOWS, '--distances', matrix);
});

test('two matrices change roles with one choice', async ({ page }) => {
  await choose(page, inputs('triangle'));
  await unfold(page, 'flows.csv');
  await menu(page, 'Role of flows.csv').selectOption('Distances');
  await expectNetwork(page, '--distances', input('triangle/flows.csv'), '--flows', input('triangle/distances.csv'));
});

test('a sheet can be left out', async ({ page }) => {
  await choose(page, inputs('workbook'));
  await unfold(page, 'study.xlsx');
  await menu(page, 'Role of study.xlsx, sheet “Volumes”').selectOption('Not used');
  await expectNetwork(page, ...inputs('workbook'), '--sheet', 'unused=Volumes');
});

test('a doubt about the decimal mark is settled where it is told', async ({ page }) => {
  await choose(page, inputs('thousands-or-decimal'));
  await expect(error(page)).toContainText('could be 1.2 or 1200');
  await expect(page.getByTestId('question').getByRole('button')).toHaveCount(2);
  await pending(page).getByRole('radio', { name: '1.234,5' }).click();
  await expect(fact(page, 'Total flow')).toHaveText('4,330');
  await expect(fact(page, 'Your options')).toContainText('decimal=,');
  await expect(page).toHaveURL(/decimal=,/);
});

test('unknown ids are skipped, and unused nodes dropped, on request', async ({ page }) => {
  await choose(page, inputs('unknown-id'));
  await expect(error(page)).toContainText('“Skip unknown ids”');
  await page.getByLabel('Skip unknown ids').check();
  await expectNetwork(page, NODES, FLOWS);

  await paste(page, `${cells('clean/nodes.csv')}Bern\t46.95\t7.45\n`);
  await unfold(page, '5 nodes');
  await page.getByLabel('Drop unused nodes').check();
  await expect(receipt(page)).toContainText('4 nodes');
});

test('a file that is no table, too large or changed on disk loses nothing and blocks nothing', async ({ page }) => {
  const path = (name: string) => test.info().outputPath(name);
  copyFileSync(NODES, path('nodes.csv'));
  writeFileSync(path('photo.png'), Buffer.alloc(200));
  writeFileSync(path('huge.csv'), '');
  truncateSync(path('huge.csv'), 600e6);
  await drop(page, [path('nodes.csv'), FLOWS]);
  await expectNetwork(page, NODES, FLOWS);

  await drop(page, [path('photo.png')]);
  await expect(error(page)).toContainText('photo.png');
  await drop(page, [path('huge.csv')]);
  await expect(error(page)).toContainText('huge.csv: 600 MB');
  await expect(receipt(page)).toContainText('11 pairs');
  writeFileSync(path('nodes.csv'), 'no longer a table');
  await drop(page, [ROADS]);
  await expectNetwork(page, NODES, FLOWS, ROADS);
});

test('a large file shows its progress, and cancelling it keeps what was there', async ({ page }) => {
  const large = test.info().outputPath('large.csv');
  writeFileSync(large, `origin,destination,flow\n${'Köln,Lyon,1.5\nGent,Basel,2\n'.repeat(2_000_000)}`);
  await choose(page, [NODES, FLOWS]);
  await expectNetwork(page, NODES, FLOWS);
  await drop(page, [large]);

  // Frames go on during the read, or they could not see the bar move.
  await page.getByTestId('loading').evaluate(async (loading) => {
    const seen = new Set<number | undefined>();
    while (loading.isConnected && seen.size < 3) {
      seen.add(loading.querySelector('progress')?.value);
      await new Promise(requestAnimationFrame);
    }
    if (!loading.isConnected) throw new Error('The read ended before it had shown progress.');
    loading.querySelector('button')?.click();
  });
  await expect(page.getByTestId('loading')).toBeHidden();
  await expect.poll(() => page.workers().length).toBe(0);
  await expect(receipt(page)).toContainText('11 pairs');
  await drop(page, [ROADS]);
  await expectNetwork(page, NODES, FLOWS, ROADS);
});

test('a network without coordinates is labelled as schematic', async ({ page }) => {
  await choose(page, inputs('triangle'));
  await expect(page.getByText('Schematic map')).toBeVisible();
  await finalObjectives(page);
  expect(String(await downloaded(page, 'Download the design of Memetic', 'Map as SVG'))).toContain('Schematic');
});

test('names stay exactly as typed in the page and in SVG', async ({ page }) => {
  const names = ['<b>A&B</b>', '=1+1', 'İzmir', '北京'];
  await page.goto('?hubs=4&generations=1');
  await choose(page, inputs('markup-names'));
  await expect(page.getByLabel('First rows of nodes.csv').locator('tbody td:first-child')).toHaveText(names);
  await expect(page.getByLabel('Results of the race')).toContainText(names.join(', '));
  await expect(page.locator('main b')).toHaveCount(0);

  const svg = String(await downloaded(page, 'Download the design of Memetic', 'Map as SVG'));
  const texts = await page.evaluate((source) => {
    const picture = new DOMParser().parseFromString(source, 'image/svg+xml');
    return [...picture.querySelectorAll('text')].map((text) => text.textContent.trim());
  }, svg);
  expect(texts).toEqual(expect.arrayContaining(names));
});

for (const [colorScheme, width] of [
  ['light', 1440],
  ['dark', 360],
] as const) {
  test(`the receipt is accessible and fits, in ${colorScheme} at ${width} pixels`, async ({ page }) => {
    await page.emulateMedia({ colorScheme });
    await page.setViewportSize({ width, height: 900 });
    for (const [files, told] of [
      [[LANES], 'Waiting for'],
      [inputs('unknown-id'), 'were not loaded'],
      [inputs('workbook'), 'study'],
    ] as const) {
      await choose(page, [...files]);
      await expect(page.getByRole('heading', { name: told })).toBeVisible();
      const { violations } = await new AxeBuilder({ page }).include('.network').include('.picker').analyze();
      expect(violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`))).toEqual([]);
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(width);
    }
  });
}
