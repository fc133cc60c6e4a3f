//! What the user can say about their files when recognition is in doubt or wrong.

use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

use super::meaning::Meaning;
use super::places::{PlaceChoice, PlaceGuess};
pub use crate::cells::decimal::Decimal;
use crate::model::Per;
use crate::model::options::choice;
use crate::units::FlowUnit;

/// Settles doubts about the files. The default leaves everything to recognition.
///
/// Columns, sheets, conditions, units and the decimal mark are parsed from the text that the command's flags take.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(default)]
#[non_exhaustive]
pub struct ReadOptions {
    /// The file, or the sheet, that holds the nodes.
    pub nodes: Option<String>,
    /// The file, or the sheet, that holds the flows.
    pub flows: Option<String>,
    /// The file, or the sheet, that holds the distances.
    pub distances: Option<String>,
    /// The file, or the sheet, that holds the travel times.
    pub times: Option<String>,
    /// The file or the sheet that holds the vehicles, or their rows as the option takes them, or `none`.
    pub vehicles: Option<String>,
    /// The file or the sheet that holds the hub sizes, or their rows as the option takes them, or `none`.
    pub hub_sizes: Option<String>,
    /// Meanings of columns by their headers, in whichever table has them.
    pub columns: Vec<ColumnChoice>,
    /// Sheets to prefer to others of their role, or to give a role.
    pub sheets: Vec<SheetChoice>,
    /// The decimal mark of tables whose own cells leave it in doubt.
    pub decimal: Option<Decimal>,
    /// Leaves out rows whose ids are not among the nodes.
    pub skip_unknown: bool,
    /// Leaves out nodes that neither send nor receive.
    pub drop_unused: bool,
    /// Keeps the pairs that a flow list gives no distance for as missing legs, though the nodes have coordinates.
    pub lanes_only: bool,
    /// Which rows count. A row needs one of the values that are asked of each column.
    pub conditions: Vec<Condition>,
    /// Leaves out rows whose flow is not an amount.
    pub skip_unreadable: bool,
    /// What dated rows are averaged over. The default is the day with vehicles, and otherwise all rows are added up.
    pub per: Option<Per>,
    /// On how many days of a year the network runs, to set amounts per day against those of longer periods.
    pub days_per_year: Option<f64>,
    /// The units of columns, in place of what their tables state.
    pub units: Vec<UnitChoice>,
    /// Keeps distances in the unit of their table, such as metres, where they would become km.
    pub keep_lengths: bool,
    /// What an empty cost among filled ones is taken as.
    pub empty_cost: Option<EmptyCost>,
    /// Takes the distances as a road network, so that every distance and time is that of the shortest path.
    pub roads: bool,
    /// Where names and postcodes are looked up: the codes or names of countries, with commas between them.
    pub country: Option<String>,
    /// The places of nodes without coordinates, where looking them up fails or errs.
    pub places: Vec<PlaceChoice>,
    /// Where an earlier reading put nodes. They stay there, whatever the other places are now.
    #[doc(hidden)]
    pub positions: Vec<PlaceGuess>,
    /// The unit that an earlier reading gave the flows. Typed capacities and rates are in it, so new flows follow it.
    #[doc(hidden)]
    pub flow_unit: FlowUnit,
    /// Corrections to single tables, as made in the receipt. They rule over everything above.
    #[doc(hidden)]
    pub corrections: Vec<Correction>,
}

impl ReadOptions {
    /// Whether the value of `vehicles` or `hub_sizes` is the table itself, and not its name.
    #[doc(hidden)]
    pub fn is_rows(text: &str) -> bool {
        let has_number = || text.split([',', ';', '\n']).skip(1).any(|cell| cell.trim().parse::<f64>().is_ok());
        text.trim().eq_ignore_ascii_case("none") || text.contains(',') && has_number()
    }

    /// The name or the rows that are given for a role.
    pub(super) fn given(&self, role: Role) -> Option<&str> {
        match role {
            Role::Nodes => self.nodes.as_deref(),
            Role::Flows => self.flows.as_deref(),
            Role::Distances => self.distances.as_deref(),
            Role::Times => self.times.as_deref(),
            Role::Vehicles => self.vehicles.as_deref(),
            Role::HubSizes => self.hub_sizes.as_deref(),
            Role::NodeValues | Role::Areas | Role::Unused => None,
        }
    }

    pub(super) fn rows(&self, role: Role) -> Option<&str> {
        self.given(role).filter(|text| matches!(role, Role::Vehicles | Role::HubSizes) && Self::is_rows(text))
    }

    /// The files and sheets that are named for their roles.
    pub(super) fn named_tables(&self) -> impl Iterator<Item = (Role, &str)> {
        Role::ALL
            .into_iter()
            .filter(|&role| self.rows(role).is_none())
            .filter_map(|role| Some((role, self.given(role)?)))
    }

