//! Short searches that answer a side question about a plan. Neither the plan's seed nor its preset has a say in them.

use std::sync::Arc;

use super::Deadline;
use crate::model::options::{HubCount, IdList};
use crate::model::{Allocation, Design, Network, Objective, OptionSet, Problem, ProblemOptions};
use crate::search::best_routing;
use crate::solver::{Settings, Solver};

/// With the preset's annealing, these would take a planner longer than the plan itself.
const EFFORT: [(&str, &str); 3] = [("algorithm", "memetic"), ("local-search", "both"), ("shakes", "8")];
const REASSIGNING: [(&str, &str); 2] = [("population", "1"), ("generations", "1")];
const REPLANNING: [(&str, &str); 2] = [("population", "2"), ("generations", "2")];

/// The design's hubs and allocation, with the best routing that the search finds for them.
pub(super) fn rerouted(problem: &Problem, design: &Design, deadline: Deadline) -> Design {
    if problem.allocation() == Allocation::Multiple {
        return problem.design_with_hubs(design.hubs.clone());
    }
    if problem.is_linear() || deadline.has_passed() {
        return design.clone();
    }
    // The hub count steers the search, and a design must cost the same whatever count is asked for.
    best_routing(&Arc::new(problem.clone().with_any_hub_count()), design, &|| deadline.has_passed())
}

/// The best feasible design found with exactly these hubs, whatever the rules say of sites and their number.
pub(super) fn reassigned(
    network: &Arc<Network>,
    options: &ProblemOptions,
    design: &Design,
    deadline: Deadline,
) -> Option<Design> {
    if deadline.has_passed() {
        return None;
    }
    let options = ProblemOptions {
        open: Some(IdList(design.hubs.iter().map(|&hub| network.id(hub).to_owned()).collect())),
        closed: None,
        hubs: Some(HubCount::exactly(design.hubs.len())),
        objective: Some(Objective::Cost),
        ..options.clone()
    };
    search(network, &options, &REASSIGNING, &[design], deadline)
}

/// The best feasible design found under these options, which is no worse than any of `starts` that is feasible.
pub(super) fn replanned(
    network: &Arc<Network>,
    options: &ProblemOptions,
    starts: &[&Design],
    deadline: Deadline,
) -> Option<Design> {
    search(network, options, &REPLANNING, starts, deadline)
}

fn search(
    network: &Arc<Network>,
    options: &ProblemOptions,
    effort: &[(&str, &str)],
    starts: &[&Design],
    deadline: Deadline,
) -> Option<Design> {
    let effort = Settings::from_entries(EFFORT.iter().chain(effort).copied()).expect("these options are valid");
    if deadline.has_passed() {
        let problem = Problem::for_evaluation(network.clone(), options).ok()?;
        let feasible = starts.iter().filter(|it| problem.check(it).is_empty()).map(|&it| problem.solution(it.clone()));
        return feasible.reduce(|best, next| if next.beats(&best) { next } else { best }).map(|best| best.design);
    }
    let problem = Arc::new(Problem::new(network.clone(), options).ok()?);
    let mut solver = Solver::new(problem, &effort.search, &effort.stop).ok()?;
    starts.iter().for_each(|design| solver.start_from(design));
    deadline.run(&mut solver);
    starts.iter().for_each(|design| solver.offer(design));
    solver.best().map(|best| best.design.clone())
}
