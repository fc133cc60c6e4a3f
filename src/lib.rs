//! Hub location by genetic algorithms.

#[cfg(not(target_arch = "wasm32"))]
#[doc(hidden)]
pub mod cli;
#[doc(hidden)]
pub mod io;
#[doc(hidden)]
pub mod model;
#[doc(hidden)]
pub mod plan;
#[doc(hidden)]
pub mod plot;
#[doc(hidden)]
pub mod proof;
#[doc(hidden)]
pub mod search;
#[doc(hidden)]
pub mod solver;
#[doc(hidden)]
pub mod study;
#[cfg(target_arch = "wasm32")]
mod web;

// The unit tests share their random problems with the integration tests, which know this crate by name.
#[cfg(test)]
extern crate self as hubwright;
#[cfg(test)]
#[path = "../tests/support/mod.rs"]
mod support;
