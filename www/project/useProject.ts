import { useEffect, useLayoutEffect, useState } from 'preact/hooks';
import { messageOf } from '../jobs/errors.ts';
import { runJob } from '../jobs/job-worker.ts';
import { useLoader } from '../load/useLoader.ts';
import type { Options, SetOptions } from '../shell/options.ts';
import { download } from '../ui/DownloadMenu.tsx';
import { fileStem } from '../wasm/hubwright.js';
import saveJob from './save.job.ts';
import * as store from './store.ts';
import { ownProject } from './tabs.ts';
import { stateOf, useOpenProject } from './useOpenProject.ts';

export type ProjectControl = ReturnType<typeof useProject>;

/** The network with its work: loaded, kept at each change, and brought back after a reload. */
export function useProject(module: WebAssembly.Module, options: Options, setOptions: SetOptions, pageNames: string[]) {
  const open = useOpenProject(module, options, setOptions, pageNames);
  const loader = useLoader(module, options, setOptions, open);
  const { held, keeping } = open;
  const [error, setError] = useState<string>();
  /** The name in a link to a project that this browser does not keep. */
  const [absent, setAbsent] = useState<string>();
  const report = (thrown: unknown) => setError(messageOf(thrown));

  async function start() {
    const name = options.sample ? undefined : options.project;
    const named = async () => (await store.list().catch(() => [])).find(({ title }) => title === name)?.id;
    const own = ownProject();
    const id = own ?? (name && (await named()));
    if (!id) return name ? setAbsent(name) : loader.openSample();
    const fault = await (own ? loader.restore(id) : loader.followLink(id));
    if (!fault) return;
    setError(fault);
    loader.openSample();
  }
  useLayoutEffect(() => void start(), []);

  useLayoutEffect(() => held?.keeper.save(stateOf(held, options)), [held, held?.about, held?.work, options]);

  useEffect(() => {
    const askFirst = (event: Event) => held?.keeper.isAtRisk && event.preventDefault();
    addEventListener('beforeunload', askFirst);
    return () => removeEventListener('beforeunload', askFirst);
  }, [held]);

  return {
    loader,
    held,
    keeping,
    absent: held ? undefined : absent,
    error,
    report,
    dismissError: () => setError(undefined),
    /** A link finds a project by its name, so one that is taken gets a number. */
    async rename(typed: string) {
      const name = typed.trim();
      if (!held || !name || name === held.about.title) return;
      const others = (await store.list().catch(() => [])).filter((it) => store.projectOf(it) !== held.loaded.project);
      let free = name;
      for (let number = 2; others.some(({ title }) => title === free); number++) free = `${name} (${number})`;
      if (open.now()?.loaded.project === held.loaded.project) open.rename(free);
    },
    async saveFile() {
      if (!held) return;
      const { bytes, attachments } = held.loaded;
      const file = runJob({ module, network: bytes }, saveJob, { state: stateOf(held, options), attachments }).result;
      await file.then((bytes) => download(`${fileStem(held.about.title)}.hubwright`, bytes), report);
    },
  };
}
