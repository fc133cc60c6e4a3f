//! Local search on one individual, in pieces small enough for an animation frame.

mod cover;
mod descent;
mod multiple;

use std::sync::Arc;

use self::cover::CoverSearch;
use self::descent::{Descent, Memory};
use self::multiple::MultipleDescent;
use super::layout::Layout;
use super::{Individual, Workshop};
use crate::model::{Allocation, Objective};

/// How hard local search tries.
#[derive(Clone, Copy, Debug)]
pub struct Effort {
    /// How many hub moves fail in a row before a design counts as a local optimum.
    pub trials: usize,
    /// How many shakes of the allocation fail in a row before the same holds.
    pub shakes: usize,
    /// Whether hub sets that were seen before are passed over.
    pub remember: bool,
}

enum Stage {
    Idle,
    Cover(Box<CoverSearch>),
    Single(Box<Descent>),
    Multiple(MultipleDescent),
}

pub struct LocalSearch {
    stage: Stage,
    effort: Effort,
    best: Option<Arc<Individual>>,
    memory: Memory,
    /// The least objective that covering has reached.
    best_cover: f64,
    /// The least objective that [`Self::news`] has given.
    announced: f64,
}

impl LocalSearch {
    pub fn new(effort: Effort) -> Self {
        Self {
            stage: Stage::Idle,
            effort,
            best: None,
            memory: Memory::default(),
            best_cover: f64::INFINITY,
            announced: f64::INFINITY,
        }
    }

    /// Starts from the allocation of `parents`, as far as it still applies.
    pub fn begin(&mut self, workshop: &mut Workshop, individual: Arc<Individual>, parents: &[Arc<Individual>]) {
        let problem = &workshop.tables.problem;
        let strands_a_node = || (0..problem.size()).any(|node| !problem.can_serve(individual.hub_of(node), node));
        let covers = problem.radius.is_finite()
            && (problem.objective == Objective::Cover || (!individual.fitness.is_feasible() && strands_a_node()));
        self.stage = match covers {
            true => Stage::Cover(Box::new(CoverSearch::new(&workshop.tables, &individual.hubs, self.effort))),
            false if parents.is_empty() || problem.allocation == Allocation::Multiple => descend(workshop, &individual),
            false => {
                let heir = workshop.inherit(&individual, parents);
                descend(workshop, heir.as_ref().unwrap_or(&individual))
            }
        };
        self.best = Some(individual);
    }

    pub fn forget(&mut self) {
        self.memory = Memory::default();
    }

    /// Does one piece of work. Returns whether more is left.
    pub fn advance(&mut self, workshop: &mut Workshop) -> bool {
        match &mut self.stage {
            Stage::Idle => false,
            Stage::Single(descent) => descent.advance(workshop, self.effort, &mut self.memory),
            Stage::Multiple(descent) => descent.advance(workshop, self.effort),
            Stage::Cover(search) => {
                if !search.advance(workshop) {
                    self.follow_cover(workshop);
                }
                true
            }
        }
    }

    /// The design under way, if its objective is the least that local search has reached. A long search shows its
    /// progress this way, and can stop at a target.
    pub fn news(&mut self, workshop: &mut Workshop) -> Option<Arc<Individual>> {
        let objective = match &self.stage {
            Stage::Idle => None,
            Stage::Cover(search) => search.objective(&workshop.tables),
            Stage::Single(descent) => descent.layout().objective(&workshop.tables),
            Stage::Multiple(descent) => descent.objective(),
        };
        self.announced = objective.filter(|&objective| objective < self.announced)?;
        match &self.stage {
            Stage::Idle => None,
            Stage::Cover(search) => search.best().map(|hubs| workshop.allocate(hubs)),
            Stage::Single(descent) => Some(Arc::new(descent.layout().individual(&workshop.tables))),
            Stage::Multiple(descent) => Some(workshop.allocate(descent.hubs())),
        }
    }

    /// Ends the search, finished or not. The result is never worse than the start; `None` if none was begun.
    pub fn finish(&mut self, workshop: &mut Workshop) -> Option<Arc<Individual>> {
        self.harvest(workshop);
        self.best.take()
    }

    /// Cost only breaks ties between covers, so it is not worth lowering for one that has already lost.
    fn follow_cover(&mut self, workshop: &mut Workshop) {
        self.harvest(workshop);
        let Some(best) = &self.best else { return };
        let problem = &workshop.tables.problem;
        let settled = problem.objective == Objective::Cover && !problem.has_capacities && !problem.limits_routes();
        if settled && best.fitness.is_feasible() {
            if best.fitness.objective > self.best_cover {
                return;
            }
            self.best_cover = best.fitness.objective;
        }
        self.stage = descend(workshop, best);
    }

    fn harvest(&mut self, workshop: &mut Workshop) {
        let found = match std::mem::replace(&mut self.stage, Stage::Idle) {
            Stage::Idle => None,
            Stage::Cover(search) => search.best().map(|hubs| workshop.individual(hubs)),
            Stage::Single(descent) => Some(Arc::new(descent.layout().individual(&workshop.tables))),
            Stage::Multiple(descent) => Some(workshop.allocate(descent.hubs())),
        };
        if let (Some(found), Some(best)) = (found, &mut self.best)
            && found.fitness.beats(&best.fitness)
        {
            *best = found;
        }
    }
}

fn descend(workshop: &mut Workshop, individual: &Individual) -> Stage {
    match workshop.tables.problem.allocation {
        Allocation::Multiple => Stage::Multiple(MultipleDescent::new(workshop, individual)),
        Allocation::Single if Layout::fits(&workshop.tables, individual.hubs.len()) => {
            Stage::Single(Box::new(Descent::new(workshop, individual)))
        }
        Allocation::Single => Stage::Idle,
    }
}

impl Workshop {
    /// The individual with the same hubs, and an allocation improved on the nearest hub.
    pub fn reallocate(&mut self, individual: Arc<Individual>) -> Arc<Individual> {
        if self.tables.problem.allocation == Allocation::Multiple || !Layout::fits(&self.tables, individual.hubs.len())
        {
            return individual;
        }
        let mut layout = Layout::new(self, &individual);
        layout.settle_allocation(self);
        let settled = layout.individual(&self.tables);
        if settled.fitness.beats(&individual.fitness) { Arc::new(settled) } else { individual }
    }
}
