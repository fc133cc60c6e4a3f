//! Messages between groups of neighbouring nodes, for problems where those between all pairs would be too many.
//!
//! All flow between two groups shares one pair of messages, and each member bears the part that matches its flow. That
//! bounds each pair's transfer cost as before, only less tightly. Flow within a group is free. As the bound rules
//! allocations out, the groups are halved, and at last each pair of nodes gets messages of its own. New messages start
//! from the old ones, so the bound goes on from where it was.

use super::Memory;
use super::costs::{LinearCosts, Measure};
use super::incumbent::Incumbent;
use super::kernels::{add_weighted_rows, lesser};
use super::pairs::{Change, Pairs, Partner, Turn};
use super::partition::divide;
use super::possible_hubs::PossibleHubs;
use super::trunk_rows::TrunkRows;
use crate::model::Design;

const FIRST_EFFORT: f64 = 5e8;
/// Rounds that close less of the gap than this are slow.
const SLOW_SHARE: f64 = 0.3;
/// A group passes on more than its poorest member can spare, or that one would hold all the others back.
const TOWARDS_THE_MEAN: f64 = 0.4;

#[derive(Clone, Default)]
struct Group {
    members: Vec<usize>,
    /// The hubs that any member may take, and the messages.
    possible: PossibleHubs,
    /// A row for each member: its share of the flow with each partner.
    shares: Vec<f64>,
}

#[derive(Clone)]
pub struct Groups {
    groups: Vec<Group>,
    group_of: Vec<usize>,
    /// Where the two directions of a trunk differ, each is a partner of its own.
    partners: Vec<Vec<Partner>>,
    is_directed: bool,
    /// Inward and outward. They are kept from turn to turn, since most groups have the same hubs.
    rows: Vec<TrunkRows>,
    forbidden: f64,
    most_figures: f64,
    /// About how many pairs of hubs a sweep may compare.
    effort: f64,
    /// The bound when the groups were last looked at.
    bound: f64,
}

impl Groups {
    pub fn new(incumbent: &Incumbent, nodes: &[PossibleHubs], memory: Memory) -> Self {
        let model = &*incumbent.target.model;
        let mut groups = Self {
            groups: Vec::new(),
            group_of: Vec::new(),
            partners: Vec::new(),
            is_directed: !model.has_symmetric_trunks(),
            rows: Vec::new(),
            forbidden: incumbent.target.ceiling,
            most_figures: memory.figures(),
            effort: FIRST_EFFORT,
            bound: 0.0,
        };
        let count = groups.affordable(model.sites().len() as f64);
        let by_hub = incumbent.design().map(Design::members).filter(|by_hub| by_hub.len() <= count);
        let mut start = by_hub.unwrap_or_else(|| vec![(0..nodes.len()).collect()]);
        start.retain(|members| !members.is_empty());
        groups.form(model, nodes, divide(&model.network, start, count));
        groups
    }

    pub fn len(&self) -> usize {
        self.groups.len()
    }

    pub fn bytes(&self) -> usize {
        self.groups.iter().map(|group| group.possible.bytes() + size_of_val(&group.shares[..])).sum()
    }

    /// How many groups the effort and the memory allow, if each has so many possible hubs.
    fn affordable(&self, width: f64) -> usize {
        let directions = if self.is_directed { 2.0 } else { 1.0 };
        // Old and new messages exist side by side for a moment.
        let pairs = (self.effort / (width * (width + 30.0))).min(0.5 * self.most_figures / width) / directions;
        (pairs.sqrt() as usize).max(2)
    }

