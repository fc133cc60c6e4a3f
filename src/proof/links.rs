//! Pairs of nodes as factors, and the min-sum messages that share each pair's transfer cost between its two ends.
//!
//! For hubs `k` and `m` of the two ends, the two messages never add up to more than the pair's cost. So the labels'
//! costs underestimate every design, whatever else is done to raise the bound.

use super::incumbent::{longest_leg, rates};
use super::kernels::{LANES, Way, add_rows, least_sum, lower_checked, min_plus};
use super::labels::Labels;
use crate::model::{Distances, Problem};

/// The check takes time in proportion to the cube of the size.
const MOST_NODES_CHECKED_FOR_SHORTCUTS: usize = 400;

/// One end of a pair with flow.
#[derive(Clone, Copy)]
struct Link {
    other: u32,
    /// This link's place among the other node's.
    back: u32,
    sent: f64,
    received: f64,
}

pub struct Links {
    /// In ascending order of the other node.
    of_node: Vec<Vec<Link>>,
    transfer: f64,
    /// Whether a pair's cost is its flow times one distance.
    is_plain: bool,
    /// How far plain links are from obeying the triangle inequality.
    shortcut: f64,
    /// Stands in for the infinite cost of a route that is not allowed.
    forbidden: f64,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Direction {
    Forward,
    Backward,
}

impl Links {
    /// Whether a pair's two hubs matter to the objective or to feasibility.
    pub fn matter(problem: &Problem) -> bool {
        rates(problem)[1] > 0.0 || problem.limits_routes()
    }

    pub fn new(problem: &Problem, forbidden: f64) -> Self {
        let flows = &problem.network.flows;
        let mut pairs = Vec::new();
        for from in (0..problem.size()).filter(|_| Self::matter(problem)) {
            flows.for_each_from(from, |to, _| pairs.extend((from != to).then_some((from.min(to), from.max(to)))));
        }
        pairs.sort();
        pairs.dedup();
        let mut of_node: Vec<Vec<Link>> = vec![Vec::new(); problem.size()];
        for (a, b) in pairs {
            let (sent, received) = (flows.between(a, b), flows.between(b, a));
            let (at_a, at_b) = (of_node[a].len() as u32, of_node[b].len() as u32);
            of_node[a].push(Link { other: b as u32, back: at_b, sent, received });
            of_node[b].push(Link { other: a as u32, back: at_a, sent: received, received: sent });
        }
        let is_plain = problem.network.is_symmetric() && !problem.limits_routes();
        let shortcut = if is_plain && Self::matter(problem) { greatest_shortcut(problem) } else { f64::INFINITY };
        Self { shortcut, of_node, transfer: rates(problem)[1], is_plain, forbidden }
    }

    pub fn count(&self, node: usize) -> usize {
        self.of_node[node].len()
    }

    /// One node's turn in a sweep. It takes all it can from the links behind it, then gives `share` of its slack to
    /// those ahead.
    pub fn visit(
        &self,
        problem: &Problem,
        nodes: &mut [Labels],
        node: usize,
        direction: Direction,
        share: f64,
    ) -> Visit {
        let links = &self.of_node[node];
        let middle = links.partition_point(|link| (link.other as usize) < node);
        let (behind, ahead) = match direction {
            Direction::Forward => (0..middle, middle..links.len()),
            Direction::Backward => (middle..links.len(), 0..middle),
        };
        let mut labels = std::mem::take(&mut nodes[node]);
        let (width, mut work) = (labels.len(), 0);
        let mut legs = Legs::new(problem, &labels.hubs);
        for at in behind.clone() {
            let (link, message) = (&links[at], &mut labels.messages[at * width..][..width]);
            let other = &nodes[link.other as usize];
            match self.is_plain {
                true => {
                    let rate = self.transfer * (link.sent + link.received);
                    legs.pull_plain(rate, self.shortcut, other, link.back as usize, message);
                }
                false => self.pull_checked(&mut legs, node, link, other, message),
            }
            work += (width + LANES) * (other.len() + 4) * if self.is_plain { 1 } else { 4 };
        }

        let mut belief: Vec<f64> = labels.slack.iter().zip(&labels.cost).map(|(slack, cost)| slack - cost).collect();
        add_up(&mut labels);
        belief.iter_mut().zip(&labels.cost).for_each(|(belief, cost)| *belief += cost);
        let gain = belief.iter().copied().fold(f64::INFINITY, f64::min);
        belief.iter_mut().for_each(|belief| *belief -= gain);

        let flow = |link: &Link| link.sent + link.received;
        let side = |range: std::ops::Range<usize>| links[range].iter().map(flow).sum::<f64>();
        let whole = side(ahead.clone()).max(side(behind));
        if share > 0.0 && width > 1 {
            for at in ahead {
                let part = share * flow(&links[at]) / whole;
                let message = &mut labels.messages[at * width..][..width];
                message.iter_mut().zip(&belief).for_each(|(message, belief)| *message -= part * belief);
            }
        }
        let magnitude = add_up(&mut labels);
        nodes[node] = labels;
        Visit { gain, magnitude, work }
    }

