//! Networks and designs as files.

mod csv_writer;
mod design;
mod network;
mod plan;
pub mod study;

pub use csv_writer::CsvWriter;
pub(crate) use csv_writer::csv_text;
pub use design::design_csv;
pub use network::{NetworkTable, TextFile, network_files};
pub use plan::{ExportError, PlanExport, PlanFile, headline, problem_summary, sweep_svg};
