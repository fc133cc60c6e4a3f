import { AxeBuilder } from '@axe-core/playwright';
import type { Page } from '@playwright/test';
import { choose, inputs } from './files.ts';
import {
  type Allocation,
  choice,
  costOf,
  designFile,
  enter,
  findNode,
  kilometres,
  nearestOf,
  plan,
  rowsOf,
  setField,
  settled,
  tab,
  tableRows,
  written,
} from './plan-support.ts';
import { button, csvFile, downloaded, expect, hubwright, test } from './support.ts';

const FLIGHTS = '?sample=us-flights&view=plan';
const TODAY = nearestOf(['JFK', 'MIA', 'SEA', 'MSP']);
const LONG = { timeout: 120_000 };

async function shownDesign(page: Page): Promise<Allocation> {
  await settled(page);
  const [header = [], ...rows] = rowsOf(String(await downloaded(page, 'Export', 'Allocation (CSV)')));
  return Object.fromEntries(rows.map((row) => [row[0], row[header.indexOf('hub')] ?? '']));
}

async function expectCosts(page: Page, hubOf: Allocation, demand = 1) {
  const cost = costOf(hubOf, demand);
  await expect(page.getByTestId('total')).toHaveText(written(cost.total));
  for (const part of ['collection', 'transfer', 'distribution'] as const) {
    await expect(page.getByTestId(`cost-${part}`)).toHaveText(written(cost[part]));
  }
  const perUnit = (await page.getByTestId('cost-per-unit').innerText()).replace(',', '');
  expect(Number(perUnit)).toBeCloseTo(cost.perUnit, 0);
}

async function keepScenario(page: Page, name: string) {
  await settled(page);
  await enter(page.getByRole('textbox', { name: 'Name', exact: true }), name);
  await expect(button(page, name)).toBeVisible();
}

/** All the text of the answer, the hubs, the sweep and the scenarios. */
async function everythingShown(page: Page) {
  await settled(page);
  await tab(page, 'Scenarios').click();
  await expect(tableRows(page, 'Scenarios')).toHaveCount(2);
  const panels = await page.locator('.plan__panel tbody').allTextContents();
  const answer = await page.locator('.plan__total, .plan__saving, .plan__parts, .plan__facts').allTextContents();
  return { panels, answer, address: Object.fromEntries(new URL(page.url()).searchParams) };
}

