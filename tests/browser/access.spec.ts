import { AxeBuilder } from '@axe-core/playwright';
import { button, expect, finalObjectives, test } from './support.ts';

const SHORT_RACE = '?sample=generated&size=40&generations=5';

for (const [colorScheme, width] of [
  ['light', 1440],
  ['dark', 360],
] as const) {
  test(`axe finds nothing serious, and nothing overflows, in ${colorScheme} at ${width} pixels`, async ({ page }) => {
    await page.emulateMedia({ colorScheme });
    await page.setViewportSize({ width, height: 900 });
    await page.goto(`${SHORT_RACE}&misspelt=1`);
    await finalObjectives(page);
    await button(page, 'Settings').click();
    await page.getByTestId('receipt').locator('summary').first().click();

    const { violations } = await new AxeBuilder({ page }).analyze();
    const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
    expect(serious.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`))).toEqual([]);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(width);
  });
}

test('the settings open, change and close by keyboard', async ({ page }) => {
  await page.goto(SHORT_RACE);
  await button(page, 'Settings').press('Enter');
  await expect(page.getByRole('complementary', { name: 'Settings' })).toBeFocused();
  for (const key of ['Tab', 'Tab', 'Tab', '3', 'Enter', 'Escape']) await page.keyboard.press(key);
  await expect(page).toHaveURL(/hubs=3/);
  await expect(button(page, 'Settings')).toBeFocused();
});
