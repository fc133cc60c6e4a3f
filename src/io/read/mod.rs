//! Bytes to tables to a network.
