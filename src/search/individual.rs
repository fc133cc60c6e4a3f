//! A design as the population stores it.

use std::cmp::Ordering;

use super::changes;
use crate::model::{Allocation, Design, Problem};

/// Running totals differ from a full costing by rounding, so smaller gains than this share are no gains.
pub(super) const NOISE: f64 = 1e-11;

/// A routing cost below this is made of the traces that stand in for no flow.
const ONLY_TRACES: f64 = 1e-100;

/// Feasible designs come first, then the objective decides, and cost breaks its ties.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Fitness {
    /// How badly the constraints are broken: 0 for a feasible design.
    pub violation: f64,
    pub objective: f64,
    pub cost: f64,
}

impl Fitness {
    pub(super) fn new(problem: &Problem, hubs: &[usize], violation: f64, routing: f64) -> Self {
        let routing = if routing < ONLY_TRACES { 0.0 } else { routing };
        let cost = problem.hubs_cost(hubs) + routing;
        let violation = violation + f64::from(-changes::spare(problem, hubs.iter().copied()).min(0));
        Self { violation, objective: problem.objective_value(hubs, cost), cost }
    }

    pub fn is_feasible(&self) -> bool {
        self.violation == 0.0
    }

    /// Better first.
    pub fn order(&self, other: &Self) -> Ordering {
        let by_objective = self.violation.total_cmp(&other.violation).then(self.objective.total_cmp(&other.objective));
        by_objective.then(self.cost.total_cmp(&other.cost))
    }

    /// Better by more than rounding.
    pub fn beats(&self, other: &Self) -> bool {
        let pairs = [(self.violation, other.violation), (self.objective, other.objective), (self.cost, other.cost)];
        pairs
            .into_iter()
            .find(|(own, other)| (own - other).abs() > NOISE * other.abs())
            .is_some_and(|(own, other)| own < other)
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Individual {
    /// The genome, in ascending order.
    pub hubs: Vec<usize>,
    /// For each node, the place of its hub in `hubs`. Under multiple allocation, that of its nearest hub.
    pub(super) slot_of: Vec<u16>,
    /// The cost without that of the hubs.
    pub(super) routing: f64,
    pub fitness: Fitness,
    /// Equal for clones.
    pub key: u64,
}

impl Individual {
    pub(super) fn new(problem: &Problem, hubs: Vec<usize>, slot_of: Vec<u16>, violation: f64, routing: f64) -> Self {
        let fitness = Fitness::new(problem, &hubs, violation, routing);
        Self { key: genome_key(hubs.iter().copied()), hubs, slot_of, routing, fitness }
    }

    pub(super) fn hub_of(&self, node: usize) -> usize {
        self.hubs[usize::from(self.slot_of[node])]
    }

    pub fn design(&self, problem: &Problem) -> Design {
        match problem.allocation {
            Allocation::Multiple => problem.design_with_hubs(self.hubs.clone()),
            Allocation::Single => {
                Design::new(self.hubs.clone(), (0..problem.size()).map(|node| self.hub_of(node)).collect())
            }
        }
    }
}

/// A hash of a set of hubs: the sum of their [`hub_key`]s, so a move updates it by adding and subtracting.
pub(super) fn genome_key(hubs: impl Iterator<Item = usize>) -> u64 {
    hubs.map(hub_key).fold(0, u64::wrapping_add)
}

pub(super) fn hub_key(hub: usize) -> u64 {
    let mix = |bits: u64| (bits ^ (bits >> 31)).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    mix(mix(mix(hub as u64 + 1)))
}
