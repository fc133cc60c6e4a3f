import { useEffect, useMemo, useRef, useState } from 'preact/hooks';
import { messageOf } from '../jobs/errors.ts';
import { runJob } from '../jobs/job-worker.ts';
import { exactly } from '../load/attempt.ts';
import { useLoader } from '../load/useLoader.ts';
import { filterOptions, type Options, type SetOptions, unset, withChanges } from '../shell/options.ts';
import { download } from '../ui/DownloadMenu.tsx';
import { checkOptionName, isProjectFile, type OpenedProject } from '../wasm/hubwright.js';
import openJob, { type ProjectSource } from './open.job.ts';
import saveJob from './save.job.ts';
import { fileName, packedOf, stateOf } from './state.ts';
import * as store from './store.ts';
import { ownProject } from './tabs.ts';
import { useKeeping } from './useKeeping.ts';
import { useWork } from './useWork.ts';

export type Project = ReturnType<typeof useProject>;

/** The network with its work: loaded, opened from a project file, or brought back after a reload. */
export function useProject(module: WebAssembly.Module, options: Options, setOptions: SetOptions, pageNames: string[]) {
  const [restoring, setRestoring] = useState(() => Boolean(ownProject()));
  const [error, setError] = useState<string>();
  const loader = useLoader(module, options, setOptions, { hold: restoring, intercept });
  const { loaded } = loader;

  const adopted = useRef<OpenedProject & { kept?: store.Kept }>();
  const origin = adopted.current?.bytes === loaded?.bytes ? adopted.current : undefined;
  const { work, setWork } = useWork(loaded, origin?.work);

  // The address names the next sample while it loads, and that must not be kept with this network.
  const source = useMemo(() => exactly('sample', options), [loaded]);
  const ownOptions = useMemo(() => withChanges(options, source), [options, source]);

  async function makeFile() {
    if (!loaded) throw new Error('There is no network to save.');
    return runJob({ module, network: loaded.bytes }, saveJob, stateOf(loaded, ownOptions, work)).result;
  }
  const keeping = useKeeping({ loaded, options: ownOptions, work, kept: origin?.kept, makeFile });

  // Opening takes a while, and must act on the page as it is then.
  const now = useRef({ loader, options });
  now.current = { loader, options };

  /** Nothing changes until the whole project has been read and checked. */
  async function open(source: ProjectSource, kept?: store.Kept, isReload = false) {
    const opened = await runJob({ module }, openJob, source).result;
    if (isReload && now.current.loader.loaded) return;
    adopted.current = { ...opened, kept };
    now.current.loader.adopt(packedOf(opened));
    setError(undefined);
    // After a reload, the address is at least as recent as the store.
    if (!isReload) setOptions({ ...unset(Object.keys(now.current.options)), ...optionsOf(opened, pageNames) });
  }

  async function intercept(files: File[]) {
    for (const file of files) {
      if (!isProjectFile(file.name, await startOf(file))) continue;
      if (files.length > 1) throw new Error(`${file.name} is a project, with its own network. Open it by itself.`);
      await open({ name: file.name, file });
      return true;
    }
    return false;
  }

  const report = (thrown: unknown) => setError(messageOf(thrown));
  const openKept = (id: string, isReload = false) =>
    store
      .read(id)
      .then(({ source, kept }) => open(source, kept, isReload))
      .catch(report);

  useEffect(() => {
    const id = ownProject();
    if (id) openKept(id, true).finally(() => setRestoring(false));
  }, []);

  return {
    loader,
    work,
    setWork,
    keeping,
    error,
    report,
    dismissError: () => setError(undefined),
    openKept,
    saveFile: () => makeFile().then((file) => loaded && download(fileName(loaded, '.hubwright'), file), report),
  };
}

/** What cannot be read, such as a folder, is left for the loader to explain. */
async function startOf(file: File): Promise<Uint8Array> {
  const start = file.slice(0, 100).arrayBuffer();
  return new Uint8Array(await start.catch(() => new ArrayBuffer(0)));
}

/** A project with a design opens on it. Display options that this page does not have are left out. */
function optionsOf({ options, work }: OpenedProject, pageNames: string[]): Options {
  const isKnown = (name: string) => {
    try {
      checkOptionName(name, pageNames);
      return true;
    } catch {
      return false;
    }
  };
  return { ...filterOptions(options, isKnown), ...(work.current && { view: 'plan' }) };
}
