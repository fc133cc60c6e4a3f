import { readFileSync } from 'node:fs';
import { AxeBuilder } from '@axe-core/playwright';
import type { Page } from '@playwright/test';
import { checkedAnswer, recordsOf, type Terms } from './haul-support.ts';
import { choice, enter, findNode, haversine, plan, setField, settled, tab, tableRows } from './plan-support.ts';
import { button, csvFile, downloaded, expect, hubwright, test } from './support.ts';

const LONG = { timeout: 240_000 };
/** Short searches: the tests check figures, not how good a design is. */
const QUICK = ['--generations', '1', '--population', '2', '--shakes', '2'];
const QUICKLY = 'view=plan&generations=1&population=2&shakes=2';

/** The parcel sample without waiting, which is the model that `costedRoutes` checks. */
const NO_WAITING = { timetable: 'off', stops: '1', 'break-time': '0', promise: '14' };

const DEPOTS = new Map(
  recordsOf(readFileSync('src/report/data/german-depots.csv', 'utf8')).map((row) => [row.id, row]),
);
const position = (id: string) => [Number(DEPOTS.get(id)?.lat), Number(DEPOTS.get(id)?.lon)];
const PARCELS: Terms = {
  distance: (from, to) => 1.25 * haversine(position(from), position(to)),
  vehicles: [
    { capacity: 2400, perTrip: 100, perDistance: 1.5 },
    { capacity: 1000, perTrip: 70, perDistance: 1.1 },
    { capacity: 300, perTrip: 45, perDistance: 0.6, mayRun: (kind, distance) => kind !== 'trunk' && distance <= 400 },
  ],
  hubCost: (flow) => 1500 + 0.12 * flow + (flow <= 50_000.0001 ? 5000 : flow <= 110_000.0001 ? 8500 : 13_000),
  speed: 72,
  sortTime: 1.5,
  promise: 14,
};

/** Twelve towns in a grid of 4 by 3, with today's hubs in two corners. */
const TOWNS = Array.from({ length: 12 }, (_, n) => ({
  id: `T${n}`,
  x: 110 * (n % 4) + 7 * n,
  y: 130 * Math.floor(n / 4),
}));
const townFlows = (growth: (town: number) => number) =>
  ['origin,destination,flow']
    .concat(
      TOWNS.flatMap((from, i) =>
        TOWNS.flatMap((to, j) =>
          i === j ? [] : `${from.id},${to.id},${growth(i) * (10 + ((7 * i + 5 * j) % 13) * 6)}`,
        ),
      ),
    )
    .join('\n');
const TOWN_FILES = [
  csvFile(
    'nodes.csv',
    ['id,x,y,hub', ...TOWNS.map(({ id, x, y }, n) => `${id},${x},${y},T${n < 6 ? 0 : 11}`)].join('\n'),
  ),
  csvFile(
    'flows.csv',
    townFlows(() => 1),
  ),
];

async function sweep(page: Page, option: string, rows: number[]) {
  await tab(page, 'Trade-offs').click();
  await page.getByLabel('Vary').selectOption(option);
  await setField(page, 'Values', rows.join(', '));
  await button(page, 'Sweep').click();
  await expect(tableRows(page, 'Sweep').getByRole('button')).toHaveText(rows.map(String), LONG);
  await expect(button(page, 'Sweep')).toBeVisible();
}

async function keepScenario(page: Page, name: string) {
  await settled(page);
  await tab(page, 'Scenarios').click();
  await enter(page.getByRole('textbox', { name: 'Name', exact: true }), name);
  await expect(button(page, name)).toBeVisible(LONG);
}

/** The text of the answer and of every table. */
async function everythingShown(page: Page) {
  await settled(page);
  await tab(page, 'Scenarios').click();
  await expect(tableRows(page, 'Will it hold?')).toHaveCount(2, LONG);
  return page.locator('.plan__total, .plan__saving, .plan__parts, .plan__panel tbody').allTextContents();
}

async function expectSameAfterReload(page: Page) {
  const before = await everythingShown(page);
  await expect(page.getByTestId('keeping')).toHaveAttribute('data-state', 'saved');
  await page.reload();
  expect(await everythingShown(page)).toEqual(before);
}

