import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { Cancelled } from '../../jobs/errors.ts';
import type { Job } from '../../jobs/job.ts';
import { type RunningJob, runJob, type WorkerSetup } from '../../jobs/job-worker.ts';
import type { Options } from '../../shell/options.ts';
import type { ViewProps } from '../../shell/view.ts';

interface Answer<Frame> {
  frame: Frame;
  /** Tells which network the frame belongs to. */
  setup: WorkerSetup;
}

/** Keeps a walk in a worker and asks it for one frame after another. The last frame stays until the next arrives. */
export function useWalk<Frame, Request>(
  job: Job<Options, never, Frame, Request>,
  request: Request,
  { workerSetup, options, setError }: Pick<ViewProps, 'workerSetup' | 'options' | 'setError'>,
) {
  const [answer, setAnswer] = useState<Answer<Frame>>();
  const [unanswered, setUnanswered] = useState(0);
  const running = useRef<RunningJob<never, Request>>();
  const walkKey = JSON.stringify(options);

  useLayoutEffect(() => {
    const walk = runJob(workerSetup, job, options, (frame) => {
      setAnswer({ frame, setup: workerSetup });
      setUnanswered((count) => count - 1);
    });
    running.current = walk;
    setUnanswered(0);
    walk.result.catch((thrown) => {
      if (thrown instanceof Cancelled) return;
      setAnswer(undefined);
      setError(thrown);
    });
    return () => {
      walk.cancel();
      setError(undefined);
    };
  }, [workerSetup, walkKey]);

  useLayoutEffect(() => {
    running.current?.send(request);
    setUnanswered((count) => count + 1);
  }, [workerSetup, walkKey, JSON.stringify(request)]);

  return { frame: answer?.setup === workerSetup ? answer.frame : undefined, busy: unanswered > 0 };
}
