//! When a run ends.

use crate::model::options::{choice, option_set};
use crate::model::{OptionKind as Kind, Problem};
use crate::search::tuning;

const GENERATIONS: u64 = 1_000_000_000;

option_set! {
    /// A run ends at the first of the given criteria that holds. With none given, it ends on a stall.
    pub struct StopOptions {
        /// Stop after so many generations; 0 gives the best of the initial population.
        generations: u64 => "generations", "Generations", Kind::integer(0, GENERATIONS), common;
        /// Stop after so many evaluations.
        evaluations: f64 => "evaluations", "Evaluations", Kind::number(1.0, 1e15), common;
        /// Stop after so many seconds of work.
        time_limit: f64 => "time-limit", "Time limit (s)", Kind::number(0.0, 1e9), common;
        /// Stop at an objective of this value or less.
        target: f64 => "target", "Target", Kind::number(0.0, 1e300), advanced;
        /// Stop after so many generations without a better design.
        stall: u64 => "stall", "Stall", Kind::integer(1, GENERATIONS), advanced;
    }
}

choice! {
    /// Why a run ended.
    pub enum StopReason {
        Generations = "generations",
        Evaluations = "evaluations",
        TimeLimit = "time-limit",
        Target = "target",
        Stall = "stall",
        Interrupted = "interrupted",
    }
}

impl StopOptions {
    pub(super) fn or_stall(&self, problem: &Problem) -> Self {
        let (full, most_nodes) = match problem.is_linear() {
            true => (tuning::DEFAULT_STALL, tuning::MOST_NODES_FOR_FULL_STALL),
            false => (tuning::LINEHAUL_STALL, tuning::MOST_LINEHAUL_NODES_FOR_FULL_STALL),
        };
        let mut stall = (full * most_nodes / problem.size() as u64).clamp(tuning::DEFAULT_STALL / 5, full);
        if problem.searches_runs() && problem.size() >= tuning::FEWEST_LINEHAUL_NODES_FOR_ISLANDS {
            stall = (tuning::STALL_SHARE_WITH_RUNS * stall as f64).round() as u64;
        }
        if *self == Self::default() { Self { stall: Some(stall), ..Self::default() } } else { self.clone() }
    }

    /// What replaces the default stall on a rugged problem, once a better feasible design has come after the first
    /// generation.
    pub(super) fn long_stall(&self, problem: &Problem) -> Option<u64> {
        let is_small = problem.is_linear() && problem.size() <= tuning::MOST_NODES_FOR_LONG_STALL;
        (is_small && *self == Self::default()).then_some(tuning::LONG_STALL)
    }

    /// Whether time limits the run, and no count of work does. Its result cannot be repeated then.
    pub(super) fn is_timed(&self) -> bool {
        self.time_limit.is_some() && self.generations.is_none() && self.evaluations.is_none()
    }

    /// The limits of one island among so many, which together do the work of one.
    pub(super) fn share(self, island: usize, islands: usize) -> Self {
        let (island, islands) = (island as u64, islands as u64);
        Self {
            generations: self.generations.map(|all| all / islands + u64::from(island % islands < all % islands)),
            evaluations: self.evaluations.map(|all| all / islands as f64),
            stall: self.stall.map(|all| all.div_ceil(islands)),
            ..self
        }
    }

    /// Allows for the rounding of the search's running totals.
    pub(super) fn is_on_target(&self, objective: f64) -> bool {
        self.target.is_some_and(|target| objective <= target * (1.0 + 1e-12))
    }

    /// The criteria that hold only at a generation's end.
    pub(super) fn after_generation(&self, generation: u64, stalled: u64) -> Option<StopReason> {
        if self.generations.is_some_and(|limit| generation >= limit) {
            return Some(StopReason::Generations);
        }
        self.stall.is_some_and(|limit| stalled >= limit).then_some(StopReason::Stall)
    }

    /// Whether this `share` of the evaluations or of the time is used up.
    pub(super) fn spent(&self, share: f64, evaluations: f64, seconds: f64) -> Option<StopReason> {
        if self.evaluations.is_some_and(|limit| evaluations >= share * limit) {
            return Some(StopReason::Evaluations);
        }
        self.time_limit.is_some_and(|limit| seconds >= share * limit).then_some(StopReason::TimeLimit)
    }
}

impl StopReason {
    /// Follows the word "stopped".
    #[doc(hidden)]
    pub fn phrase(self) -> &'static str {
        match self {
            Self::Generations => "at the limit on generations",
            Self::Evaluations => "at the limit on evaluations",
            Self::TimeLimit => "at the time limit",
            Self::Target => "on reaching the target",
            Self::Stall => "when the search stalled",
            Self::Interrupted => "by Ctrl-C",
        }
    }
}
