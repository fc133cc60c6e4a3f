//! The allocation step: each node gets its nearest hub that keeps the design feasible, and the design is costed.

use std::sync::Arc;

use super::individual::genome_key;
use super::routes::{FULL_FAULT, Routes};
use super::ties::TieRow;
use super::{Context, Individual, Tables, kernels, multiple};
use crate::model::{Allocation, Design};

/// An allocation in the making.
struct Draft {
    hubs: Vec<usize>,
    slot_of: Vec<u16>,
    /// Each node's access cost at its hub.
    access: Vec<f64>,
    loads: Vec<f64>,
}

impl Context {
    /// Repairs, allocates and costs a hub set, which counts as one evaluation.
    pub fn individual(&mut self, hubs: Vec<usize>) -> Arc<Individual> {
        self.count_individual();
        let hubs = self.repair_hubs(hubs);
        let individual = self.allocate(hubs);
        self.repair_allocated(individual, Self::allocate)
    }

    /// A given design as an individual: as it is where it is feasible, and otherwise repaired.
    pub fn adopt(&mut self, design: &Design) -> Arc<Individual> {
        let problem = self.tables.problem.clone();
        if problem.allocation == Allocation::Single && problem.violations(design).is_empty() {
            self.count_individual();
            let (cost, slots) = (problem.cost(design), design.slots().into_iter().map(|slot| slot as u16).collect());
            let routing = cost.collection + cost.transfer + cost.distribution;
            return Arc::new(Individual::new(&problem, design.hubs.clone(), slots, 0.0, routing));
        }
        self.individual(self.allowed_hubs(design))
    }

    pub fn allocate(&mut self, mut hubs: Vec<usize>) -> Arc<Individual> {
        hubs.sort();
        if let Some(known) = self.costed.get(&genome_key(hubs.iter().copied())).filter(|known| known.hubs == hubs) {
            return known.clone();
        }
        let mut draft = self.nearest_hubs(hubs);
        if self.tables.problem.has_capacities {
            self.respect_capacities(&mut draft);
        }
        let tables = &*self.tables;
        let (violation, routing) = match tables.problem.allocation {
            Allocation::Single => {
                (draft.mend_routes(tables) + draft.other_violations(tables), draft.routing_cost(tables))
            }
            Allocation::Multiple => multiple::price(tables, &draft.hubs, &[]).0.as_violation_and_cost(),
        };
        let individual = Arc::new(Individual::new(&tables.problem, draft.hubs, draft.slot_of, violation, routing));
        self.remember(&individual);
        individual
    }

    /// The child with its parents' allocation: a node keeps a parent's hub where that parent preferred it to the
    /// nearest one. `None` where that changes nothing.
    pub(super) fn inherit(&mut self, child: &Individual, parents: &[Arc<Individual>]) -> Option<Individual> {
        let mut slot_of = child.slot_of.clone();
        for parent in parents {
            let in_child: Vec<_> = parent.hubs.iter().map(|hub| child.hubs.binary_search(hub).ok()).collect();
            let in_parent: Vec<bool> = child.hubs.iter().map(|hub| parent.hubs.binary_search(hub).is_ok()).collect();
            for (node, slot) in slot_of.iter_mut().enumerate() {
                if let Some(kept) = in_child[usize::from(parent.slot_of[node])]
                    && in_parent[usize::from(child.slot_of[node])]
                {
                    *slot = kept as u16;
                }
            }
        }
        if slot_of == child.slot_of {
            return None;
        }
        let slots = slot_of.iter().map(|&slot| child.hubs[usize::from(slot)]).enumerate();
        let access = slots.map(|(node, hub)| self.tables.access(hub, node)).collect();
        let draft = Draft { hubs: child.hubs.clone(), slot_of, access, loads: Vec::new() };
        // Only a layout reads this individual, and it finds the violations for itself.
        let routing = draft.routing_cost(&self.tables);
        Some(Individual::new(&self.tables.problem, draft.hubs, draft.slot_of, f64::MAX, routing))
    }

    fn nearest_hubs(&mut self, hubs: Vec<usize>) -> Draft {
        let n = self.tables.size();
        let (mut access, mut slot_of) = (vec![f64::INFINITY; n], vec![0; n]);
        for (slot, &hub) in hubs.iter().enumerate() {
            kernels::keep_cheapest(&mut access, &mut slot_of, &self.rows(hub).access, slot as u16);
        }
        for (slot, &hub) in hubs.iter().enumerate() {
            slot_of[hub] = slot as u16;
        }
        Draft { hubs, slot_of, access, loads: Vec::new() }
    }

    /// Large senders choose first, since small ones fit into what is left.
    fn respect_capacities(&mut self, draft: &mut Draft) {
        let rows: Vec<_> = draft.hubs.iter().map(|&hub| self.rows(hub).clone()).collect();
        let (tables, network) = (&self.tables, self.tables.network());
        draft.loads = draft.hubs.iter().map(|&hub| network.sent(hub)).collect();
        for &node in &tables.largest_senders_first {
            let nearest = usize::from(draft.slot_of[node]);
            if draft.hubs[nearest] == node {
                continue;
            }
            let slot = match draft.has_room(tables, nearest, node) {
                true => nearest,
                false => (0..rows.len())
                    .filter(|&slot| draft.has_room(tables, slot, node) && rows[slot].access[node].is_finite())
                    .min_by(|&a, &b| rows[a].access[node].total_cmp(&rows[b].access[node]))
                    .unwrap_or(nearest),
            };
            draft.loads[slot] += network.sent(node);
            (draft.slot_of[node], draft.access[node]) = (slot as u16, rows[slot].access[node]);
        }
    }
}

