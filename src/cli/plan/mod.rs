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
use super::{input, output};
use crate::io::read;
use crate::model::{Design, Network};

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

/// Reads a `node,hub` file, if one is named, and prints its warnings.
fn read_design(path: Option<&Path>, network: &Network) -> Result<Option<Design>> {
    let Some(path) = path else { return Ok(None) };
    let reading = read::read_design(&input::load(path)?, network)?;
    reading.warnings.iter().for_each(|warning| output::tell("warning", warning));
    Ok(Some(reading.design))
}
