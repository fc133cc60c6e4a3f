import type { Page } from '@playwright/test';
import { setField, settled, tab, tableRows } from './plan-support.ts';
import { button, expect, test } from './support.ts';
import {
  begin,
  FLOWS,
  FORECAST,
  GROWN,
  keepScenario,
  MORE_FLOWS,
  NODES,
  open,
  projectFile,
  reload,
  rename,
  SORTED,
  saveAndReopen,
  saved,
  scenario,
  TODAY,
} from './work-support.ts';

const ACTIONS: ((page: Page, step: number) => Promise<unknown>)[] = [
  ...[NODES, SORTED, GROWN, FLOWS, MORE_FLOWS, TODAY].map((file) => (page: Page) => open(page, file)),
  (page, step) => keepScenario(page, `Kept ${step}`),
  (page, step) => setField(page, 'Demand ×', `${1 + step / 10}`),
  (page, step) => rename(page, `Plan ${step}`),
  async (page, step) => {
    await tab(page, 'Scenarios').click();
    await page.getByTestId('scenario-flows').setInputFiles({ ...FORECAST, name: `year-${step}.csv` });
    await expect(scenario(page, `year-${step}`)).toBeVisible();
  },
  async (page, step) => {
    await tab(page, 'How many hubs?').click();
    await setField(page, 'Values', `1..${2 + (step % 3)}`);
    await button(page, 'Sweep').click();
    await expect(tableRows(page, 'Sweep').getByRole('button')).toHaveCount(2 + (step % 3));
    await expect(button(page, 'Sweep')).toBeVisible();
  },
];

/** Every action once, in an order that the seed decides. */
function shuffled(seed: number) {
  let state = seed;
  const draw = () => {
    state = (state * 48271) % 2147483647;
    return state;
  };
  return ACTIONS.map((action) => ({ action, key: draw() })).sort((a, b) => a.key - b.key);
}

for (const seed of [20251, 777777]) {
  test(`a planner’s actions end in the same file with and without reloading and reopening, seed ${seed}`, async ({
    page,
    browser,
    baseURL,
  }) => {
    test.slow();
    const play = async (page: Page, between: (page: Page, step: number) => Promise<unknown>) => {
      await begin(page, [NODES, FLOWS]);
      for (const [step, { action }] of shuffled(seed).entries()) {
        await settled(page);
        await action(page, step);
        await settled(page);
        await between(page, step);
      }
      await settled(page);
      return projectFile(page);
    };
    const steady = await play(page, saved);
    const other = await browser.newPage({ baseURL });
    const broken = await play(other, (page, step) => (step % 2 ? saveAndReopen(page) : reload(page)));
    await other.close();
    expect(broken.equals(steady)).toBe(true);
  });
}
