//! Charts for a planner.

mod sweep;

pub use sweep::{SweepChart, SweepColumn};
