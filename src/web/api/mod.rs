//! The boundary for the api.
