//! One population on its way: drives the engine in bounded steps, and knows when to stop.

use std::sync::Arc;

use super::engine::{Advance, Engine};
use super::{Event, Improvement, Record, SearchOptions, Start, StopOptions, StopReason};
use crate::model::Problem;
use crate::search::{Enumeration, Individual, tuning};

/// A step touches about this many pairs of nodes.
const PAIRS_IN_A_STEP: usize = 400_000;

#[derive(Clone, Copy, Debug, PartialEq)]
enum State {
    /// Fills the tables, from this node on.
    Preparing(usize),
    Evolving,
    /// The other islands have stalled, so this one's genetic algorithm stops at its next step.
    Stalling,
    /// The genetic algorithm has stopped for this reason.
    Polishing(StopReason),
    Done(StopReason),
}

/// The work of one island from one exchange to the next.
#[derive(Clone, Copy, Debug)]
pub(super) enum Round {
    /// For the only island.
    Endless,
    Steps(u32),
    /// Where time ends the run anyway, so that no thread waits for another.
    Seconds(f64),
}

/// A run has one or more. Each can work through a round on a thread of its own.
pub struct Island {
    /// Its place among the run's islands.
    pub(super) number: usize,
    problem: Arc<Problem>,
    pub(super) engine: Engine,
    limits: StopOptions,
    long_stall: Option<u64>,
    state: State,
    /// What is left of the present round.
    pub(super) round: Round,
    /// The run's time at the end of the last step.
    pub(super) seconds: f64,
    /// Feasible or not: progress towards feasibility is no stall.
    pub(super) best: Option<Arc<Individual>>,
    last_gain: u64,
    pub(super) history: Vec<Record>,
    /// Those that the run has not yet taken over.
    pub(super) improvements: Vec<Improvement>,
}

impl Island {
    /// The island with this number among so many, which share the limits on work.
    pub(super) fn new(
        problem: Arc<Problem>,
        mut engine: Engine,
        stop: &StopOptions,
        [number, count]: [usize; 2],
    ) -> Self {
        let long_stall = stop.long_stall(&problem).filter(|_| engine.context.tables.is_rugged);
        // With runs, the local search after the run is a third of the wait, and an island's second design rarely wins.
        engine.polished = if count > 1 && problem.searches_runs() { 1 } else { engine.polished.div_ceil(count) };
        Self {
            number,
            limits: stop.or_stall(&problem).share(number, count),
            long_stall: long_stall.map(|stall| stall.div_ceil(count as u64)),
            engine,
            problem,
            state: State::Preparing(0),
            round: Round::Endless,
            seconds: 0.0,
            best: None,
            last_gain: 0,
            history: Vec::new(),
            improvements: Vec::new(),
        }
    }

    /// Does a bounded piece of work, and never more than the rest of a generation. `now` gives the run's time, which is
    /// `seconds` at the start.
    pub(super) fn step(&mut self, seconds: f64, now: &impl Fn() -> f64) {
        self.seconds = seconds;
        match self.state {
            State::Done(_) => return,
            State::Preparing(first) => self.prepare(first),
            State::Stalling => {
                self.state = State::Evolving;
                self.stop_evolving(StopReason::Stall, now);
            }
            State::Evolving | State::Polishing(_) => {
                // A piece of the line-haul search is about as much work whatever the size.
                let most = if self.problem.is_linear() { 64 } else { 2 };
                let pieces = (PAIRS_IN_A_STEP / self.problem.size().pow(2)).clamp(1, most);
                let state = self.state;
                // The last step may have used up the time, and one more piece can be long.
                self.check_limits(now);
                (0..pieces).all(|_| self.state == state && self.advance(now));
            }
        }
        self.seconds = now();
        match &mut self.round {
            Round::Endless => {}
            Round::Steps(left) => *left -= 1,
            Round::Seconds(left) => *left -= self.seconds - seconds,
        }
    }

    /// Whether it has ended, or waits for the next exchange.
    pub(super) fn is_resting(&self) -> bool {
        self.stop().is_some() || matches!(self.round, Round::Steps(0) | Round::Seconds(..=0.0))
    }

    pub(super) fn has_begun(&self) -> bool {
        self.state != State::Preparing(0)
    }

    pub(super) fn stop(&self) -> Option<StopReason> {
        if let State::Done(reason) = self.state { Some(reason) } else { None }
    }

    pub(super) fn has_stalled(&self) -> bool {
        matches!(self.state, State::Polishing(StopReason::Stall) | State::Done(StopReason::Stall))
    }

    pub(super) fn stall(&mut self) {
        if self.state == State::Evolving && self.generation() > 0 {
            self.state = State::Stalling;
        }
    }

    /// The last generation that was completed.
    pub(super) fn generation(&self) -> u64 {
        self.engine.generation.saturating_sub(1)
    }

    pub(super) fn evaluations(&self) -> f64 {
        self.engine.context.evaluations()
    }

    /// Takes in another island's design if it is better than any of its own.
    pub(super) fn welcome(&mut self, migrant: &Arc<Individual>) {
        if self.stop().is_none() && self.is_record(migrant) {
            self.engine.welcome(migrant.clone());
            (self.best, self.last_gain) = (Some(migrant.clone()), self.engine.generation);
        }
    }