/** Reads the saving against a costing of both networks. */
async function checkSaving(page: Page, terms: Terms) {
  const design = await checkedAnswer(page, terms);
  await choice(page, 'Today').check();
  const today = await checkedAnswer(page, terms);
  await choice(page, 'Plan').check();
  const saved = Math.abs(100 * (1 - design.total / today.total));
  await expect(page.getByTestId('saving')).toContainText(`(${saved.toFixed(saved < 10 ? 2 : 1)}%)`);
  return { design, today };
}

const changes = (one: string[], other: string[]) =>
  [...one, ...other].filter((hub) => one.includes(hub) !== other.includes(hub)).length;

test('the whole job on the parcel sample', async ({ page }) => {
  test.setTimeout(600_000);
  await page.goto(`?sample=parcels&${QUICKLY}&${new URLSearchParams(NO_WAITING)}`);
  await settled(page);
  await expect(page.getByText('Total cost per night')).toBeVisible();
  const flags = Object.entries(NO_WAITING).flatMap(([name, text]) => [`--${name}`, text]);
  const planned = JSON.parse(hubwright('plan', '--json', '--sample', 'parcels', ...QUICK, ...flags));
  await expect(plan(page)).toHaveAttribute('data-cost', String(planned.objective));

  await button(page, 'Costs and service').click();
  await setField(page, 'Per km of vehicle 3', '1.6');
  await button(page, 'Close the costs and service').click();
  const terms = { ...PARCELS, vehicles: PARCELS.vehicles.with(0, { capacity: 2400, perTrip: 100, perDistance: 1.6 }) };
  const { today } = await checkSaving(page, terms);

  await findNode(page, 'Kiel');
  await enter(page.getByLabel('Route to…'), 'Passau');
  await expect(page.getByTestId('route')).toContainText(/h of sorting, late.*equal share/s);
  await button(page, 'Close the node').click();
  await choice(page, 'On time').check();
  await expect(page.getByText('All on time')).toBeVisible();
  await choice(page, 'Plan').check();

  await sweep(page, 'promise', [14, 17]);
  await expect(page.getByText('Promising 14 h in place of 17 h costs')).toBeVisible();
  await sweep(page, 'max-changes', [1, 2]);
  await button(page, 'Most changes 2').click();
  expect(changes((await checkedAnswer(page, terms)).hubs, today.hubs)).toBeLessThanOrEqual(2);

  await keepScenario(page, 'Now');
  await setField(page, 'Demand ×', '1.2');
  await keepScenario(page, 'Growth');
  const grown = await checkedAnswer(page, terms);
  await expect(tableRows(page, 'Will it hold?').last()).toContainText(
    `${Math.round(grown.total).toLocaleString('en')} (its own)`,
    LONG,
  );

  const links = recordsOf(String(await downloaded(page, 'Export', 'Links and vehicles (CSV)')));
  const hubs = recordsOf(String(await downloaded(page, 'Export', 'Hubs (CSV)')));
  const costs = [...links.map((link) => link.cost), ...hubs.flatMap((hub) => [hub.fixed_cost, hub.handling_cost])];
  expect(costs.reduce((sum, cost) => sum + Number(cost), 0)).toBeCloseTo(grown.total, 2);
  expect(String(await downloaded(page, 'Export', 'Report (HTML)'))).toContain('Will it hold');
  await expectSameAfterReload(page);
});

