//! The solver, checked against brute force and against the definitions of its parts.

mod brute_force;
mod construction;
mod engine;
mod hard_kinds;
mod infeasibility;
mod large;
mod options;
mod pins;
#[path = "../support/mod.rs"]
mod support;
mod verdict;
