import { join } from 'node:path';
import { choose, filesIn } from './files.ts';
import { button, expect, finalObjectives, hubwright, LANES, test } from './support.ts';

const FLEET = 'van,300,35,0.5,600,feeder direct;truck,900,60,1';
const OPTIONS = {
  'fixed-cost': '500',
  handling: '0.05',
  direct: 'on',
  relay: 'on',
  'round-trips': 'on',
  speed: '75',
  'sort-time': '1.5',
  promise: '14',
  'late-cost': '0.5',
  generations: '3',
};
const FLAGS = Object.entries(OPTIONS).flatMap(([name, value]) => [`--${name}`, value]);

const solved = (...args: string[]) =>
  LANES.map((name) => JSON.parse(hubwright('solve', '--json', ...args, ...FLAGS, '--algorithm', name)));

test('a race with vehicles, direct links and a promise gets the objectives of the command', async ({ page }) => {
  const address = new URLSearchParams({ sample: 'generated', size: '40', vehicles: FLEET, ...OPTIONS, pace: 'max' });
  await page.goto(`?${address}`);
  const native = solved('--sample', 'generated', '--size', '40', '--vehicles', FLEET);
  expect(await finalObjectives(page)).toEqual(native.map((result) => result.objective));
  for (const { direct, cost } of native) expect(Math.min(direct.length, cost.direct, cost.late)).toBeGreaterThan(0);
  const key = page.getByRole('list', { name: 'Key to the maps' });
  await expect(key).toContainText('Direct link');
  await expect(key).toContainText('by its vehicles');
});

test('tables of vehicles and sizes among the uploaded files do the same', async ({ page }, info) => {
  const folder = info.outputPath('network');
  hubwright('generate', '--size', '30', '--out', folder);
  const fleet = ['road.csv', 'sizes.csv'].map((name) => join('benches/networks/fleets', name));
  const files = [...filesIn(folder), ...fleet];
  await page.goto(`?${new URLSearchParams({ sample: 'generated', size: '12', ...OPTIONS, pace: 'max' })}`);
  await finalObjectives(page);
  await choose(page, files);
  // The ids 1 to 12 are in both networks, so the page may ask.
  const another = button(page, 'Start another network');
  await expect(another.or(page.getByTestId('receipt').getByText('30 nodes')).first()).toBeVisible();
  if (await another.isVisible()) await another.click();
  await expect(page.getByTestId('receipt')).toContainText('30 nodes');
  const native = solved(...files).map((result) => result.objective);
  await expect.poll(() => finalObjectives(page)).toEqual(native);
});