impl Draft {
    fn has_room(&self, tables: &Tables, slot: usize, node: usize) -> bool {
        self.loads
            .get(slot)
            .is_none_or(|load| load + tables.network().sent(node) <= tables.problem.load_limit(self.hubs[slot]))
    }

    /// Moves each node with a broken route to the nearest hub at which it has none. Returns the violation that is left.
    fn mend_routes(&mut self, tables: &Tables) -> f64 {
        if !tables.problem.limits_routes() {
            return 0.0;
        }
        let mut routes = Routes::new(tables, self.slot_of.iter().map(|&slot| self.hubs[usize::from(slot)]).collect());
        for node in 0..tables.size() {
            let from = usize::from(self.slot_of[node]);
            if self.hubs[from] == node || routes.present_faults(tables, node) == 0 {
                continue;
            }
            let mut choices: Vec<_> = self.hubs.iter().map(|&hub| tables.access(hub, node)).enumerate().collect();
            choices.retain(|&(slot, access)| slot != from && access.is_finite() && self.has_room(tables, slot, node));
            choices.sort_by(|a, b| a.1.total_cmp(&b.1));
            if let Some((to, access)) =
                choices.into_iter().find(|&(to, _)| routes.faults_of(tables, node, self.hubs[to]) == 0)
            {
                routes.reallocate(tables, node, self.hubs[to]);
                (self.slot_of[node], self.access[node]) = (to as u16, access);
                if tables.problem.has_capacities {
                    self.loads[from] -= tables.network().sent(node);
                    self.loads[to] += tables.network().sent(node);
                }
            }
        }
        routes.faults as f64 / FULL_FAULT as f64
    }

    fn other_violations(&self, tables: &Tables) -> f64 {
        let stranded = self.access.iter().filter(|access| access.is_infinite()).count();
        let overload =
            self.loads.iter().zip(&self.hubs).map(|(load, &hub)| (load - tables.problem.load_limit(hub)).max(0.0));
        stranded as f64 + overload.fold(0.0, |sum, excess| sum + excess) / tables.network().total_flow()
    }

    fn routing_cost(&self, tables: &Tables) -> f64 {
        self.access.iter().filter(|access| access.is_finite()).sum::<f64>() + self.transfer_cost(tables)
    }

    /// Takes the hubs one at a time, so that no table of hubs by nodes is needed, and each pair of nodes once.
    fn transfer_cost(&self, tables: &Tables) -> f64 {
        let (n, network) = (tables.size(), tables.network());
        let slot_of = |node: usize| usize::from(self.slot_of[node]);
        let members = Members::new(&self.slot_of, self.hubs.len());
        let mut sizes = vec![0.0; self.hubs.len()];
        if tables.ties.is_gravity() {
            (0..n).for_each(|node| sizes[slot_of(node)] += network.sent(node));
        }
        // With one channel a pair is in both rows. With two, the first channel alone has every flow once.
        let reach = |node: usize| if tables.ties.channels == 1 { node } else { n };
        let (mut total, mut sums, mut prices) = (0.0, vec![0.0; n], Vec::new());
        for (slot, &hub) in self.hubs.iter().enumerate() {
            prices.clear();
            prices.extend(self.hubs.iter().map(|&other| tables.trunk(other, hub)[0]));
            if tables.ties.is_gravity() {
                let carried: f64 = prices.iter().zip(&sizes[..slot]).map(|(price, size)| price * size).sum();
                total += sizes[slot] / network.total_flow() * carried;
                continue;
            }
            let mut summed = 0;
            for node in members.of(slot) {
                match tables.tie_row(node) {
                    TieRow::Dense(row) => {
                        summed = reach(node);
                        kernels::add(&mut sums[..summed], row);
                    }
                    TieRow::Sparse(rows) => {
                        let ties = rows.row(node).take_while(|&(other, _)| other < reach(node));
                        total += ties.map(|(other, flow)| flow * prices[slot_of(other)]).sum::<f64>();
                    }
                    TieRow::Gravity => {}
                }
            }
            total += kernels::drain_priced(&mut sums[..summed], &self.slot_of, &prices);
        }
        total
    }
}

/// The nodes of each slot, in ascending order.
pub(super) struct Members {
    starts: Vec<usize>,
    nodes: Vec<u16>,
}

impl Members {
    pub fn new(slot_of: &[u16], slots: usize) -> Self {
        let mut starts = vec![0; slots + 2];
        slot_of.iter().for_each(|&slot| starts[usize::from(slot) + 2] += 1);
        (2..slots + 2).for_each(|slot| starts[slot] += starts[slot - 1]);
        let mut nodes = vec![0; slot_of.len()];
        for (node, &slot) in slot_of.iter().enumerate() {
            let next = &mut starts[usize::from(slot) + 1];
            nodes[*next] = node as u16;
            *next += 1;
        }
        Self { starts, nodes }
    }

    pub fn of(&self, slot: usize) -> impl ExactSizeIterator<Item = usize> + Clone + '_ {
        self.nodes[self.starts[slot]..self.starts[slot + 1]].iter().map(|&node| usize::from(node))
    }
}
