//! From a design under work to one with runs, whose fitness is that of the full costing.
//!
//! Moves go by estimates of the `waits` and of shared feeders. No estimate ever reaches the population.

use std::sync::Arc;

use super::editor::Editor;
use super::instance::Instance;
use super::moves::Move;
use super::stopovers::Stopovers;
use super::tuning::schedule::{
    FIRST_LATE_PRICE, LATE_PRICE_FALL, LATE_PRICE_RISE, LEAST_LATE_PRICE, MOST_REROUTINGS, SPARED_LATENESS,
};
use super::waits::Waits;
use crate::model::{Costing, Design, Run, Timetable, TrunkVehicles};
use crate::search::{Fitness, Individual};

/// What a run of the search has learnt from the designs that it has scheduled.
pub struct Scheduler {
    pub waits: Waits,
    /// From how many designs they were learnt.
    pub lessons: f64,
    /// What stopovers pay for late flow on top of its cost, to keep the share on time.
    late_price: f64,
    /// The best design so far. Others start from its stopovers.
    best: Option<Arc<Individual>>,
    /// The late flow of the last design: between hubs without a relay, and between the others.
    pub late: Option<[f64; 2]>,
    /// Whether feasibility adjustment has left any design infeasible.
    pub has_repair_failed: bool,
    routings: u64,
}

impl Scheduler {
    pub fn new(instance: &Instance) -> Self {
        let of_a_unit = instance.scale / instance.problem.network.total_flow();
        let late_price = match instance.problem.promise().map_or(0.0, |promise| promise.on_time) {
            0.0 => 0.0,
            1.0 => instance.penalty / instance.problem.network.total_flow(),
            _ => FIRST_LATE_PRICE * of_a_unit,
        };
        Self {
            waits: Waits::first(instance),
            lessons: 0.0,
            late_price,
            best: None,
            late: None,
            has_repair_failed: false,
            routings: 0,
        }
    }

    /// `None` while no design is feasible.
    pub fn direct_flows_of_best(&self) -> Option<usize> {
        self.best.as_ref().filter(|best| best.fitness.is_feasible()).map(|best| best.direct_flows())
    }
}

impl Editor {
    /// The design as the population stores it. Its stopovers get so many rebuilds for each node.
    pub fn finished(&mut self, rebuilds_per_node: f64) -> Arc<Individual> {
        let best = self.scheduler.best.clone();
        self.finished_like(best.as_ref().map_or(&[], |best| best.runs()), rebuilds_per_node)
    }

    /// The same, with stopovers that start from these runs.
    pub fn finished_like(&mut self, earlier: &[Run], rebuilds_per_node: f64) -> Arc<Individual> {
        self.scheduler.late = None;
        self.measure_peaks();
        if !self.instance.is_scheduled || self.is_hopeless() {
            return Arc::new(self.individual());
        }
        let (mut individual, problem) = (self.routed(earlier, rebuilds_per_node), self.instance.problem.clone());
        let late = self.scheduler.late;
        if problem.has_stopovers() && problem.promise().is_some_and(|promise| promise.on_time > 0.0) {
            let usual = self.scheduler.late_price;
            let factor = if individual.fitness.is_feasible() { LATE_PRICE_FALL } else { LATE_PRICE_RISE };
            for _ in 0..MOST_REROUTINGS {
                if !individual.fitness.is_feasible() {
                    self.scheduler.late_price *= 4.0;
                    individual = better(individual, self.routed(earlier, rebuilds_per_node));
                }
            }
            if !individual.fitness.is_feasible() {
                individual = better(individual, self.with_runs(Vec::new()));
            }
            let is_learnt = problem.most_late() > 0.0 && individual.fitness.is_feasible();
            let least = LEAST_LATE_PRICE * self.instance.scale / problem.network.total_flow();
            self.scheduler.late_price = if is_learnt { least.max(factor * usual) } else { usual };
        }
        if !individual.fitness.is_feasible() && individual.has_relays() {
            let relayed = self.state.clone();
            self.drop_relays();
            individual = better(individual, self.finished_like(earlier, rebuilds_per_node));
            self.state = relayed;
        }
        self.scheduler.late = late;
        individual
    }

