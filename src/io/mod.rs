//! Files in and out.

pub mod controls;
pub mod export;
pub mod generate;
pub mod project;
pub mod read;
pub mod samples;
mod write;

/// Called first by work that a first race does not need, such as reading files. The page starts on a lean module, from
/// which the compiler then drops all that follows, and fetches the full one for such work.
#[inline(always)]
#[expect(clippy::assertions_on_constants, reason = "it is meant to be decided when compiling")]
pub(crate) fn needs_full_module() {
    assert!(!cfg!(lean_module), "this work needs the full module, and so a job that is not marked lean");
}
