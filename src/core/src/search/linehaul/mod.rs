//! The search for the line-haul model, whose cost is a staircase. It stands beside the linear one behind the engine,
//! and shares its construction, breeding and repair of hub sets.
//!
//! A `state` is a design with its loads, which an `editor` changes by the moves in `node_moves`, `hub_moves`, `direct`
//! and `relay`. All `moves` are priced on a `proposal` before they are made. `improve` decides which are tried: a
//! `descent`, then each `trial` of other hubs, then `anneal`. The last two can go by a `smoothing` of the cost. The
//! figures that steer all this are in `tuning`.
//!
//! Under a timetable, moves go by estimates of the `waits` and of the `stopovers`. Each design that leaves the editor
//! gets its runs and its true cost from `schedule`, and `refine` goes on with the best of them at that cost.

mod anneal;
mod candidates;
mod connection;
mod descent;
mod direct;
mod downsize;
mod editor;
mod enumeration;
mod hub_moves;
mod improve;
mod inherit;
mod instance;
mod ladder;
mod lanes;
mod limits;
mod moves;
mod neighbourhood;
mod node_moves;
mod peaks;
mod proposal;
mod refine;
mod relay;
mod rerouting;
mod rivals;
mod routing;
mod schedule;
mod screen;
mod search;
mod smoothing;
mod state;
mod stopovers;
#[cfg(test)]
mod tests;
mod ties;
mod trial;
mod tuning;
mod waits;

pub use enumeration::Enumeration;
pub use instance::Instance;
pub use routing::best_routing;
pub use search::LinehaulSearch;
