import { type RunningJob, runJob } from '../jobs/job-worker.ts';
import type { Options } from '../shell/options.ts';
import { generatorControls, type Packed, type ReadError, readingControls } from '../wasm/hubwright.js';
import { type FileSet, fileNames } from './file-set.ts';
import readJob from './read.job.ts';
import sampleJob from './sample.job.ts';

/** Where the network is to come from. Each request is a new object, so that the same one can be tried again. */
export type Request =
  | { kind: 'sample' }
  | { kind: 'files'; files: FileSet; justDropped?: boolean }
  /** A network that was handed over whole, as from a project. */
  | { kind: 'adopted' };

/** A request that has had its answer. */
export interface Attempt {
  request: Request;
  /** Those that bear on the request. */
  options: Options;
  /** Why the files gave no network. */
  refusal?: ReadError;
  /** Files to let go of at the next drop. Until then, a correction may bring them back into use. */
  spent?: string[];
  /** Whether files had just arrived, as opposed to being read again after a correction. */
  isUpload?: boolean;
}

export interface Loading {
  what: string;
  /** From 0 to 1, where it is known. */
  progress?: number;
}

export const filesOf = (request?: Request) => (request?.kind === 'files' ? request.files : undefined);

function optionNames(kind: Request['kind']): string[] {
  if (kind === 'sample') return ['sample', ...generatorControls({}).map((control) => control.name)];
  return kind === 'files' ? readingControls({}).map((control) => control.name) : [];
}

/** The options that bear on a request, always in the same order. */
export function optionsFor({ kind }: Request, options: Options): Options {
  return Object.fromEntries(optionNames(kind).flatMap((name) => (options[name] ? [[name, options[name]]] : [])));
}

/** The change of options that sets those of one kind of request to these values, and clears the rest of them. */
export function exactly(kind: Request['kind'], values: Options) {
  return Object.fromEntries(optionNames(kind).map((name) => [name, values[name]]));
}

export const readingOf = (files: File[]): Loading => ({ what: `Reading ${fileNames(files).join(', ')}` });

/** Answers a request for a sample or for files, in a worker. */
export function startAttempt(
  module: WebAssembly.Module,
  request: Request,
  options: Options,
  onProgress: (loading: Loading) => void,
): RunningJob<{ attempt: Attempt; packed?: Packed }> {
  if (request.kind !== 'files') {
    onProgress({ what: 'Loading the sample' });
    const job = runJob({ module }, sampleJob, options);
    return { ...job, result: job.result.then((packed) => ({ attempt: { request, options }, packed })) };
  }
  const loading = readingOf(request.files.drops.flat());
  onProgress(loading);
  const input = { files: request.files, options, justDropped: Boolean(request.justDropped) };
  const job = runJob({ module }, readJob, input, (progress) => onProgress({ ...loading, progress }));
  const result = job.result.then(({ files, packed, refusal, spent }) => ({
    attempt: {
      request: { kind: 'files', files },
      options,
      refusal,
      spent,
      isUpload: input.justDropped,
    } satisfies Attempt,
    packed,
  }));
  return { ...job, result };
}
