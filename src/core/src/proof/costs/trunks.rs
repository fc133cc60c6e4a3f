//! The cost of a unit of flow between two hubs.

use super::LinearCosts;
use crate::model::{Distances, leg_cost};
use crate::proof::kernels::least_difference;

/// Each hub's detours take time in proportion to the square of the size.
const MOST_NODES_WITH_DETOURS: usize = 2048;

impl LinearCosts {
    /// Infinite for a missing leg. In a line-haul problem it includes half the handling at both ends.
    #[inline(always)]
    pub fn trunk_rate(&self, from: usize, to: usize) -> f64 {
        match &self.tables {
            Some(tables) => tables.trunk_rates[from * self.size() + to],
            None => leg_cost(self.rates[1], self.network.distance(from, to)),
        }
    }

    /// The rates of all trunks that leave a hub, as a row of a table and a factor on it, where there is such a table.
    pub fn trunk_rates_from(&self, hub: usize) -> Option<(&[f64], f64)> {
        let (table, factor) = match &self.tables {
            Some(tables) => (&tables.trunk_rates[..], 1.0),
            None => (self.network.distance_table()?, self.rates[1]),
        };
        (factor > 0.0).then(|| (&table[hub * self.size()..][..self.size()], factor))
    }

    pub fn has_symmetric_trunks(&self) -> bool {
        self.source.network.is_symmetric()
    }

    pub fn has_missing_trunks(&self) -> bool {
        self.tables.as_ref().map_or(self.network.has_missing_legs(), |tables| tables.has_missing_trunks)
    }

    /// For each other hub, at least the most by which any trunk to `hub` is dearer than that to the other hub. Under
    /// the triangle inequality, that is the trunk between the two. `None` where this is not worked out.
    pub fn detours(&self, hub: usize) -> Option<&[f64]> {
        let size = self.size();
        let work_out = || {
            let (table, scale) = match (&self.tables, &self.network.distances) {
                (Some(tables), _) => (&tables.trunk_rates, 1.0),
                (None, Distances::Table(table)) => (table, self.rates[1]),
                (None, _) => return (0..size).map(|other| self.trunk_rate(hub, other)).collect(),
            };
            let own = &table[hub * size..][..size];
            table.chunks_exact(size).map(|other| -scale * least_difference(other, own)).collect()
        };
        let is_known = size <= MOST_NODES_WITH_DETOURS && self.has_symmetric_trunks() && !self.has_missing_trunks();
        is_known.then(|| &self.detours[hub].get_or_init(|| with_margin(work_out()))[..])
    }
}

fn with_margin(mut detours: Vec<f64>) -> Vec<f64> {
    let for_rounding = 1e-6 * detours.iter().copied().fold(0.0, f64::max);
    detours.iter_mut().for_each(|detour| *detour += for_rounding);
    detours
}
