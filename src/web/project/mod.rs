//! The boundary for the project.
