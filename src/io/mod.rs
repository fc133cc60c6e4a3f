//! Files in and out.

pub mod export;
pub mod generate;
pub mod project;
pub mod read;
pub mod samples;
