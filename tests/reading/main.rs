//! Reading the files that people bring.

mod batches;
mod damage;
mod designs;
mod faults;
mod heap;
mod limits;
mod round_trip;
mod schematic;
mod shapes;
mod spellings;
mod support;
mod warnings;
mod workbooks;
