//! `hubwright plan`

use std::path::PathBuf;

use clap::Args;

use super::answer::Answer;
use super::searching::Searching;
use super::setup::{read_design, tell_assumptions};
use crate::cli::failure::Result;
use crate::cli::input::Input;
use crate::model::Problem;

/// Recommend a design, with its saving against today, its hubs, links, vehicles and service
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
        let mut setup = self.searching.setup(&self.input)?;
        let (network, settings) = (setup.project.network.clone(), setup.settings.clone());
        let problem = Problem::new(network.clone(), &settings.problem)?;
        tell_assumptions(&problem);
        let start = read_design(self.design.as_deref(), &network)?;
        let files = self.answer.exports.prepare(&self.input)?;
        setup.adopt(self.searching.solve(&network, &settings, start)?.design()?, &settings, true);
        self.answer.give(&files, &setup.project, &problem)
    }
}
