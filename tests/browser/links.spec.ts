import { setField, settled } from './plan-support.ts';
import { button, expect, finalObjectives, test } from './support.ts';
import { begin, decision, FLOWS, heading, NAME, NODES, numbered, open, rename, saved } from './work-support.ts';

test('an amount in a link that would be asked about if typed races, with a warning', async ({ page }) => {
  const link = '?sample=generated&size=12&generations=1&pace=max';
  await page.goto(`${link}&fixed-cost=250.000&node-costs=3=1.500`);
  const objectives = await finalObjectives(page);
  await expect(page.getByTestId('address-warning')).toContainText('fixed-cost=250.000 in the address is read as 250');
  await page.goto(`${link}&fixed-cost=250&node-costs=3=1.5`);
  expect(await finalObjectives(page)).toEqual(objectives);
});

test('an old bookmark never overwrites the settings of its project', async ({ page }) => {
  await begin(page, [NODES, FLOWS]);
  const bookmark = page.url();
  await setField(page, 'Fixed cost', '77');
  await settled(page);
  await saved(page);

  await page.goto(`?project=${NAME}`);
  await expect(page).toHaveURL(/fixed-cost=77/);
  await saved(page);

  await page.goto(bookmark);
  await expect(decision(page)).toContainText('This link has other settings');
  await settled(page);
  await saved(page);
  await expect(page).not.toHaveURL(/fixed-cost/);
  await button(page, 'Go back').click();
  await expect(page).toHaveURL(/fixed-cost=77/);
});

test('a name that another project has gets a number, so that links find the right one', async ({ page }) => {
  await begin(page, numbered(10));
  await rename(page, 'North');
  await saved(page);
  await open(page, NODES, FLOWS);
  await button(page, 'Rename').click();
  await page.getByLabel('Name of the project').fill('North');
  await page.keyboard.press('Enter');
  await expect(heading(page)).toHaveText('North (2)');
});
