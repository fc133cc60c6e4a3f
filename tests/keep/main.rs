//! Project files and exports.

mod clients;
mod exports;
mod following;
mod geojson;
mod latest;
mod notices;
mod pacific;
mod places;
mod planner;
mod project;
mod replay;
mod settings;
#[expect(dead_code, reason = "the command's own tests use the rest")]
#[path = "../command/support.rs"]
mod support;
mod tables;
mod units;
mod workbook;
