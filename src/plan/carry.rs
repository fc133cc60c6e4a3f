//! The planner's work outlives a correction of the data.

use std::sync::Arc;

use super::{Scenario, Work, today_in_table};
use crate::model::{Design, Network, Node, Problem, ProblemOptions};

impl Work {
    /// What the planner made by hand, if `to` is another reading of the network `from`.
    ///
    /// What searches found holds for the old data alone. It is dropped, or in a scenario counts as given.
    pub fn carried_over(self, from: &Arc<Network>, to: &Arc<Network>) -> Option<Self> {
        let agree = |same: fn(&Node, &Node) -> bool| from.nodes.iter().zip(&to.nodes).all(|(a, b)| same(a, b));
        // Ids alone prove little: many networks number their nodes from 1. Without sizes, so does the total flow.
        let has_same_flow = from.total_flow() == to.total_flow() && to.total_flow() != to.size() as f64;
        let is_same_network = from.size() == to.size()
            && agree(|a, b| a.id == b.id)
            && (has_same_flow || agree(|a, b| a.position == b.position));
        let is_own = |today: &Design| agree(|a, b| a.hub == b.hub) && Some(today) != in_table(from).as_ref();
        is_same_network.then(|| Self {
            labels: self.labels,
            today: self.today.filter(is_own).or_else(|| in_table(to)),
            current: self.current.filter(|_| self.solved_for.is_none()),
            scenarios: self.scenarios.into_iter().map(|scenario| Scenario { by_hand: true, ..scenario }).collect(),
            ..Self::default()
        })
    }
}

fn in_table(network: &Arc<Network>) -> Option<Design> {
    today_in_table(&Problem::for_evaluation(network.clone(), &ProblemOptions::default()).ok()?)
}
