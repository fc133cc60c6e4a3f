//! The trunks between one end's possible hubs and other hubs, gathered into padded rows as they are needed.

use super::costs::{LinearCosts, Measure};
use super::kernels::{COLUMNS, greatest, min_plus};
use super::possible_hubs::PossibleHubs;

const UNSEEN: u32 = u32::MAX;
/// Among so few, looking for hubs to skip costs more than it saves.
const FEW_HUBS: usize = 4;

#[derive(Clone)]
pub struct TrunkRows {
    pub near: Vec<u32>,
    measure: Measure,
    /// Whether the trunks leave the near hubs.
    is_outward: bool,
    start_of: Vec<u32>,
    blocks: Vec<[f64; COLUMNS]>,
    /// Scratch: the start of a far hub's row, and what that hub is charged.
    rows: Vec<(usize, f64)>,
}

impl TrunkRows {
    pub fn new(model: &LinearCosts, near: &[u32], measure: Measure, is_outward: bool) -> Self {
        let start_of = vec![UNSEEN; model.size()];
        Self { near: near.to_vec(), measure, is_outward, start_of, blocks: Vec::new(), rows: Vec::new() }
    }

    #[inline]
    pub fn row(&mut self, model: &LinearCosts, far: usize) -> &[f64] {
        let start = self.start(model, far);
        &self.blocks[start..].as_flattened()[..self.near.len()]
    }

    #[inline]
    fn start(&mut self, model: &LinearCosts, far: usize) -> usize {
        if self.start_of[far] == UNSEEN {
            self.gather(model, far);
        }
        self.start_of[far] as usize
    }

    fn gather(&mut self, model: &LinearCosts, far: usize) {
        let start = self.blocks.len();
        self.start_of[far] = start as u32;
        self.blocks.resize(start + self.near.len().div_ceil(COLUMNS), [0.0; COLUMNS]);
        let cells = self.blocks[start..].as_flattened_mut().iter_mut().zip(self.near.iter().map(|&near| near as usize));
        let is_row = self.measure == Measure::Cost && !self.is_outward;
        match model.trunk_rates_from(far).filter(|_| is_row) {
            Some((row, factor)) => cells.for_each(|(figure, near)| *figure = factor * row[near]),
            None if self.is_outward => {
                cells.for_each(|(figure, near)| *figure = model.on_trunk(self.measure, near, far))
            }
            None => cells.for_each(|(figure, near)| *figure = model.on_trunk(self.measure, far, near)),
        }
    }

    /// Sets the message to all that the trunks cost for this flow, beyond what the other end is charged.
    ///
    /// Skips each far hub that is charged so much less than the dearest that every near hub does better with that one.
    /// After a few sweeps, that is most of them.
    pub fn pull(&mut self, model: &LinearCosts, flow: f64, other: &PossibleHubs, back: u32, message: &mut [f64]) {
        let charges = other.message(back as usize);
        let most = greatest(charges);
        let dearest = || charges.iter().position(|&charged| charged == most).map(|at| other.hubs[at] as usize);
        let detours = (charges.len() > FEW_HUBS).then(dearest).flatten().and_then(|hub| model.detours(hub));
        self.rows.clear();
        for (hub, &charged) in other.iter().zip(charges) {
            if detours.is_none_or(|detours| most - charged <= flow * detours[hub]) {
                let start = self.start(model, hub);
                self.rows.push((start, charged));
            }
        }
        min_plus(message, flow, &self.blocks, &self.rows);
    }
}
