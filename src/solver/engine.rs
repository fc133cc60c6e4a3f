//! The one genetic algorithm behind every preset, as a machine that advances in small pieces.

use std::sync::Arc;

use super::population::{Member, Origin, Population};
use super::{Event, SearchOptions, Start};
use crate::model::Design;
use crate::search::{Effort, Fitness, Individual, LocalSearch, Workshop};

/// The local search after the run takes this many designs, and tries this many times harder than that inside it.
const POLISHED: usize = 4;
const POLISH_EFFORT: usize = 4;

#[derive(Clone, Copy, Debug, PartialEq)]
enum Phase {
    /// Makes crossover offspring, then mutants, then updates the population.
    Breed,
    /// Fills the population with new individuals, without selection.
    Fill(Origin),
    Polish,
}

/// What one piece of work led to.
pub enum Progress {
    Working,
    Made(Arc<Individual>),
    GenerationEnded(Option<Event>),
    Polished,
}

pub struct Engine {
    pub options: SearchOptions,
    pub workshop: Workshop,
    pub population: Population,
    /// The offspring of the generation under way, or of the last one until the next begins.
    pub offspring: Vec<Member>,
    /// The generation that is being made.
    pub generation: u64,
    /// Designs to put into the initial population.
    pub given: Vec<Design>,
    phase: Phase,
    bred: usize,
    local_search: LocalSearch,
    /// The origin of the individual that local search is working on.
    improving: Option<Origin>,
    unpolished: Vec<Arc<Individual>>,
    /// The population's best since the last restart, and the generation that brought it.
    leader: Option<(Fitness, u64)>,
}

impl Engine {
    pub fn new(workshop: Workshop, options: SearchOptions) -> Self {
        Self {
            local_search: LocalSearch::new(effort(&options)),
            options,
            workshop,
            population: Population::default(),
            offspring: Vec::new(),
            generation: 0,
            given: Vec::new(),
            phase: Phase::Fill(Origin::Start),
            bred: 0,
            improving: None,
            unpolished: Vec::new(),
            leader: None,
        }
    }

    pub fn advance(&mut self) -> Progress {
        if self.improving.is_some() {
            return match self.local_search.advance(&mut self.workshop) {
                true => self.local_search.news(&mut self.workshop).map_or(Progress::Working, Progress::Made),
                false => self.end_local_search(),
            };
        }
        let size = self.options.population();
        let (crossed, mutated) = self.options.offspring();
        match self.phase {
            Phase::Breed if self.bred < crossed => self.make(Origin::Crossover),
            Phase::Breed if self.bred < crossed + mutated => self.make(Origin::Mutation),
            Phase::Breed => self.update(),
            Phase::Fill(origin) if self.population.members.len() < size => self.make(origin),
            Phase::Fill(Origin::Injection) => self.end_generation(Some(Event::Injection)),
            Phase::Fill(_) => self.end_generation((self.generation > 0).then_some(Event::Restart)),
            Phase::Polish => match self.unpolished.pop() {
                Some(individual) => self.begin_local_search(individual, Origin::Incumbent, &[]),
                None => Progress::Polished,
            },
        }
    }

    /// Turns from breeding to the local search after the run. A restart may have put `best` out of the population.
    pub fn begin_polish(&mut self, best: Option<Arc<Individual>>) {
        self.unpolished = self.population.best_distinct(POLISHED);
        if let Some(best) = best {
            self.unpolished.retain(|individual| individual.key != best.key);
            self.unpolished.insert(0, best);
            self.unpolished.truncate(POLISHED);
        }
        self.unpolished.reverse();
        let Effort { trials, shakes, .. } = effort(&self.options);
        self.local_search = LocalSearch::new(Effort {
            trials: POLISH_EFFORT * trials,
            shakes: POLISH_EFFORT * shakes,
            remember: false,
        });
        self.phase = Phase::Polish;
    }

