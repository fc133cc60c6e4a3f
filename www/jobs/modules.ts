/**
 * The page starts on a lean module, which leaves out the file formats. Both modules take the same bindings. A build for
 * development has only the full one, and so has the single file.
 */
const URLS = import.meta.glob<string>('../wasm/*.wasm', { eager: true, query: '?url', import: 'default' });
const FULL = URLS['../wasm/hubwright_bg.wasm'] ?? '';
const LEAN = URLS['../wasm/hubwright_lean.wasm'];

const embedded = () => document.getElementById('embedded-wasm')?.textContent;

let full: Promise<WebAssembly.Module> | undefined;

export function openingModule(): Promise<WebAssembly.Module> {
  return LEAN && !embedded() ? fetchModule(LEAN) : fullModule();
}

/** After a failure, the next call tries again. */
export function fullModule(): Promise<WebAssembly.Module> {
  full ??= (embedded() ? unpack(embedded() ?? '') : fetchModule(FULL)).catch((error) => {
    full = undefined;
    throw error;
  });
  return full;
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