    /// For asymmetric distances, missing legs and a limit on routes.
    fn pull_checked(&self, legs: &mut Legs, node: usize, link: &Link, other: &Labels, message: &mut [f64]) {
        let (problem, far_node) = (legs.problem, link.other as usize);
        let distance = |from: usize, to: usize| problem.network.distance(from, to);
        let limit = |flow: f64| if flow > 0.0 { problem.max_route.min(f64::MAX) } else { f64::INFINITY };
        let near = legs.near.iter().map(|&hub| hub as usize);
        let (first_legs, last_legs): (Vec<f64>, Vec<f64>) =
            near.map(|hub| (distance(node, hub), distance(hub, node))).unzip();
        message.fill(f64::INFINITY);
        for (far_hub, &charged) in other.iter().zip(other.message(link.back as usize)) {
            let start = legs.row(far_hub);
            let (inward, outward) = (legs.inward[start..].as_flattened(), legs.outward[start..].as_flattened());
            let there =
                Way { rate: self.transfer * link.sent, limit: limit(link.sent), far_leg: distance(far_hub, far_node) };
            let back = Way {
                rate: self.transfer * link.received,
                limit: limit(link.received),
                far_leg: distance(far_node, far_hub),
            };
            lower_checked(message, [&first_legs, outward, inward, &last_legs], [there, back], self.forbidden, charged);
        }
    }
}

pub struct Visit {
    /// How much dearer the node has become to the location problem.
    pub gain: f64,
    /// The most that the absolute terms of one label's cost add up to.
    pub magnitude: f64,
    pub work: usize,
}

/// Sums the costs afresh, so that rounding errors cannot pile up. Returns the magnitude of the largest sum.
fn add_up(labels: &mut Labels) -> f64 {
    labels.cost.copy_from_slice(&labels.access);
    let mut magnitudes = labels.access.clone();
    add_rows(&mut labels.cost, &mut magnitudes, &labels.messages);
    magnitudes.into_iter().fold(0.0, f64::max)
}

/// The distances between one node's possible hubs and other hubs, gathered into padded rows as they are needed.
struct Legs<'a> {
    problem: &'a Problem,
    near: &'a [u32],
    start_of: Vec<u32>,
    inward: Vec<[f64; LANES]>,
    /// Left empty if the links are plain.
    outward: Vec<[f64; LANES]>,
    /// Scratch: the start of a far hub's row, and what that hub is charged.
    rows: Vec<(usize, f64)>,
}

impl<'a> Legs<'a> {
    const UNSEEN: u32 = u32::MAX;

    fn new(problem: &'a Problem, near: &'a [u32]) -> Self {
        Self {
            problem,
            near,
            start_of: vec![Self::UNSEEN; problem.size()],
            inward: Vec::new(),
            outward: Vec::new(),
            rows: Vec::new(),
        }
    }

    #[inline]
    fn row(&mut self, far: usize) -> usize {
        if self.start_of[far] == Self::UNSEEN {
            self.gather(far);
        }
        self.start_of[far] as usize
    }

    fn gather(&mut self, far: usize) {
        let network = &self.problem.network;
        self.start_of[far] = self.inward.len() as u32;
        for hubs in self.near.chunks(LANES) {
            let block = |leg: &dyn Fn(usize) -> f64| {
                std::array::from_fn(|at| hubs.get(at).map_or(0.0, |&hub| leg(hub as usize)))
            };
            self.inward.push(block(&|near| network.distance(far, near)));
            if !network.is_symmetric() || self.problem.limits_routes() {
                self.outward.push(block(&|near| network.distance(near, far)));
            }
        }
    }

    /// Skips each far hub that is charged so much less than the dearest that going by way of that one is cheaper.
    /// After a few sweeps, that is most of them.
    fn pull_plain(&mut self, rate: f64, shortcut: f64, other: &Labels, back: usize, message: &mut [f64]) {
        let far = other.iter().zip(other.message(back).iter().copied());
        let Some((dearest, most)) = far.clone().reduce(|a, b| if b.1 > a.1 { b } else { a }) else { return };
        self.rows.clear();
        for (hub, charged) in far {
            if most - charged <= rate * (self.problem.network.distance(dearest, hub) + shortcut) {
                let start = self.row(hub);
                self.rows.push((start, charged));
            }
        }
        min_plus(message, rate, &self.inward, &self.rows);
    }
}

/// At least the most that any leg can be shortened by a stop on the way.
fn greatest_shortcut(problem: &Problem) -> f64 {
    let (size, for_rounding) = (problem.size(), 1e-6 * longest_leg(problem));
    let Distances::Table(table) = &problem.network.distances else { return for_rounding };
    if size > MOST_NODES_CHECKED_FOR_SHORTCUTS {
        return f64::INFINITY;
    }
    let rows = || table.chunks_exact(size);
    let saving = |from: &[f64], to: &[f64], direct: f64| direct - least_sum(from, to);
    let savings = rows().flat_map(|from| rows().zip(from).map(move |(to, &direct)| saving(from, to, direct)));
    savings.fold(0.0, f64::max) + for_rounding
}
