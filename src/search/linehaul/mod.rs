//! The search for the line-haul model, whose cost is a staircase. It stands beside the linear one behind the engine,
//! and shares its construction, breeding and repair of hub sets.

mod anneal;
mod connection;
mod descent;
mod direct;
mod editor;
mod hub_moves;
mod improve;
mod inherit;
mod instance;
mod lanes;
mod limits;
mod node_moves;
mod proposal;
mod relay;
mod routing;
mod screen;
mod search;
mod state;
#[cfg(test)]
mod tests;
mod ties;

pub use instance::Instance;
pub use routing::best_routing;
pub use search::LinehaulSearch;
