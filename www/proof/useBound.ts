import { useEffect, useMemo, useRef, useState } from 'preact/hooks';
import { Cancelled, messageOf } from '../jobs/errors.ts';
import { runJob } from '../jobs/job-worker.ts';
import { filterOptions } from '../shell/options.ts';
import type { ViewProps } from '../shell/view.ts';
import { type Bound, isBoundCheap, type ProofSnapshot, type Solution, shapesProblem } from '../wasm/hubwright.js';
import proofJob from './proof.job.ts';

/** A bound that nobody asked for gives its core back after this long. */
const SECONDS_UNASKED = 20;
/** It first lets the view start its own work on a new problem. */
const SETTLING_MILLISECONDS = 200;

interface Findings {
  status: 'idle' | 'running' | 'done';
  bound?: Bound;
  /** The prover's own best design. */
  best?: Solution;
  /** Whether it is proven that no design meets the constraints. */
  infeasible?: boolean;
  /** Whether starting again would bring nothing new. */
  exhausted?: boolean;
  fault?: string;
}

export interface Proof extends Findings {
  /** Runs until the proof is complete or is cancelled. */
  start(): void;
  /** Keeps the bound as far as it has come. */
  cancel(): void;
}

type Props = Pick<ViewProps, 'loaded' | 'workerSetup' | 'active' | 'options'> & {
  /** The cores that the view keeps busy. A cheap bound starts by itself once the machine has one more. */
  busyCores?: number;
};

/** A lower bound for the problem, raised in a worker. It is forgotten when the network or the problem changes. */
export function useBound({ loaded, workerSetup, active, options, busyCores = 1 }: Props): Proof {
  const problemOptions = filterOptions(options, shapesProblem);
  const problem = useMemo(() => ({ options: problemOptions }), [loaded, JSON.stringify(problemOptions)]);
  // Findings name their problem, so that not even one frame shows them beside another.
  const [state, setState] = useState<{ problem: object; findings: Findings }>();
  const findings: Findings = state?.problem === problem ? state.findings : { status: 'idle' };
  const job = useRef<{ cancel(): void }>();

  const update = (change: (before: Findings) => Partial<Findings>) =>
    setState((current) => {
      const before: Findings = current?.problem === problem ? current.findings : { status: 'idle' };
      return { problem, findings: { ...before, ...change(before) } };
    });

  const run = (seconds: number) => {
    job.current?.cancel();
    update(() => ({ status: 'running', fault: undefined }));
    const onProgress = (snapshot: ProofSnapshot) => update((before) => withSnapshot(before, snapshot));
    const running = runJob(workerSetup, proofJob, { options: problem.options, seconds }, onProgress);
    job.current = running;
    running.result.then(
      () => update(() => ({ status: 'done' })),
      (error) => error instanceof Cancelled || update(() => ({ status: 'done', fault: messageOf(error) })),
    );
  };

  useEffect(() => () => job.current?.cancel(), [problem]);

  useEffect(() => {
    const hasSpareCore = navigator.hardwareConcurrency > busyCores;
    const isDue = active && findings.status === 'idle' && hasSpareCore;
    if (!isDue) return;
    const start = () => isBoundCheap(loaded.network, problem.options) && run(SECONDS_UNASKED);
    const timer = setTimeout(start, SETTLING_MILLISECONDS);
    return () => clearTimeout(timer);
  }, [problem, active, busyCores, findings.status]);

  return {
    ...findings,
    start: () => run(Infinity),
    cancel() {
      job.current?.cancel();
      update(() => ({ status: 'done' }));
    },
  };
}

/** A second run starts from nothing, so what the first one found stands until it is beaten. */
function withSnapshot(before: Findings, { bound, best, infeasible, done }: ProofSnapshot): Partial<Findings> {
  const isHigher = bound && (bound.proven || bound.value > (before.bound?.value ?? -Infinity));
  const isBetter = best && best.objective < (before.best?.objective ?? Infinity);
  return {
    bound: infeasible ? undefined : isHigher ? bound : before.bound,
    best: isBetter ? best : before.best,
    infeasible,
    exhausted: done,
  };
}
