//! Maps and charts, for any plotters backend.
