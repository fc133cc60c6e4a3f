//! The commands for a plan.

mod alternatives;
mod answer;
mod evaluate;
mod recommend;
mod route;
mod scenarios;
mod searching;
mod sweep;

use std::path::Path;

use super::failure::Result;
use super::input::{self, Input};
use super::output;
use crate::io::read;
use crate::model::{Design, Network, Problem};
use crate::plan::today_in_table;

#[derive(clap::Subcommand)]
pub enum Command {
    Plan(recommend::Recommend),
    Evaluate(evaluate::Evaluate),
    Route(route::Route),
    Sweep(sweep::SweepCommand),
    Alternatives(alternatives::AlternativesCommand),
    Scenarios(scenarios::Scenarios),
}

impl Command {
    pub fn run(self) -> Result {
        match self {
            Self::Plan(command) => command.run(),
            Self::Evaluate(command) => command.run(),
            Self::Route(command) => command.run(),
            Self::Sweep(command) => command.run(),
            Self::Alternatives(command) => command.run(),
            Self::Scenarios(command) => command.run(),
        }
    }
}

/// Today's network: from this file, or else from the project, or else from the node table's hub column.
fn read_today(path: Option<&Path>, input: &Input, problem: &Problem) -> Result<Option<Design>> {
    let kept = input.project()?.work.today.clone();
    Ok(read_design(path, problem.network())?.or(kept).or_else(|| today_in_table(problem)))
}

/// Reads a `node,hub` file, if one is named, and prints its warnings.
fn read_design(path: Option<&Path>, network: &Network) -> Result<Option<Design>> {
    let Some(path) = path else { return Ok(None) };
    let reading = read::read_design(&input::load(path)?, network)?;
    reading.warnings.iter().for_each(|warning| output::tell("warning", warning));
    Ok(Some(reading.design))
}
