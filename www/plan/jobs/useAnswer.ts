import { useEffect, useRef, useState } from 'preact/hooks';
import { Cancelled } from '../../jobs/errors.ts';
import type { Job } from '../../jobs/job.ts';
import { JobWorker, type WorkerSetup } from '../../jobs/job-worker.ts';

/**
 * A job's answer to the latest input, from a worker that stays. Inputs that were overtaken while it was busy are
 * skipped. The last answer stands until the next is there, and while the input is undefined.
 */
export function useAnswer<Input, Output>(
  setup: WorkerSetup,
  job: Job<Input, Output>,
  input: Input | undefined,
  setError: (error: unknown) => void,
): { answer: Output | undefined; fresh: boolean } {
  const [answered, setAnswered] = useState<{ input: Input; output: Output }>();
  const worker = useRef<JobWorker>();
  const turn = useRef(Promise.resolve());
  useEffect(() => () => worker.current?.close(), []);

  useEffect(() => {
    if (input === undefined) return;
    let wanted = true;
    turn.current = turn.current.then(async () => {
      if (!wanted) return;
      worker.current ??= new JobWorker(setup);
      try {
        const output = await worker.current.run(job, input).result;
        if (wanted) setAnswered({ input, output });
      } catch (error) {
        if (wanted && !(error instanceof Cancelled)) setError(error);
      }
    });
    return () => {
      wanted = false;
    };
  }, [setup, job, input, setError]);

  return { answer: answered?.output, fresh: input !== undefined && answered?.input === input };
}