    pub fn stopovers(&mut self, earlier: &[Run], rebuilds_per_node: f64) -> Stopovers {
        let Self { instance, state, scheduler, .. } = self;
        scheduler.routings += 1;
        let late_price = instance.problem.late_cost(1.0) + scheduler.late_price;
        Stopovers::new(instance, state, earlier, late_price, rebuilds_per_node, scheduler.routings)
    }

    /// The design with these feeder runs, and with the best timetable that is found for them.
    pub fn with_runs(&mut self, runs: Vec<Run>) -> Arc<Individual> {
        let (problem, estimate) = (self.instance.problem.clone(), self.individual());
        let design = Design { runs, ..estimate.design(&problem) };
        let timetable = Timetable::new(&problem, &design, TrunkVehicles::Best);
        let (first, last) = (timetable.late_before_spares, timetable.late_by_relays());
        self.scheduler.late = Some([0, 1].map(|part| first[part] + SPARED_LATENESS * (last[part] - first[part])));
        self.priced += problem.size() as u64;
        self.costed(estimate, &design, problem.costing_by(&design, timetable))
    }

    /// The design in the editor with the runs that `design` lists, just as they are.
    pub fn with_runs_of(&mut self, design: &Design) -> Arc<Individual> {
        let estimate = self.individual();
        let design = Design { runs: design.runs.clone(), ..estimate.design(&self.instance.problem) };
        let costing = self.instance.problem.costing(&design);
        self.costed(estimate, &design, costing)
    }

    fn costed(&mut self, estimate: Individual, design: &Design, costing: Costing) -> Arc<Individual> {
        let (instance, problem, cost) = (&*self.instance, &self.instance.problem, costing.cost.total);
        let holds = |(&hub, load): (&usize, f64)| load <= problem.load_limit(hub) + problem.least_flow;
        let holds_peaks =
            problem.periods_to_hold().is_none() || design.hubs.iter().zip(problem.held_loads(design)).all(holds);
        let is_feasible = problem.is_punctual_enough(costing.late_flow) && cost.is_finite() && holds_peaks;
        let too_late = (costing.late_flow - problem.most_late()).max(2.0 * problem.least_flow);
        let violation = if is_feasible { 0.0 } else { instance.violation(too_late) };
        let fitness = Fitness { violation, objective: problem.objective_value(&design.hubs, cost), cost };
        let individual =
            Arc::new(estimate.with_runs(costing.runs.iter().map(|run| run.listed(problem)).collect(), fitness));
        if self.scheduler.best.as_ref().is_none_or(|best| fitness.beats(&best.fitness)) {
            self.scheduler.best = Some(individual.clone());
        }
        individual
    }

    fn routed(&mut self, earlier: &[Run], rebuilds_per_node: f64) -> Arc<Individual> {
        if !self.instance.problem.has_stopovers() {
            return self.with_runs(Vec::new());
        }
        let mut stopovers = self.stopovers(earlier, rebuilds_per_node);
        while let Some(placed) = stopovers.advance(&self.instance, &self.state) {
            self.priced += placed;
        }
        self.with_runs(stopovers.runs)
    }

    /// Whether the design breaks a constraint even if nothing waits.
    pub fn is_hopeless(&mut self) -> bool {
        if self.state.violation(&self.instance) == 0.0 {
            return false;
        }
        let waits = self.state.waits;
        self.set_waits(Waits::default());
        let is_hopeless = self.state.violation(&self.instance) > 0.0;
        self.set_waits(waits);
        is_hopeless
    }

    fn drop_relays(&mut self) {
        self.proposal.clear(&self.state);
        for (low, high) in self.state.slot_pairs() {
            self.proposal.set_relay(&self.state, low, high, None, 0.0);
            self.proposal.set_relay(&self.state, high, low, None, 0.0);
        }
        self.try_move(Move::Relays(&[]), f64::INFINITY);
        self.state.add_up(&self.instance);
    }
}

/// Of equals, the first.
pub fn better(first: Arc<Individual>, second: Arc<Individual>) -> Arc<Individual> {
    if second.fitness.beats(&first.fitness) { second } else { first }
}
