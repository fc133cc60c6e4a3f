//! `hubwright study` and `hubwright report`, and what `compare` shares with them.

mod outputs;
mod printing;
mod report;
mod run;
mod runner;
mod runs_file;
mod source;

pub use outputs::Outputs;
pub use printing::for_people;
pub use runner::make_runs;
pub use source::Source;

use super::failure::{Failure, Result};
use crate::study::batch::StudyError;

#[derive(clap::Subcommand)]
pub enum Command {
    Study(run::RunStudy),
    Report(report::Report),
}

impl Command {
    pub fn run(self) -> Result {
        match self {
            Self::Study(command) => command.run(),
            Self::Report(command) => command.run(),
        }
    }
}

impl From<StudyError> for Failure {
    fn from(error: StudyError) -> Self {
        Self::BadInput(error.to_string())
    }
}
