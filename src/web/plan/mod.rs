//! The boundary for the plan.
