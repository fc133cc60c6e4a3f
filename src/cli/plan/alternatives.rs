//! `hubwright alternatives`

use std::path::PathBuf;

use clap::Args;
use serde_json::{Value, json};

use super::answer::hub_changes;
use super::searching::Searching;
use super::sweep::{hub_ids, status};
use crate::cli::failure::Result;
use crate::cli::input::Input;
use crate::cli::output;
use crate::cli::table::Align::{Left, Right};
use crate::cli::table::{Table, percent};
use crate::model::words::{count, number};
use crate::model::{Criterion, Network, Problem, Solution};
use crate::plan::{Alternatives, DesignTest, Extra, Finding, HubLoss};
use crate::solver::NamedDesign;

/// List the best designs with really different hubs, and the cost of losing each hub
#[derive(Args)]
pub struct AlternativesCommand {
    /// The design to test (columns: node, hub) [default: a project's own, or the one that the search finds]
    #[arg(long, value_name = "FILE")]
    design: Option<PathBuf>,

    /// Print one JSON object in place of the tables
    #[arg(long)]
    json: bool,

    #[command(flatten)]
    searching: Searching,

    #[command(flatten)]
    input: Input,
}

impl AlternativesCommand {
    pub fn run(self) -> Result {
        let (network, settings) = self.searching.read(&self.input)?;
        let problem = Problem::new(network.clone(), &settings.problem)?;
        problem.assumptions().iter().for_each(|assumption| output::tell("note", assumption));
        let base = self.searching.design(&self.input, self.design.as_deref())?;
        let test = DesignTest::new(&problem, settings, base)?;
        let searched = self.searching.solve_all(&network, &test.tasks())?;
        let alternatives = test.conclude(searched.into_iter().map(|it| it.finding).collect());
        if self.json {
            output::print_json(&as_json(&problem, &alternatives))
        } else {
            output::print(tables(&network, &alternatives))
        }
    }
}

fn as_json(problem: &Problem, Alternatives { base, others, losses, .. }: &Alternatives) -> Value {
    let network = problem.network();
    let priced = |solution: &Solution| {
        let mut object = json!(NamedDesign::new(problem, solution));
        let extra = Extra::new(network, base, solution);
        object["extra_objective"] = json!(extra.objective);
        object["extra_cost"] = json!(extra.cost);
        object
    };
    let finding =
        |it: &Finding| json!({ "status": status(it), "reason": it.reason(), "design": it.solution().map(priced) });
    let loss = |it: &HubLoss| json!({ "hub": network.id(it.hub), "absorbed": finding(&it.absorbed), "replanned": finding(&it.replanned) });
    json!({
        "base": NamedDesign::new(problem, base),
        "alternatives": others.iter().map(priced).collect::<Value>(),
        "losses": losses.iter().map(loss).collect::<Value>(),
    })
}

fn tables(network: &Network, Alternatives { base, others, losses, .. }: &Alternatives) -> String {
    let extra = |solution: &Solution| {
        let extra = Extra::new(network, base, solution);
        (price(&extra, base), hub_changes(&extra.change))
    };
    let mut rivals =
        Table::new([("Alternative", Left), ("Total cost", Right), ("Costs more", Right), ("Change", Left)]);
    for (place, other) in others.iter().enumerate() {
        let (more, change) = extra(other);
        rivals.row([(place + 1).to_string(), number(other.cost.total), more, change]);
    }
    let columns = [("Without", Left), ("The rest take over", Right), ("Planned again", Right), ("Change", Left)];
    let mut lost = Table::new(columns);
    for HubLoss { hub, absorbed, replanned } in losses {
        let [absorbed, replanned] =
            [absorbed, replanned].map(|it| it.solution().map_or_else(|| (status(it).into(), String::new()), extra));
        lost.row([network.mention(*hub), absorbed.0, replanned.0, replanned.1]);
    }
    let rivals = if others.is_empty() { "No really different design was found.\n".into() } else { rivals.to_string() };
    let (hubs, ids) = (count(base.design.hubs.len(), "hub"), output::printable(&hub_ids(network, &base.design.hubs)));
    format!("{hubs}, total cost {}: {ids}\n\n{rivals}\n{lost}", number(base.cost.total))
}

/// The change in the objective comes first, because that is what designs are ranked by.
fn price(extra: &Extra, base: &Solution) -> String {
    let cost = format!("{} ({})", number(extra.cost), percent(extra.cost, base.cost.total));
    let (sign, size) = (if extra.objective < 0.0 { '-' } else { '+' }, extra.objective.abs());
    match extra.ranked_by {
        Criterion::TotalCost => cost,
        Criterion::Hubs => format!("{sign}{}, cost {cost}", count(size as usize, "hub")),
        Criterion::FixedCost => format!("{sign}{} fixed, cost {cost}", number(size)),
    }
}
