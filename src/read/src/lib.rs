//! From the files that people bring to a network, with a receipt of what was read.
//!
//! [`cells`] and [`formats`] turn bytes into rows, [`recognise`] finds each table's layout and role from its first rows,
//! and [`build`] streams the tables into a network. On the way, [`rows`] filters the rows and dates them, [`units`]
//! converts each number once, and whatever could mean two things becomes a [`Question`].

mod build;
mod cells;
mod design;
mod error;
mod formats;
mod ids;
mod limits;
mod litter;
mod log;
mod meaning;
mod options;
mod phrase;
mod places;
mod progress;
mod question;
mod receipt;
mod recognise;
mod routing;
mod rows;
mod runs;
mod schematic;
mod sieve;
mod source;
mod units;
pub mod write;

pub use design::{DesignReading, read_design, read_design_at};
pub use error::ReadError;
pub use limits::{MAX_FILE_BYTES, MAX_ID_CHARS, MAX_NODES, MAX_TABLE_NODES};
#[doc(hidden)]
pub use litter::{GENERATED_RECORD, is_litter, passed_over};
pub use meaning::{Meaning, ROUTING_COLUMNS};
pub use options::{
    ColumnChoice, ColumnCorrection, Condition, Correction, Decimal, EmptyCost, ReadOptions, Role, SheetChoice,
    UnitChoice,
};
pub use places::{Basis, NamedPlace, PLACES_CREDIT, PlaceChoice, PlaceGuess};
#[cfg(target_arch = "wasm32")]
pub use places::{misses_gazetteer, provide_gazetteer};
pub use question::{Answer, Question};
pub use receipt::{ColumnReport, Filter, FilterValue, Receipt, Shape, TableReport};
pub use runs::RUN_COLUMNS;
pub use source::Source;
#[doc(hidden)]
pub use units::FlowUnit;

use hubwright_core::model::{self, Network};

use build::Draft;
use log::{Halt, Log};
use recognise::Table;

#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Reading {
    pub network: Network,
    /// Prints as an account of what was read. Its `assumptions` and `warnings` are lists of sentences.
    pub receipt: Receipt,
}

impl Reading {
    #[doc(hidden)]
    pub fn new(network: Network, receipt: Receipt) -> Self {
        Self { network, receipt }
    }
}

/// Refuses a file by its size, so that the caller need not load it.
pub fn check_size(name: &str, bytes: u64) -> Result<(), ReadError> {
    limits::check_bytes(name, bytes).map_err(ReadError::saying)
}

/// Reads files that were given together, in any order. Their bytes are freed as soon as they have been read.
pub fn read(sources: Vec<Source>, options: &ReadOptions) -> Result<Reading, ReadError> {
    read_batches(vec![sources], options, &mut |_| {})
}

/// Reads files that were given one batch after another: a later table replaces the one of its role.
///
/// `progress` hears of the share that is done, from 0 to 1, about once for each percent.
pub fn read_batches(
    batches: Vec<Vec<Source>>,
    options: &ReadOptions,
    progress: &mut dyn FnMut(f64),
) -> Result<Reading, ReadError> {
    let mut log = Log::new(progress);
    let (draft, tables, replaced) = {
        let batches: Vec<&[Source]> = batches.iter().map(Vec::as_slice).collect();
        let mut tables = recognise::open(&batches, options, &mut log);
        let draft = draft(&mut tables, options, &mut log);
        (draft, tables.iter().filter(|table| !table.replaced).map(Table::report).collect(), replaced_files(&tables))
    };
    drop(batches);
    let (network, distance) = match draft.and_then(|draft| draft.finish(&mut log)) {
        Ok(finished) => finished,
        Err(halt) => return Err(ReadError::new(halt, log, tables)),
    };
    log.progress.finish();
    let receipt = Receipt {
        tables,
        assumptions: log.assumptions,
        warnings: log.warnings,
        places: log.places,
        flow_unit: log.flow_unit,
        replaced,
        ..Receipt::of(&network, distance)
    };
    Ok(Reading { network, receipt })
}

/// Gives a network that is already there the travel times, vehicles and hub sizes among these files. The receipt gains
/// their tables, assumptions and warnings.
pub fn add_tables(reading: Reading, sources: &[Source], options: &ReadOptions) -> Result<Reading, ReadError> {
    let (Reading { network, mut receipt }, batches, mut no_progress) = (reading, [sources], |_| {});
    let mut log = Log::new(&mut no_progress);
    let mut tables = recognise::open(&batches, options, &mut log);
    let roles = recognise::assign_additions(&mut tables, options, &mut log);
    recognise::refuse_uncalculated(&tables, &mut log);
    let network = log.halt_on_faults().and_then(|()| build::add(network, &mut tables, &roles, options, &mut log));
    let tables = tables.iter().map(Table::report);
    match network {
        Ok(network) => {
            receipt.tables.extend(tables);
            receipt.assumptions.extend(log.assumptions);
            receipt.warnings.extend(log.warnings);
            Ok(Reading { network, receipt })
        }
        Err(halt) => Err(ReadError::new(halt, log, tables.collect())),
    }
}

fn draft(tables: &mut [Table], options: &ReadOptions, log: &mut Log) -> Result<Draft, Halt> {
    let roles = recognise::assign(tables, options, log);
    recognise::refuse_uncalculated(tables, log);
    log.halt_on_faults()?;
    build::draft(tables, &roles, options, log)
}

/// The files that gave way to later ones, unless a later file has the same name.
fn replaced_files(tables: &[Table]) -> Vec<String> {
    let is_in_use = |file| tables.iter().any(|table| table.file == file && table.role != Role::Unused);
    let replaced = tables.iter().filter(|table| table.replaced && !is_in_use(table.file));
    let mut files: Vec<String> = replaced.map(|table| table.file.to_owned()).collect();
    files.dedup();
    files
}
