//! The best design known, which decides what the proof may discard.

use std::sync::Arc;

use super::PROOF_TOLERANCE;
use crate::model::{Design, Objective, Problem, Solution};

/// What a problem's objective is made of, with the best design so far.
pub struct Incumbent {
    pub problem: Arc<Problem>,
    pub best: Option<Solution>,
    /// Above the objective of every feasible design.
    pub ceiling: f64,
    /// Whether every objective is a whole number, so that bounds can be rounded up.
    is_whole: bool,
}

impl Incumbent {
    pub fn new(problem: Arc<Problem>) -> Self {
        let sites = problem.sites();
        let hubs: f64 = sites.iter().map(|&site| hub_cost(&problem, site)).sum();
        let routes = problem.network.total_flow() * rates(&problem).iter().sum::<f64>() * longest_leg(&problem);
        let is_whole = problem.objective == Objective::Cover
            && hubs < 1e9
            && sites.iter().all(|&site| problem.cover_weight(site).fract() == 0.0);
        let ceiling = if hubs + routes > 0.0 { 2.0 * (hubs + routes) } else { 1.0 };
        Self { problem, best: None, ceiling, is_whole }
    }

    /// Keeps the design if it is feasible and better.
    pub fn offer(&mut self, design: Design) {
        if !design.fits(self.problem.size()) {
            return;
        }
        let solution = self.problem.solution(design);
        let rank = |solution: &Solution| (solution.objective, solution.cost.total);
        if self.best.as_ref().is_none_or(|best| rank(&solution) < rank(best))
            && self.problem.violations(&solution.design).is_empty()
        {
            self.best = Some(solution);
        }
    }

    pub fn objective(&self) -> f64 {
        self.best.as_ref().map_or(self.ceiling, |best| best.objective)
    }

    /// Designs that cost this much or more are of no further interest.
    pub fn cutoff(&self) -> f64 {
        match self.is_whole {
            true => self.objective() - 1.0 + PROOF_TOLERANCE,
            false => self.objective() * (1.0 - 0.5 * PROOF_TOLERANCE),
        }
    }

    /// The bound on all designs, given one on those that have not been discarded.
    pub fn overall_bound(&self, of_the_rest: f64) -> f64 {
        let bound = of_the_rest.min(self.cutoff());
        if self.is_whole { bound.ceil().max(0.0) } else { bound }
    }

    /// What a subgradient step aims at. A poor design, or none, would make the steps far too long.
    pub fn target(&self, bound: f64) -> f64 {
        let cautious = if bound > 0.0 { 1.2 * bound + 1e-4 * self.objective() } else { 0.2 * self.objective() };
        self.objective().min(cautious)
    }
}

/// What opening a hub adds to the objective.
pub fn hub_cost(problem: &Problem, hub: usize) -> f64 {
    match problem.objective {
        Objective::Cost => problem.fixed_cost[hub],
        Objective::Cover => problem.cover_weight(hub),
    }
}

/// What collection, transfer and distribution add to the objective, per unit of flow and distance.
pub fn rates(problem: &Problem) -> [f64; 3] {
    match problem.objective {
        Objective::Cost => [problem.collection, problem.transfer, problem.distribution],
        Objective::Cover => [0.0; 3],
    }
}

/// At least the longest leg that exists.
pub fn longest_leg(problem: &Problem) -> f64 {
    let network = &problem.network;
    match network.distance_table() {
        Some(table) => table.iter().copied().filter(|leg| leg.is_finite()).fold(0.0, f64::max),
        None => 2.0 * (0..problem.size()).map(|node| network.distance(0, node)).fold(0.0, f64::max),
    }
}
