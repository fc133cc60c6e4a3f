import { useEffect, useMemo } from 'preact/hooks';
import type { ViewProps } from '../../shell/view.ts';
import { type Design, type Entries, placesOf } from '../../wasm/hubwright.js';
import assessJob from '../jobs/assess.job.ts';
import { useAnswer } from '../jobs/useAnswer.ts';
import { replacing, useSettings } from './settings.ts';
import { useHistory } from './useHistory.ts';
import { useSearch } from './useSearch.ts';

/** The work with all that follows from it. What must be kept is `work` and the options; the rest is derived. */
export function usePlan(view: ViewProps) {
  const { loaded, options, work, workerSetup, active, setError, setAssumptions } = view;
  const { settings, problem, fault } = useSettings(loaded.network, options);
  const history = useHistory(view);
  const search = useSearch(view, settings);
  const places = useMemo(() => placesOf(loaded.network), [loaded]);

  const { current, today, labels } = work;
  // A design that is about to be replaced is not costed under settings that it was never meant for.
  const waits = Boolean(current) && search.outdated;
  const question = useMemo(
    () => (settings && !waits ? { settings, design: current, today, labels } : undefined),
    [settings, waits, current, today, labels],
  );
  const { answer: assessment, fresh } = useAnswer(workerSetup, assessJob, question, setError);

  useEffect(() => {
    if (!fault) return;
    setError(fault);
    return () => setError(undefined);
  }, [fault, setError]);
  useEffect(() => {
    if (active && assessment) setAssumptions(assessment.assumptions);
  }, [active, assessment, setAssumptions]);

  return {
    view,
    work,
    settings,
    problem,
    places,
    search,
    assessment,
    /** Whether the assessment is that of the present design and settings. */
    fresh,
    labels: (assessment?.design ?? assessment?.today)?.report.labels ?? labels,
    ...history,
    setOptions: (changes: Record<string, string | undefined>) => history.change({}, changes),
    /** Puts a design on the map with its settings. Only one that the search recommended follows later settings. */
    open: (design: Design, settings: Entries, recommended: boolean) =>
      history.change({ current: design, solved_for: recommended ? settings : undefined }, replacing(settings)),
  };
}

export type Plan = ReturnType<typeof usePlan>;
