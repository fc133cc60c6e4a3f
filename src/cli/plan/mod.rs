//! The commands for a plan.

mod alternatives;
mod answer;
mod evaluate;
mod recommend;
mod route;
mod scenarios;
mod searching;
mod setup;
mod sweep;
mod text;

use super::failure::Result;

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
