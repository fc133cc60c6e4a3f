//! How many groups a sweep can afford. Few and quick sweeps come first, and more effort once they gain little.

use crate::proof::Memory;
use crate::proof::costs::LinearCosts;
use crate::proof::pairs::Pairs;
use crate::proof::possible_hubs::PossibleHubs;

/// About how many pairs of hubs the first sweeps may compare.
pub const FIRST_EFFORT: f64 = 5e8;
/// If the bound has risen by less than this share of the gap that is left, the effort grows by this factor.
const GROWTH: [(f64, f64); 2] = [(0.05, 8.0), (0.4, 2.0)];

#[derive(Clone)]
pub struct Budget {
    /// About how many pairs of hubs a sweep may compare.
    effort: f64,
    most_figures: f64,
    /// The figures of the present messages, which exist beside the new ones for a moment.
    held: f64,
    /// How many pairs of messages two groups have.
    directions: f64,
    /// How many partners each node would have by itself.
    partners: Vec<f64>,
    /// At the last review.
    bound: f64,
    /// Whether more effort would buy nothing, for want of memory.
    pub is_spent: bool,
}

impl Budget {
    pub fn new(model: &LinearCosts, memory: Memory) -> Self {
        let (directions, partners) = (if model.has_symmetric_trunks() { 1.0 } else { 2.0 }, Pairs::counts(model));
        Self {
            effort: FIRST_EFFORT,
            most_figures: memory.figures(),
            held: 0.0,
            directions,
            partners,
            bound: 0.0,
            is_spent: false,
        }
    }

    /// `width` is the mean number of a group's possible hubs, and `bytes` what all groups hold.
    pub fn review(&mut self, nodes: &[PossibleHubs], (width, bytes): (f64, usize), bound: f64, cutoff: f64) {
        self.held = (bytes / size_of::<f64>()) as f64;
        let rise = bound - std::mem::replace(&mut self.bound, bound);
        self.is_spent =
            self.groups(width) == self.groups_at(f64::INFINITY, width) && self.figures(nodes) > self.most_figures;
        self.effort *= GROWTH.iter().find(|(share, _)| rise < share * (cutoff - bound)).map_or(1.0, |growth| growth.1);
    }

    /// How many groups there may be, if each has so many possible hubs.
    pub fn groups(&self, width: f64) -> usize {
        self.groups_at(self.effort, width)
    }

    fn groups_at(&self, effort: f64, width: f64) -> usize {
        let pairs = (effort / (width * (width + 30.0))).min((self.most_figures - self.held) / width) / self.directions;
        (pairs.sqrt() as usize).min(self.partners.len() / 2).max(2)
    }

    pub fn allows_pairs(&self, nodes: &[PossibleHubs]) -> bool {
        let width = nodes.iter().map(PossibleHubs::len).sum::<usize>() as f64 / nodes.len() as f64;
        self.figures(nodes) <= self.most_figures.min(self.effort / width)
    }

    /// What the messages of all pairs would hold.
    fn figures(&self, nodes: &[PossibleHubs]) -> f64 {
        nodes.iter().zip(&self.partners).map(|(possible, partners)| possible.len() as f64 * partners).sum()
    }
}
