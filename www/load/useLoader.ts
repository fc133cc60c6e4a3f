import { useCallback, useEffect, useLayoutEffect, useRef, useState } from 'preact/hooks';
import { Cancelled, messageOf } from '../jobs/errors.ts';
import { type RunningJob, runJob } from '../jobs/job-worker.ts';
import { filterOptions, type Options, type SetOptions } from '../shell/options.ts';
import { generatorControls, Network, type Packed, readingControls } from '../wasm/hubwright.js';
import type { Loaded } from './loaded.ts';
import readJob from './read.job.ts';
import sampleJob from './sample.job.ts';

export interface Loading {
  what: string;
  /** From 0 to 1, where it is known. */
  progress?: number;
}

export type Loader = ReturnType<typeof useLoader>;

/** Holds the network, and loads another when files arrive or the options that made it change. */
export function useLoader(module: WebAssembly.Module, options: Options, setOptions: SetOptions) {
  const [loaded, setLoaded] = useState<Loaded>();
  const [loading, setLoading] = useState<Loading>();
  const [error, setError] = useState<string>();
  // A new object for each request, so that the same files can be tried again. No files means a sample.
  const [request, setRequest] = useState<{ files?: File[] }>({});
  const running = useRef<RunningJob<Packed>>();

  const names = request.files ? namesOf(readingControls({})) : ['sample', ...namesOf(generatorControls({}))];
  const relevant = filterOptions(options, (name) => names.includes(name));

  useLayoutEffect(() => {
    const { files } = request;
    const what = files ? `Reading ${files.map((file) => file.name).join(', ')}` : 'Loading the sample';
    const job = files
      ? runJob({ module }, readJob, { files, options: relevant }, (progress) => setLoading({ what, progress }))
      : runJob({ module }, sampleJob, relevant);
    running.current = job;
    setLoading({ what });
    setError(undefined);
    job.result
      .then((packed) => {
        setLoaded(unpack(packed));
        if (files) setOptions(withoutSample());
      })
      .catch((thrown) => thrown instanceof Cancelled || setError(messageOf(thrown)))
      .finally(() => running.current === job && setLoading(undefined));
    return job.cancel;
  }, [request, JSON.stringify(relevant)]);

  useEffect(() => () => loaded && release(loaded), [loaded]);

  return {
    loaded,
    loading,
    error,
    /** The sample that is loading, or else the one that is loaded. */
    sample: (loading && relevant.sample) || loaded?.sample,
    /** Whether the last request was for files, read or not. */
    wantsFiles: Boolean(request.files),
    openFiles: useCallback((files: File[]) => files.length > 0 && setRequest({ files }), []),
    openSample(sample: string) {
      setOptions({ ...withoutSample(), sample });
      setRequest({});
    },
    /** Changes the generator's options. */
    reshapeSample(changes: Parameters<SetOptions>[0]) {
      setOptions(changes);
      setRequest({});
    },
    cancel: () => running.current?.cancel(),
    dismissError: () => setError(undefined),
  };
}

const namesOf = (controls: { name: string }[]) => controls.map((control) => control.name);

function withoutSample() {
  return Object.fromEntries(['sample', ...namesOf(generatorControls({}))].map((name) => [name, undefined]));
}

function unpack(packed: Packed): (previous?: Loaded) => Loaded {
  const network = Network.fromBytes(packed.bytes);
  const painter = network.mapPainter();
  return (previous) => ({ ...packed, id: (previous?.id ?? 0) + 1, network, painter });
}

function release({ network, painter }: Loaded) {
  painter.free();
  network.free();
}
