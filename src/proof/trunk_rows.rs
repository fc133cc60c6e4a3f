//! The trunks between one end's possible hubs and other hubs, gathered into padded rows as they are needed.

use super::costs::{LinearCosts, Measure};
use super::kernels::{LANES, min_plus};
use super::possible_hubs::PossibleHubs;

const UNSEEN: u32 = u32::MAX;

#[derive(Clone)]
pub struct TrunkRows {
    pub near: Vec<u32>,
    measure: Measure,
    /// Whether the trunks leave the near hubs.
    is_outward: bool,
    start_of: Vec<u32>,
    blocks: Vec<[f64; LANES]>,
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
        self.start_of[far] = self.blocks.len() as u32;
        for hubs in self.near.chunks(LANES) {
            let mut block = [0.0; LANES];
            for (figure, &near) in block.iter_mut().zip(hubs) {
                let (from, to) = if self.is_outward { (near as usize, far) } else { (far, near as usize) };
                *figure = model.on_trunk(self.measure, from, to);
            }
            self.blocks.push(block);
        }
    }

    /// Sets the message to all that the trunks cost for this flow, beyond what the other end is charged.
    ///
    /// Skips each far hub that is charged so much less than the dearest that every near hub does better with that one.
    /// After a few sweeps, that is most of them.
    pub fn pull(&mut self, model: &LinearCosts, flow: f64, other: &PossibleHubs, back: u32, message: &mut [f64]) {
        let far = other.iter().zip(other.message(back as usize).iter().copied());
        let Some((dearest, most)) = far.clone().reduce(|a, b| if b.1 > a.1 { b } else { a }) else { return };
        let detours = model.has_symmetric_trunks().then(|| model.detours(dearest));
        self.rows.clear();
        for (hub, charged) in far {
            if detours.is_none_or(|detours| most - charged <= flow * detours[hub]) {
                let start = self.start(model, hub);
                self.rows.push((start, charged));
            }
        }
        min_plus(message, flow, &self.blocks, &self.rows);
    }
}
