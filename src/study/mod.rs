//! Many runs at once.

pub mod compare;
pub mod race;
