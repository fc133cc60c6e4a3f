//! Iterated local search over the direct flows and relays of a design with very few nodes. It tries every third hub and
//! every amount at which some cost changes its slope, which annealing could not afford on a larger one.

use super::editor::Editor;
use super::moves::Move;
use super::tuning::rerouting::{ACCEPTED_LOSS, MOST_KICKS, MOST_PASSES};
use crate::search::Context;

/// What one choice of the routing is about.
#[derive(Clone, Copy, PartialEq)]
enum Subject {
    /// From one node to another.
    Direct(usize, usize),
    /// From one slot to another.
    Relay(usize, usize),
}

impl Editor {
    /// Prices about so many moves, and leaves the best design in the editor.
    pub fn reroute_thoroughly(&mut self, context: &mut Context, moves: u64) {
        let mut subjects = self.subjects();
        self.settle_routing(context, &mut subjects, &[]);
        let (mut best, mut present, end) = (self.state.clone(), self.state.clone(), self.priced + moves);
        while self.priced < end && !subjects.is_empty() {
            let kicked: Vec<Subject> =
                (0..=context.below(MOST_KICKS)).filter_map(|_| context.pick(&subjects)).collect();
            kicked.iter().for_each(|&subject| self.kick(context, subject));
            // The others adapt first, or the kicks would just be undone.
            self.settle_routing(context, &mut subjects, &kicked);
            self.settle_routing(context, &mut subjects, &[]);
            if self.state.score < best.score + self.least_gain() {
                best.clone_from(&self.state);
            }
            match self.state.score
                < present.score + ACCEPTED_LOSS * context.chance() * self.state.price(&self.instance).0
            {
                true => present.clone_from(&self.state),
                false => self.state.clone_from(&present),
            }
        }
        self.state = best;
    }

    fn subjects(&self) -> Vec<Subject> {
        let problem = &self.instance.problem;
        let pairs = |count: usize| (0..count * count).map(move |it| (it / count, it % count)).filter(|it| it.0 != it.1);
        let has_flow = |&(from, to): &(usize, usize)| problem.direct && problem.network.flows.between(from, to) > 0.0;
        let direct = pairs(problem.size()).filter(has_flow).map(|(from, to)| Subject::Direct(from, to));
        let relays = pairs(self.state.hubs.len()).filter(|_| problem.relay && self.state.hubs.len() > 2);
        direct.chain(relays.map(|(from, to)| Subject::Relay(from, to))).collect()
    }

    /// Takes every gain but those of the `fixed` subjects, in a random order.
    fn settle_routing(&mut self, context: &mut Context, subjects: &mut [Subject], fixed: &[Subject]) {
        (1..subjects.len()).for_each(|place| subjects.swap(place, context.below(place + 1)));
        let mut choices = Vec::new();
        for _ in 0..MOST_PASSES {
            let mut has_gained = false;
            for &subject in subjects.iter().filter(|subject| !fixed.contains(subject)) {
                self.priced += 1;
                has_gained |= match subject {
                    Subject::Direct(from, to) => self.improve_direct(from, to, &mut choices),
                    Subject::Relay(from, to) => {
                        let choices = self.relay_choices(from, to).into_iter();
                        choices.filter_map(|it| self.set_relayed(from, to, it, self.least_gain())).count() > 0
                            || self.improve_relay(from, to)
                    }
                };
            }
            self.state.add_up(&self.instance);
            if !has_gained {
                break;
            }
        }
    }

    fn kick(&mut self, context: &mut Context, subject: Subject) {
        match subject {
            Subject::Direct(from, to) => {
                let mut choices = Vec::new();
                self.direct_choices(from, to, &mut choices);
                context.pick(&choices).and_then(|it| self.try_move(Move::Direct(&[(from, to, it)]), f64::INFINITY))
            }
            Subject::Relay(from, to) => {
                let choices = self.relay_choices(from, to);
                context.pick(&choices).and_then(|it| self.set_relayed(from, to, it, f64::INFINITY))
            }
        };
    }

    fn set_relayed(&mut self, from: usize, to: usize, (via, flow): (Option<u16>, f64), threshold: f64) -> Option<f64> {
        self.priced += 1;
        self.proposal.clear(&self.state);
        self.proposal.set_relay(&self.state, from, to, via, self.state.pair(from, to).flow - flow);
        self.try_move(Move::Relays(&[(from, to)]), threshold)
    }

    /// Each as a third hub, and the flow through it.
    fn relay_choices(&self, from: usize, to: usize) -> Vec<(Option<u16>, f64)> {
        let (pair, least) = (self.state.pair(from, to), self.instance.problem.least_flow);
        let mut choices = Vec::from_iter(pair.via.map(|_| (None, pair.flow)));
        for via in (0..self.state.hubs.len()).filter(|via| ![from, to].contains(via)) {
            for amount in self.telling_amounts([from, via, to]) {
                let choice = (Some(via as u16), amount.min(pair.flow));
                if choice.1 > least && choice != (pair.via, pair.relayed()) && !choices.contains(&choice) {
                    choices.push(choice);
                }
            }
        }
        choices
    }

    /// The relayed amounts that free a vehicle, fill the spare room on the way, or just meet a limit of time or size.
    fn telling_amounts(&self, [from, via, to]: [usize; 3]) -> Vec<f64> {
        let (instance, state) = (&*self.instance, &self.state);
        let (pair, hub) = (state.pair(from, to), &state.hubs[via]);
        let by_this_way = if pair.via == Some(via as u16) { pair.relayed() } else { 0.0 };
        let trunk = |from: usize, to: usize, added: f64| {
            let (place, side) = state.trunk_place(from, to);
            let mut loads = state.trunks[place].loads;
            loads[side] += added;
            (&state.trunk_connections[place], loads, side)
        };
        let (own, loads, side) = trunk(from, to, pair.relayed());
        let mut amounts = vec![pair.flow, loads[side] - own.room_below(loads, side)];
        for (leg, loads, side) in [trunk(from, via, -by_this_way), trunk(via, to, -by_this_way)] {
            let rooms = [leg.room(instance, loads, side), leg.room_above(instance, loads, side)];
            amounts.extend(rooms.map(|room| room - loads[side]));
        }
        let sizes = instance.problem.hub_sizes().iter();
        amounts.extend(sizes.map(|size| size.capacity / hub.peak.throughput - hub.throughput + by_this_way));
        if instance.problem.promise().is_some() {
            let saved = pair.over[0][0] - state.pair_over(instance, 0, from, Some(via as u16), to);
            let to_spare = instance.problem.most_late() - state.over[0];
            amounts.extend([saved, pair.flow + saved, by_this_way + to_spare, by_this_way - to_spare]);
        }
        amounts
    }
}
