//! Many runs at once.

pub mod batch;
pub mod compare;
pub mod method;
pub mod race;
