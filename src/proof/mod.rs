//! Lower bounds, proofs of optimality, and the model for MIP solvers.

mod bound;
mod catchment;
mod coarse;
mod dominance;
mod heuristic;
mod hub_choice;
mod incumbent;
mod kernels;
mod labels;
mod links;
mod location;
mod mps;
mod multiple;
mod prover;
mod single;
mod tree;

pub use bound::{Bound, PROOF_TOLERANCE};
pub use mps::{MipModel, ModelTooLarge};
pub use prover::Prover;
