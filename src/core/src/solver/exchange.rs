//! Islands: several populations that work side by side, and share their best design after each round.
//!
//! A round is a fixed count of steps, and an exchange takes the islands in a fixed order. So the result does not
//! depend on which thread or worker has which island. Only a design that is better than all of an island's own enters
//! it, which leaves the islands free to restart and to differ.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::engine::Engine;
use super::island::{Island, Round};
use super::{SearchOptions, StopOptions, StopReason};
use crate::model::{Order, Problem};
use crate::search::{Individual, tuning};

/// One island's seed is this far from the next one's, and so from those of a study's other runs.
const SEED_STEP: u64 = 0x9e37_79b9_7f4a_7c15;

/// What one island tells the others after a round.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct News {
    island: usize,
    best: Option<Arc<Individual>>,
    has_stalled: bool,
    stop: Option<StopReason>,
}

pub(super) struct Archipelago {
    /// All of them, or one worker's share.
    pub islands: Vec<Island>,
    count: usize,
    limits: StopOptions,
    /// Whether the count is left to the number of threads.
    follows_threads: bool,
    /// Of the exchange under way.
    received: Vec<News>,
}

impl Archipelago {
    /// `search` is as the user gave it, and `first` has its values resolved.
    pub fn new(problem: &Arc<Problem>, first: Engine, search: &SearchOptions, stop: &StopOptions) -> Self {
        let given = search.islands.or(search.algorithm.map(|_| 1));
        let count = given.unwrap_or_else(|| usual_count(problem, stop));
        let mut all = Self {
            islands: vec![Island::new(problem.clone(), first, stop, [0, count])],
            count: 1,
            limits: stop.clone(),
            follows_threads: given.is_none() && stop.is_timed(),
            received: Vec::new(),
        };
        all.grow(problem, count, count);
        all
    }

    pub fn use_threads(&mut self, problem: &Arc<Problem>, threads: usize) -> usize {
        if self.follows_threads && !self.islands[0].has_begun() {
            self.grow(problem, threads.min(tuning::MOST_ISLANDS_FOR_THREADS), 1);
        }
        self.count.min(threads)
    }

    pub fn is_whole(&self) -> bool {
        self.islands.len() == self.count
    }

    /// The only island minds the time by itself.
    pub fn is_out_of_time(&self, seconds: f64) -> bool {
        self.count > 1 && self.limits.time_limit.is_some_and(|limit| seconds >= limit)
    }

    /// `None` while an island is still at work.
    pub fn news(&self) -> Option<Vec<News>> {
        let news = |island: &Island| News {
            island: island.number,
            best: island.best.clone(),
            has_stalled: island.has_stalled(),
            stop: island.stop(),
        };
        self.islands.iter().all(Island::is_resting).then(|| self.islands.iter().map(news).collect())
    }

    /// Once it has the news of all islands, begins the next round. It then returns the best design, and the reason if
    /// the run has ended.
    pub fn exchange(&mut self, news: Vec<News>) -> Option<(Option<Arc<Individual>>, Option<StopReason>)> {
        self.received.extend(news);
        if self.received.len() < self.count {
            return None;
        }
        let mut all = std::mem::take(&mut self.received);
        all.order_by_key(|news| news.island);
        let designs = all.iter().filter_map(|news| news.best.clone());
        let best = designs.reduce(|best, next| if next.fitness.beats(&best.fitness) { next } else { best });
        best.iter().for_each(|best| self.islands.iter_mut().for_each(|island| island.welcome(best)));
        // Half decide for all. Their last local search would otherwise wake the others, whose own would come after it.
        if 2 * all.iter().filter(|news| news.has_stalled).count() >= all.len() {
            self.islands.iter_mut().for_each(Island::stall);
        }
        self.begin_round();

        let any = |reason: StopReason| all.iter().any(|news| news.stop == Some(reason)).then_some(reason);
        let have_all_ended = all.iter().all(|news| news.stop.is_some());
        let reason = any(StopReason::TimeLimit).or(all[0].stop).filter(|_| have_all_ended);
        Some((best, any(StopReason::Target).or(reason)))
    }

    /// Adds islands up to `count`. So many `sharers` divide the limits on work among them.
    fn grow(&mut self, problem: &Arc<Problem>, count: usize, sharers: usize) {
        for number in self.count..count {
            let first = &self.islands[0].engine;
            let seed = first.options.seed().wrapping_add(SEED_STEP.wrapping_mul(number as u64));
            let engine = first.beside(SearchOptions { seed: Some(seed), ..first.options.clone() });
            self.islands.push(Island::new(problem.clone(), engine, &self.limits, [number, sharers]));
        }
        self.count = self.islands.len();
        self.begin_round();
    }

    fn begin_round(&mut self) {
        let round = match self.count {
            1 => Round::Endless,
            _ if self.limits.is_timed() => Round::Seconds(tuning::ROUND_SECONDS),
            _ => Round::Steps(tuning::ROUND_STEPS),
        };
        self.islands.iter_mut().for_each(|island| island.round = round);
    }
}

/// Several where the run is long enough to gain by them. The count cannot follow the machine, or a seed would give
/// different designs on different machines.
fn usual_count(problem: &Problem, stop: &StopOptions) -> usize {
    let fewest_nodes =
        if problem.is_linear() { tuning::FEWEST_NODES_FOR_ISLANDS } else { tuning::FEWEST_LINEHAUL_NODES_FOR_ISLANDS };
    if problem.size() < fewest_nodes || stop.time_limit.is_some() {
        return 1;
    }
    let generations = stop.generations.into_iter().chain(stop.stall).map(|it| it / tuning::FEWEST_ISLAND_GENERATIONS);
    let evaluations = stop.evaluations.map(|it| (it / tuning::FEWEST_ISLAND_EVALUATIONS) as u64);
    generations.chain(evaluations).fold(tuning::ISLANDS, u64::min).max(1) as usize
}
