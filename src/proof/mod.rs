//! Lower bounds, proofs of optimality, and the model for MIP solvers.

mod bound;

pub use bound::{Bound, PROOF_TOLERANCE};