test('the whole job from uploaded files', async ({ page }) => {
  test.setTimeout(400_000);
  await page.goto('?sample=generated&size=10&view=plan&generations=1');
  await settled(page);
  await page.getByTestId('files').setInputFiles(TOWN_FILES);
  await expect(page.getByTestId('saving')).toBeVisible();
  // Without vehicles, one invitation is all that is new.
  await expect(button(page, 'Costs and service')).toHaveCount(0);
  await expect(page.getByRole('table', { name: 'Parts of the cost' }).getByRole('row')).toHaveCount(5);

  await button(page, 'Plan with whole vehicles and a delivery promise').click();
  await button(page, 'Start with a fleet to adapt').click();
  await button(page, 'Remove vehicle 3').click();
  await setField(page, 'Capacity of vehicle 1', 'many');
  await expect(page.getByRole('alert')).toContainText('row 1 a capacity above 0');
  await setField(page, 'Capacity of vehicle 1', '9000');
  await setField(page, 'Capacity of vehicle 2', '40000');
  await expect(page.getByTestId('unit-warnings')).toContainText('almost empty', LONG);
  const fields = {
    'Capacity of vehicle 1': '90',
    'Capacity of vehicle 2': '400',
    'Flows are per': 'day',
    Currency: '$',
    'Fixed cost of a hub': '600',
    'Handling cost': '0.1',
    Speed: '60',
    'Sorting time (h)': '1',
    'Share on time': '60%',
    'Promise (h)': '12',
  };
  for (const [name, text] of Object.entries(fields)) await setField(page, name, text);
  await page.getByLabel('Direct links').selectOption('on');
  await plan(page).getByText('Breaks, trunk speed and waiting').click();
  await page.getByRole('combobox', { name: 'Timetable', exact: true }).selectOption('off');
  await button(page, 'Close the costs and service').click();
  const at = (id: string) => TOWNS.find((town) => town.id === id) ?? { x: NaN, y: NaN };
  const terms: Terms = {
    distance: (from, to) => Math.hypot(at(from).x - at(to).x, at(from).y - at(to).y),
    vehicles: [
      { capacity: 400, perTrip: 70, perDistance: 1.1 },
      { capacity: 90, perTrip: 40, perDistance: 0.6 },
    ],
    hubCost: (flow) => 600 + 0.1 * flow,
    speed: 60,
    sortTime: 1,
    promise: 12,
  };
  await checkSaving(page, terms);
  await expect(page.getByTestId('saving')).toContainText(/^Saves \$[\d,.]+ per day/);

  await sweep(page, 'promise', [7, 9, 12]);
  await button(page, 'Promise (h) 7').click();
  expect((await checkedAnswer(page, { ...terms, promise: 7 })).onTime).toBeGreaterThanOrEqual(0.6 - 1e-9);
  await button(page, 'Undo').click();

  // Changes are counted from today's network as it stands in the page, not as the table has it.
  await choice(page, 'Today').check();
  await findNode(page, 'T3');
  await button(page, 'Open a hub here').click();
  await button(page, 'Close the node').click();
  await choice(page, 'Plan').check();
  await sweep(page, 'max-changes', [0, 1, 2]);
  await expect(tableRows(page, 'Sweep').first()).toContainText('The same hubs');
  await expect(page.getByTestId('outdated-sweep')).toHaveCount(0);
  await choice(page, 'Today').check();
  await button(page, 'Remove').click();
  await expect(page.getByTestId('outdated-sweep')).toBeVisible();
  await button(page, 'Undo').click();
  await button(page, 'Most changes 1').click();
  expect(changes((await checkedAnswer(page, terms)).hubs, ['T0', 'T3', 'T11'])).toBe(1);
  expect(page.url()).not.toContain('today-hubs');

  await keepScenario(page, 'This year');
  await page.getByTestId('scenario-flows').setInputFiles(
    csvFile(
      'Next year.csv',
      townFlows((town) => (town % 4 === 3 ? 4 : 1)),
    ),
  );
  await expect(tableRows(page, 'Will it hold?')).toHaveText([/its own.*%/, /%.*its own/], LONG);

  expect(String(await downloaded(page, 'Export', 'Workbook with every pair (Excel)'))).toMatch(/^PK/);
  expect(recordsOf(String(await downloaded(page, 'Export', 'Service by origin (CSV)')))).toHaveLength(TOWNS.length);
  await expectSameAfterReload(page);
});

test('on a phone, the forms fit and a long scenario name leaves its figures in sight', async ({ page }) => {
  test.setTimeout(180_000);
  await page.emulateMedia({ colorScheme: 'dark' });
  await page.setViewportSize({ width: 360, height: 800 });
  await page.goto(
    `?sample=generated&size=12&vehicles=van,40,5,1;truck,200,9,2&speed=50&promise=9&on-time=0&${QUICKLY}`,
  );
  await keepScenario(page, 'The network that we would run if the forecast for the year after next came true');
  await keepScenario(page, 'Another');
  await expect(tableRows(page, 'Will it hold?')).toHaveCount(2);
  for (const table of ['Scenarios', 'Will it hold?']) {
    const cost = await tableRows(page, table).first().locator('td').first().boundingBox();
    expect((cost?.x ?? NaN) + (cost?.width ?? NaN)).toBeLessThanOrEqual(360);
  }
  await button(page, 'Costs and service').click();
  const { violations } = await new AxeBuilder({ page }).analyze();
  const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
  expect(serious.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`))).toEqual([]);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(360);
});