    /// Sets up these groups, with messages of 0.
    fn form(&mut self, model: &LinearCosts, nodes: &[PossibleHubs], groups: Vec<Vec<usize>>) {
        let count = groups.len();
        self.group_of = vec![0; nodes.len()];
        for (group, members) in groups.iter().enumerate() {
            members.iter().for_each(|&node| self.group_of[node] = group);
        }
        let (mut sent, mut received) = (vec![0.0; nodes.len() * count], vec![0.0; nodes.len() * count]);
        for from in 0..nodes.len() {
            model.for_each_flow_from(from, |to, flow| {
                sent[from * count + self.group_of[to]] += flow;
                received[to * count + self.group_of[from]] += flow;
            });
        }
        let between = |a: usize, b: usize| groups[a].iter().map(|&node| sent[node * count + b]).sum::<f64>();
        self.partners = vec![Vec::new(); count];
        for (a, b) in (0..count).flat_map(|a| (a + 1..count).map(move |b| (a, b))) {
            let (there, back) = (between(a, b), between(b, a));
            let ways = if self.is_directed { [(there, 0.0), (0.0, back)] } else { [(there, back), (0.0, 0.0)] };
            for flows in ways.into_iter().filter(|(there, back)| there + back > 0.0) {
                Partner::join(&mut self.partners, (a, b), flows);
            }
        }
        let group = |(members, partners): (Vec<usize>, &Vec<Partner>)| {
            let share = |node: usize, partner: &Partner| {
                let cell = node * count + partner.other as usize;
                partner.share_of(sent[cell], received[cell])
            };
            let shares = members.iter().flat_map(|&node| partners.iter().map(move |partner| share(node, partner)));
            let is_taken = taken_hubs(nodes, &members);
            let mut possible = PossibleHubs::new((0..nodes.len()).filter(|&hub| is_taken[hub]).map(|hub| (hub, 0.0)));
            possible.messages = vec![0.0; partners.len() * possible.len()];
            Group { shares: shares.collect(), members, possible }
        };
        self.groups = groups.into_iter().zip(&self.partners).map(group).collect();
    }

    /// One group's turn in a sweep, like [that of a node](Pairs::visit).
    pub fn visit(&mut self, turn: Turn, nodes: &mut [PossibleHubs], mut update: impl FnMut(usize, Change)) -> usize {
        let mut group = std::mem::take(&mut self.groups[turn.end]);
        let is_taken = taken_hubs(nodes, &group.members);
        group.possible.retain(|_, hub| is_taken[hub]);
        let work = self.pull(turn, &mut group.possible);

        let (partners, width) = (&self.partners[turn.end], group.possible.len());
        let (behind, ahead) = turn.direction.sides(partners, turn.end);
        let largest = |row: &[f64]| row.iter().fold(0.0, |largest, value| value.abs().max(largest));
        let sizes: Vec<f64> = group.possible.messages.chunks_exact(width).map(largest).collect();
        // For each hub, the slack per unit of flow that every member can spare.
        let mut spare = vec![f64::INFINITY; width];
        let (mut mean, mut mass) = (vec![0.0; width], vec![0.0; width]);
        let mut members = Vec::new();
        for (&node, shares) in group.members.iter().zip(group.shares.chunks_exact(partners.len().max(1))) {
            let (possible, mut charged) = (&mut nodes[node], vec![0.0; width]);
            add_weighted_rows(&mut charged, &group.possible.messages, shares);
            let places = group.possible.places_of(possible);
            for (at, &place) in places.iter().enumerate() {
                let cost = possible.access[at] + charged[place];
                possible.slack[at] += cost - std::mem::replace(&mut possible.cost[at], cost);
            }
            let gain = possible.slack.iter().copied().fold(f64::INFINITY, lesser);
            let side = |side: std::ops::Range<usize>| side.map(|at| shares[at] * partners[at].flow()).sum::<f64>();
            let whole = side(ahead.clone()).max(side(behind.clone()));
            for (&place, slack) in places.iter().zip(&possible.slack).filter(|_| whole > 0.0) {
                spare[place] = lesser(spare[place], (slack - gain) / whole);
                mean[place] += slack - gain;
                mass[place] += whole;
            }
            let magnitude = largest(&possible.access) + shares.iter().zip(&sizes).map(|(a, b)| a * b).sum::<f64>();
            members.push((node, places, side(ahead.clone()), Change { gain, magnitude }));
        }

        for ((spare, slack), flow) in spare.iter_mut().zip(mean).zip(mass) {
            *spare += TOWARDS_THE_MEAN * (slack / flow - *spare);
        }
        spare.iter_mut().for_each(|spare| *spare = if spare.is_finite() { turn.share * *spare } else { 0.0 });
        for at in ahead {
            let message = &mut group.possible.messages[at * width..][..width];
            message.iter_mut().zip(&spare).for_each(|(message, spare)| *message -= partners[at].flow() * spare);
        }
        for (node, places, flow_ahead, change) in members {
            nodes[node].cost.iter_mut().zip(places).for_each(|(cost, place)| *cost -= flow_ahead * spare[place]);
            update(node, Change { magnitude: change.magnitude + flow_ahead * largest(&spare), ..change });
        }
        self.groups[turn.end] = group;
        work
    }

