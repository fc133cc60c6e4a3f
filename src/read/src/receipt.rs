//! The account of what was read and what was assumed.

use std::fmt;

use serde::{Deserialize, Serialize};

use super::meaning::Meaning;
use super::options::Role;
use super::phrase::{amount, count, printable};
use super::places::PlaceGuess;
use super::units::FlowUnit;
use crate::model::{Geometry, Network};

/// What was read, and what was assumed.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Receipt {
    #[doc(hidden)]
    pub tables: Vec<TableReport>,
    pub nodes: usize,
    pub candidates: usize,
    /// Ordered pairs of nodes with flow.
    pub pairs: usize,
    pub total_flow: f64,
    /// Where distances come from, in words.
    pub distance: String,
    /// Whether the nodes' positions are a layout computed from the distances.
    #[doc(hidden)]
    pub schematic: bool,
    pub assumptions: Vec<String>,
    pub warnings: Vec<String>,
    /// The nodes that were placed by their names or postcodes.
    #[serde(default)]
    pub places: Vec<PlaceGuess>,
    #[doc(hidden)]
    #[serde(default)]
    pub flow_unit: FlowUnit,
    /// Files whose every table was replaced by a later one. The caller can forget them.
    #[doc(hidden)]
    pub replaced: Vec<String>,
}

/// How one file, or one sheet of a workbook, was understood.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct TableReport {
    pub file: String,
    pub sheet: Option<String>,
    pub role: Role,
    pub shape: Shape,
    /// Role and shape in words, such as "flow matrix" or "unused: a second table of distances".
    pub summary: String,
    /// Rows of data, not counting titles and headers.
    pub rows: usize,
    /// Absent for a sheet, as is the separator.
    pub encoding: Option<String>,
    pub separator: Option<String>,
    /// An example of the number style, such as `1.234,5`.
    pub numbers: Option<String>,
    /// Every column, but only the first few of a matrix.
    pub columns: Vec<ColumnReport>,
    /// The meanings that the user can give to a column. Empty for a matrix or a benchmark.
    pub meanings: Vec<Meaning>,
    /// The first rows of data as typed, with one cell for each of `columns`.
    pub preview: Vec<Vec<String>>,
    /// The columns of a flow list that its rows can be chosen by.
    #[serde(default)]
    pub filters: Vec<Filter>,
}

/// A column with few values, as `--where` takes them.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Filter {
    pub header: String,
    pub values: Vec<FilterValue>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct FilterValue {
    pub value: String,
    pub rows: usize,
    /// Whether a row with this value counts, as far as this column decides.
    pub kept: bool,
}

/// How a table is laid out.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Shape {
    /// A row for each node.
    Nodes,
    /// A row for each pair.
    List,
    /// A list with both ends' coordinates.
    Shipments,
    Matrix,
    /// A whole network in the AP or CAB format.
    Benchmark,
    Unknown,
    /// A row for each kind of vehicle.
    Vehicles,
    /// A row for each size of hub.
    HubSizes,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct ColumnReport {
    /// The column's place in the file, from 0.
    pub index: usize,
    pub header: String,
    pub meaning: Meaning,
}

impl fmt::Display for TableReport {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{}", printable(&self.file))?;
        if let Some(sheet) = &self.sheet {
            write!(f, ", sheet \"{}\"", printable(sheet))?;
        }
        writeln!(f, ": {}", self.summary)?;
        if self.role == Role::Unused {
            return Ok(());
        }
        let mut format = vec![count(self.rows, "row")];
        format.extend(self.encoding.clone());
        format.extend(self.separator.iter().map(|separator| format!("separated by {separator}")));
        format.extend(self.numbers.iter().map(|example| format!("numbers as {example}")));
        writeln!(f, "  {}", format.join(", "))?;
        if self.meanings.is_empty() {
            return Ok(());
        }
        let (unused, used): (Vec<_>, Vec<_>) = self.columns.iter().partition(|c| c.meaning == Meaning::Unused);
        let used: Vec<_> = used.iter().map(|c| format!("{} = {}", c.meaning.name(), printable(&c.header))).collect();
        writeln!(f, "  columns: {}", used.join(", "))?;
        if !unused.is_empty() {
            let headers: Vec<_> = unused.iter().map(|column| printable(&column.header)).collect();
            writeln!(f, "  unused: {}", headers.join(", "))?;
        }
        Ok(())
    }
}

/// Everything but the warnings, which belong on standard error.
impl fmt::Display for Receipt {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        for table in &self.tables {
            write!(f, "{table}")?;
        }
        writeln!(f)?;
        writeln!(f, "Nodes       {}", amount(self.nodes as f64))?;
        writeln!(f, "Candidates  {}", amount(self.candidates as f64))?;
        writeln!(f, "Pairs       {}", amount(self.pairs as f64))?;
        writeln!(f, "Total flow  {}", amount(self.total_flow))?;
        writeln!(f, "Distance    {}", self.distance)?;
        for assumption in &self.assumptions {
            writeln!(f, "Assumed     {assumption}")?;
        }
        for guess in &self.places {
            writeln!(f, "Placed      {} at {}", printable(&guess.id), printable(&guess.place.to_string()))?;
        }
        Ok(())
    }
}

impl Receipt {
    /// The network's own figures, with no word of the tables yet.
    #[doc(hidden)]
    pub fn of(network: &Network, distance: String) -> Self {
        Self {
            nodes: network.size(),
            candidates: network.nodes.iter().filter(|node| node.candidate).count(),
            pairs: network.flows.pairs(),
            total_flow: network.total_flow(),
            distance,
            schematic: network.geometry == Geometry::None,
            ..Self::default()
        }
    }
}
