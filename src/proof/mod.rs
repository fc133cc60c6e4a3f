//! Lower bounds, proofs of optimality and the exact model.