    /// Takes all that it can from the partners behind. Returns the work done.
    fn pull(&mut self, Turn { model, end, direction, .. }: Turn, possible: &mut PossibleHubs) -> usize {
        if self.rows.first().is_none_or(|rows| rows.near != possible.hubs) {
            self.rows =
                [false, true].map(|is_outward| TrunkRows::new(model, &possible.hubs, Measure::Cost, is_outward)).into();
        }
        let (width, mut work) = (possible.len(), 0);
        for at in direction.sides(&self.partners[end], end).0 {
            let (partner, message) = (self.partners[end][at], &mut possible.messages[at * width..][..width]);
            let other = &self.groups[partner.other as usize].possible;
            let rows = &mut self.rows[usize::from(self.is_directed && partner.sent > 0.0)];
            rows.pull(model, partner.flow(), other, partner.back, message);
            let most_charged = other.message(partner.back as usize).iter().copied().fold(f64::MIN, f64::max);
            message.iter_mut().for_each(|message| *message = lesser(self.forbidden - most_charged, *message));
            work += width * other.len();
        }
        work
    }

    /// Halves groups where that is affordable. More effort is allowed whenever the bound has closed little of the gap.
    /// If every pair of nodes can have messages of its own, gives them those and returns the pairs.
    pub fn refine(
        &mut self,
        model: &LinearCosts,
        nodes: &mut [PossibleHubs],
        bound: f64,
        cutoff: f64,
    ) -> Option<Pairs> {
        if bound - self.bound < SLOW_SHARE * (cutoff - bound) {
            self.effort *= 2.0;
        }
        self.bound = bound;
        let allocations = nodes.iter().map(|possible| possible.len() as f64).sum::<f64>();
        let width = self.groups.iter().map(|group| group.possible.len()).sum::<usize>() as f64 / self.len() as f64;
        let figures = allocations * Pairs::per_node(model);
        if figures <= self.most_figures && figures * (allocations / nodes.len() as f64) <= self.effort {
            let pairs = Pairs::new(model, self.forbidden);
            for (node, possible) in nodes.iter_mut().enumerate() {
                possible.messages = self.inherit(node, possible, pairs.of(node), |partner| partner);
            }
            return Some(pairs);
        }
        let count = self.affordable(width).min(nodes.len() / 2);
        if 4 * count >= 5 * self.len() {
            let mut finer =
                Self { groups: Vec::new(), group_of: Vec::new(), partners: Vec::new(), rows: Vec::new(), ..*self };
            let members = self.groups.iter().map(|group| group.members.clone()).collect();
            finer.form(model, nodes, divide(&model.network, members, count));
            let firsts: Vec<usize> = finer.groups.iter().map(|group| group.members[0]).collect();
            for (group, partners) in finer.groups.iter_mut().zip(&finer.partners) {
                group.possible.messages =
                    self.inherit(group.members[0], &group.possible, partners, |partner| firsts[partner]);
            }
            *self = finer;
        }
        None
    }

    /// The messages of the part of a group that holds `node`. `node_in` gives a node of each of its partners.
    fn inherit(
        &self,
        node: usize,
        heir: &PossibleHubs,
        partners: &[Partner],
        node_in: impl Fn(usize) -> usize,
    ) -> Vec<f64> {
        let (parent, old_partners) = (&self.groups[self.group_of[node]].possible, &self.partners[self.group_of[node]]);
        let (places, mut messages) = (parent.places_of(heir), vec![0.0; partners.len() * heir.len()]);
        for (partner, message) in partners.iter().zip(messages.chunks_exact_mut(heir.len())) {
            let other = self.group_of[node_in(partner.other as usize)] as u32;
            let first = old_partners.partition_point(|old| old.other < other);
            for at in (first..old_partners.len()).take_while(|&at| old_partners[at].other == other) {
                let (share, old) = (old_partners[at].share_of(partner.sent, partner.received), parent.message(at));
                message.iter_mut().zip(&places).for_each(|(message, &place)| *message += share * old[place]);
            }
        }
        messages
    }
}

/// For each node, whether any of these members may take it as its hub.
fn taken_hubs(nodes: &[PossibleHubs], members: &[usize]) -> Vec<bool> {
    let mut is_taken = vec![false; nodes.len()];
    members.iter().flat_map(|&node| nodes[node].iter()).for_each(|hub| is_taken[hub] = true);
    is_taken
}
