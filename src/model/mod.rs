//! The problem and its costs: no randomness, no files.

mod cost;
mod criterion;
mod design;
mod distances;
mod flows;
mod hub_count;
mod infeasibility;
mod long_list;
mod lookup;
mod network;
pub mod options;
mod problem;
mod problem_options;
mod routing;
mod violations;
pub mod words;

pub use cost::{Cost, Trunk};
pub use criterion::Criterion;
pub use design::{Design, Solution};
pub use distances::{Distances, EARTH_RADIUS_KM, Ruler};
pub use flows::{Flows, SparseRows};
pub use network::{Geometry, InvalidNetwork, Network, Node, Point};
pub use options::{OptionError, OptionKind, OptionSet, OptionSpec};
pub use problem::{Problem, ProblemError};
pub use problem_options::{Allocation, DistanceUnit, Objective, ProblemOptions};
pub use routing::{Route, Router, leg_cost};
