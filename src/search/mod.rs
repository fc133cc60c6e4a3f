//! The operators of the search: making, varying, repairing, allocating and improving designs.

mod allocate;
mod breed;
mod construct;
mod improve;
mod individual;
mod kernels;
mod layout;
mod multiple;
mod repair;
mod routes;
mod shortlist;
mod tables;
mod ties;
mod workshop;

pub use breed::{Crossover, Mutation};
pub use construct::{Construction, Score};
pub use improve::{Effort, LocalSearch};
pub use individual::{Fitness, Individual};
pub use tables::Tables;
pub use workshop::{Random, Workshop};
