//! The file that takes each run as it ends, and from which a study resumes.

use std::fs::{File, TryLockError};
use std::io::{self, Read, Seek, SeekFrom, Write};
use std::path::Path;
use std::sync::{Mutex, PoisonError};

use crate::cli::failure::{Failure, Result};
use crate::cli::output;
use crate::solver::StopReason;
use crate::study::batch::journal::{self, Journal, Merged};
use crate::study::batch::{Batch, Run};

pub const TORN: &str = "Its last line was cut off, and is left out.";

pub struct RunsFile<'a> {
    path: &'a Path,
    file: Mutex<File>,
}

impl<'a> RunsFile<'a> {
    /// Adds the file's runs to the batch, or discards them if `fresh`. A file that is refused stays as it was.
    pub fn open(path: &'a Path, batch: &mut Batch, fresh: bool) -> Result<Self> {
        let unwritable = |error: io::Error| Failure::file("write", path, &error);
        let mut file =
            File::options().read(true).write(true).create(true).truncate(false).open(path).map_err(unwritable)?;
        if !file.metadata().map_err(unwritable)?.is_file() {
            return Err(Failure::within(path, "A study must be able to read its runs back. Name an ordinary file."));
        }
        // Some file systems of clusters have no locks. That is no reason to stop.
        if let Err(TryLockError::WouldBlock) = file.try_lock() {
            return Err(Failure::within(
                path,
                "Another study is writing to it. Wait for that, or choose another with --out.",
            ));
        }
        let mut bytes = Vec::new();
        file.read_to_end(&mut bytes).map_err(|error| Failure::file("read", path, &error))?;
        if fresh && journal::is_runs_file(&bytes) {
            bytes.clear();
        }
        let mut journal = Journal::default();
        let whole = journal.read(&bytes).map_err(|error| Failure::within(path, error))?;
        let is_described = journal.merge().map_or(Ok(false), |earlier| resume(batch, earlier, path))?;

        if whole < bytes.len() {
            output::tell("note", &format!("{}: {TORN}", path.display()));
        }
        file.set_len(whole as u64).and_then(|()| file.seek(SeekFrom::End(0))).map_err(unwritable)?;
        let runs_file = Self { path, file: Mutex::new(file) };
        if !is_described {
            runs_file.append(&journal::header_line(batch))?;
        }
        Ok(runs_file)
    }

    pub fn record(&self, run: &Run) -> Result {
        if run.stop == StopReason::Interrupted { Ok(()) } else { self.append(&journal::run_line(run)) }
    }

    fn append(&self, line: &str) -> Result {
        let mut file = self.file.lock().unwrap_or_else(PoisonError::into_inner);
        file.write_all(line.as_bytes()).map_err(|error| Failure::file("write", self.path, &error))
    }
}

/// Returns whether the file's header still describes the study.
fn resume(batch: &mut Batch, Merged { batch: earlier, .. }: Merged, path: &Path) -> Result<bool> {
    if let Some(difference) = batch.mismatch(&earlier) {
        let remedy = "Discard them with --fresh, or choose another file with --out.";
        return Err(Failure::within(path, format!("Its runs were made with {difference}. {remedy}")));
    }
    for run in earlier.runs() {
        batch.add(run.clone());
    }
    if !batch.runs().is_empty() {
        let (done, planned) = (batch.runs().len(), batch.study.size());
        output::tell("note", &format!("{} already holds {done} of the {planned} runs.", path.display()));
    }
    Ok(earlier.study == batch.study)
}
