import type { Page } from '@playwright/test';
import { expect, expectLanes, LANES, lane, test } from './support.ts';

const map = (page: Page, name: string) => lane(page, name).getByRole('application');

/** Each lane's base map as an image, which changes with the view alone. */
const grounds = (page: Page) =>
  page
    .locator('canvas[data-layer=ground]')
    .evaluateAll((canvases: HTMLCanvasElement[]) => canvases.map((canvas) => canvas.toDataURL()));

async function changedLanes(page: Page, before: string[]): Promise<number> {
  return (await grounds(page)).filter((image, index) => image !== before[index]).length;
}

test.beforeEach(async ({ page }) => {
  await page.goto('?sample=us-flights&generations=3');
  await expectLanes(page, 'state', 'done');
});

test('the keys move all maps together, and bring them back', async ({ page }) => {
  const home = await grounds(page);
  await map(page, 'sga').press('+');
  await expect.poll(() => changedLanes(page, home)).toBe(LANES.length);
  await map(page, 'memetic').press('0');
  await expect.poll(() => changedLanes(page, home)).toBe(0);
});

test('a node picked in one lane is described in all', async ({ page }) => {
  await map(page, 'cga').press('Enter');
  const names = page.locator('.plot-tooltip strong');
  await expect(names).toHaveCount(LANES.length);
  expect(new Set(await names.allInnerTexts()).size).toBe(1);
});

test('the wheel zooms only with Ctrl, and otherwise is left to the page', async ({ page }) => {
  await map(page, 'sga').hover();
  const home = await grounds(page);
  await page.mouse.wheel(0, 10);
  await expect(page.getByText('To zoom, click the map')).toBeVisible();
  expect(await changedLanes(page, home)).toBe(0);

  await page.keyboard.down('Control');
  await page.mouse.wheel(0, -100);
  await expect.poll(() => changedLanes(page, home)).toBe(LANES.length);
});

test('a chart reads out every lane under the pointer', async ({ page }) => {
  await page.getByRole('img', { name: /objective/ }).hover();
  await expect(page.locator('.plot-tooltip thead')).toContainText(/Generation \d/);
  await expect(page.locator('.plot-tooltip tbody tr')).toHaveCount(LANES.length);
});

test.describe('on a high-density screen', () => {
  test.use({ deviceScaleFactor: 2 });

  test('every canvas has a pixel for each of the screen', async ({ page }) => {
    const densities = await page
      .locator('canvas')
      .evaluateAll((canvases: HTMLCanvasElement[]) => canvases.map((canvas) => canvas.width / canvas.clientWidth));
    expect(new Set(densities)).toEqual(new Set([2]));
  });
});
