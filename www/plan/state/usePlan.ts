import { useEffect, useMemo, useState } from 'preact/hooks';
import { withChanges } from '../../shell/options.ts';
import type { ViewProps } from '../../shell/view.ts';
import {
  type Design,
  type Entries,
  fromToday,
  hubSets,
  placesOf,
  planScope,
  reopenDesign,
  unrouted,
} from '../../wasm/hubwright.js';
import assessJob from '../jobs/assess.job.ts';
import { useAnswer } from '../jobs/useAnswer.ts';
import { replacing, useSettings } from './settings.ts';
import { useHistory } from './useHistory.ts';
import { useSearch } from './useSearch.ts';

/** The work with all that follows from it. What must be kept is `work` and the options; the rest is derived. */
export function usePlan(view: ViewProps) {
  const { loaded, work, workerSetup, active, setError, setAssumptions } = view;
  const { current, today, scenarios, labels } = work;
  const derived = useMemo(
    () => fromToday(loaded.network, view.options, today),
    [JSON.stringify(replacing(view.options)), today],
  );
  const { assumption } = derived;
  const options = useMemo(() => withChanges(view.options, derived.options), [view.options, derived]);
  const { settings, problem, fault } = useSettings(loaded.network, options);
  const history = useHistory(view);
  const search = useSearch(view, settings);
  const places = useMemo(() => placesOf(loaded.network), [loaded]);

  const controls = useMemo(() => loaded.network.problemControls(view.options), [loaded, view.options]);
  const scope = useMemo(() => planScope(loaded.network, view.options), [loaded, view.options]);
  const [chosenSweep, showSweep] = useState<number>();
  const company = useMemo(() => hubSets({ ...work, sweeps: [], alternatives: undefined }), [today, scenarios]);
  const by_hand = !work.solved_for;
  // A design that is about to be replaced is not costed under settings that it was never meant for.
  const waits = Boolean(current) && search.outdated;
  // A line-haul search takes long enough to be watched.
  const soFar = search.outdated && !problem?.isLinear() ? search.bestSoFar : undefined;
  const question = useMemo(() => {
    const design = soFar ? { design: soFar.design, by_hand: false } : !waits && { design: current, by_hand };
    return settings && design ? { settings, assumption, ...design, today, labels, company } : undefined;
  }, [settings, assumption, waits, current, by_hand, soFar?.objective, today, labels, company]);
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
    /** The page's options, with those that are derived from today's network, and so follow it. */
    options,
    scope,
    /** The place of the sweep that the page shows and exports. Without a choice, it is the latest. */
    shownSweep: Math.min(chosenSweep ?? work.sweeps.length, work.sweeps.length - 1),
    showSweep,
    controls,
    settings,
    problem,
    places,
    search,
    assessment,
    /** Whether the assessment is that of the present design and settings. */
    fresh,
    labels: useMemo(() => problem?.labels(labels) ?? labels, [problem, labels]),
    ...history,
    /** A design by hand stays, but for its direct flows and relays, which were chosen under the old settings. */
    setOptions: (changes: Record<string, string | undefined>) =>
      history.change(by_hand && current ? { current: unrouted(current) } : {}, changes),
    /** Puts a design on the map with its settings. Only one that the search recommended follows later settings. */
    open(design: Design, settings: Entries, recommended: boolean) {
      const reopened = reopenDesign(loaded.network, design, settings, view.options, today);
      const solved_for = recommended ? reopened.settings : undefined;
      history.change({ current: design, solved_for }, replacing(reopened.options));
    },
  };
}

export type Plan = ReturnType<typeof usePlan>;
