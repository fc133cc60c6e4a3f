//! Quantities: a number comes with the unit that its header, a column of units, its cell or its format states, and is
//! converted once, into the units of the network.

mod amounts;
mod basis;
mod flow_unit;
pub mod measure;
mod stated;
mod time_unit;
mod unit;

pub use amounts::Amounts;
pub use basis::{Basis, Stated};
pub use flow_unit::FlowUnit;
pub use stated::check_choices;
pub use time_unit::stated as stated_time;
pub use unit::{Unit, Wording};
