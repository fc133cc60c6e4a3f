//! The tables of the planner's further questions. One that was not asked has no rows.

use super::PlanExport;
use super::table::{Builder, Cell, Table};
use crate::model::{Cost, Design, Solution};
use crate::plan::{Entries, Finding, OwnData, Scenario, ScenarioCase, SweepPoint};

pub fn tables(plan: &PlanExport) -> [Table; 4] {
    [scenarios, sweep, rivals, losses].map(|table| table(plan))
}

/// A scenario under its own settings.
struct Costed<'a> {
    scenario: &'a Scenario,
    cost: Option<Cost>,
    fault: Option<String>,
}

fn scenarios(plan: &PlanExport) -> Table {
    let rows: Vec<Costed> = plan.project.work.scenarios.iter().map(|scenario| costed(plan, scenario)).collect();
    let settings = |row: &Costed| {
        row.scenario.settings.0.iter().map(|(name, text)| format!("{name}={text}")).collect::<Vec<_>>().join(" ")
    };
    let table = Table::of("Scenarios", &rows)
        .column("Scenario", |row| row.scenario.name.as_str())
        .column("Hubs", |row| row.scenario.design.hubs.len());
    with_costs(table, plan, |row| row.cost)
        .column("Settings", settings)
        .column("Data", |row| row.scenario.data.as_ref().map(OwnData::words))
        .column("Violation", |row| row.fault.as_deref())
        .column("Hubs at", |row| own_hub_names(plan, row.scenario.data.as_ref(), &row.scenario.design))
        .done()
}

fn costed<'a>(plan: &PlanExport, scenario: &'a Scenario) -> Costed<'a> {
    let network = plan.project.network_of(scenario.data.as_ref()).map_err(|error| error.to_string());
    match network.and_then(|network| ScenarioCase { scenario, network }.problem().map_err(|error| error.to_string())) {
        Ok(problem) => {
            let fault = problem.violations(&scenario.design).into_iter().next();
            Costed { scenario, cost: Some(problem.cost(&scenario.design)), fault }
        }
        Err(error) => Costed { scenario, cost: None, fault: Some(error) },
    }
}

fn sweep(plan: &PlanExport) -> Table {
    fn found(point: &SweepPoint) -> Option<&Solution> {
        point.finding.as_ref().and_then(Finding::solution)
    }
    let sweep = plan.project.work.sweeps.last();
    let data = sweep.and_then(|sweep| sweep.data.as_ref());
    let (option, points) = sweep.map_or(("", &[][..]), |sweep| (&sweep.option, &sweep.points));
    let settings = sweep.map(|sweep| spelt(&sweep.settings, option));
    let table = Table::of("Sweep", points)
        .measure("Value", option, |point| Cell::Exact(point.value))
        .column("Hubs", |point| found(point).map(|solution| solution.design.hubs.len()));
    with_costs(table, plan, |point| found(point).map(|solution| solution.cost))
        .column("No design", |point| point.finding.as_ref().map_or(Some("Not solved."), Finding::reason))
        .column("Other settings", |_| settings.as_deref())
        .column("Data", |_| data.map(OwnData::words))
        .column("Hubs at", |point| found(point).map(|solution| own_hub_names(plan, data, &solution.design)))
        .done()
}

fn rivals(plan: &PlanExport) -> Table {
    let tested = plan.project.work.alternatives.as_ref();
    let rows: Vec<&Solution> = tested.iter().flat_map(|it| [&it.base].into_iter().chain(&it.others)).collect();
    let (base, currency) = (rows.first().copied(), &plan.report().labels.currency);
    Table::of("Different designs", &rows)
        .column("Design", |&row| if Some(row) == base { "Tested" } else { "Alternative" })
        .column("Hubs", |row| row.design.hubs.len())
        .measure("Total cost", currency, |row| row.cost.total)
        .measure("Costs more", currency, |row| Some(row.cost.total - base?.cost.total))
        .column("Settings", |_| tested.map(|tested| spelt(&tested.settings, "")))
        .column("Hubs at", |row| hub_names(plan, &row.design))
        .done()
}

fn losses(plan: &PlanExport) -> Table {
    let tested = plan.project.work.alternatives.as_ref();
    let extra = |finding: &Finding| match (finding, tested) {
        (Finding::Found { solution }, Some(tested)) => Cell::from(solution.cost.total - tested.base.cost.total),
        (Finding::Infeasible { .. }, _) => "infeasible".into(),
        _ => "none found".into(),
    };
    let currency = &plan.report().labels.currency;
    Table::of("Losing a hub", tested.map_or(&[], |tested| &tested.losses))
        .column("Without", |loss| plan.network().label(loss.hub))
        .measure("Costs more if the rest take over", currency, |loss| extra(&loss.absorbed))
        .measure("Costs more if planned again", currency, |loss| extra(&loss.replanned))
        .column("Hubs then at", |loss| loss.replanned.solution().map(|it| hub_names(plan, &it.design)))
        .done()
}

/// The settings may have changed since a question was asked, and then its costs do not compare with the design's.
fn spelt(settings: &Entries, except: &str) -> String {
    let others = settings.0.iter().filter(|&(name, _)| name != except);
    let text = others.map(|(name, text)| format!("{name}={text}")).collect::<Vec<_>>().join("; ");
    if text.is_empty() { "None set".into() } else { text }
}

fn hub_names(plan: &PlanExport, design: &Design) -> String {
    own_hub_names(plan, None, design)
}

fn own_hub_names(plan: &PlanExport, data: Option<&OwnData>, design: &Design) -> String {
    let label = |&hub: &usize| data.map_or_else(|| plan.network().label(hub), |data| data.label(hub, plan.network()));
    design.hubs.iter().map(label).collect::<Vec<_>>().join("; ")
}

fn with_costs<'a, Row>(
    table: Builder<'a, Row>,
    plan: &PlanExport,
    cost: impl Fn(&Row) -> Option<Cost>,
) -> Builder<'a, Row> {
    Cost::PART_NAMES.iter().enumerate().fold(table, |table, (part, name)| {
        table.measure(name, &plan.report().labels.currency, |row| cost(row).map(|cost| cost.parts()[part]))
    })
}
