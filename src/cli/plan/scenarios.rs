//! `hubwright scenarios`

use std::path::PathBuf;

use clap::Args;
use serde_json::{Value, json};

use super::answer::{amount, listed};
use super::designs::read_today;
use super::searching::Searching;
use super::sweep::hub_ids;
use crate::cli::failure::{Failure, Result};
use crate::cli::input::Input;
use crate::cli::output;
use crate::cli::table::Align::{Left, Right};
use crate::cli::table::Table;
use crate::model::words::number;
use crate::model::{Cost, Network, OptionSet, Problem};
use crate::plan::{Entries, Scenario, ScenarioRow, Task, compare_scenarios};
use crate::solver::Settings;

/// Compare a project's scenarios, and new ones, in a table
#[derive(Args)]
pub struct Scenarios {
    /// A name, and the options in which it departs from the flags, as in "Growth:demand=1.3;hubs=6"; may be repeated
    #[arg(long, value_name = "NAME[:OPTION=VALUE;…]")]
    add: Vec<String>,

    /// Today's network, to compare with (columns: node, hub) [default: the node table's hub column]
    #[arg(long, value_name = "FILE")]
    today: Option<PathBuf>,

    /// Print one JSON object in place of the table
    #[arg(long)]
    json: bool,

    #[command(flatten)]
    searching: Searching,

    #[command(flatten)]
    input: Input,
}

impl Scenarios {
    pub fn run(self) -> Result {
        let (network, settings) = self.searching.read(&self.input)?;
        let problem = Problem::for_evaluation(network.clone(), &settings.problem)?;
        let today = read_today(self.today.as_deref(), &self.input, &problem)?;
        let named: Vec<(String, Task)> = self.add.iter().map(|text| parse(text, &settings)).collect::<Result<_>>()?;
        let (names, tasks): (Vec<String>, Vec<Task>) = named.into_iter().unzip();
        let mut scenarios = self.input.project()?.work.scenarios.clone();
        let mut faults = Vec::new();
        for ((name, searched), task) in names.into_iter().zip(self.searching.solve_all(&network, &tasks)?).zip(tasks) {
            match searched.design() {
                Ok(design) => scenarios.push(Scenario { name, settings: task.settings, design, by_hand: false }),
                Err(_) => faults.push(format!("{name}: {}", searched.finding.reason().unwrap_or_default())),
            }
        }
        if scenarios.is_empty() && faults.is_empty() {
            return Err(Failure::BadInput("Name a scenario, as in --add Base --add Growth:demand=1.3.".into()));
        }
        if !scenarios.is_empty() {
            self.print(&network, &scenarios, &compare_scenarios(&network, &scenarios, today.as_ref())?)?;
        }
        if faults.is_empty() { Ok(()) } else { Err(Failure::NoDesign(faults.join("\n"))) }
    }

    fn print(&self, network: &Network, scenarios: &[Scenario], rows: &[ScenarioRow]) -> Result {
        if !self.json {
            return output::print(table(network, rows));
        }
        let object = |(scenario, row): (&Scenario, &ScenarioRow)| {
            json!({
                "name": row.name,
                "settings": scenario.settings,
                "hubs": row.hubs.iter().map(|hub| hub.id.as_str()).collect::<Value>(),
                "cost": row.cost,
                "cost_per_unit": row.cost_per_unit,
                "saving": row.today.as_ref().map(|today| today.saving),
                "violations": row.violations,
            })
        };
        output::print_json(&json!({ "scenarios": scenarios.iter().zip(rows).map(object).collect::<Value>() }))
    }
}

fn parse(text: &str, shared: &Settings) -> Result<(String, Task)> {
    let (name, options) = text.split_once(':').unwrap_or((text, ""));
    let unclear =
        || Failure::BadInput(format!("Cannot read --add \"{text}\". Write it as NAME:OPTION=VALUE;OPTION=VALUE."));
    if name.trim().is_empty() || name.contains('=') {
        return Err(unclear());
    }
    let mut settings = shared.clone();
    for option in options.split(';').filter(|option| !option.trim().is_empty()) {
        let (option, value) = option.split_once('=').ok_or_else(unclear)?;
        settings.set(option.trim(), value)?;
    }
    Ok((name.trim().into(), Task { settings: Entries::of(&settings), start: None }))
}

fn table(network: &Network, rows: &[ScenarioRow]) -> String {
    let with_today = rows.iter().any(|row| row.today.is_some());
    let amounts = Cost::PART_NAMES.into_iter().chain(["Per unit"]).chain(with_today.then_some("Saving"));
    let columns = [("Scenario", Left), ("Settings", Left)].into_iter().chain(amounts.map(|name| (name, Right)));
    let mut table = Table::new(columns.chain([("Hubs", Left)]));
    let mut violations = Vec::new();
    for row in rows {
        let mut cells = vec![row.name.clone(), row.differences.join(" ")];
        cells.extend(row.cost.parts().into_iter().chain([row.cost_per_unit]).map(amount));
        cells.extend(row.today.as_ref().map(|today| today.saving.map_or_else(|| "-".into(), number)));
        cells.push(hub_ids(network, &row.hubs.iter().map(|hub| hub.node).collect::<Vec<_>>()));
        table.row(cells);
        violations.extend(row.violations.iter().map(|violation| format!("{}: {violation}", row.name)));
    }
    let as_given = rows.iter().filter_map(|row| row.today.as_ref()).any(|today| today.note.is_some());
    let note =
        as_given.then(|| "Savings are against today's network as given, with each node at its one hub.\n".into());
    [table.to_string()]
        .into_iter()
        .chain(note)
        .chain(listed("Broken constraints:", &violations))
        .collect::<Vec<_>>()
        .join("\n")
}
