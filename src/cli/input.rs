//! Where a command's network comes from: files, or a sample.

use std::fs::File;
use std::io::Read;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use clap::Args;

use super::failure::{Failure, Result};
use super::flags::{self, Flags};
use super::output::{self, is_same_file};
use crate::io::generate::GeneratorOptions;
use crate::io::read::{self, ColumnChoice, Decimal, MAX_FILE_BYTES, ReadOptions, Reading, SheetChoice, Source};
use crate::io::samples::Sample;
use crate::model::{Network, OptionSet, Problem, ProblemOptions};

const READING: &str = "Reading";

#[derive(Args)]
pub struct Input {
    /// Nodes, flows and distances, in any order: CSV, workbooks, or AP and CAB benchmarks
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,

    /// A built-in network, in place of files
    #[arg(long, value_name = "NAME", conflicts_with_all = ["files", "ReadFlags"])]
    #[arg(value_parser = flags::choice::<Sample>(Sample::KIND))]
    sample: Option<Sample>,

    #[command(flatten)]
    reading: ReadFlags,

    #[command(flatten)]
    generator: Flags<GeneratorOptions>,
}

#[derive(Args)]
struct ReadFlags {
    /// The file, or the sheet, that holds the nodes
    #[arg(long, value_name = "FILE", help_heading = READING)]
    nodes: Option<PathBuf>,

    /// The file, or the sheet, that holds the flows
    #[arg(long, value_name = "FILE", help_heading = READING)]
    flows: Option<PathBuf>,

    /// The file, or the sheet, that holds the distances
    #[arg(long, value_name = "FILE", help_heading = READING)]
    distances: Option<PathBuf>,

    /// What a column means, as in lat=Breite; may be repeated
    #[arg(long, value_name = "MEANING=HEADER", help_heading = READING, hide_short_help = true)]
    column: Vec<ColumnChoice>,

    /// A sheet to read, with its role if need be, as in distances=Roads; may be repeated
    #[arg(long, value_name = "[ROLE=]NAME", help_heading = READING, hide_short_help = true)]
    sheet: Vec<SheetChoice>,

    /// The decimal mark of tables whose own cells leave it in doubt
    #[arg(long, value_name = ".|,", help_heading = READING, hide_short_help = true)]
    decimal: Option<Decimal>,

    /// Leave out rows whose ids are not among the nodes
    #[arg(long, help_heading = READING, hide_short_help = true)]
    skip_unknown: bool,

    /// Leave out nodes that neither send nor receive
    #[arg(long, help_heading = READING, hide_short_help = true)]
    drop_unused: bool,
}

impl Input {
    /// Reads the network and prints the warnings. The files' bytes are gone when this returns.
    pub fn read(&self) -> Result<Reading> {
        if let Some((name, _)) = self.generator.entries().first()
            && self.sample != Some(Sample::Generated)
        {
            return Err(Failure::BadInput(format!("--{name} shapes a generated network. Add --sample generated.")));
        }
        let reading = match self.sample {
            Some(sample) => sample.reading(&self.generator)?,
            None => read::read(self.sources()?, &self.read_options())?,
        };
        reading.receipt.warnings.iter().for_each(|warning| output::tell("warning", warning));
        Ok(reading)
    }

    pub fn network(&self) -> Result<Arc<Network>> {
        Ok(Arc::new(self.read()?.network))
    }

    /// Reads the network, settles the options on it and prints what that assumed.
    pub fn problem(&self, options: &ProblemOptions) -> Result<Arc<Problem>> {
        let problem = Problem::new(self.network()?, options)?;
        problem.assumptions().iter().for_each(|assumption| output::tell("note", assumption));
        Ok(Arc::new(problem))
    }

    /// What to call the network in a figure.
    pub fn title(&self) -> String {
        if let Some(sample) = self.sample {
            return sample.title().into();
        }
        let names: Vec<_> = self.paths().into_iter().filter_map(|path| path.file_name()?.to_str()).collect();
        names.join(", ")
    }

    /// Ends a figure's subtitle with the source of a sample's data.
    pub fn credit(&self) -> String {
        self.sample.and_then(Sample::credit).map(|source| format!("; data: {source}")).unwrap_or_default()
    }

    /// Every file to read, once. A role's flag adds its file, unless it names a sheet of the files already given.
    pub fn paths(&self) -> Vec<&Path> {
        let ReadFlags { nodes, flows, distances, .. } = &self.reading;
        let by_role = [nodes, flows, distances].into_iter().flatten();
        let mut paths: Vec<&Path> = Vec::new();
        for path in self.files.iter().chain(by_role.filter(|path| self.files.is_empty() || path.exists())) {
            if !paths.iter().any(|other| is_same_file(other, path)) {
                paths.push(path);
            }
        }
        paths
    }

    fn sources(&self) -> Result<Vec<Source>> {
        let paths = self.paths();
        if paths.is_empty() {
            return Err(Failure::BadInput("Name the network's files, or try --sample us-flights.".into()));
        }
        paths.into_iter().map(load).collect()
    }

    fn read_options(&self) -> ReadOptions {
        let (flags, paths) = (&self.reading, self.paths());
        let as_loaded = |named: &Option<PathBuf>| {
            let named = named.as_deref()?;
            Some(source_name(paths.iter().copied().find(|path| is_same_file(path, named)).unwrap_or(named)))
        };
        ReadOptions {
            nodes: as_loaded(&flags.nodes),
            flows: as_loaded(&flags.flows),
            distances: as_loaded(&flags.distances),
            columns: flags.column.clone(),
            sheets: flags.sheet.clone(),
            decimal: flags.decimal,
            skip_unknown: flags.skip_unknown,
            drop_unused: flags.drop_unused,
            ..ReadOptions::default()
        }
    }
}

fn source_name(path: &Path) -> String {
    path.display().to_string()
}

pub fn load(path: &Path) -> Result<Source> {
    let name = source_name(path);
    let unreadable = |error| Failure::file("read", path, &error);
    let file = File::open(path).map_err(unreadable)?;
    let declared = file.metadata().map_err(unreadable)?.len();
    read::check_size(&name, declared)?;
    // A pipe declares no size, so the limit is also held while reading.
    let mut bytes = Vec::with_capacity(declared as usize);
    file.take(MAX_FILE_BYTES + 1).read_to_end(&mut bytes).map_err(unreadable)?;
    read::check_size(&name, bytes.len() as u64)?;
    Ok(Source::new(name, bytes))
}
