//! The relaxation for single allocation and for covering: sweeps of messages, and a location problem between them.

use std::sync::Arc;

use super::dominance::close_dominated_sites;
use super::heuristic::{design_from, round};
use super::hub_choice::rounding_margin;
use super::incumbent::Incumbent;
use super::labels::{Labels, access_cost, is_allowed, propagate};
use super::links::{Direction, Links};
use super::location::{Location, Prices};
use super::tree::Relaxation;
use crate::model::{Objective, Problem};

/// About so many pairs of labels are compared in one piece of work.
const WORK_IN_A_PIECE: usize = 10_000_000;
const STEPS_IN_A_ROUND: usize = 30;
/// A node passes this share of its slack on to its links. The rest stays in sight of the location problem.
const SHARE_PASSED_ON: f64 = 0.8;

#[derive(Clone)]
pub struct Single {
    problem: Arc<Problem>,
    links: Arc<Links>,
    nodes: Vec<Labels>,
    prices: Prices,
    /// For each node, the size of the sums behind its costs.
    magnitudes: Vec<f64>,
    rounds: usize,
    /// How many nodes the sweep in hand has visited.
    visited: usize,
    /// Whether labels have gone since the consequences were last drawn.
    has_shrunk: bool,
}

impl Single {
    pub fn new(incumbent: &Incumbent) -> Self {
        let problem = incumbent.problem.clone();
        let (links, sites) = (Links::new(&problem, incumbent.ceiling), problem.sites());
        let labels = |node: usize| {
            let allowed = sites.iter().filter(|&&hub| is_allowed(&problem, node, hub));
            Labels::new(allowed.map(|&hub| (hub, access_cost(&problem, node, hub))), links.count(node))
        };
        let nodes: Vec<Labels> = (0..problem.size()).map(labels).collect();
        let (prices, magnitudes) = (Prices::new(&nodes), vec![0.0; nodes.len()]);
        // The first sweep needs slack, so the first round is the location problem alone.
        let visited = nodes.len();
        Self { problem, links: Arc::new(links), nodes, prices, magnitudes, rounds: 0, visited, has_shrunk: true }
    }

    /// Now and then the nodes keep their slack, so that the location problem sees it all and rules out more.
    fn is_taking_stock(&self) -> bool {
        self.rounds.is_multiple_of(5)
    }

    /// Goes on with the sweep, and returns whether it is complete.
    fn sweep(&mut self) -> bool {
        let (size, mut work) = (self.nodes.len(), 0);
        let direction = if self.rounds % 2 == 1 { Direction::Forward } else { Direction::Backward };
        let share = if self.is_taking_stock() { 0.0 } else { SHARE_PASSED_ON };
        while self.visited < size && work < WORK_IN_A_PIECE {
            let node = if direction == Direction::Forward { self.visited } else { size - 1 - self.visited };
            self.visited += 1;
            if self.links.count(node) > 0 {
                let visit = self.links.visit(&self.problem, &mut self.nodes, node, direction, share);
                self.prices.of_node[node] += visit.gain;
                self.magnitudes[node] = visit.magnitude;
                work += visit.work;
            }
        }
        self.visited == size
    }

    /// Returns whether any design is left that has not been looked at.
    fn tidy(&mut self, incumbent: &mut Incumbent) -> bool {
        let problem = &*self.problem;
        let is_plain_cover = problem.objective == Objective::Cover
            && !problem.has_capacities
            && !problem.limits_routes()
            && problem.hubs.min <= 1;
        while std::mem::take(&mut self.has_shrunk) {
            if !propagate(problem, &mut self.nodes) {
                return false;
            }
            self.has_shrunk = is_plain_cover && close_dominated_sites(problem, &mut self.nodes);
        }
        let Some(hub_of) = self.nodes.iter().map(Labels::only).collect() else { return true };
        incumbent.offer(design_from(problem, hub_of));
        false
    }

    fn locate(&mut self, incumbent: &mut Incumbent) -> f64 {
        let is_taking_stock = self.is_taking_stock();
        let (nodes, prices) = (&mut self.nodes, &mut self.prices);
        let mut location = Location::new(&self.problem, nodes, prices);
        let bound = location.ascend(nodes, prices, STEPS_IN_A_ROUND, incumbent)
            - rounding_margin(nodes.len(), self.magnitudes.iter().sum());
        if bound >= incumbent.cutoff() {
            return bound;
        }
        let penalties = location.penalties(nodes, &prices.of_node);
        if is_taking_stock && let Some(design) = round(&self.problem, nodes, &location) {
            incumbent.offer(design);
        }
        location.hand_out_slack(nodes, &prices.of_node);
        let cutoff = incumbent.cutoff();
        for (labels, penalties) in nodes.iter_mut().zip(penalties) {
            self.has_shrunk |= labels.retain(|at, _| bound + penalties[at] < cutoff);
        }
        bound
    }

    /// The node and hub on which the location problem wavers most. Whether a site opens counts for all
    /// that it would serve.
    fn most_doubtful(&self) -> Option<(usize, usize)> {
        let network = &self.problem.network;
        let undecided = || self.nodes.iter().enumerate().filter(|(_, labels)| labels.len() > 1);
        let labels = undecided()
            .flat_map(|(node, labels)| labels.iter().zip(&labels.usage).map(move |(hub, &usage)| (node, hub, usage)));
        let mut served = vec![0.0; self.nodes.len()];
        let size = |node: usize| match self.problem.objective {
            Objective::Cost => network.sent(node) + network.received(node),
            Objective::Cover => 1.0,
        };
        labels.clone().for_each(|(node, hub, usage)| served[hub] += usage * size(node));
        let score = |&(node, hub, usage): &(usize, usize, f64)| {
            let doubt = usage.min(1.0 - usage).max(0.0);
            if node == hub { (doubt + 0.02 * usage) * served[hub] / (usage + 0.1) * 4.0 } else { doubt * size(node) }
        };
        labels.max_by(|a, b| score(a).total_cmp(&score(b))).map(|(node, hub, _)| (node, hub))
    }
}

impl Relaxation for Single {
    fn advance(&mut self, incumbent: &mut Incumbent) -> Option<f64> {
        if self.has_shrunk && !self.tidy(incumbent) {
            return Some(f64::INFINITY);
        }
        if !self.sweep() {
            return None;
        }
        let bound = self.locate(incumbent);
        (self.rounds, self.visited) = (self.rounds + 1, 0);
        Some(if bound >= incumbent.cutoff() || self.tidy(incumbent) { bound } else { f64::INFINITY })
    }

    fn split(&mut self) -> Option<Box<dyn Relaxation>> {
        let (node, hub) = self.most_doubtful()?;
        self.has_shrunk = true;
        let mut other = self.clone();
        self.nodes[node].retain(|_, label| label == hub);
        other.nodes[node].retain(|_, label| label != hub);
        Some(Box::new(other))
    }

    fn bytes(&self) -> usize {
        self.nodes.iter().map(Labels::bytes).sum()
    }
}
