//! `hubwright scenarios`

use std::path::{Path, PathBuf};
use std::sync::Arc;

use clap::Args;
use serde_json::{Value, json};

use super::answer::{amount, listed};
use super::designs::read_today;
use super::searching::Searching;
use super::sweep::listed_ids;
use crate::cli::failure::{Failure, Result};
use crate::cli::input::{self, Input};
use crate::cli::output;
use crate::cli::table::Align::{Left, Right};
use crate::cli::table::Table;
use crate::io::project::{Project, ScenarioDraft};
use crate::model::words::number;
use crate::model::{Cost, OptionSet, Problem};
use crate::plan::{Entries, FlowTable, Scenario, ScenarioRow, Task, compare_scenarios};
use crate::solver::Settings;

/// Compare a project's scenarios, and new ones, in a table
#[derive(Args)]
pub struct Scenarios {
    /// A name, and the options in which it departs from the flags, as in "Growth:demand=1.3;hubs=6", or its own flow
    /// table, as in "Next year:flows=forecast.csv"; may be repeated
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
        let mut project = self.input.project()?.clone();
        let mut faults = Vec::new();
        let drafts: Vec<_> = self.add.iter().map(|text| draft(text, &settings, &mut project)).collect::<Result<_>>()?;
        // Those on one network are solved side by side.
        for group in drafts.chunk_by(|(_, one), (_, other)| Arc::ptr_eq(&one.network, &other.network)) {
            let tasks: Vec<Task> = group.iter().map(|(_, draft)| draft.task()).collect();
            let searches = self.searching.solve_all(&group[0].1.network, &tasks)?;
            for ((name, draft), searched) in group.iter().cloned().zip(searches) {
                match searched.design() {
                    Ok(design) => project.work.scenarios.push(draft.scenario(name, design)),
                    Err(_) => faults.push(format!("{name}: {}", searched.finding.reason().unwrap_or_default())),
                }
            }
        }
        let scenarios = &project.work.scenarios;
        if scenarios.is_empty() && faults.is_empty() {
            return Err(Failure::BadInput("Name a scenario, as in --add Base --add Growth:demand=1.3.".into()));
        }
        if !scenarios.is_empty() {
            self.print(scenarios, &compare_scenarios(&network, &project.scenario_cases()?, today.as_ref())?)?;
        }
        if faults.is_empty() { Ok(()) } else { Err(Failure::NoDesign(faults.join("\n"))) }
    }

    fn print(&self, scenarios: &[Scenario], rows: &[ScenarioRow]) -> Result {
        if !self.json {
            return output::print(table(rows));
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
                "earlier_data": row.is_earlier,
                "flows": scenario.data.as_ref().and_then(|data| Some(&data.flows.as_ref()?.name)),
            })
        };
        output::print_json(&json!({ "scenarios": scenarios.iter().zip(rows).map(object).collect::<Value>() }))
    }
}

fn draft(text: &str, shared: &Settings, project: &mut Project) -> Result<(String, ScenarioDraft)> {
    let (name, options) = text.split_once(':').unwrap_or((text, ""));
    let unclear =
        || Failure::BadInput(format!("Cannot read --add \"{text}\". Write it as NAME:OPTION=VALUE;OPTION=VALUE."));
    if name.trim().is_empty() || name.contains('=') {
        return Err(unclear());
    }
    let (mut settings, mut flows) = (shared.clone(), None);
    for option in options.split(';').filter(|option| !option.trim().is_empty()) {
        let (option, value) = option.split_once('=').ok_or_else(unclear)?;
        if option.trim() == "flows" {
            let path = Path::new(value.trim());
            let content = project.attachments.add(input::load(path)?.bytes);
            flows = Some(FlowTable { name: path.file_name().unwrap_or_default().to_string_lossy().into(), content });
        } else {
            settings.set(option.trim(), value)?;
        }
    }
    let draft = project.draft_scenario(Entries::of(&settings), flows)?;
    draft.warnings.iter().for_each(|warning| output::tell("warning", warning));
    Ok((name.trim().into(), draft))
}

fn table(rows: &[ScenarioRow]) -> String {
    let with_today = rows.iter().any(|row| row.today.is_some());
    let amounts = Cost::PART_NAMES.into_iter().chain(["Per unit"]).chain(with_today.then_some("Saving"));
    let columns = [("Scenario", Left), ("Settings", Left)].into_iter().chain(amounts.map(|name| (name, Right)));
    let mut table = Table::new(columns.chain([("Hubs", Left)]));
    let mut violations = Vec::new();
    for row in rows {
        let mut cells = vec![row.name.clone(), row.differences.join(" ")];
        cells.extend(row.cost.parts().into_iter().chain([row.cost_per_unit]).map(amount));
        cells.extend(row.today.as_ref().map(|today| today.saving.map_or_else(|| "-".into(), number)));
        cells.push(listed_ids(row.hubs.iter().map(|hub| hub.id.as_str())));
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
