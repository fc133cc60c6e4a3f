//! The answer, and everything that it rests on.

use super::PlanExport;
use super::table::{Cell, Table};
use crate::model::{Cost, OptionKind, OptionSet, OptionSpec, ProblemOptions};
use crate::plan::{Entries, Place};
use crate::solver::{SearchOptions, Settings};

struct Fact {
    name: String,
    value: Cell,
    /// A unit, or the name of an option.
    note: String,
}

fn fact(name: &str, value: impl Into<Cell>, note: &str) -> Fact {
    Fact { name: name.into(), value: value.into(), note: note.into() }
}

fn table(title: &'static str, note: &str, facts: &[Fact]) -> Table {
    Table::of(title, facts)
        .column("Item", |fact| fact.name.as_str())
        .column("Value", |fact| fact.value.clone())
        .column(note, |fact| fact.note.as_str())
        .done()
}

pub fn result(plan: &PlanExport) -> Table {
    table("Result", "Unit", &result_facts(plan))
}

pub fn settings(plan: &PlanExport) -> Table {
    table("Settings", "Option", &setting_facts(plan))
}

pub fn notes(plan: &PlanExport) -> Table {
    let facts = note_facts(plan);
    let table = Table::of("Assumptions and notes", &facts).column("Item", |fact| fact.name.as_str());
    table.column("Note", |fact| fact.value.clone()).done()
}

pub fn costs(plan: &PlanExport) -> Table {
    let report = plan.report();
    let (cost, currency) = (report.cost.parts(), &report.labels.currency);
    let today = report.today.as_ref().map(|today| today.cost.parts());
    let saving = |part: usize| today.map(|today| today[part] - cost[part]);
    Table::of("Costs", &(0..cost.len()).collect::<Vec<_>>())
        .column("Part", |&part| Cost::PART_NAMES[part])
        .measure("This design", currency, |&part| cost[part])
        .column("Share", |&part| Cell::share(cost[part] / report.cost.total))
        .measure("Today", currency, |&part| today.map(|today| today[part]))
        .measure("Saving", currency, |&part| saving(part).filter(|saving| saving.is_finite()))
        .done()
}

pub fn as_one_table(plan: &PlanExport) -> Table {
    let report = plan.report();
    let part = |(name, amount): (&str, f64)| fact(&format!("{name} cost"), amount, &report.labels.currency);
    let parts =
        Cost::PART_NAMES.into_iter().zip(report.cost.parts()).filter(|part| part.0 != "Total").map(part).collect();
    let groups = [result_facts(plan), parts, setting_facts(plan), note_facts(plan)];
    table("Summary", "Note", &groups.into_iter().flatten().collect::<Vec<_>>())
}

fn result_facts(plan: &PlanExport) -> Vec<Fact> {
    let report = plan.report();
    let (currency, flow) = (&report.labels.currency, &report.labels.flow);
    let mut facts = vec![
        fact("Hubs open", report.hubs.len(), ""),
        fact("Nodes", plan.problem.size(), ""),
        fact("Total flow", report.total_flow, flow),
        fact("Total cost", report.cost.total, currency),
        fact("Cost per unit of flow", report.cost_per_unit, currency),
    ];
    if let Some(today) = &report.today {
        facts.extend([
            fact("Cost today", today.cost.total, currency),
            fact("Saving against today", today.saving, currency),
            fact("Saving as a share", Cell::share(today.saving_share), ""),
            fact("Nodes that change hub", today.change.moved.len(), ""),
        ]);
    }
    facts.push(fact("Objective value", report.objective, plan.problem.criterion().name()));
    if let Some(bound) = plan.bound {
        facts.push(fact("Lower bound", bound.value, plan.problem.criterion().name()));
        facts.push(fact("Gap to the lower bound", Cell::share(bound.gap(report.objective)), ""));
    }
    facts
}

/// The problem in force, then the search that found the design.
fn setting_facts(plan: &PlanExport) -> Vec<Fact> {
    let mut entries: Vec<_> = plan.report().settings.iter().map(|each| (each.name, each.value.clone())).collect();
    if let Some(Settings { search, stop, .. }) = solved_for(plan) {
        let mut named = SearchOptions::default();
        (named.algorithm, named.seed) = (Some(search.algorithm()), Some(search.seed()));
        entries.extend(search.or(&named).entries().into_iter().chain(stop.entries()));
    }
    let setting = |spec: OptionSpec| {
        let (_, text) = entries.iter().find(|(name, _)| *name == spec.name)?;
        let is_number = matches!(
            spec.kind,
            OptionKind::Number { .. } | OptionKind::Limit | OptionKind::Integer { .. } | OptionKind::HubCount
        );
        let value = text.parse().ok().filter(|_| is_number).map_or_else(|| text.as_str().into(), Cell::Exact);
        Some(fact(spec.label, value, spec.name))
    };
    Settings::specs().into_iter().filter_map(setting).collect()
}

fn note_facts(plan: &PlanExport) -> Vec<Fact> {
    let (report, about) = (plan.report(), &plan.project.about);
    let mut facts = vec![fact("Standing", plan.standing(), ""), fact("Origin", origin(plan), "")];
    let mut add = |name: &str, notes: &[String]| {
        facts.extend(notes.iter().filter(|note| !note.is_empty()).map(|note| fact(name, note.as_str(), "")));
    };
    add("Violation", &report.violations);
    if let Some(today) = &report.today {
        add("Hubs to open", &[names(&today.change.opened)]);
        add("Hubs to close", &[names(&today.change.closed)]);
        add("Violation today", &today.violations);
        add("Assumed", today.note.as_slice());
    }
    add("Model", &[MODEL.into()]);
    add("Distances as read", std::slice::from_ref(&about.distance));
    add("Assumed", &about.assumptions);
    add("Assumed", &report.assumptions);
    add("Warning", &about.warnings);
    add("Network", std::slice::from_ref(&about.description));
    add("Data", about.credit.as_slice());
    add("Made with", &[format!("Hubwright {}", env!("CARGO_PKG_VERSION"))]);
    facts
}

const MODEL: &str = "Each flow travels to a hub (collection), between hubs (transfer) and on to its destination \
                     (distribution). A leg costs flow times distance times its factor. Open hubs add their fixed costs.";

fn solved_for(plan: &PlanExport) -> Option<Settings> {
    plan.project.work.solved_for.as_ref().map(Entries::settings)?.ok()
}

fn origin(plan: &PlanExport) -> &'static str {
    let in_force = plan.project.fill(&ProblemOptions::default()).ok();
    match solved_for(plan) {
        Some(settings) if in_force.as_ref() == Some(&settings.problem) && plan.bound.is_some() => {
            "Found by the search or on the way to the lower bound, under these settings."
        }
        Some(settings) if in_force.as_ref() == Some(&settings.problem) => "Found by the search, under these settings.",
        Some(_) => "Found by the search under other settings, and costed under these.",
        None => "Given or changed by hand, and costed under these settings.",
    }
}

fn names(places: &[Place]) -> String {
    places.iter().map(|place| place.name.as_str()).collect::<Vec<_>>().join("; ")
}
