//! One node in a design, and what it would cost to serve it from each other hub.

use serde::Serialize;

use super::site::Site;
use super::{Place, Rule};
use crate::model::{Allocation, Design, Problem, leg_cost};

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct NodeReport {
    pub place: Place,
    #[cfg_attr(not(target_arch = "wasm32"), serde(skip))]
    pub rule: Rule,
    pub sent: f64,
    pub received: f64,
    pub fixed_cost: f64,
    pub capacity: Option<f64>,
    /// The amounts that were set for this node alone. Like the rule, they serve only the page's editor.
    #[cfg_attr(not(target_arch = "wasm32"), serde(skip))]
    pub own_fixed_cost: Option<f64>,
    #[cfg_attr(not(target_arch = "wasm32"), serde(skip))]
    pub own_capacity: Option<f64>,
    /// `None` without a design.
    pub service: Option<NodeService>,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct NodeService {
    pub hub: Place,
    pub distance: f64,
    /// The cost of all flow from and to the node. Only single allocation ties it to one hub.
    pub cost: Option<f64>,
    /// Every open hub, the cheapest first. Empty for a node that cannot be moved.
    pub choices: Vec<HubChoice>,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct HubChoice {
    pub hub: Place,
    /// What the move would add to the total cost. `None` where a missing leg is involved.
    pub extra: Option<f64>,
}

impl NodeReport {
    pub fn new(problem: &Problem, design: Option<&Design>, node: usize) -> Self {
        let (network, site) = (problem.network(), Site { problem, node });
        Self {
            place: Place::new(network, node),
            rule: Rule::of(problem, node),
            sent: network.sent(node),
            received: network.received(node),
            fixed_cost: problem.fixed_cost[node],
            capacity: Some(problem.capacity[node]).filter(|capacity| capacity.is_finite()),
            own_fixed_cost: site.value_in(&problem.options.node_costs),
            own_capacity: site.value_in(&problem.options.node_capacities),
            service: design.map(|design| NodeService::new(problem, design, node)),
        }
    }
}

impl NodeService {
    fn new(problem: &Problem, design: &Design, node: usize) -> Self {
        let (network, own) = (problem.network(), design.hub_of[node]);
        let mut service =
            Self { hub: Place::new(network, own), distance: network.distance(node, own), cost: None, choices: vec![] };
        if problem.allocation == Allocation::Multiple {
            return service;
        }
        let partners = Partners::new(problem, design, node);
        let present = partners.cost_via(own);
        service.cost = Some(present + partners.far_legs);
        if own != node {
            let extra = |hub| Some(partners.cost_via(hub) - present).filter(|extra: &f64| extra.is_finite());
            let choice = |&hub: &usize| HubChoice { hub: Place::new(network, hub), extra: extra(hub) };
            service.choices = design.hubs.iter().map(choice).collect();
            service.choices.sort_by(|a, b| a.extra.unwrap_or(f64::MAX).total_cmp(&b.extra.unwrap_or(f64::MAX)));
        }
        service
    }
}

/// A node's flow, gathered by the hub at its other end.
struct Partners<'a> {
    problem: &'a Problem,
    node: usize,
    /// Each hub, with the flow to its nodes and from them.
    hubs: Vec<(usize, f64, f64)>,
    /// The cost between those hubs and their nodes, which no move of this node changes.
    far_legs: f64,
}

impl<'a> Partners<'a> {
    fn new(problem: &'a Problem, design: &Design, node: usize) -> Self {
        let mut hubs: Vec<_> = design.hubs.iter().map(|&hub| (hub, 0.0, 0.0)).collect();
        let (flows, mut far_legs) = (&problem.network().flows, 0.0);
        for (other, slot) in design.slots().into_iter().enumerate().filter(|&(other, _)| other != node) {
            let (hub, to, from) = &mut hubs[slot];
            let (sent, received) = (flows.between(node, other), flows.between(other, node));
            *to += sent;
            *from += received;
            far_legs += carry(problem, problem.distribution, sent, [*hub, other])
                + carry(problem, problem.collection, received, [other, *hub]);
        }
        Self { problem, node, hubs, far_legs }
    }

    fn cost_via(&self, hub: usize) -> f64 {
        let Self { problem, node, .. } = *self;
        let trunks = self.hubs.iter().map(|&(other, to, from)| {
            carry(problem, problem.transfer, to, [hub, other]) + carry(problem, problem.transfer, from, [other, hub])
        });
        carry(problem, problem.collection, problem.network().sent(node), [node, hub])
            + carry(problem, problem.distribution, problem.network().received(node), [hub, node])
            + trunks.sum::<f64>()
    }
}

fn carry(problem: &Problem, factor: f64, flow: f64, [from, to]: [usize; 2]) -> f64 {
    if flow > 0.0 { leg_cost(factor * flow, problem.network().distance(from, to)) } else { 0.0 }
}
