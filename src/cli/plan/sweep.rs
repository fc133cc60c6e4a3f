//! `hubwright sweep`

use std::collections::BTreeSet;
use std::path::PathBuf;

use clap::Args;
use serde::Serialize;
use serde_json::{Value, json};

use super::answer::listed;
use super::searching::{Searched, Searching};
use crate::cli::failure::{Failure, Result};
use crate::cli::input::Input;
use crate::cli::output;
use crate::cli::table::Align::{Left, Right};
use crate::cli::table::Table;
use crate::model::words::number;
use crate::model::{Cost, Network};
use crate::plan::{Entries, Finding, Sweep, Variation};
use crate::plot::Figure;
use crate::plot::plan::SweepChart;
use crate::study::compare::no_outcome;

const MOST_HUBS_NAMED: usize = 12;

/// Solve for each of several values of one option, such as the hub count
#[derive(Args)]
pub struct SweepCommand {
    /// Any numeric option and its values: hubs=2..12, transfer=0.2..1:0.2 or radius=100,150,200
    #[arg(long, value_name = "OPTION=VALUES")]
    vary: Variation,

    /// Print one JSON object in place of the table
    #[arg(long)]
    json: bool,

    /// Draw the chart of the costs
    #[arg(long, value_name = "FILE")]
    svg: Option<PathBuf>,

    #[command(flatten)]
    searching: Searching,

    #[command(flatten)]
    input: Input,
}

#[derive(Serialize)]
struct Json {
    option: String,
    points: Vec<Value>,
}

impl SweepCommand {
    pub fn run(self) -> Result {
        let (network, settings) = self.searching.read(&self.input)?;
        self.svg.iter().try_for_each(|path| output::check_destination(path, &self.input.paths()))?;
        let mut sweep = Sweep::new(Entries::of(&settings), &self.vary, self.searching.given_hubs());
        let searched = self.searching.solve_all(&network, &sweep.tasks())?;
        tell_assumptions(&searched);
        sweep.points.iter_mut().zip(&searched).for_each(|(point, it)| point.finding = Some(it.finding.clone()));

        let written = self.svg.iter().try_for_each(|path| {
            let subtitle = format!("Cost against {}{}", sweep.label().to_lowercase(), self.input.credit());
            let figure = Figure { height: 560, ..Figure::titled(self.input.title(), subtitle) };
            output::write_file(path, SweepChart::svg(&sweep, "", &figure))
        });
        let printed = if self.json {
            let points = self.vary.values.iter().zip(&searched).map(|(&value, it)| point_json(value, it)).collect();
            output::print_json(&Json { option: sweep.option.clone(), points })
        } else {
            output::print(
                self.table(&network, &searched) + &sweep.verdict().map_or_else(String::new, |it| format!("\n{it}\n")),
            )
        };
        written.and(printed)?;
        match searched.iter().any(|point| point.finding.solution().is_some()) {
            true => Ok(()),
            false => Err(Failure::NoDesign("No point of the sweep has a feasible design.".into())),
        }
    }

    fn table(&self, network: &Network, searched: &[Searched]) -> String {
        let amounts = Cost::PART_NAMES.map(|name| (name, Right));
        let columns = [(self.vary.option, Right), ("Open", Right)].into_iter().chain(amounts).chain([("Hubs", Left)]);
        let (mut table, mut reasons) = (Table::new(columns), Vec::new());
        for (&value, Searched { finding, .. }) in self.vary.values.iter().zip(searched) {
            let mut cells = vec![value.to_string()];
            if let Some(solution) = finding.solution() {
                cells.push(solution.design.hubs.len().to_string());
                cells.extend(solution.cost.parts().map(number));
                cells.push(hub_ids(network, &solution.design.hubs));
            } else {
                cells.extend(["-"; 6].into_iter().chain([status(finding)]).map(String::from));
                reasons.push(format!("{}={value}: {}", self.vary.option, finding.reason().unwrap_or_default()));
            }
            table.row(cells);
        }
        [table.to_string()].into_iter().chain(listed("Without a design:", &reasons)).collect::<Vec<_>>().join("\n")
    }
}

/// Each one once, however many points share it.
fn tell_assumptions(searched: &[Searched]) {
    let mut told = BTreeSet::new();
    let distinct = searched.iter().flat_map(|point| &point.assumptions).filter(|&assumption| told.insert(assumption));
    distinct.for_each(|assumption| output::tell("note", assumption));
}

pub fn hub_ids(network: &Network, hubs: &[usize]) -> String {
    listed_ids(hubs.iter().map(|&hub| network.id(hub)))
}

pub fn listed_ids<'a>(mut all: impl Iterator<Item = &'a str>) -> String {
    let ids: Vec<&str> = all.by_ref().take(MOST_HUBS_NAMED).collect();
    match all.count() {
        0 => ids.join(", "),
        more => format!("{} and {more} more", ids.join(", ")),
    }
}

pub fn status(finding: &Finding) -> &'static str {
    match finding {
        Finding::Found { .. } => "found",
        Finding::Infeasible { .. } => "infeasible",
        Finding::NotFound { .. } => "not-found",
    }
}

/// A `solve` object, with nulls for what the point lacks.
fn point_json(value: f64, Searched { finding, run, .. }: &Searched) -> Value {
    let mut point = run.as_ref().map_or_else(no_outcome, |run| json!(run));
    point["value"] = json!(value);
    point["status"] = json!(status(finding));
    point["reason"] = json!(finding.reason());
    point
}
