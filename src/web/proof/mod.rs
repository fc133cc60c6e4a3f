//! The boundary for the proof.
