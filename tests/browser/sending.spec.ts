import { recordsOf } from './haul-support.ts';
import { setField, tab, tableRows, written } from './plan-support.ts';
import { button, downloaded, expect, test } from './support.ts';
import { begin, cost, FLOWS, FORECAST, keepScenario, MORE_FLOWS, NODES, open, scenario } from './work-support.ts';

test('the report holds the sweep that is shown', async ({ page }) => {
  await begin(page, [NODES, FLOWS]);
  await tab(page, 'How many hubs?').click();
  for (const [option, values] of [
    ['hubs', '1, 2, 3'],
    ['demand', '1, 2'],
  ] as const) {
    await page.getByLabel('Vary').selectOption(option);
    await setField(page, 'Values', values);
    await button(page, 'Sweep').click();
    await expect(tableRows(page, 'Sweep').getByRole('button')).toHaveText(values.split(', '));
    await expect(button(page, 'Sweep')).toBeVisible();
  }
  const swept = async () => String(await downloaded(page, 'Export', 'Report (HTML)')).match(/(?<=Value \()\w+/g);
  expect(await swept()).toEqual(['demand']);
  await page.getByLabel('Kept sweep').selectOption({ index: 0 });
  expect(await swept()).toEqual(['hubs']);
});

test('a forecast is shown and exported on its own flows', async ({ page }) => {
  await begin(page, [NODES, FORECAST]);
  const forecast = await cost(page);
  await open(page, FLOWS);
  const present = await cost(page);
  await tab(page, 'Scenarios').click();
  await page.getByTestId('scenario-flows').setInputFiles(FORECAST);
  await button(page, 'Show on its own data').click();

  const own = page.getByRole('region', { name: 'forecast on its own data' });
  await expect(own.getByTestId('total')).toHaveText(written(forecast));
  await own.getByRole('button', { name: 'Export' }).click();
  const [download] = await Promise.all([page.waitForEvent('download'), button(page, 'Summary (CSV)').click()]);
  const summary = recordsOf(Buffer.concat(await (await download.createReadStream()).toArray()).toString());
  const value = (item: string) => summary.find((row) => row.item === item)?.value;
  expect(download.suggestedFilename()).toMatch(/-forecast-summary.csv$/);
  expect([Number(value('Total cost')), value('Total flow')]).toEqual([forecast, '45']);
  expect(value('Origin')).toContain('Found by the search, under these settings');
  expect(await cost(page)).toBe(present);
});

test('on a phone, the mark of earlier data is in sight', async ({ page }) => {
  await page.setViewportSize({ width: 390, height: 800 });
  await begin(page, [NODES, FLOWS]);
  await keepScenario(page, 'First');
  await open(page, MORE_FLOWS);
  await tab(page, 'Scenarios').click();
  const mark = await scenario(page, 'First').getByText('earlier data').first().boundingBox();
  expect((mark?.x ?? NaN) + (mark?.width ?? NaN)).toBeLessThan(390);
});

test('on a phone, the export menu opens within the screen', async ({ page }) => {
  await page.setViewportSize({ width: 390, height: 800 });
  await begin(page, [NODES, FLOWS], 'view=plan&hubs=2&generations=2&vehicles=truck,10,20,1');
  await button(page, 'Export').click();
  const { x = NaN, width = NaN } = (await button(page, 'Report (HTML)').boundingBox()) ?? {};
  expect([x >= 0, x + width <= 390]).toEqual([true, true]);
});
