/**
 * The page starts on a lean module, which is built for size and leaves out the file formats and the prover. The full one
 * is built for speed. Both take the same bindings. A build for development has only the full one, as has the single file.
 */
const URLS = import.meta.glob<string>('../wasm/*.wasm', { eager: true, query: '?url', import: 'default' });
const FULL = URLS['../wasm/hubwright_bg.wasm'] ?? '';
const LEAN = URLS['../wasm/hubwright_lean.wasm'];

const embedded = () => document.getElementById('embedded-wasm');

/** By then the first designs are on the maps. */
const PATIENCE_MILLISECONDS = 1500;

const startsLean = () => LEAN !== undefined && !embedded();

let full: Promise<WebAssembly.Module> | undefined;
let hasArrived = false;

export const openingModule = () => (startsLean() ? fetchModule(LEAN ?? FULL) : fullModule());

/** Whether workers can now have faster code than the page's own thread. */
export const hasFasterModule = () => hasArrived && startsLean();

/** After a failure, the next call tries again. */
export function fullModule(): Promise<WebAssembly.Module> {
  if (full) return full;
  full = embedded() ? unpack(embedded()?.textContent ?? '') : fetchModule(FULL);
  full.then(
    () => {
      hasArrived = true;
    },
    () => {
      full = undefined;
    },
  );
  return full;
}

/** For work that nobody is waiting for: it does not compete with what the first race needs. */
export async function fullModuleInTime(): Promise<WebAssembly.Module> {
  if (!full) await new Promise((resume) => setTimeout(resume, PATIENCE_MILLISECONDS));
  return fullModule();
}

async function fetchModule(url: string): Promise<WebAssembly.Module> {
  if (location.protocol === 'file:') throw new Error('This file needs a web server. From disk, open hubwright.html.');
  const response = await fetch(url).catch(() => {
    throw new Error(`${url} could not be fetched. Check the connection, and try again.`);
  });
  if (!response.ok) throw new Error(`The server answered ${response.status} for ${url}.`);
  // Compiling while it streams takes this media type, which not every server gives.
  if (response.headers.get('Content-Type') === 'application/wasm') return WebAssembly.compileStreaming(response);
  return WebAssembly.compile(await response.arrayBuffer());
}

async function unpack(base64: string): Promise<WebAssembly.Module> {
  const text = atob(base64);
  const packed = new Uint8Array(text.length).map((_, at) => text.charCodeAt(at));
  const bytes = new Blob([packed]).stream().pipeThrough(new DecompressionStream('gzip'));
  return WebAssembly.compile(await new Response(bytes).arrayBuffer());
}
