//! Simulated annealing within one arrangement of hubs. On a staircase most moves gain nothing or cost a whole vehicle,
//! and only a chain of them empties one, so a descent alone leaves much behind.

use super::connection::Loads;
use super::editor::Editor;
use super::lanes::Lanes;
use super::relay::Keep;
use super::screen::Shift;
use super::state::{IN, OUT};
use crate::search::Context;

/// The temperature falls in so many levels, and each is one piece of work unless it is long.
const LEVELS: usize = 24;
const MOST_MOVES_IN_A_PIECE: usize = 4000;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Scope {
    Everything,
    /// Direct links and relays, for an allocation that is given.
    Routing,
}

pub struct Annealing {
    scope: Scope,
    temperature: f64,
    /// The factor from one piece's temperature to the next.
    cooling: f64,
    pieces: usize,
    /// Each move that may pay is tried about so often in a piece.
    sweeps: f64,
    /// Moves made or refused since the lists below were drawn up.
    age: usize,
    /// Sorted by the slot that they leave.
    shifts: Vec<Shift>,
    /// For each slot, the shifts that left it when they were listed.
    leaving: Vec<Vec<Shift>>,
    relocations: Vec<usize>,
    choices: Vec<Loads>,
    /// How many of the moves are shifts, relocations, relays and direct links.
    weights: [f64; 4],
}

impl Annealing {
    pub fn new(editor: &mut Editor, lanes: &Lanes, scope: Scope, sweeps: f64, heat: f64) -> Self {
        let mut annealing = Self {
            scope,
            temperature: heat * 0.3 * editor.typical_step(),
            cooling: 1.0,
            pieces: 0,
            sweeps,
            age: 0,
            shifts: Vec::new(),
            leaving: Vec::new(),
            relocations: Vec::new(),
            choices: Vec::new(),
            weights: [0.0; 4],
        };
        annealing.list_moves(editor, lanes);
        let moves = sweeps * annealing.weights.iter().sum::<f64>();
        annealing.pieces = LEVELS.max(moves as usize / MOST_MOVES_IN_A_PIECE);
        annealing.sweeps = sweeps / annealing.pieces as f64;
        annealing.cooling = libm::pow(0.05, 1.0 / annealing.pieces as f64);
        annealing
    }

    /// Does one piece of work. Returns whether more is left.
    pub fn advance(&mut self, editor: &mut Editor, context: &mut Context, lanes: &Lanes) -> bool {
        if self.age > 30 * editor.instance.size() {
            self.list_moves(editor, lanes);
        }
        let [shifts, relocations, relays, direct] = self.weights;
        let total = shifts + relocations + relays + direct;
        let moves = (self.sweeps * total).ceil() as usize;
        for _ in 0..moves {
            let threshold = -self.temperature * libm::log(1.0 - context.chance());
            match total * context.chance() {
                drawn if drawn < shifts => self.move_nodes(editor, context, threshold),
                drawn if drawn < shifts + relocations => self.move_hub(editor, context, threshold),
                drawn if drawn < shifts + relocations + relays => move_relay(editor, context, threshold),
                _ => self.move_direct(editor, context, lanes, 0.5 * threshold),
            };
        }
        editor.state.add_up(&editor.instance);
        self.age += moves;
        self.temperature *= self.cooling;
        self.pieces -= 1;
        self.pieces > 0
    }

    fn list_moves(&mut self, editor: &mut Editor, lanes: &Lanes) {
        let (problem, slots) = (editor.instance.problem.clone(), editor.state.hubs.len());
        self.age = 0;
        self.shifts.clear();
        self.relocations.clear();
        if self.scope == Scope::Everything {
            let (rates, slack) = (editor.state.full_rates(&editor.instance), editor.slack() + 3.0 * self.temperature);
            for node in 0..problem.size() {
                if !editor.state.is_hub(node) {
                    editor.list_shifts(node, &rates, slack, |_| true, &mut self.shifts);
                }
            }
            self.leaving = vec![Vec::new(); slots];
            let returns: Vec<Shift> = self
                .shifts
                .chunk_by(|a, b| a.node == b.node)
                .map(|shifts| Shift { slot: editor.state.nodes[shifts[0].node].slot, over_change: 0.0, ..shifts[0] })
                .collect();
            self.shifts.extend(returns);
            self.shifts.iter().for_each(|&shift| self.leaving[shift.slot].push(shift));
            for slot in 0..slots {
                let sites = editor.relocations(slot).into_iter();
                self.relocations.extend(sites.filter(|&site| editor.price_relocation(slot, site) < 2.0 * slack));
            }
        }
        let links: usize = editor.state.direct.iter().map(Vec::len).sum();
        self.weights = [
            self.shifts.len() as f64,
            0.3 * self.relocations.len() as f64,
            if problem.relay && slots > 2 { (slots * (slots - 1)) as f64 } else { 0.0 },
            if lanes.best.is_empty() { 0.0 } else { 2.0 * (links + problem.size()) as f64 },
        ];
    }

