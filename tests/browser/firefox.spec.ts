import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { extname, join } from 'node:path';
import { text } from 'node:stream/consumers';
import { expect, test } from '@playwright/test';
import { inputs } from './files.ts';
import { LANES, nativeObjective } from './support.ts';

// Playwright drives only its own build of Firefox. So the page is served with a script that uses it and reports back.

const FILES = inputs('clean');
const TYPES: Record<string, string> = { '.js': 'text/javascript', '.css': 'text/css', '.wasm': 'application/wasm' };

async function useThePage(tables: string[]) {
  const find = (id: string) => document.querySelector<HTMLInputElement>(`[data-testid="${id}"]`);
  const raceOn = async (nodes: string) => {
    const lanes = () => [...document.querySelectorAll<HTMLElement>('.lane[data-state="done"]')];
    while (!find('error') && (lanes().length < 3 || !find('receipt')?.textContent.startsWith(nodes))) {
      await new Promise((resume) => setTimeout(resume, 50));
    }
    return find('error')?.textContent ?? lanes().map((lane) => Number(lane.dataset.objective));
  };
  const sample = await raceOn('40 nodes');
  const chosen = new DataTransfer();
  for (const [place, table] of tables.entries()) chosen.items.add(new File([table], `${place}.csv`));
  const input = find('files');
  if (input) input.files = chosen.files;
  input?.dispatchEvent(new Event('change'));
  await fetch('/report', { method: 'POST', body: JSON.stringify([sample, await raceOn('4 nodes')]) });
}

test('Firefox races on a sample and on files, and gets the objectives of the command', async () => {
  const firefox = process.env.FIREFOX;
  test.skip(!firefox, 'FIREFOX does not name the browser.');
  const tables = JSON.stringify(FILES.map((path) => readFileSync(path, 'utf8')));
  const server = createServer(async (request, response) => {
    const path = request.url?.split('?')[0] ?? '';
    if (path === '/report') server.emit('report', JSON.parse(await text(request)));
    if (path === '/') {
      response.setHeader('Content-Type', 'text/html; charset=utf-8');
      response.write(`${readFileSync('dist/index.html')}<script>(${useThePage})(${tables})</script>`);
    } else if (/^\/assets\/[\w-]+\.\w+$/.test(path) && existsSync(`dist${path}`)) {
      response.setHeader('Content-Type', TYPES[extname(path)] ?? '');
      response.write(readFileSync(`dist${path}`));
    } else {
      response.statusCode = 404;
    }
    response.end();
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const { port } = server.address() as AddressInfo;

  const profile = test.info().outputPath('profile');
  mkdirSync(profile, { recursive: true });
  writeFileSync(join(profile, 'user.js'), preferences(port));
  const address = `http://127.0.0.1:${port}/?sample=generated&size=40&hubs=2&generations=3`;
  const browser = spawn(firefox ?? '', ['--headless', '--no-remote', '--profile', profile, address], {
    stdio: 'ignore',
  });
  try {
    const [report] = await once(server, 'report', { signal: AbortSignal.timeout(100_000) });
    const native = (...input: string[]) =>
      LANES.map((name) => nativeObjective(...input, '--hubs', '2', '--generations', '3', '--algorithm', name));
    expect(report).toEqual([native('--sample', 'generated', '--size', '40'), native(...FILES)]);
  } finally {
    browser.kill();
    server.close().closeAllConnections();
  }
});

/** Whatever Firefox itself would ask of other hosts goes to the test's server, which has no answer. */
function preferences(port: number): string {
  const values = {
    'network.proxy.type': 1,
    'network.proxy.http': '127.0.0.1',
    'network.proxy.http_port': port,
    'network.proxy.ssl': '127.0.0.1',
    'network.proxy.ssl_port': port,
    'network.proxy.allow_bypass': false,
    'network.proxy.failover_direct': false,
    'network.dns.disabled': true,
    'network.trr.mode': 5,
    'network.captive-portal-service.enabled': false,
    'network.connectivity-service.enabled': false,
    'datareporting.policy.dataSubmissionEnabled': false,
    'browser.aboutwelcome.enabled': false,
    'browser.preonboarding.enabled': false,
  };
  const line = ([name, value]: [string, unknown]) => `user_pref("${name}", ${JSON.stringify(value)});\n`;
  return Object.entries(values).map(line).join('');
}
