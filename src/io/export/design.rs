//! A design as CSV.

use super::{CsvWriter, csv_text};
use crate::model::{Design, Problem};

/// A row for each node: `node` and `hub`, which is all that reading a design needs, then their names where the
/// network has any, the distance to the hub, and the flow that the node sends and receives.
pub fn design_csv(problem: &Problem, design: &Design) -> String {
    let network = problem.network();
    let has_names = network.nodes.iter().any(|node| node.name.is_some());
    let name_columns: &[&str] = if has_names { &["node_name", "hub_name"] } else { &[] };
    csv_text(|sink| {
        let mut table = CsvWriter::naming_nodes(sink, network)?;
        table.header([&["node", "hub"], name_columns, &["distance", "sent", "received"]].concat())?;
        for (node, hub) in design.rows() {
            table.text(network.id(node))?;
            table.text(network.id(hub))?;
            if has_names {
                table.text(network.label(node))?;
                table.text(network.label(hub))?;
            }
            table.number(network.distance(node, hub))?;
            table.number(network.sent(node))?;
            table.number(network.received(node))?;
            table.end_row()?;
        }
        table.finish()
    })
}
