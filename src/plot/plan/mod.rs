//! Charts of a plan.
