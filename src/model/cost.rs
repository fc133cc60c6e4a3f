//! The full costing of a design. Every figure that is reported comes from here, not from the search's running totals.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::routing::leg_cost;
use super::{Allocation, Design, Flows, Objective, Problem, Router, Solution};

/// The cost of a design, and its four parts. A part that uses a missing leg is infinite.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Cost {
    pub fixed: f64,
    pub collection: f64,
    pub transfer: f64,
    pub distribution: f64,
    pub total: f64,
}

#[doc(hidden)]
impl Cost {
    pub const PART_NAMES: [&str; 5] = ["Fixed", "Collection", "Transfer", "Distribution", "Total"];

    /// In the order of [`PART_NAMES`](Self::PART_NAMES).
    pub fn parts(&self) -> [f64; 5] {
        [self.fixed, self.collection, self.transfer, self.distribution, self.total]
    }
}

/// The flow from one hub to another.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Trunk {
    pub from: usize,
    pub to: usize,
    pub flow: f64,
}

#[doc(hidden)]
impl Problem {
    pub fn cost(&self, design: &Design) -> Cost {
        let network = &self.network;
        // Flow times distance, on each of the three legs.
        let mut work = [0.0; 3];
        let carried =
            |flow: f64, from: usize, to: usize| if flow > 0.0 { flow * network.distance(from, to) } else { 0.0 };
        if self.allocation == Allocation::Multiple {
            Router::new(self, design)
                .for_each(|route| (0..3).for_each(|leg| work[leg] += route.flow * route.legs[leg]));
        } else {
            for (node, &hub) in design.hub_of.iter().enumerate() {
                work[0] += carried(network.sent(node), node, hub);
                work[2] += carried(network.received(node), hub, node);
            }
            self.for_each_single_trunk(design, |trunk| work[1] += carried(trunk.flow, trunk.from, trunk.to));
        }
        let fixed = design.hubs.iter().map(|&hub| self.fixed_cost[hub]).sum();
        let collection = leg_cost(self.collection, work[0]);
        let transfer = leg_cost(self.transfer, work[1]);
        let distribution = leg_cost(self.distribution, work[2]);
        Cost { fixed, collection, transfer, distribution, total: fixed + collection + transfer + distribution }
    }

    /// Costs a design, feasible or not.
    pub fn solution(&self, design: Design) -> Solution {
        let cost = self.cost(&design);
        Solution { objective: self.objective_value(&design.hubs, cost.total), cost, design }
    }

    /// The objective of a design with these hubs, in ascending order, and this total cost.
    pub fn objective_value(&self, hubs: &[usize], total_cost: f64) -> f64 {
        match self.objective {
            Objective::Cost => total_cost,
            Objective::Cover => hubs.iter().map(|&hub| self.cover_weight(hub)).sum(),
        }
    }

    /// Every ordered pair of different hubs with flow between them.
    pub fn trunks(&self, design: &Design) -> Vec<Trunk> {
        let mut trunks = Vec::new();
        if self.allocation == Allocation::Multiple {
            let mut flows = BTreeMap::new();
            Router::new(self, design)
                .for_each(|route| *flows.entry((route.first_hub, route.last_hub)).or_insert(0.0) += route.flow);
            trunks.extend(flows.into_iter().filter(|((from, to), _)| from != to).map(|((from, to), flow)| Trunk {
                from,
                to,
                flow,
            }));
        } else {
            self.for_each_single_trunk(design, |trunk| trunks.push(trunk));
        }
        trunks
    }

    /// The flow that the nodes of each hub send, in the order of `design.hubs`. Capacities limit this.
    pub fn loads(&self, design: &Design) -> Vec<f64> {
        design.members().iter().map(|members| members.iter().map(|&node| self.network.sent(node)).sum()).collect()
    }

    fn for_each_single_trunk(&self, design: &Design, mut visit: impl FnMut(Trunk)) {
        let (slots, loads) = (design.slots(), self.loads(design));
        for (slot, members) in design.members().iter().enumerate() {
            let mut flows = vec![0.0; design.hubs.len()];
            if let Flows::Gravity { total, .. } = self.network.flows {
                flows.iter_mut().zip(&loads).for_each(|(flow, load)| *flow = loads[slot] / total * load);
            } else {
                for &origin in members {
                    self.network.flows.for_each_from(origin, |destination, flow| flows[slots[destination]] += flow);
                }
            }
            let from = design.hubs[slot];
            let trunks = design.hubs.iter().zip(flows).map(|(&to, flow)| Trunk { from, to, flow });
            trunks.filter(|trunk| trunk.to != from && trunk.flow > 0.0).for_each(&mut visit);
        }
    }
}
