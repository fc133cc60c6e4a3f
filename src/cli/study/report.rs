//! `hubwright report`

use std::fs;
use std::path::{Path, PathBuf};

use clap::Args;

use super::outputs::Outputs;
use super::printing;
use super::runs_file::TORN;
use crate::cli::failure::{Failure, Result};
use crate::cli::output;
use crate::study::batch::RunId;
use crate::study::batch::journal::{Journal, Merged};

/// Merge the runs files of a study or of its shards, and report on them
#[derive(Args)]
pub struct Report {
    /// Files that `hubwright study` wrote
    #[arg(value_name = "FILE", required = true)]
    files: Vec<PathBuf>,

    #[command(flatten)]
    outputs: Outputs,
}

impl Report {
    pub fn run(self) -> Result {
        let paths: Vec<&Path> = self.files.iter().map(PathBuf::as_path).collect();
        self.outputs.check(&paths, None)?;
        let Merged { batch, repeated, conflicting } = merge(&paths)?;
        let warn = |what: &str, ids: &[RunId]| {
            batch.study.name_runs(ids).iter().for_each(|runs| output::tell("warning", &format!("{what}: {runs}")));
        };
        warn("Missing", &batch.missing());
        warn("Repeated, and counted once", &repeated);
        warn("Repeated with another result, of which the first counts", &conflicting);
        printing::conclude(&batch, &repeated, &self.outputs)
    }
}

fn merge(paths: &[&Path]) -> Result<Merged> {
    let mut journal = Journal::default();
    for path in paths {
        let bytes = fs::read(path).map_err(|error| Failure::file("read", path, &error))?;
        if journal.read(&bytes).map_err(|error| Failure::within(path, error))? < bytes.len() {
            output::tell("warning", &format!("{}: {TORN}", path.display()));
        }
    }
    journal.merge().ok_or_else(|| Failure::within(paths[0], "It holds no runs. Run the study first."))
}
