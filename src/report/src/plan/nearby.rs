//! Where a plan is dear only because of its promise: the nearby plan that promises a little less.

use std::collections::BTreeSet;
use std::sync::Arc;

use serde::Serialize;

use super::variant::replanned;
use super::{Carried, Deadline, NEARLY_EMPTY, Operations, Place, Report, cash};
use crate::model::words::number;
use crate::model::{Design, DirectFlow, Leg, Link, Network, Problem, ProblemOptions};

/// The promise is suspected where more than this share of the vehicles' cost pays for empty room.
const THIN: f64 = 0.5;
/// The nearby plan pays for a unit on time up to so many times what a unit costs in full vehicles.
const WORTH_OF_SERVICE: f64 = 2.0;
/// It is offered if it costs less than this share of the plan.
const MUCH_CHEAPER: f64 = 0.8;

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Nearby {
    /// A whole percentage that it keeps.
    pub on_time: f64,
    pub cash: f64,
    pub runs: f64,
    pub fill: Option<f64>,
    pub hubs: Vec<Place>,
}

impl Nearby {
    /// Puts a price on lateness in place of the limit, so that vehicles which serve almost nothing are dropped.
    pub(super) fn search(
        network: &Arc<Network>,
        problem: &Problem,
        plan: &Design,
        deadline: Deadline,
    ) -> Option<Design> {
        problem.promise().filter(|promise| promise.on_time > 0.0)?;
        let costing = problem.costing(plan);
        let with_vehicles = || costing.links.iter().filter_map(|link| Some((link.cost, link.fill()?)));
        let empty: f64 = with_vehicles().map(|(cost, fill)| (1.0 - fill) * cost).sum();
        if !costing.cost.total.is_finite() || empty <= THIN * with_vehicles().map(|(cost, _)| cost).sum::<f64>() {
            return None;
        }
        let when_full = (cash(&costing.cost) - empty) / problem.network().total_flow();
        let late_cost = Some(WORTH_OF_SERVICE * when_full);
        let options = ProblemOptions { on_time: Some(0.0), late_cost, ..problem.options().clone() };
        replanned(network, &options, &[&without_thin_links(problem, plan)], deadline)
    }

    /// `None` unless the design is much cheaper than the plan, by missing the promise.
    pub(super) fn new(problem: &Problem, design: &Design, plan: &Report) -> Option<Self> {
        let costing = problem.costing(design);
        let (operations, cash) = (Operations::new(problem, &costing)?, cash(&costing.cost));
        let share = operations.on_time.filter(|&share| Some(share) < problem.promise().map(|it| it.on_time))?;
        (cash < MUCH_CHEAPER * plan.cash).then(|| Self {
            on_time: (100.0 * share).floor() / 100.0,
            cash,
            runs: operations.fleet.as_ref().map_or(0.0, |fleet| fleet.count),
            fill: operations.fleet.and_then(|fleet| fleet.fill),
            hubs: design.hubs.iter().map(|&hub| Place::new(problem.network(), hub)).collect(),
        })
    }

    pub(super) fn sentence(&self, problem: &Problem, plan: &Report) -> Option<String> {
        let (promise, fleet) = (problem.promise()?, plan.operations.as_ref()?.fleet.as_ref()?);
        let each = [plan.cash, self.cash].map(|cash| cash / plan.total_flow);
        let [dear, cheap] = each.map(plan.labels.money_among(&each));
        Some(format!(
            "The promise is what costs: {}% within {} h takes {} vehicle runs, mostly empty, and {dear} per {}. \
             With {}% on time, a plan takes {} runs and {cheap}. Set --on-time {} for it.",
            number(100.0 * promise.on_time),
            number(promise.hours),
            number(fleet.count),
            plan.labels.one_unit(),
            number(100.0 * self.on_time),
            number(self.runs),
            self.on_time,
        ))
    }
}

/// Without the direct links that run nearly empty, which pay only under a promise.
pub(super) fn without_thin_links(problem: &Problem, design: &Design) -> Design {
    let is_nearly_empty = |&&DirectFlow { from, to, flow }: &&DirectFlow| {
        flow < NEARLY_EMPTY * problem.tariff(Link::new(Leg::Direct, from, to)).mix(flow).capacity
    };
    let thin: BTreeSet<_> = design.direct.iter().filter(is_nearly_empty).map(|it| (it.from, it.to)).collect();
    let is_thin = |from: usize, to: usize| thin.contains(&(from, to));
    let mut thinned = design.clone();
    thinned.direct.retain(|it| !is_thin(it.from, it.to));
    thinned.runs.retain(|run| run.leg != Leg::Direct || !is_thin(run.stops[0], run.stops[1]));
    Carried::new(problem, thinned).design
}
