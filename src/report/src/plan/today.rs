//! Today's network, and what a design changes in it.

use serde::Serialize;

use super::broken::{constraints_of, sentences};
use super::runs::extra_runs;
use super::{Operations, Place, as_given, cash, one_off};
use crate::model::words::{count, number};
use crate::model::{Allocation, Cost, Design, Network, Problem};

/// Today's network as it is given, at the rates of the design that it is compared with.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Today {
    pub hubs: Vec<Place>,
    pub cost: Cost,
    pub cost_per_unit: f64,
    /// What it pays out in a period.
    pub cash: f64,
    /// `None` for a linear problem.
    pub operations: Option<Operations>,
    /// In cash, for a period. Negative where the design costs more. `None` where either of them has no cost.
    pub saving: Option<f64>,
    pub saving_share: Option<f64>,
    /// What the design's openings and closings cost, once.
    pub one_off: f64,
    /// The periods until the saving has paid for them. `None` where they are free, or nothing is saved.
    pub payback: Option<f64>,
    /// The periods within which the search wants a change to pay back. `None` where changes are free.
    pub payback_limit: Option<f64>,
    /// What had to be added for it to carry its flow at all.
    pub added: Option<String>,
    /// The hub count is what a planner asks about, so today's network is not held to it.
    pub violations: Vec<String>,
    /// The constraints that they break, in a few words.
    #[serde(skip)]
    pub breaks: String,
    pub change: Change,
    /// Under multiple allocation: that today's flows were not re-routed, and what that alone would give.
    pub note: Option<String>,
    /// That the design has another number of hubs only because that was assumed.
    pub unlike_counts: Option<String>,
}

impl Today {
    pub(super) fn new(problem: &Problem, today: &Design, design: &Design, design_cost: &Cost) -> Self {
        let terms = problem.for_today();
        let carried = as_given(&terms, today);
        let today = &carried.design;
        let costing = (!problem.is_linear()).then(|| terms.costing(today));
        let cost = costing.as_ref().map_or_else(|| terms.cost(today), |costing| costing.cost);
        let saving = Some(cash(&cost) - cash(design_cost)).filter(|saving| saving.is_finite());
        let has_change_costs = problem.change().is_some_and(|change| change.costs.iter().any(|&cost| cost > 0.0));
        let (faults, one_off) = (terms.check(today), one_off(problem, design_cost));
        let extra = costing.as_ref().and_then(|costing| extra_runs("Today’s network", costing));
        Self {
            hubs: today.hubs.iter().map(|&hub| Place::new(problem.network(), hub)).collect(),
            cost,
            cost_per_unit: cost.total / problem.network().total_flow(),
            operations: costing.and_then(|costing| Operations::new(problem, &costing)),
            saving,
            saving_share: saving.filter(|_| cash(&cost) > 0.0).map(|saving| saving / cash(&cost)),
            cash: cash(&cost),
            one_off,
            payback: saving.filter(|&saving| saving > 0.0 && one_off > 0.0).map(|saving| one_off / saving),
            payback_limit: has_change_costs.then(|| problem.options().payback.unwrap_or(1.0)),
            added: carried.note("Today’s network").into_iter().chain(extra).reduce(|one, other| one + " " + &other),
            violations: sentences(&faults, &terms),
            breaks: constraints_of(&faults),
            change: Change::between(problem.network(), today, design),
            note: (problem.allocation() == Allocation::Multiple).then(|| routing_note(problem.cost(today).total)),
            unlike_counts: unlike_counts(problem, today, design),
        }
    }
}

fn unlike_counts(problem: &Problem, today: &Design, design: &Design) -> Option<String> {
    let assumed = problem.assumed_hub_count().filter(|&hubs| hubs == design.hubs.len() && hubs != today.hubs.len())?;
    Some(format!(
        "This design has {} only because no number was given. To compare like with like, ask for today's {}.",
        count(assumed, "hub"),
        today.hubs.len()
    ))
}

fn routing_note(rerouted: f64) -> String {
    let given = "Today's network is costed as given, with each node at its one hub.";
    match rerouted.is_finite() {
        true => format!(
            "{given} With each flow on its cheapest route over today's hubs, it would cost {}.",
            number(rerouted)
        ),
        false => given.into(),
    }
}

/// What it takes to get from one design to another.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Change {
    pub opened: Vec<Place>,
    pub closed: Vec<Place>,
    /// The nodes that get another hub.
    pub moved: Vec<Place>,
}

impl Change {
    pub fn between(network: &Network, before: &Design, after: &Design) -> Self {
        let only_in = |one: &Design, other: &Design| {
            one.hubs.iter().filter(|&&hub| !other.is_hub(hub)).map(|&hub| Place::new(network, hub)).collect()
        };
        let moved = (0..network.size()).filter(|&node| before.hub_of[node] != after.hub_of[node]);
        Self {
            opened: only_in(after, before),
            closed: only_in(before, after),
            moved: moved.map(|node| Place::new(network, node)).collect(),
        }
    }
}

/// The design in the node table's hub column. A hub with an empty cell serves itself, and any other such node goes to
/// its nearest hub. It takes no problem, since the files alone may not make one: a cost per hour needs a speed.
pub fn today_as_read(network: &Network) -> Option<Design> {
    let mut hubs: Vec<usize> = network.nodes.iter().filter_map(|node| node.hub).collect();
    hubs.sort();
    hubs.dedup();
    let nearest = |node: usize| {
        let key = |hub: usize| {
            let (out, back) = (network.distance(node, hub), network.distance(hub, node));
            let lacks_leg =
                network.sent(node) > 0.0 && out.is_infinite() || network.received(node) > 0.0 && back.is_infinite();
            (hub != node, lacks_leg, out + back)
        };
        hubs.iter().copied().reduce(|best, next| if key(next) < key(best) { next } else { best })
    };
    let hub_of = (0..network.size()).map(|node| network.nodes[node].hub.or_else(|| nearest(node)));
    Some(Design::new(hubs.clone(), hub_of.collect::<Option<_>>()?))
}
