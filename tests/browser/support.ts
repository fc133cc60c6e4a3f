import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { test as base, expect, type Page } from '@playwright/test';

export { expect };

/** Fails any test in which the page throws, or asks another host for anything. */
export const test = base.extend({
  page: async ({ page, baseURL }, use) => {
    const faults: string[] = [];
    page.on('pageerror', (error) => faults.push(error.message));
    page.on('request', (request) => {
      const url = request.url();
      if (/^(http|ws)/.test(url) && !url.startsWith(baseURL ?? '')) faults.push(`A request for ${url}`);
    });
    await use(page);
    expect(faults).toEqual([]);
  },
});

export const LANES = ['sga', 'cga', 'memetic'] as const;

export const lane = (page: Page, name: string) => page.getByTestId(`lane-${name}`);

export const button = (page: Page, name: string) => page.getByRole('button', { name, exact: true });

export async function expectLanes(page: Page, attribute: 'state' | 'generation', value: string) {
  for (const name of LANES) await expect(lane(page, name)).toHaveAttribute(`data-${attribute}`, value);
}

/** The three objectives, once the race is over. A `timeout` of 0 waits as long as the test may. */
export async function finalObjectives(page: Page, wait: { timeout?: number } = {}): Promise<number[]> {
  for (const name of LANES) await expect(lane(page, name)).toHaveAttribute('data-state', 'done', wait);
  return Promise.all(LANES.map(async (name) => Number(await lane(page, name).getAttribute('data-objective'))));
}

/** Runs the native command, and returns what it printed. */
export function hubwright(...args: string[]): string {
  return execFileSync(process.env.HUBWRIGHT ?? 'target/debug/hubwright', args, { encoding: 'utf8', stdio: 'pipe' });
}

export const nativeObjective = (...args: string[]): number =>
  JSON.parse(hubwright('solve', '--json', ...args)).objective;

export const csvFile = (name: string, text: string) => ({ name, mimeType: 'text/csv', buffer: Buffer.from(text) });

/** Chooses a file from a download menu, and returns its contents. */
export async function downloaded(page: Page, menu: string, item: string): Promise<Buffer> {
  await button(page, menu).click();
  const [download] = await Promise.all([page.waitForEvent('download'), button(page, item).click()]);
  return readFileSync(await download.path());
}
