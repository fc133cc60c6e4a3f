import { execFileSync } from 'node:child_process';
import type { Page } from '@playwright/test';
import { choice, enter, plan, settled, tab, tableRows } from './plan-support.ts';
import { button, csvFile, downloaded, expect } from './support.ts';

type Upload = ReturnType<typeof csvFile>;

const TOWNS = ['A,Aachen,0,0,90', 'B,Bonn,10,0,80', 'C,Celle,500,40,70', 'D,Dessau,510,0,60', 'E,Essen,20,30,50'];
const nodes = (rows: string[]) => csvFile('nodes.csv', ['id,name,x,y,fixed_cost', ...rows].join('\n'));
const flows = (first: number, name = 'flows.csv') =>
  csvFile(name, `origin,destination,flow\nA,D,${first}\nB,C,5\nC,B,5\nD,A,2\nE,C,3\n`);

export const NODES = nodes(TOWNS);
export const SORTED = nodes(TOWNS.toReversed());
export const GROWN = nodes(['F,Fulda,490,10,40', ...TOWNS]);
export const FLOWS = flows(1);
export const MORE_FLOWS = flows(70);
export const FORECAST = flows(30, 'forecast.csv');
export const TODAY = csvFile('today.csv', 'node,hub\nA,A\nB,A\nC,A\nD,A\nE,A\n');
export const ROADS = csvFile(
  'distances.csv',
  ',A,B,C,D,E\nA,0,13,650,660,45\nB,13,0,640,650,41\nC,650,640,0,55,625\nD,660,650,55,0,640\nE,45,41,625,640,0\n',
);
/** What the page calls that network. */
export const NAME = 'Bonn, Celle and others';

/** Six nodes that are numbered from 1. */
export function numbered(step: number): Upload[] {
  const ids = [1, 2, 3, 4, 5, 6];
  return [
    csvFile('nodes.csv', ['id,x,y', ...ids.map((id) => `${id},${id * step},${id * id + step}`)].join('\n')),
    csvFile(
      'flows.csv',
      ['origin,destination,flow', ...ids.map((id) => `${id},${(id % 6) + 1},${id + step}`)].join('\n'),
    ),
  ];
}

export const heading = (page: Page) => page.getByRole('heading', { level: 1 });
export const decision = (page: Page) => page.getByTestId('decision');
export const saved = (page: Page) => expect(page.getByTestId('keeping')).toHaveAttribute('data-state', 'saved');
export const projectFile = (page: Page) => downloaded(page, 'Project', 'Save project file');

/** Opens files, and waits until the page has made something of them. */
export async function open(page: Page, ...files: Upload[]) {
  // The bar can come and go between two looks from outside.
  await page.evaluate(() => {
    const isLoading = () => Boolean(document.querySelector('[data-testid=loading]'));
    let hasBegun = false;
    document.body.dataset.read = 'false';
    const observer = new MutationObserver(() => {
      hasBegun ||= isLoading();
      if (!hasBegun || isLoading()) return;
      document.body.dataset.read = 'true';
      observer.disconnect();
    });
    observer.observe(document.body, { childList: true, subtree: true });
  });
  await page.getByTestId('files').setInputFiles(files);
  await expect(page.locator('body')).toHaveAttribute('data-read', 'true');
}

export async function begin(page: Page, files: Upload[], address = 'view=plan&hubs=2&generations=2') {
  await page.goto(`?sample=generated&size=6&${address}`);
  await expect(heading(page)).toHaveText('Generated network');
  await open(page, ...files);
  await saved(page);
}

export async function reload(page: Page) {
  await saved(page);
  const name = await heading(page).innerText();
  await page.reload();
  await expect(heading(page)).toHaveText(name);
  await saved(page);
}

export async function saveAndReopen(page: Page) {
  const buffer = Buffer.from(await projectFile(page));
  await open(page, { name: 'plan.hubwright', mimeType: 'application/zip', buffer });
}

export async function cost(page: Page): Promise<number> {
  await settled(page);
  return Number(await plan(page).getAttribute('data-cost'));
}

export async function keepScenario(page: Page, name: string) {
  await settled(page);
  await tab(page, 'Scenarios').click();
  await enter(plan(page).getByRole('textbox', { name: 'Name', exact: true }), name);
  await expect(scenario(page, name)).toBeVisible();
}

export const scenario = (page: Page, name: string) =>
  tableRows(page, 'Scenarios').filter({ has: page.getByRole('button', { name, exact: true }) });

export async function rename(page: Page, name: string) {
  await button(page, 'Rename').click();
  await enter(page.getByLabel('Name of the project'), name);
  await expect(heading(page)).toHaveText(name);
}

export async function expectToday(page: Page) {
  await choice(page, 'Today').click();
  await expect(button(page, 'Copy to the plan')).toBeVisible();
  await choice(page, 'Plan').click();
}

/** Downloads the batch's study with its data, and unpacks it into a folder. */
export async function unpackStudy(page: Page, folder: string) {
  const [download] = await Promise.all([page.waitForEvent('download'), button(page, 'Study with its data').click()]);
  execFileSync('python3', ['-m', 'zipfile', '-e', await download.path(), folder]);
}
