//! The problem and its costs: no randomness, no files.
