//! A network as CSV files that read back as the same network.

use std::io::{self, Write};

use serde::Serialize;

use super::{CsvWriter, csv_text};
use crate::model::{Distances, Flows, Geometry, Network, Node};

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct TextFile {
    pub name: String,
    pub text: String,
}

/// All of a network's tables, in memory.
pub fn network_files(network: &Network) -> Vec<TextFile> {
    let file = |table: NetworkTable| TextFile {
        name: table.file_name().into(),
        text: csv_text(|sink| table.write(network, sink)),
    };
    NetworkTable::needed_for(network).into_iter().map(file).collect()
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NetworkTable {
    Nodes,
    Flows,
    Distances,
}

impl NetworkTable {
    /// Gravity flows, and distances that follow from the coordinates, need no table.
    pub fn needed_for(network: &Network) -> Vec<Self> {
        let mut tables = vec![Self::Nodes];
        if !matches!(network.flows, Flows::Gravity { .. }) {
            tables.push(Self::Flows);
        }
        if !matches!(network.distances, Distances::Euclidean { scale: 1.0 } | Distances::GreatCircle { scale: 1.0 }) {
            tables.push(Self::Distances);
        }
        tables
    }

    pub fn file_name(self) -> &'static str {
        match self {
            Self::Nodes => "nodes.csv",
            Self::Flows => "flows.csv",
            Self::Distances => "distances.csv",
        }
    }

    pub fn write(self, network: &Network, sink: impl Write) -> io::Result<()> {
        let mut table = CsvWriter::naming_nodes(sink, network)?;
        match self {
            Self::Nodes => write_nodes(network, &mut table)?,
            Self::Flows => write_flows(network, &mut table)?,
            Self::Distances => write_distances(network, &mut table)?,
        }
        table.finish()
    }
}

enum Cell<'a> {
    Text(&'a str),
    Number(Option<f64>),
}

/// A header, and the cell of the node at an index.
type Column = (&'static str, fn(&Network, usize) -> Cell<'_>);

/// The columns that say something about this network.
fn node_columns(network: &Network) -> Vec<Column> {
    let any = |holds: fn(&Node) -> bool| network.nodes.iter().any(holds);
    let (geographic, planar) = (network.geometry == Geometry::Geographic, network.geometry == Geometry::Planar);
    let gravity = matches!(network.flows, Flows::Gravity { .. });
    let columns: [(bool, Column); 11] = [
        (true, ("id", |network, i| Cell::Text(network.id(i)))),
        (any(|node| node.name.is_some()), ("name", |network, i| Cell::Text(network.label(i)))),
        (geographic, ("lat", |network, i| Cell::Number(Some(network.nodes[i].position.y)))),
        (geographic, ("lon", |network, i| Cell::Number(Some(network.nodes[i].position.x)))),
        (planar, ("x", |network, i| Cell::Number(Some(network.nodes[i].position.x)))),
        (planar, ("y", |network, i| Cell::Number(Some(network.nodes[i].position.y)))),
        (gravity, ("demand", |network, i| Cell::Number(Some(network.sent(i))))),
        (any(|node| node.fixed_cost.is_some()), ("fixed_cost", |network, i| Cell::Number(network.nodes[i].fixed_cost))),
        (any(|node| node.capacity.is_some()), ("capacity", |network, i| Cell::Number(network.nodes[i].capacity))),
        (any(|node| !node.candidate), ("candidate", candidate_cell)),
        (any(|node| node.hub.is_some()), ("hub", hub_cell)),
    ];
    columns.into_iter().filter_map(|(needed, column)| needed.then_some(column)).collect()
}

fn candidate_cell(network: &Network, node: usize) -> Cell<'_> {
    Cell::Text(if network.nodes[node].candidate { "yes" } else { "no" })
}

fn hub_cell(network: &Network, node: usize) -> Cell<'_> {
    Cell::Text(network.nodes[node].hub.map_or("", |hub| network.id(hub)))
}

fn write_nodes(network: &Network, table: &mut CsvWriter<impl Write>) -> io::Result<()> {
    let columns = node_columns(network);
    table.header(columns.iter().map(|&(header, _)| header))?;
    for node in 0..network.size() {
        for (header, cell) in &columns {
            match cell(network, node) {
                Cell::Text(id) if *header == "id" => table.row_label(id)?,
                Cell::Text(text) => table.text(text)?,
                Cell::Number(number) => table.number(number)?,
            }
        }
        table.end_row()?;
    }
    Ok(())
}

fn write_flows(network: &Network, table: &mut CsvWriter<impl Write>) -> io::Result<()> {
    table.header(["origin", "destination", "flow"])?;
    let mut outgoing = Vec::new();
    for origin in 0..network.size() {
        network.flows.for_each_from(origin, |destination, flow| outgoing.push((destination, flow)));
        for (destination, flow) in outgoing.drain(..) {
            table.row_label(network.id(origin))?;
            table.text(network.id(destination))?;
            table.number(flow)?;
            table.end_row()?;
        }
    }
    Ok(())
}

/// A matrix, with `inf` for a missing leg.
fn write_distances(network: &Network, table: &mut CsvWriter<impl Write>) -> io::Result<()> {
    let nodes = 0..network.size();
    table.header(std::iter::once("").chain(nodes.clone().map(|node| network.id(node))))?;
    for from in nodes.clone() {
        table.text(network.id(from))?;
        nodes.clone().try_for_each(|to| table.number(network.distance(from, to)))?;
        table.end_row()?;
    }
    Ok(())
}
