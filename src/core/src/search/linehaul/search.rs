//! The steps of the engine for a line-haul problem: allocation, feasibility adjustment and local search.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::editor::Editor;
use super::improve::Improvement;
use super::instance::Instance;
use super::lanes::Lanes;
use super::schedule::better;
use super::trial::Trial;
use super::tuning::schedule::{ALLOCATION_REBUILDS, FIRST_LESSONS};
use super::tuning::search::{MOST_REPAIRED_NODES, MOST_REPAIRS, REPAIR_FAILURES};
use crate::model::Design;
use crate::search::individual::genome_key;
use crate::search::{Context, Effort, Individual};

/// The cache of allocated hub sets is emptied when it holds this many entries for single nodes.
const CACHE_ENTRIES: usize = 1 << 19;

pub struct LinehaulSearch {
    editor: Editor,
    lanes: Arc<Lanes>,
    improvement: Improvement,
    /// Whether allocation and repair have made any feasible design.
    has_been_feasible: bool,
    /// Allocation draws no random numbers of the run, so this only saves time.
    allocated: FxHashMap<u64, Arc<Individual>>,
}

impl LinehaulSearch {
    pub fn new(instance: Arc<Instance>, effort: Effort) -> Self {
        Self::with_lanes(instance, Arc::default(), effort)
    }

    /// For another run on the same problem.
    pub fn beside(&self, effort: Effort) -> Self {
        Self::with_lanes(self.instance().clone(), self.lanes.clone(), effort)
    }

    fn with_lanes(instance: Arc<Instance>, lanes: Arc<Lanes>, effort: Effort) -> Self {
        Self {
            editor: Editor::new(instance),
            lanes,
            improvement: Improvement::new(effort),
            has_been_feasible: false,
            allocated: FxHashMap::default(),
        }
    }

    fn instance(&self) -> &Arc<Instance> {
        &self.editor.instance
    }

    /// Lists the lanes from the nodes up to this one, so that no later step takes long.
    pub fn prepare(&mut self, node: usize) {
        self.lanes.prepare(&self.editor.instance, node + 1);
    }

    /// Gives each node its nearest hub that keeps the design feasible, then takes direct flows and relays greedily.
    pub fn allocate(&mut self, mut hubs: Vec<usize>) -> Arc<Individual> {
        hubs.sort();
        let key = genome_key(hubs.iter().copied());
        if let Some(known) = self.allocated.get(&key).filter(|known| known.hubs == hubs) {
            return known.clone();
        }
        self.prepare(self.instance().size() - 1);
        self.editor.load(&hubs, &self.nearest_hubs(&hubs));
        self.editor.mend_allocation();
        self.editor.route_greedily(&self.lanes);
        let individual = self.editor.finished(ALLOCATION_REBUILDS);
        if self.editor.scheduler.lessons < FIRST_LESSONS {
            self.editor.learn();
        }
        // Like the rest of allocation, these passes count in time and not as evaluations.
        self.editor.priced = 0;
        let entries = self.instance().size() + 4 * (individual.direct_flows() + individual.runs().len()) + 100;
        if self.allocated.len() * entries >= CACHE_ENTRIES {
            self.allocated.clear();
        }
        self.allocated.insert(key, individual.clone());
        individual
    }