    fn is_record(&self, individual: &Individual) -> bool {
        self.best.as_ref().is_none_or(|best| individual.fitness.beats(&best.fitness))
    }

    fn best_objective(&self) -> Option<f64> {
        self.best.as_ref().filter(|best| best.fitness.is_feasible()).map(|best| best.fitness.objective)
    }

    fn options(&self) -> &SearchOptions {
        &self.engine.options
    }

    fn prepare(&mut self, first: usize) {
        let (options, n) = (self.options(), self.problem.size());
        let (constructs, improves) =
            (options.start() == Start::Constructive, options.local_search() != super::LocalSearchMode::None);
        let end = n.min(first + 1 + PAIRS_IN_A_STEP / 4 / n);
        (first..end).for_each(|node| self.engine.search.prepare(&self.engine.context, node, constructs, improves));
        self.state = if end < n { State::Preparing(end) } else { State::Evolving };
    }

    /// Does one piece of work. Returns whether the step may go on.
    fn advance(&mut self, now: &impl Fn() -> f64) -> bool {
        let state = self.state;
        match (self.engine.advance(now), state) {
            (Advance::Made(individual), _) => self.consider(individual, now),
            (Advance::GenerationEnded(event), _) => {
                self.end_generation(event, now);
                return false;
            }
            (Advance::Polished, State::Polishing(reason)) => self.end(reason, now),
            _ => {}
        }
        if self.state == state {
            self.check_limits(now);
        }
        self.state == state
    }

    fn consider(&mut self, individual: Arc<Individual>, now: &impl Fn() -> f64) {
        let fitness = individual.fitness;
        if !self.is_record(&individual) {
            return;
        }
        self.best = Some(individual);
        self.last_gain = self.engine.generation;
        if fitness.is_feasible() {
            let generation = if self.state == State::Evolving { self.engine.generation } else { self.generation() };
            let (evaluations, seconds) = (self.evaluations(), now());
            self.improvements.push(Improvement { generation, evaluations, seconds, objective: fitness.objective });
            if generation > 1 {
                self.limits.stall = self.long_stall.or(self.limits.stall);
            }
        }
    }

    fn end_generation(&mut self, event: Option<Event>, now: &impl Fn() -> f64) {
        let record = self.record(event, now());
        let reason = self.limits.after_generation(self.generation(), self.generation() - self.last_gain);
        // A run that makes nothing new would never reach a target or a number of evaluations.
        let is_stuck = self.options().is_barren() && self.limits.generations.is_none();
        let reason = reason.or(is_stuck.then_some(StopReason::Stall));
        if reason.is_some() || self.history.last().is_none_or(|last| record.is_worth_keeping_after(last)) {
            self.history.push(record);
        }
        match reason {
            Some(reason) => self.stop_evolving(reason, now),
            None => self.check_limits(now),
        }
    }

    /// Time is as of the last step's end, so that the clock is read twice a step and not once a piece.
    fn check_limits(&mut self, now: &impl Fn() -> f64) {
        if self.best.is_none() {
            return;
        }
        let holds_back = self.state == State::Evolving && self.polishes();
        let share = if holds_back { 1.0 - tuning::POLISH_SHARE } else { 1.0 };
        if self.best_objective().is_some_and(|best| self.limits.is_on_target(best)) {
            self.end(StopReason::Target, now);
        } else if let Some(reason) = self.limits.spent(share, self.evaluations(), self.seconds) {
            if holds_back { self.stop_evolving(reason, now) } else { self.end(reason, now) }
        }
    }

    fn polishes(&self) -> bool {
        self.options().local_search().runs_after() && self.limits.generations != Some(0)
    }

    fn stop_evolving(&mut self, reason: StopReason, now: &impl Fn() -> f64) {
        if !self.polishes() {
            return self.end(reason, now);
        }
        self.wrap_up(None, now);
        self.engine.begin_polish(self.best.clone());
        // A count of generations or evaluations asks for just so much work.
        if !self.problem.is_linear() && matches!(reason, StopReason::Stall | StopReason::TimeLimit) {
            self.engine.enumeration = Enumeration::new(&self.problem, &self.engine.context);
        }
        self.state = State::Polishing(reason);
    }

    pub(super) fn end(&mut self, reason: StopReason, now: &impl Fn() -> f64) {
        self.wrap_up(matches!(self.state, State::Polishing(_)).then_some(Event::LocalSearch), now);
        self.state = State::Done(reason);
    }

    /// Keeps what an unfinished local search has gained, and records the work since the last record.
    fn wrap_up(&mut self, event: Option<Event>, now: &impl Fn() -> f64) {
        if let Advance::Made(individual) = self.engine.end_local_search() {
            self.consider(individual, now);
        }
        let record = self.record(event, now());
        if self.history.last().is_none_or(|last| last.evaluations < record.evaluations) {
            self.history.push(record);
        }
    }

    fn record(&self, event: Option<Event>, seconds: f64) -> Record {
        Record {
            generation: self.generation(),
            evaluations: self.evaluations(),
            seconds,
            best: self.best_objective(),
            mean: self.engine.population.mean_objective(),
            diversity: self.engine.population.diversity(),
            event,
        }
    }
}
