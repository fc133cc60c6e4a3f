//! The boundary for the experiment.