test('the whole job, from today’s hubs to a project that reopens with nothing lost', async ({ page, browser }) => {
  test.setTimeout(300_000);
  await page.goto(`${FLIGHTS}&hubs=5`);

  await button(page, 'Add today’s network').click(LONG);
  await page.getByTestId('today-file').setInputFiles(designFile(TODAY));
  await expectCosts(page, TODAY);
  await choice(page, 'Plan').check();

  const firstHubs = Object.values(await shownDesign(page));
  const forbidden = firstHubs.find((hub) => hub !== 'MSP') ?? '';
  await findNode(page, 'MSP');
  await choice(page, 'Must be a hub').check();
  await findNode(page, forbidden);
  await choice(page, 'Cannot').check();
  await button(page, 'Close the node').click();
  const steered = await shownDesign(page);
  expect(steered.MSP).toBe('MSP');
  expect(steered[forbidden]).not.toBe(forbidden);
  await expectCosts(page, steered);
  const saved = 100 * (1 - costOf(steered).total / costOf(TODAY).total);
  await expect(page.getByTestId('saving')).toContainText(`(${saved.toFixed(saved < 10 ? 2 : 1)}%)`);

  await tab(page, 'How many hubs?').click();
  await setField(page, 'Values', '2..12');
  await button(page, 'Sweep').click();
  await expect(tableRows(page, 'Sweep').getByRole('button')).toHaveCount(11, LONG);
  const flags = ['--sample', 'us-flights', '--open', 'MSP', '--closed', forbidden, '--vary', 'hubs=2..12', '--json'];
  const { points } = JSON.parse(hubwright('sweep', ...flags)) as { points: { allocation: Allocation }[] };
  await expect(tableRows(page, 'Sweep')).toContainText(points.map((point) => written(costOf(point.allocation).total)));
  await button(page, 'Hub count 7').click();
  const seven = await shownDesign(page);
  expect(seven).toEqual(points[5]?.allocation);

  await tab(page, 'Scenarios').click();
  await keepScenario(page, 'Seven hubs');
  await setField(page, 'Demand ×', '1.3');
  await setField(page, 'Hubs', '9');
  await keepScenario(page, 'Growth');
  const grown = await shownDesign(page);
  await expectCosts(page, grown, 1.3);
  await expect(tableRows(page, 'Scenarios')).toContainText(
    [costOf(seven), costOf(grown, 1.3)].map((it) => written(it.total)),
  );
  await expect(page.getByRole('application', { name: /^Scenario/ })).toHaveCount(2);

  expect(String(await downloaded(page, 'Export', 'Workbook (Excel)'))).toMatch(/^PK/);
  expect(String(await downloaded(page, 'Export', 'Report (HTML)'))).toContain(written(costOf(grown, 1.3).total));
  const project = await downloaded(page, 'Project', 'Save project file');
  const before = await everythingShown(page);

  await expect(page.getByTestId('keeping')).toHaveAttribute('data-state', 'saved');
  await page.reload();
  expect(await everythingShown(page)).toEqual(before);

  // Another context has an empty store, so all of this comes from the file.
  const elsewhere = await browser.newPage();
  await elsewhere.goto(new URL('?sample=generated&size=20&view=plan', page.url()).href);
  await settled(elsewhere);
  await elsewhere.getByTestId('files').setInputFiles({ name: 'job.hubwright', mimeType: '', buffer: project });
  await expect(elsewhere.getByTestId('saving')).toBeVisible();
  const { sample: _, ...address } = before.address;
  expect(await everythingShown(elsewhere)).toMatchObject({ ...before, address });
  expect(await shownDesign(elsewhere)).toEqual(grown);
  await elsewhere.close();
});

test('a move by hand is costed at once, undone, redone and solved again', async ({ page }) => {
  await page.goto(`${FLIGHTS}&hubs=2&open=LAX,ATL`);
  const design = await shownDesign(page);
  const [total, moved] = [page.getByTestId('total'), { ...design, SFO: 'ATL' }];
  await findNode(page, 'SFO');
  await page.getByLabel('Served by').selectOption({ index: 1 });
  await expect(total).toHaveText(written(costOf(moved).total));
  await expect(page.getByRole('heading', { name: 'Your design' })).toBeVisible();

  await enter(page.getByLabel('Route to…'), 'SEA');
  const unitCost = kilometres('SFO', 'ATL') + 0.75 * kilometres('ATL', 'LAX') + kilometres('LAX', 'SEA');
  await expect(page.getByTestId('route')).toContainText(written(unitCost));

  await button(page, 'Undo').click();
  await expect(total).toHaveText(written(costOf(design).total));
  await page.keyboard.press('Control+Shift+Z');
  await expect(total).toHaveText(written(costOf(moved).total));
  await button(page, 'Solve again').click();
  await expect(total).toHaveText(written(costOf(design).total));
});

test('today’s network is clicked together, and a bad file loses none of it', async ({ page }) => {
  await page.goto(`${FLIGHTS}&hubs=2&closed=DEN`);
  await choice(page, 'Today').check();
  for (const hub of ['DEN', 'BOS']) {
    await findNode(page, hub);
    await button(page, 'Open a hub here').click();
  }
  await button(page, 'Close the node').click();
  await page.getByTestId('today-file').setInputFiles(csvFile('today.csv', 'node,hub\nDEN,Nowhere\n'));
  await expect(page.getByTestId('error')).toContainText('Nowhere');
  await expectCosts(page, nearestOf(['DEN', 'BOS']));
  await expect(page.getByTestId('violations')).toContainText('not a candidate');
});

