import { useRef, useState } from 'preact/hooks';
import { Cancelled, messageOf } from '../jobs/errors.ts';
import type { Job } from '../jobs/job.ts';
import { runJob } from '../jobs/job-worker.ts';

export interface Loading {
  what: string;
  /** From 0 to 1, where it is known. */
  progress?: number;
}

/** The steps of a task go through this. Once it is cancelled, each throws `Cancelled`. */
export interface Steps {
  run<Input, Output, Share extends number>(
    job: Job<Input, Output, Share>,
    input: Input,
    network?: Uint8Array,
  ): Promise<Output>;
  wait<T>(promise: Promise<T>): Promise<T>;
}

export type Task = ReturnType<typeof useTask>;

/** One load at a time, with its progress and its error. A new one cancels the one in hand. */
export function useTask(module: WebAssembly.Module) {
  const [loading, setLoading] = useState<Loading>();
  const [error, setError] = useState<string>();
  const current = useRef<AbortController>();

  const cancel = () => {
    current.current?.abort(new Cancelled());
    setLoading(undefined);
  };

  /** Gives the message of its error, if it has one. */
  async function perform(what: string, task: (steps: Steps) => Promise<void>): Promise<string | undefined> {
    cancel();
    current.current = new AbortController();
    const { signal } = current.current;
    const wait = <T>(promise: Promise<T>) => promise.finally(() => signal.throwIfAborted());
    const run: Steps['run'] = (job, input, network) => {
      const running = runJob({ module, network }, job, input, (progress) => setLoading({ what, progress }));
      signal.addEventListener('abort', running.cancel);
      return wait(running.result);
    };
    setError(undefined);
    setLoading({ what });
    try {
      await task({ run, wait });
      return undefined;
    } catch (thrown) {
      if (thrown instanceof Cancelled) return undefined;
      setError(messageOf(thrown));
      return messageOf(thrown);
    } finally {
      if (!signal.aborted) setLoading(undefined);
    }
  }

  return { loading, error, setError, perform, cancel };
}
