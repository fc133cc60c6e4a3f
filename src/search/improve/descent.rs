//! Local search under single allocation: settle the design, screen the hub moves, and try the best of them in turn.

use super::{Effort, Memory};
use crate::search::layout::{HubMove, Layout, overload_rate};
use crate::search::{Individual, Tables, Workshop};

enum Next {
    Settle,
    Screen,
    Try(Vec<HubMove>),
}

pub struct Descent {
    layout: Layout,
    next: Next,
    rate: f64,
}

impl Descent {
    pub fn new(workshop: &mut Workshop, individual: &Individual) -> Self {
        let boldness = workshop.chance();
        Self {
            rate: overload_rate(&workshop.tables, boldness),
            layout: Layout::new(workshop, individual),
            next: Next::Settle,
        }
    }

    pub fn individual(&self, tables: &Tables) -> Individual {
        self.layout.individual(tables)
    }

    /// Returns whether more is left.
    pub fn advance(&mut self, workshop: &mut Workshop, effort: Effort, memory: &mut Memory) -> bool {
        match &mut self.next {
            Next::Settle => {
                self.layout.settle(workshop, self.rate);
                self.next = Next::Screen;
            }
            Next::Screen => {
                if effort.remember && !self.is_new_ground(&workshop.tables, memory) {
                    return false;
                }
                self.next = Next::Try(self.layout.screen(workshop, effort.trials));
            }
            Next::Try(moves) => {
                let Some(change) = moves.pop() else { return false };
                self.try_move(workshop, change, effort.remember.then_some(memory));
            }
        }
        true
    }

    /// From where an earlier descent has passed, this one would only follow it.
    fn is_new_ground(&self, tables: &Tables, memory: &mut Memory) -> bool {
        let (key, standing) = (self.layout.key(), self.layout.standing(tables));
        let is_new = memory.get(&key).is_none_or(|(known, passed)| !passed || standing.beats(known, tables));
        if is_new {
            memory.insert(key, (standing, true));
        }
        is_new
    }

    fn try_move(&mut self, workshop: &mut Workshop, change: HubMove, memory: Option<&mut Memory>) {
        let (key, present) = (self.layout.key_after(change), self.layout.standing(&workshop.tables));
        let known = memory.as_ref().and_then(|memory| memory.get(&key));
        if known.is_some_and(|(known, _)| !known.beats(&present, &workshop.tables)) {
            return;
        }
        let trial = self.layout.after(workshop, self.rate, change);
        let standing = trial.standing(&workshop.tables);
        if let Some(memory) = memory {
            memory.entry(key).or_insert((standing, false));
        }
        if standing.beats(&present, &workshop.tables) {
            (self.layout, self.next) = (trial, Next::Screen);
        }
    }
}