    pub(super) fn correction(&self, file: &str, sheet: Option<&str>) -> Option<&Correction> {
        self.corrections.iter().rfind(|it| it.file == file && it.sheet.as_deref() == sheet)
    }
}

/// What a table is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Role {
    Nodes,
    Flows,
    Distances,
    /// More columns for the node table, such as a sheet of fixed costs.
    NodeValues,
    Unused,
    Times,
    Vehicles,
    HubSizes,
    /// The depot of each postcode.
    Areas,
}

impl Role {
    pub const ALL: [Role; 9] = [
        Role::Nodes,
        Role::Flows,
        Role::Distances,
        Role::Times,
        Role::Vehicles,
        Role::HubSizes,
        Role::NodeValues,
        Role::Areas,
        Role::Unused,
    ];

    /// The roles that add to a network, and make none.
    pub const ADDITIONS: [Role; 3] = [Role::Times, Role::Vehicles, Role::HubSizes];

    /// As a flag spells it.
    pub(super) fn flag(self) -> String {
        self.label().replace(' ', "-")
    }

    pub fn label(self) -> &'static str {
        match self {
            Role::Nodes => "nodes",
            Role::Flows => "flows",
            Role::Distances => "distances",
            Role::NodeValues => "node values",
            Role::Unused => "unused",
            Role::Times => "times",
            Role::Vehicles => "vehicles",
            Role::HubSizes => "hub sizes",
            Role::Areas => "areas",
        }
    }
}

/// `meaning=Header`, as in `lat=Breite`. A table with no such header may be addressed by number: `lat=3`.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct ColumnChoice {
    pub meaning: Meaning,
    pub header: String,
}

impl FromStr for ColumnChoice {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let (meaning, header) = text.split_once('=').ok_or("write meaning=Header, as in lat=Breite")?;
        Ok(ColumnChoice { meaning: meaning.parse()?, header: header.trim().to_owned() })
    }
}

choice! {
    /// What an empty cost among filled ones is taken as.
    pub enum EmptyCost {
        Zero = "zero",
        /// The mean of the filled ones.
        Average = "average",
    }
}

/// `Header=Value` keeps the rows with that value, and `Header!=Value` leaves them out.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Condition {
    pub column: String,
    pub value: String,
    pub is_kept: bool,
}

impl Condition {
    #[doc(hidden)]
    pub fn new(column: &str, value: &str, is_kept: bool) -> Self {
        Self { column: column.to_owned(), value: value.to_owned(), is_kept }
    }
}

impl FromStr for Condition {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let (before, value) = text.split_once('=').ok_or("write Header=Value, as in Product=Express")?;
        let column = before.strip_suffix('!').unwrap_or(before);
        Ok(Condition { column: column.trim().to_owned(), value: value.trim().to_owned(), is_kept: column == before })
    }
}

impl fmt::Display for Condition {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{}{}={}", self.column, if self.is_kept { "" } else { "!" }, self.value)
    }
}

/// `Header=unit` or `meaning=unit`, as in `distance=m`. The unit `none` leaves the numbers as they stand.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct UnitChoice {
    pub column: String,
    pub unit: String,
}

impl FromStr for UnitChoice {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let (column, unit) = text.rsplit_once('=').ok_or("write Header=unit, as in distance=m")?;
        Ok(UnitChoice { column: column.trim().to_owned(), unit: unit.trim().to_owned() })
    }
}

impl fmt::Display for UnitChoice {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{}={}", self.column, self.unit)
    }
}

/// `Sheet` or `role=Sheet`, as in `distances=Travel time`.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct SheetChoice {
    pub role: Option<Role>,
    pub name: String,
}

impl FromStr for SheetChoice {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let with_role = text.split_once('=').and_then(|(role, name)| {
            let label = role.trim().to_lowercase().replace(['_', '-'], " ");
            Some((Role::ALL.into_iter().find(|role| role.label() == label)?, name))
        });
        let (role, name) = with_role.map_or((None, text), |(role, name)| (Some(role), name));
        Ok(SheetChoice { role, name: name.trim().to_owned() })
    }
}

/// The user's word on one table, named as its [`TableReport`](super::TableReport) names it.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(default)]
pub struct Correction {
    pub file: String,
    pub sheet: Option<String>,
    pub role: Option<Role>,
    /// Of two corrections to one column or one meaning, the later holds.
    pub columns: Vec<ColumnCorrection>,
}

/// The meaning of the column with this [`ColumnReport::index`](super::ColumnReport::index).
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct ColumnCorrection {
    pub index: usize,
    pub meaning: Meaning,
}
