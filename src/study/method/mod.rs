//! The solver's inner steps, laid open.
