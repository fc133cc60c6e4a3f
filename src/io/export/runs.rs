//! The runs of a comparison as CSV.

use super::{CsvWriter, csv_text};
use crate::study::compare::RunResult;

const HEADER: [&str; 10] = [
    "algorithm",
    "seed",
    "objective",
    "cost",
    "hubs",
    "generations",
    "evaluations",
    "seconds",
    "seconds_to_best",
    "stop",
];

/// A row for each run. One that found no feasible design has empty cells for it.
pub fn runs_csv(runs: &[RunResult]) -> String {
    csv_text(|sink| {
        let mut table = CsvWriter::new(sink);
        table.header(HEADER)?;
        for run in runs {
            let outcome = run.outcome.as_ref().ok();
            table.text(run.algorithm.name())?;
            table.number(run.seed as f64)?;
            table.number(run.objective())?;
            table.number(outcome.map(|outcome| outcome.design.cost.total))?;
            table.number(outcome.map(|outcome| outcome.design.hubs.len() as f64))?;
            table.number(run.generations as f64)?;
            table.number(run.evaluations)?;
            table.number(run.seconds)?;
            table.number(outcome.map(|outcome| outcome.seconds_to_best))?;
            table.text(run.stop.map_or("", |reason| reason.name()))?;
            table.end_row()?;
        }
        table.finish()
    })
}