    fn move_nodes(&self, editor: &mut Editor, context: &mut Context, threshold: f64) -> Option<f64> {
        let state = &editor.state;
        let is_possible = |shift: &Shift| state.nodes[shift.node].slot != shift.slot && !state.is_hub(shift.node);
        let shift = context.pick(&self.shifts).filter(is_possible)?;
        if context.chance() < 0.5 {
            // A node that takes its place keeps the loads of the first hub's trunks about as they are.
            let from = state.nodes[shift.node].slot;
            let mut drawn = (0..4).filter_map(|_| context.pick(&self.leaving[from])).filter(is_possible);
            let first = drawn.next();
            let is_trade = |other: &Shift| state.nodes[other.node].slot == shift.slot;
            if let Some(other) = first.into_iter().chain(drawn).find(is_trade).or(first) {
                return editor.try_shifts(&[shift, other], threshold);
            }
        }
        editor.try_shifts(&[shift], threshold)
    }

    fn move_hub(&mut self, editor: &mut Editor, context: &mut Context, threshold: f64) -> Option<f64> {
        let place = context.below(self.relocations.len());
        let (site, state) = (self.relocations[place], &editor.state);
        let slot = state.nodes[site].slot;
        let former =
            Some(state.hubs[slot].site).filter(|&hub| hub != site && !editor.instance.problem.must_open(hub))?;
        editor.try_relocation(slot, site, threshold).inspect(|_| self.relocations[place] = former)
    }

    fn move_direct(
        &mut self,
        editor: &mut Editor,
        context: &mut Context,
        lanes: &Lanes,
        threshold: f64,
    ) -> Option<f64> {
        let mut favoured = |count: usize| {
            let chance = context.chance();
            (chance * chance * chance * count as f64) as usize
        };
        let lane = lanes.best[favoured(lanes.best.len())];
        let (kind, end) = (context.chance(), if context.below(2) == 0 { lane.from } else { lane.to });
        // A link in use at one end of the lane: to be changed by itself, or to give way to the lane.
        let end = if kind < 0.3 {
            context.below(editor.instance.size()).min(if context.below(2) == 0 { end } else { usize::MAX })
        } else {
            end
        };
        let in_use = context.pick(&editor.state.direct[end]).map(|link| match link.loads {
            loads if loads[OUT] > 0.0 && (loads[IN] == 0.0 || context.below(2) == 0) => (end, link.other),
            _ => (link.other, end),
        });
        let mut draw = |(from, to): (usize, usize)| {
            editor.direct_choices(from, to, &mut self.choices);
            context.pick(&self.choices).map(|loads| (from, to, loads))
        };
        match in_use {
            Some(pair) if kind < 0.3 => {
                let change = draw(pair)?;
                editor.try_direct(&[change], threshold)
            }
            Some(pair) if kind < 0.6 && pair != (lane.from, lane.to) && pair != (lane.to, lane.from) => {
                let changes = [draw(pair)?, draw((lane.from, lane.to))?];
                editor.try_direct(&changes, threshold)
            }
            _ => {
                let change = draw((lane.from, lane.to))?;
                editor.try_direct(&[change], threshold)
            }
        }
    }
}

fn move_relay(editor: &mut Editor, context: &mut Context, threshold: f64) -> Option<f64> {
    let slots = editor.state.hubs.len();
    let from = context.below(slots);
    let to = (from + 1 + context.below(slots - 1)) % slots;
    let via = editor.state.pair(from, to).via;
    let keep = match via {
        Some(_) => [Keep::Same, Keep::Same, Keep::More, Keep::All, Keep::Less, Keep::Nothing][context.below(6)],
        None => [Keep::Less, Keep::Less, Keep::Less, Keep::Nothing][context.below(4)],
    };
    editor.try_relay(from, to, keep, via.filter(|_| keep == Keep::Same && context.below(4) > 0), threshold)
}

impl Editor {
    /// The scale of the temperature: what one more vehicle costs, or without vehicles a share of a node's cost.
    fn typical_step(&self) -> f64 {
        let of_a_node = self.state.price(&self.instance).0 / self.instance.size() as f64;
        match self.trunk_step() {
            0.0 => 0.1 * of_a_node,
            step => step.min(of_a_node),
        }
    }
}
