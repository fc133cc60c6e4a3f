//! From rows of cells to tables whose layout, columns and role are known.

mod claims;
mod columns;
mod guess;
mod header;
mod matrix;
mod open;
mod report;
mod roles;
mod table;
mod units;
pub mod vocabulary;

pub use columns::{Columns, Coordinates, End};
pub use matrix::Matrix;
pub use open::open;
pub use roles::{Cast, assign};
pub use table::{Layout, Table};
