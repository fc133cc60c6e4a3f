//! The designs that the user gives.

use std::path::Path;

use crate::cli::failure::Result;
use crate::cli::input::{self, Input};
use crate::cli::output;
use crate::io::read;
use crate::model::{Design, Network, Problem};
use crate::plan::today_in_table;

/// Today's network: from this file, or else from the project, or else from the node table's hub column.
pub fn read_today(path: Option<&Path>, input: &Input, problem: &Problem) -> Result<Option<Design>> {
    let kept = input.project()?.work.today.clone();
    Ok(read_design(path, problem.network())?.or(kept).or_else(|| today_in_table(problem)))
}

/// Reads a `node,hub` file, if one is named, and prints its warnings.
pub fn read_design(path: Option<&Path>, network: &Network) -> Result<Option<Design>> {
    let Some(path) = path else { return Ok(None) };
    let reading = read::read_design(&input::load(path)?, network)?;
    reading.warnings.iter().for_each(|warning| output::tell("warning", warning));
    Ok(Some(reading.design))
}
