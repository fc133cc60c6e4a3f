//! Maps and charts.

mod charts;
mod geography;
mod maps;
mod numbers;
mod plane;
mod support;
