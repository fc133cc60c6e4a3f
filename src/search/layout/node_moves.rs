//! Moves of single nodes: reallocate one, or trade two.

use std::sync::Arc;

use super::Layout;
use crate::search::allocate::Members;
use crate::search::routes::FULL_FAULT;
use crate::search::ties::TieRow;
use crate::search::{Tables, kernels};

/// Prices node moves at one rate for overload, and counts them.
pub struct Pricer<'a> {
    pub tables: &'a Tables,
    /// The charge for one unit of load above a capacity.
    pub rate: f64,
    pub priced: u64,
    pub ties: Vec<f64>,
}

impl<'a> Pricer<'a> {
    pub fn new(tables: &'a Tables, rate: f64) -> Self {
        Self { tables, rate, priced: 0, ties: Vec::new() }
    }

    /// Gains below this are rounding.
    pub fn noise(&self) -> f64 {
        1e-12 * self.tables.routing_scale
    }
}

/// A priced reallocation.
#[derive(Clone, Copy, Debug)]
pub struct Shift {
    pub node: usize,
    pub to: usize,
    /// The change in transfer cost.
    pub transfer: f64,
}

impl Layout {
    pub(super) fn price_shift(&self, pricer: &mut Pricer, node: usize, to: usize) -> Shift {
        self.read_ties(pricer.tables, node, &mut pricer.ties);
        pricer.priced += 1;
        Shift { node, to, transfer: self.transfer(&pricer.ties, to) - self.transfer(&pricer.ties, self.slot(node)) }
    }

    /// The best shift of `node` to one of `targets`: one that improves the design, or any if it `must_leave`.
    #[inline]
    pub(super) fn best_shift(
        &self,
        pricer: &mut Pricer,
        node: usize,
        targets: std::ops::Range<usize>,
        must_leave: bool,
    ) -> Option<Shift> {
        let (tables, from) = (pricer.tables, self.slot(node));
        let (sent, here) = (tables.network().sent(node), self.access(node, from));
        let relief = pricer.rate * (self.slots[from].overload(0.0) - self.slots[from].overload(-sent));
        let route_faults = self.routes.as_ref().map_or(0, |routes| routes.present_faults(tables, node));
        // The faults and the cost to beat. Costs are the access at the new hub plus the changes in transfer and overload.
        let mut bar = match here.is_finite() {
            _ if must_leave => (u64::MAX, f64::INFINITY),
            true => (route_faults, here * (1.0 - 1e-10) - 1e-13 * tables.exchange[node] * tables.span),
            false => (route_faults + FULL_FAULT, f64::NEG_INFINITY),
        };
        let (mut best, mut transfer_here) = (None, None);
        for to in targets {
            let access = self.access(node, to);
            if to == from || (bar.0 == 0 && access - relief - self.most_transfer_saved(tables, node, from, to) >= bar.1)
            {
                continue;
            }
            let transfer_here = *transfer_here.get_or_insert_with(|| {
                self.read_ties(tables, node, &mut pricer.ties);
                self.transfer(&pricer.ties, from)
            });
            pricer.priced += 1;
            let transfer = self.transfer(&pricer.ties, to) - transfer_here;
            let strain = pricer.rate * (self.slots[to].overload(sent) - self.slots[to].overload(0.0));
            let cost = access + transfer + strain - relief;
            if bar.0 == 0 && cost >= bar.1 {
                continue;
            }
            let faults = FULL_FAULT * u64::from(access.is_infinite())
                + self.routes.as_ref().map_or(0, |routes| routes.faults_of(tables, node, self.slots[to].hub));
            if (faults, cost) < bar {
                (bar, best) = ((faults, cost), Some(Shift { node, to, transfer }));
            }
        }
        best
    }

    /// By the triangle inequality, no flow saves more than the trunk between the two hubs.
    #[inline]
    fn most_transfer_saved(&self, tables: &Tables, node: usize, from: usize, to: usize) -> f64 {
        if !tables.nearly_metric {
            return f64::MAX;
        }
        let prices = &self.trunks_of(from)[to * self.channels..];
        tables.exchange[node] * if self.channels == 1 { prices[0] } else { prices[0].max(prices[1]) }
    }

    pub(super) fn apply_shift(&mut self, tables: &Tables, Shift { node, to, transfer }: Shift) {
        let from = usize::from(std::mem::replace(&mut self.slot_of[node], to as u16));
        let [from, to] = self.slots.get_disjoint_mut([from, to]).expect("a shift changes the slot");
        let (before, after) = (from.rows.access[node], to.rows.access[node]);
        let counted = |access: f64| if access.is_finite() { access } else { 0.0 };
        self.routing += counted(after) - counted(before) + transfer;
        self.stranded = self.stranded + u64::from(after.is_infinite()) - u64::from(before.is_infinite());
        from.load -= tables.network().sent(node);
        to.load += tables.network().sent(node);
        from.touch();
        to.touch();
        if let Some(routes) = &mut self.routes {
            routes.reallocate(tables, node, to.hub);
        }
        match tables.tie_row(node) {
            TieRow::Dense(row) => kernels::shift(Arc::make_mut(&mut from.traffic), Arc::make_mut(&mut to.traffic), row),
            TieRow::Sparse(rows) => {
                let (from, to) = (Arc::make_mut(&mut from.traffic), Arc::make_mut(&mut to.traffic));
                for (other, flow) in rows.row(node) {
                    from[other] -= flow;
                    to[other] += flow;
                }
            }
            TieRow::Gravity => {}
        }
    }

