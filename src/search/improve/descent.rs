//! Local search under single allocation: settle the design, screen the hub moves, try the best of them in turn, and
//! shake the allocation of a design that comes near the best.

use rustc_hash::FxHashMap;

use super::effort::Effort;
use crate::search::layout::{HubMove, Layout, Standing, overload_rate};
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
    Settle,
    Screen,
    Try(Vec<HubMove>),
    Shake { failures: usize, gained: bool },
}

pub struct Descent {
    layout: Layout,
    next: Next,
    /// Whether the allocation has been shaken since the hubs last moved.
    shaken: bool,
}

impl Descent {
    pub fn new(context: &mut Context, individual: &Individual) -> Self {
        Self { layout: Layout::new(context, individual), next: Next::Settle, shaken: false }
    }

    pub fn layout(&self) -> &Layout {
        &self.layout
    }

    /// Returns whether more is left.
    pub fn advance(&mut self, context: &mut Context, effort: Effort, memory: &mut Memory) -> bool {
        let boldness = context.chance();
        let rate = overload_rate(&context.tables, boldness);
        match &mut self.next {
            Next::Settle => {
                self.layout.settle(context, rate);
                self.next = Next::Screen;
            }
            Next::Screen => {
                let is_new = !effort.remember || self.is_new_ground(&context.tables, memory);
                self.next = Next::Try(if is_new { self.layout.screen(context, effort.trials) } else { Vec::new() });
            }
            Next::Try(moves) => match moves.pop() {
                Some(change) => self.try_move(context, rate, change, effort.remember.then_some(memory)),
                None if !self.shaken && self.deserves_shaking(context, memory) => {
                    self.next = Next::Shake { failures: 0, gained: false };
                }
                None => return false,
            },
            Next::Shake { failures, gained } if *failures < effort.shakes => {
                let present = self.layout.standing(&context.tables);
                *failures += 1;
                if let Some(trial) = self.layout.shaken(context, rate)
                    && trial.standing(&context.tables).beats(&present, &context.tables)
                {
                    (self.layout, *failures, *gained) = (trial, 0, true);
                }
            }
            Next::Shake { gained: true, .. } => (self.next, self.shaken) = (Next::Settle, true),
            Next::Shake { .. } => return false,
        }
        true
    }

    /// From where an earlier descent has passed, this one would only follow it.
    fn is_new_ground(&self, tables: &Tables, memory: &mut Memory) -> bool {
        if memory.seen.len() > MOST_REMEMBERED {
            memory.seen.clear();
        }
        let (key, standing) = (self.layout.key(), self.layout.standing(tables));
        let is_new = memory.seen.get(&key).is_none_or(|(known, passed)| !passed || standing.beats(known, tables));
        if is_new {
            memory.seen.insert(key, (standing, true));
        }
        is_new
    }

    fn deserves_shaking(&self, context: &mut Context, memory: &mut Memory) -> bool {
        let chance = context.chance();
        let tables = &context.tables;
        let standing = self.layout.standing(tables);
        let best = *memory.best.insert(memory.best.filter(|best| !standing.beats(best, tables)).unwrap_or(standing));
        let constrained = tables.problem.has_capacities || tables.problem.limits_routes();
        standing.is_near(&best, if constrained { CONSTRAINED_MARGIN } else { FREE_MARGIN } / (chance + 0.01))
    }

    fn try_move(&mut self, context: &mut Context, rate: f64, change: HubMove, memory: Option<&mut Memory>) {
        let (key, present) = (self.layout.key_after(change), self.layout.standing(&context.tables));
        let known = memory.as_ref().and_then(|memory| memory.seen.get(&key));
        if known.is_some_and(|(known, _)| !known.beats(&present, &context.tables)) {
            return;
        }
        let trial = self.layout.after(context, rate, change);
        let standing = trial.standing(&context.tables);
        if let Some(memory) = memory {
            memory.seen.entry(key).or_insert((standing, false));
        }
        if standing.beats(&present, &context.tables) {
            (self.layout, self.next, self.shaken) = (trial, Next::Screen, false);
        }
    }
}
