//! Runs the small moves until none improves the design.

use super::HubMove;
use super::node_moves::Pricer;
use super::state::{Layout, Slot, Standing};
use crate::search::{Context, Tables};

/// The charge for overload rises by these factors until the design is feasible. It starts low enough for nodes to cross
/// a full hub, and ends above any saving.
const STRAINS: [f64; 4] = [1.0, 4.0, 32.0, 1e7];
/// A trial that is further behind than this share is not worth a look at trades.
const MOST_GAINED_BY_TRADES: f64 = 0.01;
/// Every move improves the design, so this bound only keeps rounding from going in circles.
const MOST_ROUNDS: usize = 200;

impl Layout {
    /// Settles the whole design. `rate` is the first charge for a unit of overload.
    pub fn settle(&mut self, context: &mut Context, rate: f64) {
        self.slots.iter_mut().for_each(Slot::touch);
        self.work(context, rate, |layout, context, pricer| layout.settle_stale(Some(context), pricer, None));
    }

    /// Settles the allocation alone, and leaves the hubs where they are.
    pub fn settle_allocation(&mut self, context: &mut Context) {
        let rate = overload_rate(&context.tables, 0.5);
        self.work(context, rate, |layout, _, pricer| layout.settle_stale(None, pricer, None));
    }

    /// The design after a hub move, settled where the move touched it.
    pub fn after(&self, context: &mut Context, rate: f64, change: HubMove) -> Self {
        let (mut trial, to_beat) = (self.clone(), self.standing(&context.tables));
        trial.work(context, rate, |layout, context, pricer| {
            layout.apply_hub_move(context, pricer, change);
            layout.settle_stale(Some(context), pricer, Some(to_beat));
        });
        trial
    }

    pub(super) fn work(
        &mut self,
        context: &mut Context,
        rate: f64,
        job: impl FnOnce(&mut Self, &mut Context, &mut Pricer),
    ) {
        let tables = context.tables.clone();
        let mut pricer = Pricer::new(&tables, rate);
        job(self, context, &mut pricer);
        context.priced += pricer.priced;
    }

    /// Hubs move too if there is a `context`.
    pub(super) fn settle_stale(
        &mut self,
        mut context: Option<&mut Context>,
        pricer: &mut Pricer,
        to_beat: Option<Standing>,
    ) {
        let (tables, first_rate) = (pricer.tables, pricer.rate);
        // A higher charge only raises the cost, so a design that already loses need not be made feasible.
        let is_lost = |layout: &Self, rate: f64, margin: f64| {
            let own = layout.standing(tables);
            to_beat.is_some_and(|other| {
                other.is_feasible() && own.cost + rate * own.overload > other.cost * (1.0 + margin)
            })
        };
        for strain in STRAINS {
            pricer.rate = first_rate * strain;
            for _ in 0..MOST_ROUNDS {
                let shifted = self.shift_nodes(pricer);
                let relocated = context.as_mut().is_some_and(|context| self.relocate_hubs(context, pricer));
                let may_trade = tables.problem.has_capacities
                    && !shifted
                    && !relocated
                    && !is_lost(self, first_rate, MOST_GAINED_BY_TRADES);
                if !(shifted || relocated || (may_trade && self.trade_nodes(pricer))) {
                    break;
                }
            }
            if self.overload() == 0.0 || is_lost(self, pricer.rate, 0.0) {
                return;
            }
            self.slots.iter_mut().filter(|slot| slot.overload(0.0) > 0.0).for_each(Slot::touch);
        }
    }
}

/// A first charge for overload, near what diverting a unit of flow costs. `boldness`, from 0 to 1, lowers it.
pub fn overload_rate(tables: &Tables, boldness: f64) -> f64 {
    tables.routing_scale / tables.network().total_flow() * 3.0 * libm::exp2(-3.0 * boldness)
}
