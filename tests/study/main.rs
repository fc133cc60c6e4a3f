//! Studies: their files, statistics, exports and commands.

mod analysis;
mod commands;
mod exports;
mod files;
mod latex;
mod scipy;
#[path = "../command/support.rs"]
mod shell;
mod starts;
mod support;