    /// Gives each node of a stale slot its best hub. Returns whether any moved.
    pub(super) fn shift_nodes(&mut self, pricer: &mut Pricer) -> bool {
        let stale: Vec<bool> = self.slots.iter_mut().map(|slot| std::mem::take(&mut slot.nodes_stale)).collect();
        let mut moved = false;
        for node in 0..self.slot_of.len() {
            if stale[self.slot(node)]
                && !self.is_hub(node)
                && let Some(shift) = self.best_shift(pricer, node, 0..self.slots.len(), false)
            {
                self.apply_shift(pricer.tables, shift);
                moved = true;
            }
        }
        moved
    }

    /// Lets a node that a full hub turns away change places with one of that hub's. Returns whether any did.
    pub(super) fn trade_nodes(&mut self, pricer: &mut Pricer) -> bool {
        let (tables, width) = (pricer.tables, self.slots.len());
        let changes = self.shift_changes(pricer);
        let members = Members::new(&self.slot_of, width);
        let mut traded = vec![false; width];
        for node in 0..self.slot_of.len() {
            let (from, sent) = (self.slot(node), tables.network().sent(node));
            let relief = pricer.rate * self.slots[from].overload(0.0).min(sent);
            let mut best = (-pricer.noise(), None);
            for to in (0..width).filter(|&to| !traded[from] && !traded[to] && changes[node * width + to] < relief) {
                let (a, b) = (&self.slots[from], &self.slots[to]);
                let overload = a.overload(0.0) + b.overload(0.0);
                pricer.priced += 2 * members.of(to).len() as u64;
                for other in members.of(to) {
                    let gained = tables.network().sent(other) - sent;
                    let change = changes[node * width + to]
                        + changes[other * width + from]
                        + pricer.rate * (a.overload(gained) + b.overload(-gained) - overload);
                    if change < best.0 && change + self.mutual_transfer(tables, node, other) < best.0 {
                        best = (change + self.mutual_transfer(tables, node, other), Some(other));
                    }
                }
            }
            if let Some(other) = best.1 {
                let to = self.slot(other);
                if self.trade(pricer, node, other) {
                    (traded[from], traded[to]) = (true, true);
                }
            }
        }
        traded.contains(&true)
    }

    /// For each node and slot, the change in routing cost if the node went there: infinite where it cannot.
    pub(super) fn shift_changes(&self, pricer: &mut Pricer) -> Vec<f64> {
        let width = self.slots.len();
        let mut changes = vec![f64::INFINITY; self.slot_of.len() * width];
        for (node, changes) in changes.chunks_mut(width).enumerate() {
            let from = self.slot(node);
            if self.is_hub(node) || self.access(node, from).is_infinite() {
                continue;
            }
            self.read_ties(pricer.tables, node, &mut pricer.ties);
            let here = self.access(node, from) + self.transfer(&pricer.ties, from);
            for to in (0..width).filter(|&to| to != from) {
                changes[to] = self.access(node, to) + self.transfer(&pricer.ties, to) - here;
            }
            pricer.priced += width as u64 - 1;
        }
        changes
    }

    /// Each of two shifts counts the pair's own flow as no longer crossing the trunk, but after a trade it still does.
    pub(super) fn mutual_transfer(&self, tables: &Tables, a: usize, b: usize) -> f64 {
        let flows = &tables.network().flows;
        let prices = &self.trunks_of(self.slot(a))[self.slot(b) * self.channels..][..self.channels];
        let both_ways =
            if self.channels == 1 && !tables.ties.is_gravity() { 2.0 * prices[0] } else { prices.iter().sum() };
        (flows.between(a, b) + flows.between(b, a)) * both_ways
    }

    /// Makes the trade, and takes it back if it breaks a route.
    pub(super) fn trade(&mut self, pricer: &mut Pricer, a: usize, b: usize) -> bool {
        let route_faults = |layout: &Self| layout.routes.as_ref().map(|routes| routes.faults);
        let mut exchange = |layout: &mut Self| {
            for (node, to) in [(a, layout.slot(b)), (b, layout.slot(a))] {
                layout.apply_shift(pricer.tables, layout.price_shift(pricer, node, to));
            }
        };
        let before = route_faults(self);
        exchange(self);
        let holds = route_faults(self) <= before;
        if !holds {
            exchange(self);
        }
        holds
    }
}
