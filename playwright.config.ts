import { existsSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { delimiter, join } from 'node:path';
import { defineConfig } from '@playwright/test';

const port = process.env.HUBWRIGHT_TEST_PORT ?? '4317';
// The site is served from a sub-path, so that an absolute link fails the tests.
const site = `http://127.0.0.1:${port}/some/folder/`;

function chromiumOnPath(): string | undefined {
  const folders = (process.env.PATH ?? '').split(delimiter);
  const paths = ['chromium-headless-shell', 'chromium'].flatMap((name) => folders.map((folder) => join(folder, name)));
  return paths.find((path) => existsSync(path));
}

export default defineConfig({
  testDir: 'tests/browser',
  testMatch: process.env.HUBWRIGHT_BENCH ? '*.bench.ts' : '*.spec.ts',
  timeout: 120_000,
  expect: { timeout: 60_000 },
  fullyParallel: true,
  // A benchmark needs the machine to itself.
  workers: process.env.HUBWRIGHT_BENCH ? 1 : Math.min(availableParallelism(), 4),
  forbidOnly: true,
  reporter: 'list',
  use: {
    baseURL: site,
    viewport: { width: 1440, height: 900 },
    launchOptions: {
      executablePath: process.env.CHROMIUM || chromiumOnPath(),
      // Emulating a graphics card, and passing each request to another process, take a sixth of the tests' time.
      args: ['--disable-gpu', '--disable-software-rasterizer', '--enable-features=NetworkServiceInProcess2'],
    },
  },
  webServer: {
    command: `vite preview --host 127.0.0.1 --port ${port} --strictPort --base /some/folder/`,
    url: site,
  },
});
