//! `hubwright plan`

use std::path::PathBuf;

use clap::Args;

use super::answer::Answer;
use super::designs::{read_design, read_today};
use super::searching::Searching;
use crate::cli::failure::Result;
use crate::cli::input::Input;
use crate::cli::{export_files, output};
use crate::model::Problem;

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
        let (network, settings) = self.searching.read(&self.input)?;
        let problem = Problem::new(network.clone(), &settings.problem)?;
        problem.assumptions().iter().for_each(|assumption| output::tell("note", assumption));
        let start = read_design(self.design.as_deref(), &network)?;
        let today = read_today(self.answer.today.as_deref(), &self.input, &problem)?;
        let files = self.answer.exports.prepare(&self.input)?;
        let design = self.searching.solve(&network, &settings, start)?.design()?;
        let mut project = export_files::solved(&self.input, &problem, &settings, &design)?;
        project.work.today = today;
        self.answer.give(&files, project, &problem, design)
    }
}