    /// Ends any local search under way, and keeps what it has gained.
    pub fn end_local_search(&mut self) -> Progress {
        match (self.improving.take(), self.local_search.finish(&mut self.workshop)) {
            (Some(origin), Some(individual)) => self.admit(individual, origin),
            _ => Progress::Working,
        }
    }

    fn make(&mut self, origin: Origin) -> Progress {
        let parents = self.parents_for(origin);
        let mut individual = match self.given.pop() {
            Some(design) => self.workshop.adopt(&design),
            None => {
                let hubs = self.hubs_from(&parents);
                self.workshop.individual(hubs)
            }
        };
        if self.options.reallocate() {
            individual = self.workshop.reallocate(individual);
        }
        let is_offspring = self.phase == Phase::Breed;
        let is_improved = is_offspring || (origin == Origin::Injection && self.options.improve_injected());
        if is_improved && self.options.local_search().runs_inside() {
            let inherits = self.workshop.chance() < self.options.inheritance();
            return self.begin_local_search(individual, origin, if inherits { &parents } else { &[] });
        }
        self.admit(individual, origin)
    }

    fn parents_for(&mut self, origin: Origin) -> Vec<Arc<Individual>> {
        let count = match origin {
            Origin::Crossover => 2,
            Origin::Mutation => 1,
            _ => 0,
        };
        (0..count).map(|_| self.population.select(&mut self.workshop, self.options.selection())).collect()
    }

    fn hubs_from(&mut self, parents: &[Arc<Individual>]) -> Vec<usize> {
        let (options, workshop) = (&self.options, &mut self.workshop);
        match (parents, options.start()) {
            ([mother, father], _) => workshop.cross(options.crossover(), mother, father),
            ([parent], _) => workshop.mutate(options.mutation(), parent),
            (_, Start::Constructive) => workshop.constructed_hubs(options.greediness()),
            (_, Start::Random) => workshop.random_hubs(),
        }
    }

    fn begin_local_search(
        &mut self,
        individual: Arc<Individual>,
        origin: Origin,
        parents: &[Arc<Individual>],
    ) -> Progress {
        self.local_search.begin(&mut self.workshop, individual, parents);
        self.improving = Some(origin);
        Progress::Working
    }

    fn admit(&mut self, individual: Arc<Individual>, origin: Origin) -> Progress {
        let member = Member { individual: individual.clone(), origin };
        match self.phase {
            Phase::Breed => {
                self.offspring.truncate(self.bred);
                self.offspring.push(member);
                self.bred += 1;
            }
            Phase::Fill(_) => self.population.members.push(member),
            Phase::Polish => {}
        }
        Progress::Made(individual)
    }

    fn update(&mut self) -> Progress {
        let size = self.options.population();
        self.population.plus_update(&self.offspring, size);
        if self.is_stuck() {
            self.population.members.clear();
            self.local_search.forget();
            (self.leader, self.phase) = (None, Phase::Fill(Origin::Start));
        } else if self.options.injection() > 0.0 && self.generation.is_multiple_of(self.options.injection_interval()) {
            self.population.members.truncate(self.options.kept_at_injection());
            self.phase = Phase::Fill(Origin::Injection);
        } else {
            return self.end_generation(None);
        }
        Progress::Working
    }

    fn is_stuck(&mut self) -> bool {
        let best = self.population.members[0].individual.fitness;
        let (_, since) = *self
            .leader
            .insert(self.leader.filter(|(leader, _)| !best.beats(leader)).unwrap_or((best, self.generation)));
        self.options.restart() > 0 && self.generation - since >= self.options.restart()
    }

    fn end_generation(&mut self, event: Option<Event>) -> Progress {
        (self.phase, self.bred) = (Phase::Breed, 0);
        self.generation += 1;
        Progress::GenerationEnded(event)
    }
}

fn effort(options: &SearchOptions) -> Effort {
    Effort { trials: options.trials(), shakes: options.shakes(), remember: options.remember() }
}
