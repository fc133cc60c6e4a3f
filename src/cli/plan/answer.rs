//! A design's report, as tables or as JSON.

use std::path::PathBuf;

use clap::Args;
use serde::Serialize;

use crate::cli::export_files::{Destinations, Exports};
use crate::cli::failure::Result;
use crate::cli::output;
use crate::cli::table::Align::{Left, Right};
use crate::cli::table::{Table, percent};
use crate::io::project::Project;
use crate::model::words::{count, number};
use crate::model::{Cost, Design, Problem};
use crate::plan::{Band, Change, Place, Report, RouteRow, Today, UnitLabels};
use crate::solver::NamedDesign;

const MOST_TRUNKS_SHOWN: usize = 10;

#[derive(Args)]
pub struct Answer {
    /// Print one JSON object in place of the tables
    #[arg(long)]
    json: bool,

    #[command(flatten)]
    pub exports: Exports,

    /// Today's network, to compare with (columns: node, hub) [default: the node table's hub column]
    #[arg(long, value_name = "FILE")]
    pub today: Option<PathBuf>,

    /// What to call money, such as USD
    #[arg(long, value_name = "LABEL")]
    currency: Option<String>,

    /// What to call the flow, such as parcels
    #[arg(long, value_name = "LABEL")]
    flow_unit: Option<String>,
}

#[derive(Serialize)]
struct Json<'a> {
    #[serde(flatten)]
    design: NamedDesign,
    violations: &'a [String],
    report: &'a Report,
}

impl Answer {
    /// `project` has today's network, and is what the files say besides the design.
    pub fn give(&self, files: &Destinations, mut project: Project, problem: &Problem, design: Design) -> Result {
        let work = &mut project.work;
        for (label, given) in [(&mut work.labels.currency, &self.currency), (&mut work.labels.flow, &self.flow_unit)] {
            if let Some(given) = given {
                label.clone_from(given);
            }
        }
        let report = Report::new(problem, &design, work.today.as_ref(), &work.labels);
        work.current = Some(design.clone());
        let design = NamedDesign::new(problem, &problem.solution(design));
        let json = Json { design, violations: &report.violations, report: &report };
        let written = files.write(&project, problem, None, &json);
        written.and(if self.json { output::print_json(&json) } else { output::print(tables(&report)) })
    }
}

fn headline(report: &Report) -> String {
    if let Some((from, to)) = missing_leg(report) {
        let (hubs, from, to) = (count(report.hubs.len(), "hub"), mention(from), mention(to));
        return output::printable(&format!(
            "{hubs}, and no total cost: the design needs the leg from {from} to {to}, which is missing. \
             Give that leg a distance, or change the design."
        ));
    }
    let UnitLabels { currency, flow, .. } = &report.labels;
    let (total, each) = (with_unit(report.cost.total, currency), with_unit(report.cost_per_unit, currency));
    let unit = if flow.is_empty() { "flow" } else { flow };
    format!("{}, total cost {total}, or {each} per unit of {unit}", count(report.hubs.len(), "hub"))
}

/// A route that lacks a leg is the longest.
fn missing_leg(report: &Report) -> Option<(&Place, &Place)> {
    let route = report.longest_routes.first()?;
    let stops = [&route.origin, &route.first_hub, &route.last_hub, &route.destination];
    let leg = route.legs.iter().position(|length| !length.is_finite())?;
    Some((stops[leg], stops[leg + 1]))
}

fn tables(report: &Report) -> String {
    let unit = &report.labels.distance;
    let mut sections = vec![headline(report) + "\n"];
    sections.extend(listed("This design breaks the constraints:", &report.violations));
    sections.push(cost_table(&report.cost, report.today.as_ref()).to_string());
    if let Some(today) = &report.today {
        sections.push(saving(today, &report.labels.currency));
        sections.extend(listed("Today's network breaks the constraints:", &today.violations));
    }
    sections.push(hub_table(report).to_string());
    sections.extend((!report.trunks.is_empty()).then(|| trunk_table(report)));
    sections.push(band_table("Origin to its hub", &report.collection_bands, unit).to_string());
    sections.push(band_table("Whole route", &report.route_bands, unit).to_string());
    sections.push(route_table(&report.longest_routes, unit).to_string());
    sections.join("\n")
}

pub fn listed(heading: &str, sentences: &[String]) -> Option<String> {
    let lines: String = sentences.iter().map(|sentence| format!("  - {}\n", output::printable(sentence))).collect();
    (!sentences.is_empty()).then(|| format!("{heading}\n{lines}"))
}

/// A cost or a length, which has no value where a leg is missing.
pub fn amount(value: f64) -> String {
    with_unit(value, "")
}

