//! New hub sets: at random, or by the greedy randomised construction of GRASP.

use std::sync::Arc;

use super::tables::median;
use super::{Tables, Workshop, kernels};
use crate::model::Objective;

/// The radius shrinks by this factor whenever all nodes are covered and more hubs are wanted.
const SHRINKAGE: f32 = 0.7;

impl Workshop {
    /// The hubs that must be open, and sites drawn uniformly.
    pub fn random_hubs(&mut self) -> Vec<usize> {
        let (wanted, mut hubs) = (self.draw_hub_count(), self.tables.problem.open.clone());
        while hubs.len() < wanted {
            let site = self.closed_site(&hubs);
            hubs.extend(site);
        }
        hubs
    }

    pub fn constructed_hubs(&mut self, greediness: f64) -> Vec<usize> {
        let mut construction = Construction::new(self, greediness);
        while construction.pick(self).is_some() {}
        construction.hubs
    }

    /// A number of hubs around that at which one more no longer pays for itself.
    fn draw_hub_count(&mut self) -> usize {
        let (fewest, most) = (self.tables.problem.hubs.min, self.tables.problem.most_hubs_to_search());
        if fewest == most {
            return fewest;
        }
        let drawn = self.tables.worthwhile_hubs * (0.5 + self.chance());
        (drawn.round() as usize).clamp(fewest.max(self.tables.problem.open.len()), most)
    }
}

/// With `p` hubs in a plane, access costs about `A/√p`. With a fixed cost `F` for each, the sum is least at
/// `p = (A/2F)^⅔`. Covering wants no more hubs than it needs, and free hubs are wanted up to their limit.
pub(super) fn worthwhile_hubs(tables: &Tables) -> f64 {
    let problem = &tables.problem;
    if problem.objective == Objective::Cover {
        return 1.0;
    }
    if !problem.has_fixed_costs {
        return problem.most_hubs_to_search() as f64;
    }
    let access = 0.5 * tables.span * (problem.collection + problem.distribution) * tables.network().total_flow();
    let ratio = access / (2.0 * median(tables.sites.iter().map(|&site| problem.fixed_cost[site])));
    libm::cbrt(ratio * ratio).clamp(1.0, problem.most_hubs_to_search() as f64)
}

/// A candidate's f(k).
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Score {
    pub node: usize,
    pub value: f64,
    /// Whether it is on the restricted candidate list.
    pub listed: bool,
}

/// One construction, pick by pick.
pub struct Construction {
    tables: Arc<Tables>,
    greediness: f64,
    /// In the shortlist's units.
    radius: f32,
    fewest: usize,
    most: usize,
    hubs: Vec<usize>,
    uncovered: Vec<usize>,
    // For each site of the shortlist:
    used: Vec<bool>,
    floors: Vec<f32>,
    scores: Vec<f64>,
    uncovered_in_reach: Vec<f32>,
}

impl Construction {
    pub fn new(workshop: &mut Workshop, greediness: f64) -> Self {
        let tables = workshop.tables.clone();
        let (problem, shortlist) = (&tables.problem, tables.shortlist());
        let wanted = workshop.draw_hub_count();
        let (radius, most) = match problem.radius.is_finite() {
            // The shortlist is infinite beyond the problem's own radius.
            true => (f32::MAX, problem.most_hubs_to_search()),
            false => (((0.6 + 0.8 * workshop.chance()) / (wanted as f64).sqrt()) as f32, wanted),
        };
        let places = shortlist.sites.len();
        let mut construction = Self {
            greediness,
            radius,
            fewest: wanted,
            most,
            hubs: problem.open.clone(),
            uncovered: Vec::new(),
            used: shortlist.sites.iter().map(|&site| problem.must_open(site)).collect(),
            floors: (0..places).map(|place| shortlist.floor(&tables, place)).collect(),
            scores: vec![0.0; places],
            uncovered_in_reach: vec![0.0; places],
            tables: tables.clone(),
        };
        construction.cover_afresh();
        construction.shrink_while_hubs_are_wanted();
        construction
    }

