//! Local search on one individual: a descent, moves of whole hubs, and then as much annealing as the design earns.

use std::collections::VecDeque;
use std::sync::Arc;

use super::anneal::{Annealing, Scope};
use super::editor::Editor;
use super::lanes::Lanes;
use super::state::State;
use crate::search::{Context, Effort, Individual};

/// Each round of annealing is this many times as long as the one before.
const GROWTH: f64 = 3.0;
const MOST_ROUNDS: usize = 6;
/// A design earns the next round by its rank among so many of the last that came as far.
const RIVALS: usize = 16;

enum Stage {
    Descent { pass: usize },
    HubMoves { failures: usize },
    Annealing { round: usize, annealing: Box<Annealing> },
    Done,
}

pub struct Improvement {
    stage: Stage,
    effort: Effort,
    /// The best state of this search. Annealing leaves it.
    best: State,
    /// For each round, the scores with which the last designs came up to it.
    arrivals: [VecDeque<f64>; MOST_ROUNDS],
    /// The least score that [`Self::news`] has given.
    announced: f64,
    /// The individual to improve, which an heir need not beat.
    start: Option<Arc<Individual>>,
    /// Whether this is the local search after the run, whose few designs need not earn their rounds.
    is_final: bool,
}

impl Improvement {
    pub fn new(effort: Effort) -> Self {
        Self {
            stage: Stage::Done,
            effort,
            best: State::default(),
            arrivals: Default::default(),
            announced: f64::INFINITY,
            start: None,
            is_final: false,
        }
    }

    /// Begins with the design in the editor.
    pub fn begin(&mut self, editor: &Editor, start: Arc<Individual>) {
        self.start = Some(start);
        self.best.clone_from(&editor.state);
        self.stage = Stage::Descent { pass: 0 };
    }

    pub fn forget(&mut self) {
        self.arrivals = Default::default();
    }

    pub fn polish_with(&mut self, effort: Effort) {
        (self.effort, self.is_final) = (effort, true);
    }

    /// Does one piece of work. Returns whether more is left.
    pub fn advance(&mut self, editor: &mut Editor, context: &mut Context, lanes: &Lanes) -> bool {
        match &mut self.stage {
            Stage::Descent { pass } => {
                *pass += 1;
                if !editor.descend_once(lanes, *pass == 1) || *pass == 8 {
                    self.stage = Stage::HubMoves { failures: 0 };
                }
                self.keep_if_better(editor);
            }
            Stage::HubMoves { failures } if (*failures as f64) < 0.3 * self.effort.trials as f64 => {
                let failed = *failures + 1;
                let gains = editor.disturb_hubs(context) && {
                    editor.descend(lanes);
                    self.keep_if_better(editor)
                };
                if !gains {
                    editor.state.clone_from(&self.best);
                }
                self.stage = Stage::HubMoves { failures: if gains { 0 } else { failed } };
            }
            Stage::HubMoves { .. } => self.enter(0, editor, lanes),
            Stage::Annealing { round, annealing } => {
                let (round, goes_on) = (*round, annealing.advance(editor, context, lanes));
                if !goes_on {
                    editor.state.hubs.iter_mut().for_each(|hub| hub.is_stirred = true);
                    editor.descend_once(lanes, false);
                }
                self.keep_if_better(editor);
                if !goes_on {
                    self.enter(round + 1, editor, lanes);
                }
            }
            Stage::Done => {}
        }
        !matches!(self.stage, Stage::Done)
    }

    /// The best design under way, if no search has reached its score before.
    pub fn news(&mut self, editor: &mut Editor) -> Option<Arc<Individual>> {
        (self.best.score < self.announced).then(|| {
            self.announced = self.best.score;
            self.best_individual(editor)
        })
    }

    /// Ends the search, finished or not.
    pub fn finish(&mut self, editor: &mut Editor) -> Option<Arc<Individual>> {
        self.stage = Stage::Done;
        let (start, best) = (self.start.take()?, self.best_individual(editor));
        Some(if best.fitness.beats(&start.fitness) { best } else { start })
    }

    fn best_individual(&mut self, editor: &mut Editor) -> Arc<Individual> {
        std::mem::swap(&mut editor.state, &mut self.best);
        let individual = editor.individual();
        std::mem::swap(&mut editor.state, &mut self.best);
        Arc::new(individual)
    }

    fn keep_if_better(&mut self, editor: &Editor) -> bool {
        let is_better = editor.state.score < self.best.score + editor.least_gain();
        if is_better {
            self.best.clone_from(&editor.state);
        }
        is_better
    }

    /// Successive halving: the few designs that do best in short rounds get the long ones.
    fn enter(&mut self, round: usize, editor: &mut Editor, lanes: &Lanes) {
        self.stage = Stage::Done;
        let Some(arrivals) = self.arrivals.get_mut(round).filter(|_| self.effort.shakes > 0) else { return };
        let ahead = arrivals.iter().filter(|&&score| score <= self.best.score).count();
        if arrivals.len() == RIVALS {
            arrivals.pop_front();
        }
        arrivals.push_back(self.best.score);
        let share = if round == 0 { 0.5 } else { 0.25 };
        if (ahead + 1) as f64 <= share * arrivals.len() as f64 || (self.is_final && round < 3) {
            editor.state.clone_from(&self.best);
            let sweeps = self.effort.shakes as f64 * libm::pow(GROWTH, round as f64);
            self.stage = Stage::Annealing {
                round,
                annealing: Box::new(Annealing::new(editor, lanes, Scope::Everything, sweeps, 1.0)),
            };
        }
    }
}

impl Editor {
    /// Opens a hub, closes one, or both, at random. Returns whether the problem allowed any of that.
    pub fn disturb_hubs(&mut self, context: &mut Context) -> bool {
        let (problem, sites) = (self.instance.problem.clone(), self.state.sites());
        let kind = context.below(4);
        let leaving = context.closable(&sites);
        let closes_only = kind == 0 && sites.len() > problem.hubs.min && leaving.is_some();
        let opens_only = (kind == 1 || leaving.is_none()) && sites.len() < problem.most_hubs_to_search();
        let coming = if closes_only { None } else { self.promising_site(context, &sites) };
        let leaving = match coming {
            _ if closes_only => leaving,
            Some(_) if opens_only => None,
            // The hub that loses most nodes to the new one is the likeliest to have become needless.
            Some(site) if kind == 2 && !problem.must_open(sites[self.state.nodes[site].slot]) => {
                Some(self.state.nodes[site].slot)
            }
            Some(_) if leaving.is_some() => leaving,
            _ => return false,
        };
        coming.into_iter().for_each(|site| self.open(site));
        leaving.into_iter().for_each(|slot| self.close(slot));
        true
    }

    /// Of a few closed sites, the one with the dearest feeder.
    fn promising_site(&self, context: &mut Context, hubs: &[usize]) -> Option<usize> {
        let draws = 1 + context.below(4);
        let drawn = (0..draws).filter_map(|_| context.closed_site(hubs));
        drawn.max_by(|&a, &b| self.state.nodes[a].score.total_cmp(&self.state.nodes[b].score))
    }
}
