import init from '../wasm/hubwright.js';
import wasmUrl from '../wasm/hubwright_bg.wasm?url';

/** Compiles the solver and starts it on this thread. Workers start from the module that this returns. */
export async function startSolver(): Promise<WebAssembly.Module> {
  const embedded = document.getElementById('embedded-wasm')?.textContent;
  const module = await WebAssembly.compile(await (embedded ? unpack(embedded) : fetchSolver()));
  await init({ module_or_path: module });
  return module;
}

async function fetchSolver(): Promise<ArrayBuffer> {
  if (location.protocol === 'file:') throw new Error('This file needs a web server. From disk, open hubwright.html.');
  const response = await fetch(wasmUrl);
  if (!response.ok) throw new Error(`The server answered ${response.status} for ${wasmUrl}.`);
  return response.arrayBuffer();
}

async function unpack(base64: string): Promise<ArrayBuffer> {
  const packed = await (await fetch(`data:application/gzip;base64,${base64}`)).blob();
  return new Response(packed.stream().pipeThrough(new DecompressionStream('gzip'))).arrayBuffer();
}
