//! A batch's results as files. Each records the version, the options, the seeds and the input's fingerprint.

mod documents;
mod tables;
mod tidy;

pub use documents::{latex, markdown};
pub use tables::{TextTable, tables};
pub use tidy::{populations_csv, runs_csv, traces_csv};
