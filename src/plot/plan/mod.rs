//! Charts for a planner.

mod sweep;

pub use sweep::{SweepColumn, SweepChart};