test('each priced loss and alternative opens the design that has that price', async ({ page }) => {
  test.setTimeout(180_000);
  await page.goto(`${FLIGHTS}&hubs=3`);
  const base = costOf(await shownDesign(page)).total;
  await tab(page, 'How sure?').click();
  await button(page, 'Test this design').click();
  await expect(tableRows(page, 'Losing a hub')).toHaveCount(3, LONG);
  for (const table of ['Losing a hub', 'Really different designs']) {
    const price = tableRows(page, table).getByRole('button').first();
    await price.click();
    const more = 100 * (costOf(await shownDesign(page)).total / base - 1);
    await expect(price).toContainText(`(+${more.toFixed(more < 10 ? 2 : 1)}%)`);
  }
});

test('infeasible settings and sweep points are explained, and a sweep can be cancelled', async ({ page }) => {
  await page.goto(`${FLIGHTS}&hubs=3&closed=SEA`);
  await settled(page);
  await setField(page, 'Radius', '10');
  await expect(page.getByRole('heading', { name: 'No design' })).toBeVisible();
  await expect(page.getByTestId('total')).toHaveCount(0);
  await button(page, 'Undo').click();
  await expect(page.getByTestId('total')).toBeVisible();

  await tab(page, 'How many hubs?').click();
  await page.getByLabel('Vary').selectOption('radius');
  await setField(page, 'Values', '10,500..2000:10');
  await button(page, 'Sweep').click();
  await expect(tableRows(page, 'Sweep').first()).toContainText('Infeasible');
  await button(page, 'Cancel').click();
  await expect(button(page, 'Sweep')).toBeEnabled();
  await expect(tableRows(page, 'Sweep').last()).toContainText('Not solved');
  await expect(page.getByTestId('error')).toHaveCount(0);
});

test('work by hand stays so, through a scenario and a correction of the files', async ({ page }) => {
  await page.goto('?sample=generated&size=10&hubs=1&view=plan');
  await settled(page);
  await choose(page, inputs('clean'));
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('Basel, Lyon and others');
  await settled(page);
  await findNode(page, 'Gent');
  await setField(page, 'Its fixed cost', '3.500');
  await expect(page.getByRole('alert')).toContainText('3500 or 3.5');
  await button(page, 'Open a hub here').click();
  await button(page, 'Close the node').click();
  await tab(page, 'Scenarios').click();
  await keepScenario(page, 'Two hubs');
  await button(page, 'Solve again').click();
  await expect(page.getByText('Total cost with 1 hub')).toBeVisible();

  await button(page, 'Two hubs').click();
  await setField(page, 'Demand ×', '2');
  await settled(page);
  await expect(page.getByText('Total cost with 2 hubs')).toBeVisible();

  await page.getByTestId('files').setInputFiles(csvFile('flows.csv', 'from,to,flow\nKöln,Lyon,5\n'));
  await expect(page.getByTestId('receipt')).toContainText('1 pair');
  await settled(page);
  await expect(page.getByText('Total cost with 2 hubs')).toBeVisible();
  await tab(page, 'Scenarios').click();
  await expect(tableRows(page, 'Scenarios')).toHaveCount(1);
});

for (const [colorScheme, width] of [
  ['light', 1440],
  ['dark', 360],
] as const) {
  test(`axe finds nothing serious in the plan, in ${colorScheme} at ${width} pixels`, async ({ page }) => {
    test.setTimeout(180_000);
    const check = async () => {
      await settled(page);
      const { violations } = await new AxeBuilder({ page }).analyze();
      const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
      expect(serious.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`))).toEqual([]);
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(width);
    };
    await page.emulateMedia({ colorScheme });
    await page.setViewportSize({ width, height: 900 });
    await page.goto('?sample=generated&size=30&hubs=3&view=plan');
    await check();
    await plan(page).getByRole('button', { name: 'Settings' }).click();
    await tab(page, 'How many hubs?').click();
    await button(page, 'Sweep').click();
    await expect(tableRows(page, 'Sweep').getByRole('button')).toHaveCount(11, LONG);
    await check();
    await findNode(page, '1');
    await tab(page, 'How sure?').click();
    await button(page, 'Test this design').click();
    await expect(tableRows(page, 'Losing a hub')).toHaveCount(3, LONG);
    await check();
    await tab(page, 'Scenarios').click();
    for (const name of ['One', 'Two']) await keepScenario(page, name);
    await check();
  });
}
