import { useEffect, useLayoutEffect, useRef, useState } from 'preact/hooks';
import { Cancelled, messageOf } from '../jobs/errors.ts';
import type { Options, SetOptions } from '../shell/options.ts';
import type { Packed } from '../wasm/hubwright.js';
import {
  type Attempt,
  exactly,
  filesOf,
  type Loading,
  optionsFor,
  type Request,
  readingOf,
  startAttempt,
} from './attempt.ts';
import { type FileSet, NO_FILES, withDrop, without } from './file-set.ts';
import { type Loaded, release, unpack } from './loaded.ts';
import { NO_CELLS, pastedFile } from './paste.ts';

export type Loader = ReturnType<typeof useLoader>;

interface Hooks {
  /** Keeps the opening sample from loading while another network may be on its way. */
  hold?: boolean;
  /** Sees all files first, and answers true if it has taken them. */
  intercept?(files: File[]): Promise<boolean>;
}

const OPENING: Request = { kind: 'sample' };

/** Holds the network, and loads another when files arrive or the options that made it change. */
export function useLoader(module: WebAssembly.Module, options: Options, setOptions: SetOptions, hooks: Hooks = {}) {
  const [loaded, setLoaded] = useState<Loaded>();
  const [loading, setLoading] = useState<Loading>();
  const [intercepting, setIntercepting] = useState<Loading>();
  const [error, setError] = useState<string>();
  const [request, setRequest] = useState(OPENING);
  // `inUse` gave the loaded network. `latest` is another only while files wait or are refused.
  const [{ inUse, latest }, setAttempts] = useState<{ inUse?: Attempt; latest?: Attempt }>({});
  const cancelJob = useRef<() => void>();

  const settle = (attempt: Attempt, packed?: Packed) => {
    if (packed) setLoaded(unpack(packed));
    setAttempts((current) => ({ inUse: packed ? attempt : current.inUse, latest: attempt }));
    setRequest(attempt.request);
    setError(attempt.refusal?.lacks ? undefined : attempt.refusal?.faults.join('\n'));
  };

  const returnTo = (attempt?: Attempt) => {
    cancelJob.current?.();
    if (request.kind === 'sample') setOptions(exactly('sample', inUse?.options ?? {}));
    if (attempt) setOptions(exactly(attempt.request.kind, attempt.options));
    settle(attempt ?? { request: { kind: 'adopted' }, options: {} });
  };

  const relevant = optionsFor(request, options);
  const isAnswered = request === latest?.request && JSON.stringify(relevant) === JSON.stringify(latest.options);
  const isHeld = Boolean(hooks.hold) && request === OPENING;

  useLayoutEffect(() => {
    if (isAnswered || isHeld) return;
    const job = startAttempt(module, request, relevant, setLoading);
    const stop = () => {
      job.cancel();
      setLoading(undefined);
    };
    cancelJob.current = stop;
    setError(undefined);
    job.result
      .then(({ attempt, packed }) => {
        stop();
        settle(attempt, packed);
        if (packed && request.kind === 'files') setOptions(exactly('sample', {}));
      })
      .catch((thrown) => {
        if (thrown instanceof Cancelled) return;
        stop();
        const refusal = { lacks: undefined, faults: [messageOf(thrown)], tables: [] };
        settle({ request, options: relevant, refusal });
      });
    return stop;
  }, [request, JSON.stringify(relevant), isAnswered, isHeld]);

  useEffect(() => () => loaded && release(loaded), [loaded]);

  const drop = (files: File[]) =>
    setRequest((current) => {
      const held = without(filesOf(current) ?? NO_FILES, (current === latest?.request && latest.spent) || []);
      return { kind: 'files', files: withDrop(held, files), justDropped: true };
    });

  const openFiles = async (files: File[]) => {
    if (files.length === 0) return;
    setIntercepting(readingOf(files));
    try {
      if (!(await hooks.intercept?.(files))) drop(files);
    } catch (thrown) {
      setError(messageOf(thrown));
    }
    setIntercepting(undefined);
  };

  return {
    loaded,
    loading: loading ?? intercepting,
    error,
    /** The sample that is loading, or else the one that is loaded. */
    sample: (loading && relevant.sample) || loaded?.sample,
    /** The files that are being read, or were read last. */
    files: filesOf(request),
    /** The options that the loaded network was read with, if it came from files. */
    readWith: inUse?.request.kind === 'files' ? inUse.options : undefined,
    isUpload: Boolean(inUse?.isUpload),
    /** Why the last files gave no network. They are held until they are mended or discarded. */
    refusal: filesOf(request) && filesOf(latest?.request) && latest?.refusal,
    openFiles,
    openCells(text: string) {
      const file = pastedFile(text, filesOf(request));
      if (file) openFiles([file]);
      else setError(NO_CELLS);
    },
    /** Reads the held files again, corrected or with some left out. */
    changeFiles(files: FileSet) {
      if (files.drops.length > 0) setRequest({ kind: 'files', files });
      else returnTo(inUse);
    },
    discardFiles: () => returnTo(inUse),
    openSample(sample: string) {
      setOptions(exactly('sample', { sample }));
      setRequest({ kind: 'sample' });
    },
    /** Changes the generator's options. */
    reshapeSample(changes: Parameters<SetOptions>[0]) {
      setOptions(changes);
      setRequest({ kind: 'sample' });
    },
    /** Takes a network that was unpacked elsewhere, in place of whatever is held or loading. */
    adopt(packed: Packed) {
      cancelJob.current?.();
      settle({ request: { kind: 'adopted' }, options: {} }, packed);
    },
    cancel: () => returnTo(latest),
    showError: setError,
    dismissError: () => setError(undefined),
  };
}
