//! Makes a batch's runs on this machine's threads.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use rayon::iter::{ParallelBridge, ParallelIterator};

use crate::cli::drive::{self, Stopwatch};
use crate::cli::failure::Result;
use crate::cli::status_line::StatusLine;
use crate::model::Problem;
use crate::solver::Solver;
use crate::study::batch::{Batch, Run, RunId, Trial};

/// Adds these runs to the batch, and returns what `keep` takes from each as it ends, in the order of their ids.
/// After Ctrl-C `keep` also sees the runs that were cut short, which the batch leaves out.
pub fn make_runs<Kept: Send>(
    batch: &mut Batch,
    problems: &[Arc<Problem>],
    ids: &[RunId],
    keep: impl Fn(&Run, &Solver) -> Result<Kept> + Sync,
) -> Result<Vec<Kept>> {
    let (status_line, finished) = (StatusLine::new(), AtomicUsize::new(0));
    let status = || format!("{} of {} runs done", finished.load(Ordering::Relaxed), ids.len());
    let make_run = |&id: &RunId| -> Result<(Run, Kept)> {
        let mut trial = Trial::new(&batch.study, id, problems[id.network].clone())?;
        let run = to_the_end(&mut trial, || status_line.update(status));
        finished.fetch_add(1, Ordering::Relaxed);
        keep(&run, trial.solver()).map(|kept| (run, kept))
    };
    // A free thread takes the next run of the plan, so none waits while another has a queue.
    let to_start = ids.iter().take_while(|_| !drive::is_interrupted());
    let mut made: Vec<_> = to_start.par_bridge().map(make_run).collect::<Result<_>>()?;
    made.sort_by_key(|(run, _)| run.id);
    let (runs, kept): (Vec<_>, _) = made.into_iter().unzip();
    for run in runs {
        batch.add(run);
    }
    Ok(kept)
}

fn to_the_end(trial: &mut Trial, after_step: impl Fn()) -> Run {
    let stopwatch = Stopwatch::start();
    loop {
        if drive::is_interrupted() {
            trial.interrupt();
        }
        if let Some(run) = trial.step(&|| stopwatch.seconds()) {
            return run;
        }
        after_step();
    }
}
