//! The way from today's network to a plan in steps, each with a design of its own and what that saves.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::nearby::without_thin_links;
use super::operations::share_on_time;
use super::variant::{reassigned, replanned, rerouted};
use super::{Deadline, Place, cash};
use crate::model::{Design, Network, Problem, ProblemOptions, SLACK};

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
pub enum Step {
    /// Today's hubs and allocation, with the best direct links, relays and runs.
    Routing,
    /// Today's hubs, with the best allocation.
    Allocation,
    /// The best hubs for today's service.
    Hubs,
    /// The plan, where it has another service than today's to give.
    Promise,
}

impl Step {
    pub const ALL: [Self; 4] = [Self::Routing, Self::Allocation, Self::Hubs, Self::Promise];

    pub fn name(self) -> &'static str {
        match self {
            Self::Routing => "routing",
            Self::Allocation => "allocation",
            Self::Hubs => "hubs",
            Self::Promise => "promise",
        }
    }
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct BridgeStep {
    pub step: Step,
    /// The cash that it saves after the steps before it.
    pub saving: f64,
    pub cash: f64,
    /// `None` without a promise.
    pub on_time: Option<f64>,
    pub hubs: Vec<Place>,
    #[cfg_attr(not(target_arch = "wasm32"), serde(skip))]
    pub design: Design,
}

impl BridgeStep {
    /// `designs` are those of [`Crossing::designs`], and `today` is the cash that they start from.
    pub(super) fn all(problem: &Problem, today: f64, designs: &[Design]) -> Vec<Self> {
        let mut steps: Vec<Self> = Vec::new();
        for (step, design) in Step::ALL.into_iter().zip(designs) {
            let Standing { cash, on_time } = match steps.last() {
                Some(last) if last.design == *design => Standing { cash: last.cash, on_time: last.on_time },
                _ => Standing::of(problem, design),
            };
            let saving = steps.last().map_or(today, |last| last.cash) - cash;
            let hubs = design.hubs.iter().map(|&hub| Place::new(problem.network(), hub)).collect();
            steps.push(Self { step, saving, cash, on_time, hubs, design: design.clone() });
        }
        steps
    }
}

#[derive(Clone, Copy)]
pub(super) struct Standing {
    pub cash: f64,
    pub on_time: Option<f64>,
}

impl Standing {
    pub fn of(problem: &Problem, design: &Design) -> Self {
        if problem.promise().is_none() {
            return Self { cash: cash(&problem.cost(design)), on_time: None };
        }
        let costing = problem.costing(design);
        Self { cash: cash(&costing.cost), on_time: share_on_time(problem, || costing.late_flow) }
    }
}

/// The searches for the designs between today's network and a plan.
pub(super) struct Crossing<'a> {
    /// Before the problem's factors.
    pub network: &'a Arc<Network>,
    pub problem: &'a Problem,
    pub today: &'a Design,
    pub plan: &'a Design,
    /// Whether a search found the plan. Better hubs than a given design's say nothing of where its saving comes from.
    pub is_found: bool,
    /// Where the promise is what costs, this plan without it is the better start for today's service.
    pub nearby: Option<&'a Design>,
}

impl Crossing<'_> {
    /// One for each [`Step`], of which the last is the plan. Empty where either end has no cost.
    ///
    /// The first three hold today's share on time, or the promised one if that is lower, and put no price on lateness.
    /// So they save by no worse service, and all that better service costs shows in the last.
    pub fn designs(&self, deadline: Deadline) -> Vec<Design> {
        let Self { network, problem, today, plan, is_found, nearby } = *self;
        let start = Standing::of(&problem.for_today(), today);
        if !(start.cash.is_finite() && problem.cost(plan).total.is_finite()) {
            return Vec::new();
        }
        let level = self.options_at(start.on_time);
        let Ok(at_level) = Problem::for_evaluation(network.clone(), &level) else { return Vec::new() };
        let is_service_at_stake = is_found && level != *problem.options();
        let searches = if is_service_at_stake { 3.0 } else { 2.0 };
        let mut least = cash(&problem.cost(today));
        let mut better = |before: &Design, found: Option<Design>| {
            let found = found.map(|design| (Standing::of(problem, &design), design)).filter(|(it, _)| {
                let required = at_level.promise().map_or(0.0, |promise| promise.on_time);
                it.cash < least && it.on_time.is_none_or(|share| share >= required - SLACK)
            });
            found.map_or_else(
                || before.clone(),
                |(standing, design)| {
                    least = standing.cash;
                    design
                },
            )
        };
        let mut routing = better(today, Some(rerouted(&at_level, today, deadline.share(1.0 / searches))));
        let mut allocation =
            better(&routing, reassigned(network, &level, &routing, deadline.share(1.0 / (searches - 1.0))));
        let hubs = is_service_at_stake
            .then(|| match nearby {
                Some(nearby) => replanned(network, &level, &[nearby, &allocation], deadline),
                None => replanned(network, &level, &[plan, &without_thin_links(problem, plan), &allocation], deadline),
            })
            .flatten();
        // If that design does all that the plan does, the promise costs nothing that these searches can show.
        let is_as_good =
            |it: &Design| problem.check(it).is_empty() && problem.cost(it).total <= problem.cost(plan).total;
        let hubs = hubs.filter(|design| !is_as_good(design)).unwrap_or_else(|| plan.clone());
        // A step that changes nothing of its own kind takes no credit for another search's luck.
        if hubs.hubs == today.hubs {
            allocation = hubs.clone();
        }
        if allocation.hub_of == routing.hub_of {
            routing = allocation.clone();
        }
        vec![routing, allocation, hubs, plan.clone()]
    }

    /// The problem's own options, where today keeps the promise and lateness has no price.
    fn options_at(&self, today: Option<f64>) -> ProblemOptions {
        let options = self.problem.options().clone();
        let Some((promise, today)) = self.problem.promise().zip(today) else { return options };
        if today >= promise.on_time - SLACK && promise.late_rate == 0.0 {
            return options;
        }
        let on_time = if promise.on_time > 0.0 { today.min(promise.on_time) } else { today };
        ProblemOptions { on_time: Some(on_time), late_cost: Some(0.0), ..options }
    }
}
