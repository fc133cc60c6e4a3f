//! The model for single allocation.

use super::program::{Limit, Program, Variable, name};
use super::{add_trunks, limit_hub_count};
use crate::model::{Problem, leg_cost};
use crate::proof::incumbent::{hub_cost, rates};
use crate::proof::labels::access_cost;

struct Builder<'a> {
    problem: &'a Problem,
    reach: &'a [Vec<usize>],
    /// The variable `z` of each node and each hub in its reach.
    serves: Vec<Vec<(usize, Variable)>>,
    program: Program,
}

/// A node that must be a hub has no other hub in its reach.
pub fn build(problem: &Problem, reach: &[Vec<usize>]) -> Program {
    let mut program = Program::default();
    let mut variable = |node: usize, hub: usize| {
        let cost = if node == hub { hub_cost(problem, hub) } else { access_cost(problem, node, hub) };
        (hub, program.binary(name("z", &[node, hub]), cost))
    };
    let of_node = |(node, hubs): (usize, &Vec<usize>)| hubs.iter().map(|&hub| variable(node, hub)).collect();
    let serves = reach.iter().enumerate().map(of_node).collect();
    let mut builder = Builder { problem, reach, serves, program };
    builder.allocate();
    for origin in (0..problem.size()).filter(|&origin| problem.network.sent(origin) > 0.0) {
        if rates(problem)[1] > 0.0 {
            builder.transfer_from(origin);
        }
        if problem.limits_routes() {
            problem.network.flows.for_each_from(origin, |destination, _| builder.forbid_routes(origin, destination));
        }
    }
    builder.program
}

impl Builder<'_> {
    fn allocate(&mut self) {
        let Self { problem, serves, program, .. } = self;
        let mut clients = vec![Vec::new(); problem.size()];
        for (node, choices) in serves.iter().enumerate() {
            program.constrain(name("assign", &[node]), choices.iter().map(|&(_, z)| (z, 1.0)), Limit::Exactly(1.0));
            choices.iter().filter(|(hub, _)| *hub != node).for_each(|&(hub, z)| clients[hub].push((node, z)));
        }
        let own = |(node, choices): (usize, &Vec<(usize, Variable)>)| choices.iter().copied().find(|z| z.0 == node);
        let hubs: Vec<(usize, Variable)> = serves.iter().enumerate().filter_map(own).collect();
        for &(hub, opens) in &hubs {
            for &(node, z) in &clients[hub] {
                program.constrain(name("is_hub", &[node, hub]), [(z, 1.0), (opens, -1.0)], Limit::AtMost(0.0));
            }
            if problem.capacity[hub].is_finite() {
                let room = (problem.capacity[hub] - problem.network.sent(hub)).max(0.0);
                let loads = clients[hub].iter().map(|&(node, z)| (z, problem.network.sent(node)));
                program.constrain(name("capacity", &[hub]), loads.chain([(opens, -room)]), Limit::AtMost(0.0));
            }
        }
        limit_hub_count(program, problem, &hubs.iter().map(|&(_, opens)| opens).collect::<Vec<_>>());
    }

    fn transfer_from(&mut self, origin: usize) {
        let (network, transfer) = (&self.problem.network, rates(self.problem)[1]);
        let (sent, mut taken) = (network.sent(origin), vec![Vec::new(); network.size()]);
        network.flows.for_each_from(origin, |destination, flow| {
            self.serves[destination].iter().for_each(|&(hub, z)| taken[hub].push((z, flow / sent)));
        });
        let cost = |first, last| leg_cost(transfer * sent, network.distance(first, last));
        let leaving = add_trunks(&mut self.program, (origin, &self.reach[origin]), taken, cost);
        for (leaving, &(hub, z)) in leaving.into_iter().zip(&self.serves[origin]) {
            self.program.constrain(
                name("leave", &[origin, hub]),
                leaving.into_iter().chain([(z, -1.0)]),
                Limit::Exactly(0.0),
            );
        }
    }

    /// The reach has already seen to a node's flow to itself.
    fn forbid_routes(&mut self, origin: usize, destination: usize) {
        let distance = |from, to| self.problem.network.distance(from, to);
        for &(first, z) in self.serves[origin].iter().filter(|_| origin != destination) {
            let is_barred = |last: usize| {
                let length = distance(origin, first) + distance(first, last) + distance(last, destination);
                length.is_infinite() || length > self.problem.max_route
            };
            let barred = self.serves[destination].iter().filter(|&&(last, _)| is_barred(last));
            let terms: Vec<_> = barred.map(|&(_, z)| (z, 1.0)).chain([(z, 1.0)]).collect();
            if terms.len() > 1 {
                self.program.constrain(name("route", &[origin, destination, first]), terms, Limit::AtMost(1.0));
            }
        }
    }
}
