//! An answer to the problem.

use serde::{Deserialize, Serialize};

use super::Cost;

/// Hubs and an allocation, as indices of nodes.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Design {
    /// In ascending order.
    pub hubs: Vec<usize>,
    /// Each node's hub. Under multiple allocation, the hub that takes most of its flow.
    pub hub_of: Vec<usize>,
}

impl Design {
    /// The design whose hubs are the nodes that serve any node.
    pub fn from_allocation(hub_of: Vec<usize>) -> Self {
        let mut hubs = hub_of.clone();
        hubs.sort();
        hubs.dedup();
        Self { hubs, hub_of }
    }

    pub fn is_hub(&self, node: usize) -> bool {
        self.hubs.binary_search(&node).is_ok()
    }

    /// Whether this can be costed on a network of so many nodes. Check any design that comes from outside.
    pub fn fits(&self, nodes: usize) -> bool {
        self.hubs.is_sorted_by(|a, b| a < b)
            && self.hubs.last().is_some_and(|&last| last < nodes)
            && self.hub_of.len() == nodes
            && self.hub_of.iter().all(|&hub| self.is_hub(hub))
    }

    /// Each node with its hub, for a table that is read back. Under multiple allocation a hub may take most of no
    /// node's flow, not even its own, so every hub is listed under itself.
    pub fn rows(&self) -> impl Iterator<Item = (usize, usize)> {
        self.hub_of.iter().enumerate().map(|(node, &hub)| (node, if self.is_hub(node) { node } else { hub }))
    }

    /// For each node, the place of its hub in `hubs`.
    pub fn slots(&self) -> Vec<usize> {
        self.hub_of.iter().map(|hub| self.hubs.partition_point(|other| other < hub)).collect()
    }

    /// The nodes of each hub, in the order of `hubs`.
    pub fn members(&self) -> Vec<Vec<usize>> {
        let mut members = vec![Vec::new(); self.hubs.len()];
        self.slots().into_iter().enumerate().for_each(|(node, slot)| members[slot].push(node));
        members
    }
}

/// A design with its full costing.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Solution {
    pub design: Design,
    pub cost: Cost,
    pub objective: f64,
}