pub fn with_unit(value: f64, unit: &str) -> String {
    if !value.is_finite() {
        return "no route".into();
    }
    format!("{} {}", number(value), output::printable(unit)).trim_end().into()
}

pub fn mention(place: &Place) -> String {
    if place.id == place.name { place.id.clone() } else { format!("{} ({})", place.name, place.id) }
}

/// Such as "opens ATL; closes ORD, DFW".
pub fn hub_changes(change: &Change) -> String {
    let part = |(verb, places): (&str, &Vec<Place>)| {
        let ids: Vec<&str> = places.iter().map(|place| place.id.as_str()).collect();
        (!ids.is_empty()).then(|| format!("{verb} {}", ids.join(", ")))
    };
    let parts: Vec<String> =
        [("opens", &change.opened), ("closes", &change.closed)].into_iter().filter_map(part).collect();
    if parts.is_empty() { "keeps the hubs".into() } else { parts.join("; ") }
}

fn cost_table(cost: &Cost, today: Option<&Today>) -> Table {
    let columns = [("Cost", Left), ("Amount", Right), ("Share", Right)];
    let mut table = Table::new(columns.into_iter().chain(today.map(|_| ("Today", Right))));
    for (place, part) in cost.parts().into_iter().enumerate() {
        let cells = [Cost::PART_NAMES[place].into(), amount(part), percent(part, cost.total)];
        table.row(cells.into_iter().chain(today.map(|today| amount(today.cost.parts()[place]))));
    }
    table
}

fn saving(today: &Today, currency: &str) -> String {
    let against = |saving: f64| format!("{} ({})", with_unit(saving, currency), percent(saving, today.cost.total));
    let money = match today.saving {
        Some(saving) if saving >= 0.0 => format!("saves {}", against(saving)),
        Some(saving) => format!("costs {} more", against(-saving)),
        None => "cannot be priced, because of a missing leg".into(),
    };
    let (hubs, moved) = (output::printable(&hub_changes(&today.change)), count(today.change.moved.len(), "node"));
    let note = today.note.as_ref().map(|note| format!("{note}\n")).unwrap_or_default();
    format!("Against today it {money}. It {hubs}; and moves {moved}.\n{note}")
}

fn hub_table(report: &Report) -> Table {
    let limited = report.hubs.iter().any(|row| row.capacity.is_some());
    let columns =
        [("Hub", Left), ("Nodes", Right), ("Throughput", Right), ("Farthest node", Left), ("Distance", Right)];
    let mut table = Table::new(columns.into_iter().chain(limited.then_some(("Capacity used", Right))));
    for row in &report.hubs {
        let distance = with_unit(row.farthest_distance, &report.labels.distance);
        let cells =
            [mention(&row.hub), row.nodes.to_string(), number(row.throughput), mention(&row.farthest), distance];
        table.row(cells.into_iter().chain(row.capacity.map(|capacity| percent(row.load, capacity))));
    }
    table
}

fn trunk_table(report: &Report) -> String {
    let mut table =
        Table::new([("Trunk from", Left), ("To", Left), ("Flow", Right), ("Distance", Right), ("Cost", Right)]);
    for trunk in report.trunks.iter().take(MOST_TRUNKS_SHOWN) {
        let distance = with_unit(trunk.distance, &report.labels.distance);
        table.row([mention(&trunk.from), mention(&trunk.to), number(trunk.flow), distance, amount(trunk.cost)]);
    }
    match report.trunks.len().saturating_sub(MOST_TRUNKS_SHOWN) {
        0 => table.to_string(),
        more => format!("{table}and {}; --json lists them all\n", count(more, "lighter trunk")),
    }
}

fn band_table(title: &str, bands: &[Band], unit: &str) -> Table {
    let mut table = Table::new([(title, Left), ("Flow", Right), ("Share", Right), ("Within", Right)]);
    for band in bands {
        let range = match band.to {
            Some(to) => format!("{} to {}", number(band.from), with_unit(to, unit)),
            None => format!("over {}", with_unit(band.from, unit)),
        };
        table.row([range, number(band.flow), percent(band.share, 1.0), percent(band.share_within, 1.0)]);
    }
    table
}

fn route_table(routes: &[RouteRow], unit: &str) -> Table {
    let mut table = Table::new([("Longest routes", Left), ("Length", Right), ("Direct", Right), ("Flow", Right)]);
    for route in routes {
        let mut stops =
            [&route.origin, &route.first_hub, &route.last_hub, &route.destination].map(|it| &*it.id).to_vec();
        stops.dedup();
        table.row([
            stops.join(" > "),
            with_unit(route.length, unit),
            with_unit(route.direct, unit),
            number(route.flow),
        ]);
    }
    table
}
