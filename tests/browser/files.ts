import { readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import type { Page } from '@playwright/test';

export const input = (path: string) => resolve('tests/browser/inputs', path);

export const filesIn = (folder: string) => readdirSync(folder).map((name) => join(folder, name));

/** The files of one example. */
export const inputs = (folder: string) => filesIn(input(folder));

/** An example as a spreadsheet puts it on the clipboard. */
export const cells = (path: string) => readFileSync(input(path), 'utf8').replaceAll(',', '\t');

export const choose = (page: Page, paths: string[]) => page.getByTestId('files').setInputFiles(paths);

/** Drags files in from outside the browser. `meanwhile` runs while they hang over the page. */
export async function drop(page: Page, files: string[], meanwhile?: () => Promise<void>) {
  const session = await page.context().newCDPSession(page);
  const drag = { x: 200, y: 300, data: { items: [], files, dragOperationsMask: 1 } };
  await session.send('Input.dispatchDragEvent', { type: 'dragEnter', ...drag });
  await session.send('Input.dispatchDragEvent', { type: 'dragOver', ...drag });
  await meanwhile?.();
  await session.send('Input.dispatchDragEvent', { type: 'drop', ...drag });
  await session.detach();
}

export async function copy(page: Page, text: string) {
  await page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
  await page.evaluate((copied) => navigator.clipboard.writeText(copied), text);
}

export async function paste(page: Page, text: string) {
  await copy(page, text);
  await page.keyboard.press('ControlOrMeta+V');
}
