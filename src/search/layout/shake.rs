//! A way out of an allocation that no single move improves: force one node elsewhere, and let the others adapt.
//!
//! A large sender can only enter a full hub if many small ones leave, and nodes that exchange much only move together.

use super::Layout;
use crate::search::Context;

const MOST_DRAWS: usize = 16;

impl Layout {
    /// The design after one random node was moved and held there while the rest settled.
    pub fn shaken(&self, context: &mut Context, rate: f64) -> Option<Self> {
        let (node, to) = self.draw_shake(context)?;
        let (mut trial, to_beat) = (self.clone(), self.standing(&context.tables));
        trial.work(context, rate, |layout, _, pricer| {
            layout.apply_shift(pricer.tables, layout.price_shift(pricer, node, to));
            pricer.pinned = Some(node);
            layout.settle_stale(None, pricer, Some(to_beat));
        });
        Some(trial)
    }

    /// Of a few random nodes, each with a near hub, the one that moves the most flow for its extra access cost.
    fn draw_shake(&self, context: &mut Context) -> Option<(usize, usize)> {
        let mut best = (f64::INFINITY, None);
        for _ in 0..1 + context.below(MOST_DRAWS) {
            let node = context.below(self.slot_of.len());
            let skipped = context.below(2 * self.slots.len());
            let others = (0..self.slots.len()).filter(|&slot| slot != self.slot(node) && slot != skipped);
            let Some(to) = others.min_by(|&a, &b| self.access(node, a).total_cmp(&self.access(node, b))) else {
                continue;
            };
            let detour = self.access(node, to) / self.access(node, self.slot(node)).max(f64::MIN_POSITIVE);
            let reluctance = detour * detour / context.tables.exchange[node];
            if !self.is_hub(node) && reluctance < best.0 {
                best = (reluctance, Some((node, to)));
            }
        }
        best.1
    }
}
