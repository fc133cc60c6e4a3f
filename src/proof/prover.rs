//! Raises a lower bound in bounded steps, until it meets the best design.

use std::sync::Arc;

use super::Bound;
use super::coarse::Coarse;
use super::incumbent::Incumbent;
use super::labels::is_allowed;
use super::links::Links;
use super::multiple::Multiple;
use super::single::Single;
use super::tree::{Relaxation, Tree};
use crate::model::{Allocation, Design, Objective, Problem, Solution};

/// The most figures that the full bound may keep: 8 bytes each.
const MOST_FIGURES: f64 = 32e6;
/// Beyond this, even counting the figures takes too long for a step.
const MOST_NODES: usize = 5_000;

/// Works towards a proof. The caller owns the loop and the clock, and may stop after any step.
pub struct Prover {
    incumbent: Incumbent,
    coarse: bool,
    /// Planted in the first step.
    tree: Option<Tree>,
    bound: f64,
    seconds: f64,
}

impl Prover {
    pub fn new(problem: Arc<Problem>) -> Self {
        let coarse = Self::figures(&problem) > MOST_FIGURES;
        Self { incumbent: Incumbent::new(problem), coarse, tree: None, bound: 0.0, seconds: 0.0 }
    }

    /// Gives the cheaper kind of bound, whatever the size.
    pub fn coarse(problem: Arc<Problem>) -> Self {
        Self { coarse: true, ..Self::new(problem) }
    }

    /// About how many numbers the full bound keeps for this problem, which is also a measure of its work.
    pub fn figures(problem: &Problem) -> f64 {
        if problem.size() > MOST_NODES {
            return f64::INFINITY;
        }
        let (nodes, sites) = (problem.size() as f64, problem.sites());
        let pairs = problem.network.flows.pairs() as f64;
        if routes_each_flow(problem) {
            return (2.0 * pairs + 5.0 * nodes) * sites.len() as f64;
        }
        let labels = |node: usize| sites.iter().filter(|&&hub| is_allowed(problem, node, hub)).count() as f64;
        let links = if Links::matter(problem) { (2.0 * pairs / nodes).min(nodes) } else { 0.0 };
        (0..problem.size()).map(|node| (labels(node) + 3.0) * (links + 8.0)).sum()
    }

    /// Tells the prover of a design, at any time. The better it is, the sooner the proof ends. One that is infeasible
    /// or no better than the best is ignored.
    pub fn offer(&mut self, design: &Design) {
        self.incumbent.offer(design.clone());
    }

    /// Does a bounded piece of work. `clock` gives seconds from any fixed moment; only the time within steps counts.
    pub fn step(&mut self, clock: &impl Fn() -> f64) {
        let start = clock();
        match &mut self.tree {
            Some(tree) => {
                tree.advance(&mut self.incumbent);
                self.bound = self.bound.max(tree.bound());
            }
            None => self.tree = Some(Tree::new(self.relaxation())),
        }
        self.seconds += clock() - start;
    }

    /// Whether more steps would change nothing.
    pub fn is_done(&self) -> bool {
        self.tree.as_ref().is_some_and(Tree::is_done) || self.bound().proven
    }

    /// Whether it is proven that no design meets the constraints.
    pub fn is_infeasible(&self) -> bool {
        self.best().is_none() && self.bound >= self.incumbent.cutoff()
    }

    pub fn bound(&self) -> Bound {
        let (value, criterion) = (self.incumbent.overall_bound(self.bound), self.incumbent.problem.criterion());
        let bound = Bound { value, criterion, proven: false, coarse: self.coarse };
        Bound { proven: self.best().is_some_and(|best| bound.proves(best.objective)), ..bound }
    }

    /// The best feasible design that was offered or found.
    pub fn best(&self) -> Option<&Solution> {
        self.incumbent.best.as_ref()
    }

    /// The time worked so far.
    pub fn seconds(&self) -> f64 {
        self.seconds
    }

    fn relaxation(&self) -> Box<dyn Relaxation> {
        match (self.coarse, routes_each_flow(&self.incumbent.problem)) {
            (true, _) => Box::new(Coarse::new(&self.incumbent)),
            (false, true) => Box::new(Multiple::new(&self.incumbent)),
            (false, false) => Box::new(Single::new(&self.incumbent)),
        }
    }
}

/// A cover in which every leg exists is the same under either allocation.
pub(super) fn routes_each_flow(problem: &Problem) -> bool {
    problem.allocation == Allocation::Multiple && (problem.objective == Objective::Cost || problem.limits_routes())
}
