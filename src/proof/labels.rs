//! The hubs that may still serve each node. A node is a hub if it serves itself, so these say all about a branch.

use crate::model::{Problem, leg_cost};

use super::incumbent::rates;

/// One node's possible hubs, in ascending order, with a column of figures for each.
#[derive(Clone, Default)]
pub struct Labels {
    pub hubs: Vec<u32>,
    /// The cost of collection and distribution.
    pub access: Vec<f64>,
    /// A row for each of the node's links: the part of the link's transfer cost that is charged to this end.
    pub messages: Vec<f64>,
    /// Access plus messages.
    pub cost: Vec<f64>,
    /// How much of the cost the location problem can do without.
    pub slack: Vec<f64>,
    /// How often the location problem has lately picked this hub, from 0 to 1.
    pub usage: Vec<f64>,
}

impl Labels {
    pub fn new(choices: impl IntoIterator<Item = (usize, f64)>, links: usize) -> Self {
        let (hubs, access): (Vec<u32>, Vec<f64>) = choices.into_iter().map(|(hub, cost)| (hub as u32, cost)).unzip();
        let zeros = vec![0.0; hubs.len()];
        let messages = vec![0.0; links * hubs.len()];
        Self { messages, cost: access.clone(), slack: zeros.clone(), usage: zeros, hubs, access }
    }

    pub fn len(&self) -> usize {
        self.hubs.len()
    }

    pub fn only(&self) -> Option<usize> {
        if let [hub] = self.hubs[..] { Some(hub as usize) } else { None }
    }

    pub fn position(&self, hub: usize) -> Option<usize> {
        self.hubs.binary_search(&(hub as u32)).ok()
    }

    pub fn iter(&self) -> impl Iterator<Item = usize> + Clone + '_ {
        self.hubs.iter().map(|&hub| hub as usize)
    }

    pub fn message(&self, link: usize) -> &[f64] {
        &self.messages[link * self.len()..][..self.len()]
    }

    /// Keeps the labels for whose position and hub `keeps` holds. Returns whether any went.
    pub fn retain(&mut self, keeps: impl Fn(usize, usize) -> bool) -> bool {
        if self.iter().enumerate().all(|(at, hub)| keeps(at, hub)) {
            return false;
        }
        let kept: Vec<usize> = self.iter().enumerate().filter(|&(at, hub)| keeps(at, hub)).map(|(at, _)| at).collect();
        let width = self.len();
        for table in [&mut self.access, &mut self.messages, &mut self.cost, &mut self.slack, &mut self.usage] {
            let mut narrower = Vec::with_capacity(table.len() / width * kept.len());
            table.chunks_exact(width).for_each(|row| narrower.extend(kept.iter().map(|&at| row[at])));
            *table = narrower;
        }
        self.hubs = kept.iter().map(|&at| self.hubs[at]).collect();
        true
    }

    pub fn bytes(&self) -> usize {
        size_of::<Self>() + size_of::<f64>() * (self.messages.len() + 5 * self.len())
    }
}

/// Whether some design under single allocation might give `node` to the site `hub`.
pub fn is_allowed(problem: &Problem, node: usize, hub: usize) -> bool {
    let network = &problem.network;
    let own_flow_arrives = || {
        problem.max_route.is_infinite()
            || network.flows.between(node, node) == 0.0
            || network.distance(node, hub) + network.distance(hub, node) <= problem.max_route
    };
    node == hub
        || !problem.must_open(node)
            && problem.can_serve(hub, node)
            && network.sent(node) + network.sent(hub) <= generous_capacity(problem, hub)
            && own_flow_arrives()
}

/// A load that the problem accepts stays below this, in whatever order it is summed.
pub fn generous_capacity(problem: &Problem, hub: usize) -> f64 {
    problem.load_limit(hub) * (1.0 + 1e-11)
}

/// What the node's collection and distribution through this hub add to the objective.
pub fn access_cost(problem: &Problem, node: usize, hub: usize) -> f64 {
    let (network, [collection, _, distribution]) = (&problem.network, rates(problem));
    let leg =
        |rate: f64, from: usize, to: usize| if rate > 0.0 { leg_cost(rate, network.distance(from, to)) } else { 0.0 };
    leg(collection * network.sent(node), node, hub) + leg(distribution * network.received(node), hub, node)
}

/// Draws the consequences of the labels that have gone. Returns whether every node still has one.
pub fn propagate(problem: &Problem, nodes: &mut [Labels]) -> bool {
    let sent = |node: usize| problem.network.sent(node);
    loop {
        let is_site: Vec<bool> =
            nodes.iter().enumerate().map(|(node, labels)| labels.position(node).is_some()).collect();
        let mut is_needed = vec![false; nodes.len()];
        let mut load: Vec<f64> = (0..nodes.len()).map(sent).collect();
        for (node, hub) in nodes.iter().enumerate().filter_map(|(node, labels)| Some((node, labels.only()?))) {
            is_needed[hub] = true;
            load[hub] += if hub == node { 0.0 } else { sent(node) };
        }
        let mut changed = false;
        for (node, labels) in nodes.iter_mut().enumerate() {
            let is_loaded = labels.only().is_some();
            changed |= labels.retain(|_, hub| {
                let added = if is_loaded || hub == node { 0.0 } else { sent(node) };
                is_site[hub]
                    && (hub == node || !is_needed[node])
                    && load[hub] + added <= generous_capacity(problem, hub)
            });
            if labels.hubs.is_empty() {
                return false;
            }
        }
        if !changed {
            return true;
        }
    }
}
