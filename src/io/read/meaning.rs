//! What a column can mean.

use std::str::FromStr;

use serde::{Deserialize, Serialize};

/// What a column holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Meaning {
    Id,
    Name,
    Lat,
    Lon,
    X,
    Y,
    /// Both coordinates in one cell.
    Point,
    FixedCost,
    Capacity,
    Candidate,
    Size,
    Hub,
    Origin,
    Destination,
    Flow,
    Distance,
    OriginLat,
    OriginLon,
    OriginX,
    OriginY,
    OriginPoint,
    DestinationLat,
    DestinationLon,
    DestinationX,
    DestinationY,
    DestinationPoint,
    Unused,
}

use Meaning::*;

impl Meaning {
    /// The meanings that a node table's columns can have.
    pub const OF_NODES: [Meaning; 13] =
        [Id, Name, Lat, Lon, X, Y, Point, FixedCost, Capacity, Candidate, Size, Hub, Unused];

    /// The meanings that the columns of a list of pairs can have.
    pub const OF_LISTS: [Meaning; 15] = [
        Origin,
        Destination,
        Flow,
        Distance,
        OriginLat,
        OriginLon,
        OriginX,
        OriginY,
        OriginPoint,
        DestinationLat,
        DestinationLon,
        DestinationX,
        DestinationY,
        DestinationPoint,
        Unused,
    ];

    /// The word for this meaning in `--column`, in JSON and in the receipt.
    pub fn name(self) -> &'static str {
        match self {
            Id => "id",
            Name => "name",
            Lat => "lat",
            Lon => "lon",
            X => "x",
            Y => "y",
            Point => "point",
            FixedCost => "fixed_cost",
            Capacity => "capacity",
            Candidate => "candidate",
            Size => "size",
            Hub => "hub",
            Origin => "origin",
            Destination => "destination",
            Flow => "flow",
            Distance => "distance",
            OriginLat => "origin_lat",
            OriginLon => "origin_lon",
            OriginX => "origin_x",
            OriginY => "origin_y",
            OriginPoint => "origin_point",
            DestinationLat => "destination_lat",
            DestinationLon => "destination_lon",
            DestinationX => "destination_x",
            DestinationY => "destination_y",
            DestinationPoint => "destination_point",
            Unused => "unused",
        }
    }
}

impl FromStr for Meaning {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let all = || Meaning::OF_NODES.into_iter().filter(|&meaning| meaning != Unused).chain(Meaning::OF_LISTS);
        let word = text.trim().to_lowercase().replace(['-', ' '], "_");
        all().find(|meaning| meaning.name() == word).ok_or_else(|| {
            let names: Vec<_> = all().map(Meaning::name).collect();
            format!("a column cannot mean \"{text}\"; choose from {}", names.join(", "))
        })
    }
}