    /// In the order of their opening.
    pub fn hubs(&self) -> &[usize] {
        &self.hubs
    }

    pub fn uncovered(&self) -> &[usize] {
        &self.uncovered
    }

    /// The radius that the next pick will cover.
    pub fn radius(&self) -> f64 {
        (f64::from(self.radius) * self.tables.span).min(self.tables.problem.radius)
    }

    /// The unused candidates that cover an uncovered node. Empty once the construction has ended.
    pub fn scores(&self) -> Vec<Score> {
        let (threshold, unit) = (self.threshold(), self.tables.network().total_flow() / self.tables.span);
        let score = |place: usize| Score {
            node: self.tables.shortlist().sites[place],
            value: self.scores[place].max(0.0) * unit,
            listed: self.scores[place] >= threshold,
        };
        self.eligible().map(score).collect()
    }

    /// Opens one hub from the restricted candidate list, or returns `None` at the end.
    pub fn pick(&mut self, workshop: &mut Workshop) -> Option<usize> {
        let threshold = self.threshold();
        let listed: Vec<usize> = self.eligible().filter(|&place| self.scores[place] >= threshold).collect();
        let place = workshop.pick(&listed)?;
        let tables = &workshop.tables;
        let hub = tables.shortlist().sites[place];
        self.hubs.push(hub);
        self.used[place] = true;
        let radius = self.radius;
        let mut uncovered = std::mem::take(&mut self.uncovered);
        for node in uncovered.extract_if(.., |&mut node| tables.shortlist().outward(tables, node)[place] <= radius) {
            self.score(node, -1.0);
        }
        self.uncovered = uncovered;
        self.shrink_while_hubs_are_wanted();
        Some(hub)
    }

    fn eligible(&self) -> impl Iterator<Item = usize> + '_ {
        let places = if self.hubs.len() < self.most { self.scores.len() } else { 0 };
        (0..places).filter(|&place| self.uncovered_in_reach[place] > 0.0 && !self.used[place])
    }

    fn threshold(&self) -> f64 {
        let widen =
            |(least, most): (f64, f64), place: usize| (least.min(self.scores[place]), most.max(self.scores[place]));
        let (least, most) = self.eligible().fold((f64::INFINITY, f64::NEG_INFINITY), widen);
        (least + self.greediness * (most - least)).min(most)
    }

    /// Nodes at one spot stay covered at any radius. Repair then supplies the hubs that are still wanted.
    fn shrink_while_hubs_are_wanted(&mut self) {
        while self.hubs.len() < self.fewest && self.eligible().next().is_none() && self.radius > 1e-3 {
            self.radius = SHRINKAGE * self.radius.min((self.tables.problem.radius / self.tables.span) as f32);
            self.cover_afresh();
        }
    }

    fn cover_afresh(&mut self) {
        let tables = self.tables.clone();
        let open: Vec<usize> = (0..self.used.len()).filter(|&place| self.used[place]).collect();
        self.scores.fill(0.0);
        self.uncovered_in_reach.fill(0.0);
        self.uncovered.clear();
        for node in 0..tables.size() {
            let distances = tables.shortlist().outward(&tables, node);
            if !open.iter().any(|&place| distances[place] <= self.radius) {
                self.uncovered.push(node);
                self.score(node, 1.0);
            }
        }
    }

    fn score(&mut self, node: usize, sign: f32) {
        let network = self.tables.network();
        let flow = ((network.sent(node) + network.received(node)) / network.total_flow()) as f32;
        let distances = self.tables.shortlist().outward(&self.tables, node);
        kernels::score_sites(
            (&mut self.scores, &mut self.uncovered_in_reach),
            distances,
            &self.floors,
            self.radius,
            flow,
            sign,
        );
    }
}
