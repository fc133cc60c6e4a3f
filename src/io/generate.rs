//! Random clustered networks.
