//! Messages between groups of neighbouring nodes, for problems where those between all pairs would be too many.
//!
//! All flow between two groups shares one pair of messages, and each member bears the part that matches its flow. That
//! bounds each pair's transfer cost as before, only less tightly. Flow within a group is free. As the bound rules
//! allocations out, the groups are halved, and at last each pair of nodes gets messages of its own. New messages start
//! from the old ones, so the bound goes on from where it was.

mod budget;
mod partition;
mod turn;

use super::Memory;
use super::costs::LinearCosts;
use super::incumbent::Incumbent;
use super::pairs::Pairs;
use super::partner::Partner;
use super::possible_hubs::PossibleHubs;
use super::trunk_rows::TrunkRows;
use crate::model::Design;
use budget::Budget;
pub use budget::FIRST_EFFORT;
use partition::divide;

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
    budget: Budget,
}

impl Groups {
    pub fn new(incumbent: &Incumbent, nodes: &[PossibleHubs], memory: Memory) -> Self {
        let model = &*incumbent.target.model;
        let budget = Budget::new(model, memory);
        let count = budget.groups(model.sites().len() as f64);
        let by_hub = incumbent.design().map(Design::members).filter(|by_hub| by_hub.len() <= count);
        let start = by_hub.unwrap_or_else(|| vec![(0..nodes.len()).collect()]);
        Self::of(model, nodes, divide(&model.network, start, count), incumbent.target.ceiling, budget)
    }

    pub fn len(&self) -> usize {
        self.groups.len()
    }

    pub fn bytes(&self) -> usize {
        self.groups.iter().map(|group| group.possible.bytes() + size_of_val(&group.shares[..])).sum()
    }

    /// Whether more effort could still bring smaller groups, or single nodes.
    pub fn can_refine(&self) -> bool {
        !self.budget.is_spent
    }

    /// With messages of 0.
    fn of(
        model: &LinearCosts,
        nodes: &[PossibleHubs],
        groups: Vec<Vec<usize>>,
        forbidden: f64,
        budget: Budget,
    ) -> Self {
        let (count, is_directed, mut group_of) = (groups.len(), !model.has_symmetric_trunks(), vec![0; nodes.len()]);
        for (group, members) in groups.iter().enumerate() {
            members.iter().for_each(|&node| group_of[node] = group);
        }
        let (mut sent, mut received) = (vec![0.0; nodes.len() * count], vec![0.0; nodes.len() * count]);
        for from in 0..nodes.len() {
            model.for_each_flow_from(from, |to, flow| {
                sent[from * count + group_of[to]] += flow;
                received[to * count + group_of[from]] += flow;
            });
        }
        let between = |a: usize, b: usize| groups[a].iter().map(|&node| sent[node * count + b]).sum::<f64>();
        let mut partners = vec![Vec::new(); count];
        for (a, b) in (0..count).flat_map(|a| (a + 1..count).map(move |b| (a, b))) {
            let (there, back) = (between(a, b), between(b, a));
            let ways = if is_directed { [(there, 0.0), (0.0, back)] } else { [(there, back), (0.0, 0.0)] };
            for flows in ways.into_iter().filter(|(there, back)| there + back > 0.0) {
                Partner::join(&mut partners, (a, b), flows);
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
        let groups = groups.into_iter().zip(&partners).map(group).collect();
        Self { groups, group_of, partners, is_directed, rows: Vec::new(), forbidden, budget }
    }

    /// Halves groups where the budget allows it. If every pair of nodes can have messages of its own, gives them those
    /// and returns the pairs.
    pub fn refine(
        &mut self,
        model: &LinearCosts,
        nodes: &mut [PossibleHubs],
        bound: f64,
        cutoff: f64,
    ) -> Option<Pairs> {
        let width = self.groups.iter().map(|group| group.possible.len()).sum::<usize>() as f64 / self.len() as f64;
        self.budget.review(nodes, (width, self.bytes()), bound, cutoff);
        if self.budget.allows_pairs(nodes) {
            let pairs = Pairs::new(model, self.forbidden);
            for (node, possible) in nodes.iter_mut().enumerate() {
                possible.messages = self.inherit(node, possible, pairs.of(node), |partner| partner);
            }
            return Some(pairs);
        }
        let count = self.budget.groups(width);
        if 4 * count >= 5 * self.len() {
            let members = self.groups.iter().map(|group| group.members.clone()).collect();
            let mut finer =
                Self::of(model, nodes, divide(&model.network, members, count), self.forbidden, self.budget.clone());
            let firsts: Vec<usize> = finer.groups.iter().map(|group| group.members[0]).collect();
            for (group, partners) in finer.groups.iter_mut().zip(&finer.partners) {
                group.possible.messages =
                    self.inherit(group.members[0], &group.possible, partners, |other| firsts[other]);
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
