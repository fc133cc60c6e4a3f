//! All that is shown, printed or exported about one design.

use serde::{Deserialize, Serialize};

use super::bands::Histogram;
use super::{Band, Today};
use crate::model::options::OptionValue;
use crate::model::{
    Cost, Design, Network, Objective, OptionSet, OptionSpec, Problem, ProblemOptions, Route, Router, Trunk, leg_cost,
};

const LONGEST_ROUTES: usize = 10;

/// What the user calls the units. They change no number, and any of them may be empty.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct UnitLabels {
    pub currency: String,
    pub flow: String,
    /// Counts only where the problem does not know its unit of distance.
    pub distance: String,
    /// The period that the flows cover, such as a night.
    pub period: String,
}

/// A node, as a report names it.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Place {
    /// Its index in the network, which only the page gets.
    #[cfg_attr(not(target_arch = "wasm32"), serde(skip))]
    pub node: usize,
    pub id: String,
    /// Its name, or else its id.
    pub name: String,
}

impl Place {
    pub fn new(network: &Network, node: usize) -> Self {
        Self { node, id: network.id(node).into(), name: network.label(node).into() }
    }
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct HubRow {
    pub hub: Place,
    /// The hub itself counts.
    pub nodes: usize,
    /// All flow that passes through the hub, each unit once.
    pub throughput: f64,
    /// The flow that its nodes send, which is what a capacity limits.
    pub load: f64,
    pub capacity: Option<f64>,
    /// The load as a share of the capacity.
    pub capacity_used: Option<f64>,
    pub fixed_cost: f64,
    pub farthest: Place,
    /// In the longer of the two directions.
    pub farthest_distance: f64,
}

/// The flow from one hub to another, and its transfer cost.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct TrunkRow {
    pub from: Place,
    pub to: Place,
    pub flow: f64,
    pub distance: f64,
    pub cost: f64,
}

/// The way of one pair's flow.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct RouteRow {
    pub origin: Place,
    pub first_hub: Place,
    pub last_hub: Place,
    pub destination: Place,
    pub flow: f64,
    /// The lengths of collection, transfer and distribution.
    pub legs: [f64; 3],
    pub length: f64,
    /// The distance without any hub.
    pub direct: f64,
    pub unit_cost: f64,
    pub cost: f64,
}

impl RouteRow {
    pub fn new(problem: &Problem, route: Route) -> Self {
        let place = |node| Place::new(problem.network(), node);
        let unit_cost = route.unit_cost(problem);
        Self {
            origin: place(route.origin),
            first_hub: place(route.first_hub),
            last_hub: place(route.last_hub),
            destination: place(route.destination),
            flow: route.flow,
            legs: route.legs,
            length: route.length(),
            direct: problem.network().distance(route.origin, route.destination),
            unit_cost,
            cost: if route.flow > 0.0 { route.flow * unit_cost } else { 0.0 },
        }
    }
}

/// An option in force, wherever its value came from.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Setting {
    pub name: &'static str,
    #[cfg_attr(not(target_arch = "wasm32"), serde(skip))]
    pub label: &'static str,
    pub value: String,
}

/// Costs and distances are infinite where a design uses a missing leg; `violations` then says so.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Report {
    /// With the problem's own unit of distance, where it has one.
    pub labels: UnitLabels,
    pub minimises: Objective,
    pub objective: f64,
    pub cost: Cost,
    pub total_flow: f64,
    pub cost_per_unit: f64,
    /// Empty for a feasible design.
    pub violations: Vec<String>,
    pub today: Option<Today>,
    /// The busiest first.
    pub hubs: Vec<HubRow>,
    /// Each direction by itself, the heaviest first.
    pub trunks: Vec<TrunkRow>,
    /// Flow by the length of its whole route.
    pub route_bands: Vec<Band>,
    /// Flow by the distance from its origin to its first hub.
    pub collection_bands: Vec<Band>,
    pub longest_routes: Vec<RouteRow>,
    pub settings: Vec<Setting>,
    pub assumptions: Vec<String>,
}

impl Report {
    /// Both designs must fit the problem's network. This walks every pair with flow, so it is work for a worker.
    pub fn new(problem: &Problem, design: &Design, today: Option<&Design>, labels: &UnitLabels) -> Self {
        let (cost, total_flow) = (problem.cost(design), problem.network().total_flow());
        let router = Router::new(problem, design);
        let traffic = Traffic::survey(problem, &router);
        let (route_bands, collection_bands) = traffic.bands(&router, total_flow);
        let distance = problem.unit().map_or_else(|| labels.distance.clone(), |unit| unit.to_string());
        Self {
            labels: UnitLabels { distance, ..labels.clone() },
            minimises: problem.objective,
            objective: problem.objective_value(&design.hubs, cost.total),
            cost,
            total_flow,
            cost_per_unit: cost.total / total_flow,
            violations: problem.violations(design),
            today: today.map(|today| Today::new(problem, today, design, cost.total)),
            hubs: hub_rows(problem, design, &traffic.throughput),
            trunks: trunk_rows(problem, design),
            route_bands,
            collection_bands,
            longest_routes: traffic.longest.iter().map(|&route| RouteRow::new(problem, route)).collect(),
            settings: settings(problem),
            assumptions: problem.assumptions().to_vec(),
        }
    }
}

