import type { Page } from '@playwright/test';

export interface Readings {
  /** The largest WebAssembly memory so far, in bytes, by the name of the worker's job. `page` is the main thread's. */
  memory: Record<string, number>;
  /** The time that each lane of the latest race in a worker has worked. */
  laneSeconds: number[];
  /** When the page asked for that race's worker, in milliseconds since it was opened. */
  raceStarted: number;
  /** When each of its lanes first sent a feasible design, on the same clock. */
  firstDesigns: number[];
}

declare global {
  var readings: () => Readings;
}

/** Runs first in each worker, and adds the size of its memory to every message. */
function watchWorker() {
  let memory: WebAssembly.Memory | undefined;
  WebAssembly.Instance = class extends WebAssembly.Instance {
    constructor(module: WebAssembly.Module, imports?: WebAssembly.Imports) {
      super(module, imports);
      memory = this.exports.memory as WebAssembly.Memory;
    }
  };
  const post = self.postMessage.bind(self);
  self.postMessage = (message: object) => post({ ...message, memory: memory?.buffer.byteLength });
}

function watchPage(workerPrelude: string) {
  const seen: Readings = { memory: {}, laneSeconds: [], raceStarted: Number.NaN, firstDesigns: [] };
  let own: WebAssembly.Memory | undefined;
  globalThis.readings = () => ({ ...seen, memory: { ...seen.memory, page: own?.buffer.byteLength ?? Number.NaN } });

  WebAssembly.instantiate = new Proxy(WebAssembly.instantiate, {
    async apply(instantiate, _, args) {
      const instance: WebAssembly.Instance = await Reflect.apply(instantiate, WebAssembly, args);
      own = instance.exports.memory as WebAssembly.Memory;
      return instance;
    },
  });

  const urlOf = URL.createObjectURL;
  URL.createObjectURL = (blob: Blob) =>
    urlOf(blob.type.includes('javascript') ? new Blob([workerPrelude, blob], { type: blob.type }) : blob);

  globalThis.Worker = class extends Worker {
    made = performance.now();

    override postMessage(message: { job?: string }) {
      const { job } = message;
      if (job === 'race') Object.assign(seen, { raceStarted: this.made, firstDesigns: [] });
      if (job) {
        this.addEventListener('message', ({ data }) => {
          seen.memory[job] = Math.max(seen.memory[job] ?? 0, data.memory);
          const lanes: { seconds: number; objective?: number }[] | undefined = data.progress?.lanes;
          if (!lanes) return;
          seen.laneSeconds = lanes.map((lane) => lane.seconds);
          for (const [place, lane] of lanes.entries()) {
            if (lane.objective) seen.firstDesigns[place] ??= performance.now();
          }
        });
      }
      super.postMessage(message);
    }
  };
}

/** Watches the page as it ships, from outside. A WebAssembly memory never shrinks, so its size is its peak. */
export async function probe(page: Page): Promise<() => Promise<Readings>> {
  await page.addInitScript(watchPage, `(${watchWorker})();`);
  return () => page.evaluate(() => readings());
}
