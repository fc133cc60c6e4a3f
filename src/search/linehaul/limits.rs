//! The flow that is late, or that travels too far. Both are a sum of measures along the route that passes a limit.

use super::connection::Loads;
use super::instance::Instance;
use super::state::{IN, LIMITS, OUT, State};
use crate::model::{Leg, Link};

/// For each limit, the measure of a node's feeder to a hub and from it.
#[inline]
pub fn ends(instance: &Instance, node: usize, hub: usize) -> [Loads; LIMITS] {
    let mut ends = [[0.0; 2]; LIMITS];
    for (ends, limit) in ends.iter_mut().zip(&instance.limits) {
        let feeder = Link::new(Leg::Collection, node, hub);
        *ends = [instance.measure(limit, feeder), instance.measure(limit, feeder.reverse())];
    }
    ends
}

impl State {
    /// What the two feeders of a route may measure together, where it goes between these slots.
    #[inline]
    pub fn allowance(&self, instance: &Instance, place: usize, from: usize, via: Option<u16>, to: usize) -> f64 {
        let limit = &instance.limits[place];
        let hop = |from: usize, to: usize| {
            limit.per_hub + instance.measure(limit, Link::new(Leg::Transfer, self.hubs[from].site, self.hubs[to].site))
        };
        limit.most
            - limit.per_hub
            - match via.map(usize::from) {
                Some(via) => hop(from, via) + hop(via, to),
                None if from == to => 0.0,
                None => hop(from, to),
            }
    }

    /// The flow on one `side` of a node, with the other nodes of a slot, whose feeder there measures more than `left`.
    #[inline]
    pub fn tie_over(
        &self,
        instance: &Instance,
        place: usize,
        (node, side): (usize, usize),
        slot: usize,
        left: f64,
    ) -> f64 {
        let far_side = 1 - side;
        if left >= self.hubs[slot].farthest[place][far_side] {
            return 0.0;
        }
        if left < 0.0 {
            return self.ties[node * self.width + slot][side];
        }
        let is_over = |other: usize| self.nodes[other].ends[place][far_side] > left;
        let (flows, mut flow) = (instance.flows()[side], 0.0);
        for other in self.members[slot].iter().map(|&other| usize::from(other)) {
            let amount = flows.between(node, other);
            flow += if is_over(other) & (other != node) { amount } else { 0.0 };
        }
        for link in self.direct[node].iter().filter(|link| self.nodes[link.other].slot == slot && is_over(link.other)) {
            flow -= link.loads[side];
        }
        flow
    }

    /// The flow from one slot to another that would pass a limit on the way by `via`, or on their own trunk.
    pub fn pair_over(&self, instance: &Instance, place: usize, from: usize, via: Option<u16>, to: usize) -> f64 {
        let allowance = self.allowance(instance, place, from, via, to);
        if self.hubs[from].farthest[place][OUT] + self.hubs[to].farthest[place][IN] < allowance {
            return 0.0;
        }
        let of_node = |node: usize| {
            let ends = self.nodes[node].ends[place];
            let is_own_over = from == to && ends[IN] > allowance - ends[OUT];
            let own = if is_own_over { instance.problem.network.flows.between(node, node) } else { 0.0 };
            own + self.tie_over(instance, place, (node, OUT), to, allowance - ends[OUT])
        };
        self.members[from].iter().fold(0.0, |sum, &node| sum + of_node(usize::from(node)))
    }

    /// Both figures of [`Pair::over`](super::state::Pair::over), counted afresh.
    pub fn count_over(&self, instance: &Instance, from: usize, via: Option<u16>, to: usize) -> [[f64; 2]; LIMITS] {
        let mut over = [[0.0; 2]; LIMITS];
        for (place, over) in over.iter_mut().enumerate().take(instance.limits.len()) {
            let by_relay = via.map_or(0.0, |_| self.pair_over(instance, place, from, via, to));
            *over = [self.pair_over(instance, place, from, None, to), by_relay];
        }
        over
    }

    /// Puts a slot's hub at a site as far as the limits are concerned: its feeders are measured anew, but not priced.
    pub fn measure_feeders(&mut self, instance: &Instance, slot: usize, site: usize) {
        let hub = &mut self.hubs[slot];
        (hub.site, hub.farthest) = (site, [[0.0; 2]; LIMITS]);
        for &node in self.members[slot].iter().filter(|_| !instance.limits.is_empty()) {
            let ends = ends(instance, usize::from(node), site);
            self.nodes[usize::from(node)].ends = ends;
            stretch(&mut hub.farthest, ends);
        }
    }
}

pub fn stretch(farthest: &mut [Loads; LIMITS], ends: [Loads; LIMITS]) {
    farthest.as_flattened_mut().iter_mut().zip(ends.as_flattened()).for_each(|(far, &end)| *far = far.max(end));
}