    /// Opens, closes or exchanges hubs for as long as that brings an infeasible design nearer to feasibility.
    pub fn repair_allocated(&mut self, context: &mut Context, individual: Arc<Individual>) -> Arc<Individual> {
        if individual.fitness.is_feasible() {
            self.has_been_feasible = true;
            return individual;
        }
        let editor = &mut self.editor;
        editor.load_individual(&individual);
        let (mut best, mut least, mut failures) = (editor.state.clone(), individual.fitness.violation, 0);
        let is_brief = editor.instance.is_scheduled && self.has_been_feasible;
        let most = if is_brief { MOST_REPAIRED_NODES / editor.instance.size() } else { MOST_REPAIRS };
        for _ in 0..most.clamp(1, MOST_REPAIRS) {
            // One more hub can make things worse where many more would mend them, as under a promise.
            let (kinds, changes) = match !self.has_been_feasible && failures > 0 {
                true => (&[Trial::Open][..], 1 << failures),
                false => (&Trial::OF_HUBS[..], 1),
            };
            failures += 1;
            editor.take_changed();
            if (0..changes).filter_map(|_| editor.disturb(context, kinds)).count() > 0 {
                editor.mend_allocation();
                editor.route_around_changed(&self.lanes);
                match editor.state.violation(&editor.instance) {
                    violation if violation < 0.999 * least => {
                        (best, least, failures) = (editor.state.clone(), violation, 0)
                    }
                    _ => editor.state.clone_from(&best),
                }
            }
            if least == 0.0 || failures == REPAIR_FAILURES {
                break;
            }
        }
        let is_unchanged = is_brief && least == individual.fitness.violation;
        let repaired = if is_unchanged { individual.clone() } else { editor.finished(ALLOCATION_REBUILDS) };
        self.has_been_feasible |= repaired.fitness.is_feasible();
        editor.scheduler.has_repair_failed |= !repaired.fitness.is_feasible();
        editor.priced = 0;
        if editor.instance.is_scheduled { better(individual, repaired) } else { repaired }
    }

    /// A given design as an individual, with the best of its own routing and a greedy pass. `None` if it is infeasible.
    pub fn adopt(&mut self, design: &Design) -> Option<Arc<Individual>> {
        let problem = &self.instance().problem;
        if design.hubs.len() > problem.most_hubs_to_search() || design.hubs.iter().any(|&hub| design.hub_of[hub] != hub)
        {
            return None;
        }
        self.prepare(self.instance().size() - 1);
        self.editor.load_design(design);
        let is_scheduled = self.instance().is_scheduled && !self.editor.is_hopeless();
        let as_listed = is_scheduled.then(|| self.editor.with_runs_of(design));
        self.editor.route_greedily(&self.lanes);
        let rerouted = self.editor.finished_like(&design.runs, ALLOCATION_REBUILDS);
        self.editor.priced = 0;
        let problem = &self.instance().problem;
        let is_feasible =
            |it: &Arc<Individual>| it.fitness.is_feasible() && problem.check(&it.design(problem)).is_empty();
        as_listed.into_iter().chain([rerouted]).filter(is_feasible).reduce(better)
    }

    /// The individual with the same hubs, and an allocation improved on the nearest hub.
    pub fn reallocate(&mut self, context: &mut Context, individual: Arc<Individual>) -> Arc<Individual> {
        self.editor.load_individual(&individual);
        self.editor.settle_allocation();
        let settled = self.editor.finished(ALLOCATION_REBUILDS);
        context.priced += std::mem::take(&mut self.editor.priced);
        better(individual, settled)
    }

    /// Starts local search, from the parents' allocation and routing as far as they still apply.
    pub fn begin(&mut self, individual: Arc<Individual>, parents: &[Arc<Individual>]) {
        match parents {
            [] => self.editor.load_individual(&individual),
            _ => self.editor.load_heir(&individual, parents),
        }
        self.editor.priced = 0;
        self.improvement.begin(&mut self.editor, individual, &self.lanes);
    }

    /// Does one piece of local search. Returns whether more is left.
    pub fn advance(&mut self, context: &mut Context) -> bool {
        let goes_on = self.improvement.advance(&mut self.editor, context, &self.lanes);
        context.priced += std::mem::take(&mut self.editor.priced);
        goes_on
    }

    pub fn news(&mut self) -> Option<Arc<Individual>> {
        self.improvement.news(&mut self.editor)
    }

    /// Ends local search, finished or not. `None` if none was begun.
    pub fn finish(&mut self) -> Option<Arc<Individual>> {
        self.improvement.finish(&mut self.editor)
    }

    pub fn forget(&mut self) {
        self.improvement.forget();
    }

    /// Turns to the local search after the run.
    pub fn polish_with(&mut self, effort: Effort) {
        self.improvement.polish_with(effort);
    }

    fn nearest_hubs(&self, hubs: &[usize]) -> Vec<u16> {
        let instance = self.instance();
        let nearest = |node: usize| {
            let key = |slot: usize| (hubs[slot] != node, instance.remoteness(node, hubs[slot]));
            (1..hubs.len()).fold(0, |best, slot| if key(slot) < key(best) { slot } else { best }) as u16
        };
        (0..instance.size()).map(nearest).collect()
    }
}
