//! `hubwright export`, and the proof that `solve --prove` adds to a search.

mod export;
mod prove;

pub use prove::{Conclusion, Prove};

use super::failure::Result;

#[derive(clap::Subcommand)]
pub enum Command {
    Export(export::Export),
}

impl Command {
    pub fn run(self) -> Result {
        match self {
            Self::Export(command) => command.run(),
        }
    }
}