/// What one walk over all routes finds.
struct Traffic {
    throughput: Vec<f64>,
    longest: Vec<Route>,
    /// Flow times distance, over whole routes and over their first legs.
    route_work: f64,
    collection_work: f64,
}

impl Traffic {
    fn survey(problem: &Problem, router: &Router) -> Self {
        let mut traffic =
            Self { throughput: vec![0.0; problem.size()], longest: Vec::new(), route_work: 0.0, collection_work: 0.0 };
        router.for_each(|route| traffic.add(route));
        traffic
    }

    fn add(&mut self, route: Route) {
        self.throughput[route.first_hub] += route.flow;
        if route.last_hub != route.first_hub {
            self.throughput[route.last_hub] += route.flow;
        }
        let length = route.length();
        if length.is_finite() {
            self.route_work += route.flow * length;
            self.collection_work += route.flow * route.legs[0];
        }
        if self.longest.get(LONGEST_ROUTES - 1).is_none_or(|shortest| length > shortest.length()) {
            self.longest.insert(self.longest.partition_point(|other| other.length() >= length), route);
            self.longest.truncate(LONGEST_ROUTES);
        }
    }

    fn bands(&self, router: &Router, total_flow: f64) -> (Vec<Band>, Vec<Band>) {
        let mut routes = Histogram::around(self.route_work / total_flow);
        let mut collections = Histogram::around(self.collection_work / total_flow);
        router.for_each(|route| {
            routes.add(route.length(), route.flow);
            collections.add(route.legs[0], route.flow);
        });
        (routes.bands(), collections.bands())
    }
}

fn hub_rows(problem: &Problem, design: &Design, throughput: &[f64]) -> Vec<HubRow> {
    let network = problem.network();
    let row = |((&hub, members), load): ((&usize, Vec<usize>), f64)| {
        let reach = |&node: &usize| {
            let legs = [network.distance(node, hub), network.distance(hub, node)];
            (node, legs.into_iter().filter(|leg| leg.is_finite()).fold(0.0, f64::max))
        };
        let farthest = members.iter().map(reach).fold((hub, 0.0), |far, next| if next.1 > far.1 { next } else { far });
        let capacity = Some(problem.capacity[hub]).filter(|capacity| capacity.is_finite());
        HubRow {
            hub: Place::new(network, hub),
            nodes: members.len(),
            throughput: throughput[hub],
            load,
            capacity,
            capacity_used: capacity.filter(|&capacity| capacity > 0.0).map(|capacity| load / capacity),
            fixed_cost: problem.fixed_cost[hub],
            farthest: Place::new(network, farthest.0),
            farthest_distance: farthest.1,
        }
    };
    let mut rows: Vec<HubRow> = design.hubs.iter().zip(design.members()).zip(problem.loads(design)).map(row).collect();
    rows.sort_by(|a, b| b.throughput.total_cmp(&a.throughput));
    rows
}

fn trunk_rows(problem: &Problem, design: &Design) -> Vec<TrunkRow> {
    let network = problem.network();
    let mut trunks = problem.trunks(design);
    trunks.sort_by(|a, b| b.flow.total_cmp(&a.flow));
    let row = |trunk: Trunk| {
        let distance = network.distance(trunk.from, trunk.to);
        let cost = leg_cost(problem.transfer * trunk.flow, distance);
        let (from, to) = (Place::new(network, trunk.from), Place::new(network, trunk.to));
        TrunkRow { from, to, flow: trunk.flow, distance, cost }
    };
    trunks.into_iter().map(row).collect()
}

fn settings(problem: &Problem) -> Vec<Setting> {
    let settled = ProblemOptions { objective: Some(problem.objective), ..problem.options.clone() };
    let mut entries = settled.entries();
    if problem.hubs.min == problem.hubs.max {
        entries.push(("hubs", problem.hubs.text()));
    }
    let setting = |spec: OptionSpec| {
        let given = entries.iter().find(|(name, _)| *name == spec.name).map(|(_, text)| text.clone());
        Some(Setting { name: spec.name, label: spec.label, value: given.or(spec.default)? })
    };
    ProblemOptions::specs().into_iter().filter_map(setting).collect()
}
