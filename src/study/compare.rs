//! Several algorithms over several seeds, on one budget. The caller drives the runs, in any order and on any threads.

use serde::{Serialize, Serializer};
use serde_json::json;

use super::race::DEFAULT_GENERATIONS;
use crate::model::{OptionError, OptionSet};
use crate::solver::{Algorithm, NothingFeasible, Outcome, SearchOptions, Solver, StopOptions, StopReason};

/// Which runs to make.
#[derive(Clone, Debug)]
pub struct Comparison {
    pub algorithms: Vec<Algorithm>,
    /// The seeds of each algorithm's runs.
    pub seeds: std::ops::RangeInclusive<u64>,
    pub stop: StopOptions,
    search: SearchOptions,
}

impl Comparison {
    /// `search` applies to every algorithm, and seeds count up from its seed.
    pub fn new(
        algorithms: &[Algorithm],
        runs: u32,
        search: &SearchOptions,
        stop: &StopOptions,
    ) -> Result<Self, OptionError> {
        let refuse =
            |name, value, expected: &str| Err(OptionError::BadValue { name, value, expected: expected.into() });
        if algorithms.is_empty() || (1..algorithms.len()).any(|at| algorithms[..at].contains(&algorithms[at])) {
            let names: Vec<_> = algorithms.iter().map(|algorithm| algorithm.name()).collect();
            return refuse("algorithms", names.join(","), "one or more algorithms, each once");
        }
        search.validate()?;
        let seeds = search.seed()..=(search.seed() + u64::from(runs)).saturating_sub(1);
        if runs == 0 || search.clone().set("seed", &seeds.end().to_string()).is_err() {
            return refuse("runs", runs.to_string(), "1 or more, but not so many that the seeds leave their range");
        }
        // A stall, which ends a single run by default, would give each run another budget.
        let mut stop = stop.clone();
        if stop == StopOptions::default() {
            stop.generations = Some(DEFAULT_GENERATIONS);
        }
        Ok(Self { algorithms: algorithms.to_vec(), seeds, stop, search: search.clone() })
    }

    /// The options of every run, seed by seed. In this order the algorithms meet the same load on the machine, and
    /// have had about as many runs whenever the comparison is cut short.
    pub fn runs(&self) -> Vec<SearchOptions> {
        let run =
            |seed, algorithm| SearchOptions { seed: Some(seed), algorithm: Some(algorithm), ..self.search.clone() };
        self.seeds.clone().flat_map(|seed| self.algorithms.iter().map(move |&algorithm| run(seed, algorithm))).collect()
    }

    /// The order of results: algorithm by algorithm, then by seed.
    pub fn rank(&self, run: &RunResult) -> impl Ord + use<> {
        (self.algorithms.iter().position(|&algorithm| algorithm == run.algorithm), run.seed)
    }

    /// One for each algorithm. An interrupted run did not have the whole budget, so it does not count.
    pub fn summaries(&self, runs: &[RunResult]) -> Vec<Summary> {
        let summary = |&algorithm: &Algorithm| {
            let counted = runs.iter().filter(|run| run.algorithm == algorithm && !run.was_interrupted());
            Summary::new(algorithm, &counted.map(RunResult::objective).collect::<Vec<_>>())
        };
        self.algorithms.iter().map(summary).collect()
    }
}

/// How a run ended, with or without a feasible design.
#[derive(Clone, Debug)]
pub struct RunResult {
    pub algorithm: Algorithm,
    pub seed: u64,
    pub generations: u64,
    pub evaluations: f64,
    pub stop: Option<StopReason>,
    pub seconds: f64,
    pub outcome: Result<Outcome, NothingFeasible>,
}

impl RunResult {
    pub fn of(solver: &Solver) -> Self {
        Self {
            algorithm: solver.options().algorithm(),
            seed: solver.options().seed(),
            generations: solver.generation(),
            evaluations: solver.evaluations(),
            stop: solver.stop(),
            seconds: solver.seconds(),
            outcome: solver.outcome(),
        }
    }

    pub fn objective(&self) -> Option<f64> {
        self.outcome.as_ref().ok().map(|outcome| outcome.design.objective)
    }

    pub fn was_interrupted(&self) -> bool {
        self.stop == Some(StopReason::Interrupted)
    }
}

/// Always the fields of an [`Outcome`], with nulls where there is no design.
impl Serialize for RunResult {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        if let Ok(outcome) = &self.outcome {
            return outcome.serialize(serializer);
        }
        let without_design = json!({
            "objective": null,
            "hubs": null,
            "allocation": null,
            "cost": null,
            "algorithm": self.algorithm,
            "seed": self.seed,
            "generations": self.generations,
            "evaluations": self.evaluations,
            "stop": self.stop,
            "seconds": self.seconds,
            "seconds_to_best": null,
        });
        without_design.serialize(serializer)
    }
}

/// The objectives of one algorithm's feasible runs.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Summary {
    pub algorithm: Algorithm,
    pub runs: usize,
    pub feasible: usize,
    pub best: Option<f64>,
    pub median: Option<f64>,
    pub mean: Option<f64>,
    /// The sample standard deviation, which takes two runs.
    pub deviation: Option<f64>,
}

impl Summary {
    /// `None` is a run that found no feasible design.
    pub fn new(algorithm: Algorithm, objectives: &[Option<f64>]) -> Self {
        let mut sorted: Vec<f64> = objectives.iter().flatten().copied().collect();
        sorted.sort_by(f64::total_cmp);
        let count = sorted.len();
        let best = sorted.first().copied();
        // Taken relative to the best, so that equal runs have exactly their value as the mean, and no deviation.
        let mean = best.map(|best| best + sorted.iter().map(|value| value - best).sum::<f64>() / count as f64);
        let deviation = mean.filter(|_| count > 1).map(|mean| {
            let squares: f64 = sorted.iter().map(|value| (value - mean) * (value - mean)).sum();
            (squares / (count - 1) as f64).sqrt()
        });
        let median = (count > 0).then(|| sorted[(count - 1) / 2].midpoint(sorted[count / 2]));
        Self { algorithm, runs: objectives.len(), feasible: count, best, median, mean, deviation }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn figures(objectives: &[Option<f64>]) -> [Option<f64>; 4] {
        let summary = Summary::new(Algorithm::Sga, objectives);
        [summary.best, summary.median, summary.mean, summary.deviation]
    }

    #[test]
    fn a_summary_covers_the_feasible_runs() {
        // The deviations from 5 are -3, -3, 1 and 5, whose squares add up to 44.
        let expected = [2.0, 4.0, 5.0, (44.0_f64 / 3.0).sqrt()].map(Some);
        assert_eq!(figures(&[Some(10.0), Some(2.0), None, Some(6.0), Some(2.0)]), expected);
        assert_eq!(figures(&[Some(7.0)]), [Some(7.0), Some(7.0), Some(7.0), None]);
        assert_eq!(figures(&[None]), [None; 4]);
    }

    #[test]
    fn equal_runs_have_no_deviation() {
        assert_eq!(figures(&[Some(0.1); 3]), [0.1, 0.1, 0.1, 0.0].map(Some));
    }

    #[test]
    fn the_default_budget_gives_way_to_any_stop_option() {
        let budget =
            |stop: &StopOptions| Comparison::new(&Algorithm::RACE, 2, &SearchOptions::default(), stop).unwrap().stop;
        assert_eq!(budget(&StopOptions::default()).generations, Some(DEFAULT_GENERATIONS));
        let evaluations = StopOptions { evaluations: Some(500.0), ..StopOptions::default() };
        assert_eq!(budget(&evaluations), evaluations);
    }
}
