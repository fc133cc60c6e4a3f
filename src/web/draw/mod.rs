//! Maps and charts on the page's canvases.

mod canvas;
mod chart;
mod map;

pub use map::MapPainter;
