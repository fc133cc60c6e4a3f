//! Project files and exports.

mod exports;
mod geojson;
mod pacific;
mod project;
#[expect(dead_code, reason = "the command's own tests use the rest")]
#[path = "../command/support.rs"]
mod support;
mod workbook;
