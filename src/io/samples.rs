//! The networks that come with Hubwright.
