//! Local search under single allocation: settle the design, screen the hub moves, try the best of them in turn, and
//! shake the allocation of a design that comes near the best.

use rustc_hash::FxHashMap;

use super::effort::Effort;
use crate::search::layout::{HubMove, Layout, Settling, Standing};
use crate::search::{Context, Individual, Tables};

const MOST_REMEMBERED: usize = 1 << 16;
/// A design within this share of the best is always shaken; one twice as far behind, half of the time. Capacities and
/// route limits make allocations rugged, so that a shake may gain much more.
const FREE_MARGIN: f64 = 0.0002;
const CONSTRAINED_MARGIN: f64 = 0.03;

/// What earlier descents have found.
#[derive(Default)]
pub struct Memory {
    /// The best that each hub set has given, and whether a descent has gone on from it.
    seen: FxHashMap<u64, (Standing, bool)>,
    best: Option<Standing>,
}

enum Next {
    Settle(Settling),
    Screen,
    Try(Vec<HubMove>),
    Shake { failures: usize, gained: bool },
}

pub struct Descent {
    layout: Layout,
    next: Next,
    /// A changed design that is still settling, with the key of its hub set if a hub move made it.
    trial: Option<(Layout, Settling, Option<u64>)>,
    /// Every gain is real, so this bound only makes sure that no rounding can keep a descent going.
    gains_left: usize,
    /// Whether the allocation has been shaken since the hubs last moved.
    shaken: bool,
}

impl Descent {
    pub fn new(context: &mut Context, individual: &Individual) -> Self {
        let mut layout = Layout::new(context, individual);
        let next = Next::Settle(layout.settle(context));
        Self { layout, next, trial: None, gains_left: 100 + 10 * context.tables.size(), shaken: false }
    }

    pub fn layout(&self) -> &Layout {
        &self.layout
    }

    /// Returns whether more is left.
    pub fn advance(&mut self, context: &mut Context, effort: Effort, memory: &mut Memory) -> bool {
        match &mut self.next {
            _ if self.trial.is_some() => {}
            Next::Settle(settling) => {
                if !settling.advance(&mut self.layout, context) {
                    self.next = Next::Screen;
                }
            }
            Next::Screen => {
                let is_new = !effort.remember || self.is_new_ground(&context.tables, memory);
                self.next = Next::Try(if is_new { self.layout.screen(context, effort.trials) } else { Vec::new() });
            }
            Next::Try(moves) => match moves.pop() {
                Some(change) => self.try_move(context, change, memory),
                None if !self.shaken && self.deserves_shaking(context, memory) => {
                    self.next = Next::Shake { failures: 0, gained: false };
                }
                None => return false,
            },
            Next::Shake { failures, .. } if *failures < effort.shakes => {
                *failures += 1;
                self.trial = self.layout.shaken(context).map(|(trial, settling)| (trial, settling, None));
            }
            Next::Shake { gained: true, .. } => {
                (self.next, self.shaken) = (Next::Settle(self.layout.settle(context)), true);
            }
            Next::Shake { .. } => return false,
        }
        self.settle_trial(context, effort.remember.then_some(memory));
        self.gains_left > 0
    }

    /// From where an earlier descent has passed, this one would only follow it.
    fn is_new_ground(&self, tables: &Tables, memory: &mut Memory) -> bool {
        if memory.seen.len() > MOST_REMEMBERED {
            memory.seen.clear();
        }
        let (key, standing) = (self.layout.key(), self.layout.standing(tables));
        let is_new = memory.seen.get(&key).is_none_or(|(known, passed)| !passed || standing.beats(known));
        if is_new {
            memory.seen.insert(key, (standing, true));
        }
        is_new
    }

    fn deserves_shaking(&self, context: &mut Context, memory: &mut Memory) -> bool {
        let chance = context.chance();
        let tables = &context.tables;
        let standing = self.layout.standing(tables);
        let best = *memory.best.insert(memory.best.filter(|best| !standing.beats(best)).unwrap_or(standing));
        let constrained = tables.problem.has_capacities || tables.problem.limits_routes();
        standing.is_near(&best, if constrained { CONSTRAINED_MARGIN } else { FREE_MARGIN } / (chance + 0.01), tables)
    }

    fn try_move(&mut self, context: &mut Context, change: HubMove, memory: &Memory) {
        let (key, present) = (self.layout.key_after(change), self.layout.standing(&context.tables));
        if memory.seen.get(&key).is_none_or(|(known, _)| known.beats(&present)) {
            let (trial, settling) = self.layout.after(context, change);
            self.trial = Some((trial, settling, Some(key)));
        }
    }

    /// Goes on with the trial, and takes it if it has settled and is better.
    fn settle_trial(&mut self, context: &mut Context, memory: Option<&mut Memory>) {
        let Some((trial, _, key)) = self.trial.take_if(|(trial, settling, _)| !settling.advance(trial, context)) else {
            return;
        };
        let standing = trial.standing(&context.tables);
        if let (Some(memory), Some(key)) = (memory, key) {
            memory.seen.entry(key).or_insert((standing, false));
        }
        if standing.beats(&self.layout.standing(&context.tables)) {
            (self.layout, self.gains_left) = (trial, self.gains_left - 1);
            match key {
                Some(_) => (self.next, self.shaken) = (Next::Screen, false),
                None => self.next = Next::Shake { failures: 0, gained: true },
            }
        }
    }
}
