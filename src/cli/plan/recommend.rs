//! `hubwright plan`

use std::path::PathBuf;

use clap::Args;

use super::answer::Answer;
use super::read_design;
use super::searching::Searching;
use crate::cli::failure::Result;
use crate::cli::input::Input;
use crate::cli::output;
use crate::model::Problem;
use crate::plan::today_in_table;

/// Recommend a design, with its saving against today, trunk flows, distance bands and longest routes
#[derive(Args)]
pub struct Recommend {
    /// A design to improve on (columns: node, hub)
    #[arg(long, value_name = "FILE")]
    design: Option<PathBuf>,

    #[command(flatten)]
    answer: Answer,

    #[command(flatten)]
    searching: Searching,

    #[command(flatten)]
    input: Input,
}

impl Recommend {
    pub fn run(self) -> Result {
        let (network, settings) = (self.input.network()?, self.searching.settings());
        let problem = Problem::new(network.clone(), &settings.problem)?;
        problem.assumptions().iter().for_each(|assumption| output::tell("note", assumption));
        let start = read_design(self.design.as_deref(), &network)?;
        let today = read_design(self.answer.today.as_deref(), &network)?.or_else(|| today_in_table(&problem));
        self.answer.check_destinations(&self.input)?;
        let design = self.searching.solve(&network, &settings, start)?.design()?;
        self.answer.give(&self.input, &problem, design, today.as_ref())
    }
}
