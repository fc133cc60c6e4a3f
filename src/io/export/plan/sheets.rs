//! The tables behind the answer.

use super::Dossier;
use super::table::{Builder, Cell, Table};
use crate::model::{Cost, Problem, Solution};
use crate::plan::{Finding, Labels, Place, Scenario, SweepPoint};

fn labels<'a>(dossier: &'a Dossier) -> &'a Labels {
    &dossier.report().labels
}

/// Nothing for a node that has only its id.
fn name(place: &Place) -> Option<&str> {
    (place.name != place.id).then_some(&place.name)
}

pub fn hubs(dossier: &Dossier) -> Table {
    let Labels { currency, flow, distance } = labels(dossier);
    Table::of("Hubs", &dossier.report().hubs)
        .column("Hub", |row| row.hub.id.as_str())
        .column("Name", |row| name(&row.hub))
        .column("Nodes", |row| row.nodes)
        .measure("Throughput", flow, |row| row.throughput)
        .measure("Load", flow, |row| row.load)
        .measure("Capacity", flow, |row| row.capacity)
        .column("Capacity used", |row| Cell::share(row.capacity_used))
        .measure("Fixed cost", currency, |row| dossier.problem.has_fixed_costs.then_some(row.fixed_cost))
        .column("Farthest node", |row| row.farthest.name.as_str())
        .measure("Farthest distance", distance, |row| row.farthest_distance)
        .done()
}

pub fn allocation(dossier: &Dossier) -> Table {
    let (network, Labels { flow, distance, .. }) = (dossier.network(), labels(dossier));
    let rows: Vec<(usize, usize)> = dossier.solution.design.rows().collect();
    let today = dossier.project.work.today.as_ref();
    Table::of("Allocation", &rows)
        .column("Node", |&(node, _)| network.id(node))
        .column("Hub", |&(_, hub)| network.id(hub))
        .column("Node name", |&(node, _)| network.nodes[node].name.as_deref())
        .column("Hub name", |&(_, hub)| network.nodes[hub].name.as_deref())
        .measure("Distance", distance, |&(node, hub)| network.distance(node, hub))
        .measure("Sent", flow, |&(node, _)| network.sent(node))
        .measure("Received", flow, |&(node, _)| network.received(node))
        .column("Served today by", |&(node, _)| today.map(|today| network.id(today.hub_of[node])))
        .done()
}

pub fn trunks(dossier: &Dossier) -> Table {
    let Labels { currency, flow, distance } = labels(dossier);
    Table::of("Trunk flows", &dossier.report().trunks)
        .column("From", |row| row.from.id.as_str())
        .column("To", |row| row.to.id.as_str())
        .column("From name", |row| name(&row.from))
        .column("To name", |row| name(&row.to))
        .measure("Flow", flow, |row| row.flow)
        .measure("Distance", distance, |row| row.distance)
        .measure("Transfer cost", currency, |row| row.cost)
        .done()
}

pub fn bands(dossier: &Dossier) -> Table {
    let Labels { flow, distance, .. } = labels(dossier);
    Table::of("Route lengths", &dossier.report().route_bands)
        .measure("Above", distance, |band| band.from)
        .measure("Up to", distance, |band| band.to)
        .measure("Flow", flow, |band| band.flow)
        .column("Share", |band| Cell::share(band.share))
        .column("Cumulative share", |band| Cell::share(band.share_within))
        .done()
}

pub fn longest_routes(dossier: &Dossier) -> Table {
    let Labels { currency, flow, distance } = labels(dossier);
    Table::of("Longest routes", &dossier.report().longest_routes)
        .column("Origin", |row| row.origin.name.as_str())
        .column("First hub", |row| row.first_hub.id.as_str())
        .column("Last hub", |row| row.last_hub.id.as_str())
        .column("Destination", |row| row.destination.name.as_str())
        .measure("Length", distance, |row| row.length)
        .measure("Flow", flow, |row| row.flow)
        .measure("Cost", currency, |row| row.cost)
        .done()
}

/// A scenario under its own settings.
struct Costed<'a> {
    scenario: &'a Scenario,
    cost: Option<Cost>,
    fault: Option<String>,
}

pub fn scenarios(dossier: &Dossier) -> Table {
    let rows: Vec<Costed> = dossier.project.work.scenarios.iter().map(|scenario| costed(dossier, scenario)).collect();
    let settings = |row: &Costed| {
        row.scenario.settings.0.iter().map(|(name, text)| format!("{name}={text}")).collect::<Vec<_>>().join(" ")
    };
    let table = Table::of("Scenarios", &rows)
        .column("Scenario", |row| row.scenario.name.as_str())
        .column("Hubs", |row| row.scenario.design.hubs.len());
    with_costs(table, dossier, |row| row.cost)
        .column("Settings", settings)
        .column("Violation", |row| row.fault.as_deref())
        .done()
}

fn costed<'a>(dossier: &Dossier, scenario: &'a Scenario) -> Costed<'a> {
    let settings = scenario.settings.settings().map_err(Into::into);
    match settings.and_then(|settings| Problem::for_evaluation(dossier.project.network.clone(), &settings.problem)) {
        Ok(problem) => {
            let fault = problem.violations(&scenario.design).into_iter().next();
            Costed { scenario, cost: Some(problem.cost(&scenario.design)), fault }
        }
        Err(error) => Costed { scenario, cost: None, fault: Some(error.to_string()) },
    }
}

pub fn sweep(dossier: &Dossier) -> Table {
    fn found(point: &SweepPoint) -> Option<&Solution> {
        point.finding.as_ref().and_then(Finding::solution)
    }
    let sweep = dossier.project.work.sweep.as_ref();
    let (option, points) = sweep.map_or(("", &[][..]), |sweep| (&sweep.option, &sweep.points));
    // They may have changed since, and then the sweep's costs do not compare with the design's.
    let settings = sweep.map(|sweep| {
        let others = sweep.settings.0.iter().filter(|&(name, _)| name != option);
        let text = others.map(|(name, text)| format!("{name}={text}")).collect::<Vec<_>>().join("; ");
        if text.is_empty() { "None set".into() } else { text }
    });
    let table = Table::of("Sweep", points)
        .measure("Value", option, |point| Cell::Exact(point.value))
        .column("Hubs", |point| found(point).map(|solution| solution.design.hubs.len()));
    with_costs(table, dossier, |point| found(point).map(|solution| solution.cost))
        .column("No design", |point| point.finding.as_ref().map_or(Some("Not solved."), Finding::reason))
        .column("Other settings", |_| settings.as_deref())
        .done()
}

fn with_costs<'a, Row>(
    table: Builder<'a, Row>,
    dossier: &Dossier,
    cost: impl Fn(&Row) -> Option<Cost>,
) -> Builder<'a, Row> {
    Cost::PART_NAMES.iter().enumerate().fold(table, |table, (part, name)| {
        table.measure(name, &labels(dossier).currency, |row| cost(row).map(|cost| cost.parts()[part]))
    })
}
