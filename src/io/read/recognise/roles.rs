//! Chooses one table for each role among those that claim it.

use super::Table;
use super::claims::{
    Claim, DECLINED, NOT_RECOGNISED, Rank, check_names, claim, settle_untold, siblings, unfit, yield_to_sure_flows,
};
use super::guess::{self, Topic};
use crate::io::read::log::Log;
use crate::io::read::meaning::Meaning::{Distance, Flow};
use crate::io::read::options::{ReadOptions, Role};
use crate::io::read::phrase::some_of;
use crate::io::read::receipt::Shape;

/// The tables that make the network, as indices.
#[derive(Default)]
pub struct Cast {
    pub nodes: Option<usize>,
    pub flows: Option<usize>,
    /// The same as `flows` where one list holds both.
    pub distances: Option<usize>,
    pub node_values: Vec<usize>,
    /// A matrix whose role only another file can tell.
    pub waiting: Option<usize>,
}

pub fn assign(tables: &mut [Table], options: &ReadOptions, log: &mut Log) -> Cast {
    check_names(tables, options, log);
    let mut claims: Vec<Claim> = tables.iter().map(|table| claim(table, tables, options, log)).collect();
    yield_to_sure_flows(tables, &mut claims);
    let waiting = settle_untold(tables, &mut claims, log);
    for (table, claim) in tables.iter_mut().zip(&claims) {
        table.declined = *claim == DECLINED;
        match *claim {
            Claim::To(role, _) => table.role = role,
            Claim::Nothing(reason) => table.remark = reason.to_owned(),
            Claim::Untold => table.remark = "nothing tells whether it holds flows or distances".to_owned(),
        }
    }
    let mut choose = |role| choose(tables, &claims, role, log);
    let (nodes, flows, distances) = (choose(Role::Nodes), choose(Role::Flows), choose(Role::Distances));
    let mut cast = Cast { nodes, flows, distances, node_values: Vec::new(), waiting };
    make_room_for_whole_networks(tables, &mut cast, log);
    drop_costs_beside_coordinates(tables, &claims, &mut cast);
    fit_columns_to_roles(tables, &mut cast, log);
    cast.node_values = (0..tables.len()).filter(|&index| tables[index].role == Role::NodeValues).collect();
    refuse_unrecognised(tables, &claims, &cast, log);
    cast
}

/// The latest table with the best claim to the role. The others become unused.
fn choose(tables: &mut [Table], claims: &[Claim], role: Role, log: &mut Log) -> Option<usize> {
    let standing = |index: usize| match claims[index] {
        Claim::To(claimed, rank) if claimed == role => Some(((tables[index].batch, rank), index)),
        _ => None,
    };
    let rivals: Vec<_> = (0..tables.len()).filter_map(standing).collect();
    let best = rivals.iter().map(|&(standing, _)| standing).max()?;
    let winner = rivals.iter().find(|(standing, _)| *standing == best)?.1;
    let (name, label) = (tables[winner].name(), role.label());
    for ((batch, rank), index) in rivals.into_iter().filter(|&(_, index)| index != winner) {
        let table = &mut tables[index];
        if batch < best.0 {
            replace(table);
            continue;
        }
        // Two files are a doubt even if one has the better name: the user gave both.
        if rank == best.1 || table.sheet().is_none() && rank >= Rank::Plain && best.1 < Rank::Chosen {
            let (other, option) = (table.name(), table.option(role));
            log.faults
                .push(format!("{name} and {other} both hold {label}. Join them, or choose one, as with {option}."));
        } else if table.sheet().is_none() && table.columns().is_some_and(|columns| columns.as_sure_as(0) == 1) {
            log.faults.push(unfit(table, None));
        } else if rank >= Rank::Plain && best.1 < Rank::Chosen || table.sheet().is_none() {
            log.warn(format!("{} is not used: the {label} are read from {name}.", table.name()));
        }
        set_aside(table, &format!("the {label} are read from another table"));
    }
    Some(winner)
}

fn set_aside(table: &mut Table, reason: &str) {
    (table.role, table.remark) = (Role::Unused, reason.to_owned());
}

fn replace(table: &mut Table) {
    set_aside(table, "replaced by a later file");
    table.replaced = true;
}

/// Shipments bring their own nodes, and a benchmark its distances too.
fn make_room_for_whole_networks(tables: &mut [Table], cast: &mut Cast, log: &mut Log) {
    let Some(flows) = cast.flows else { return };
    let (shape, batch) = (tables[flows].shape(), tables[flows].batch);
    if !matches!(shape, Shape::Shipments | Shape::Benchmark) {
        return;
    }
    // Earlier distances stay only if they were waiting alone, and so belong to no other network.
    let has_earlier_network = tables.iter().any(|table| table.batch < batch && table.role != Role::Distances);
    for table in tables.iter_mut().filter(|table| table.role != Role::Unused) {
        if table.batch < batch && (shape == Shape::Benchmark || has_earlier_network) {
            replace(table);
        } else if table.role == Role::Nodes && !table.locates_nodes() {
            table.role = Role::NodeValues;
        }
    }
    cast.nodes = cast.nodes.filter(|&index| tables[index].role == Role::Nodes);
    cast.distances = cast.distances.filter(|&index| tables[index].role == Role::Distances);
    match cast.nodes.or(cast.distances).filter(|_| shape == Shape::Benchmark) {
        Some(other) if tables[other].batch > batch => {
            replace(&mut tables[flows]);
            cast.flows = None;
        }
        Some(other) => {
            let (benchmark, other) = (tables[flows].name(), tables[other].name());
            log.faults
                .push(format!("{benchmark} is a whole network and cannot be joined with {other}. Give one of them."));
        }
        None => {}
    }
}

/// A sheet of costs stands in for distances only where there is nothing better.
fn drop_costs_beside_coordinates(tables: &mut [Table], claims: &[Claim], cast: &mut Cast) {
    if let Some(index) = cast.distances
        && claims[index] == Claim::To(Role::Distances, Rank::Poor)
        && tables[index].sheet().is_some()
        && cast.nodes.is_some_and(|nodes| tables[nodes].locates_nodes())
    {
        set_aside(&mut tables[index], "the distances come from the coordinates");
        cast.distances = None;
    }
}

/// A list's only column of values follows the list's role, and a flow list's distances yield to a table of them.
fn fit_columns_to_roles(tables: &mut [Table], cast: &mut Cast, log: &mut Log) {
    if let Some(columns) = cast.distances.and_then(|index| tables[index].columns_mut()) {
        if columns.has(Distance) { columns.clear(Flow) } else { columns.change(Flow, Distance) }
    }
    let Some(flows) = cast.flows else { return };
    if let Some(distances) = cast.distances
        && tables[distances].batch < tables[flows].batch
        && tables[flows].columns().is_some_and(|columns| columns.has(Distance))
    {
        replace(&mut tables[distances]);
        cast.distances = None;
    }
    let (name, other) = (tables[flows].name(), cast.distances.map(|index| tables[index].name()));
    let Some(columns) = tables[flows].columns_mut() else { return };
    match (columns.find(Distance), other) {
        (Some(column), Some(other)) => {
            log.assume(format!("{name}: column {} is not used, as {other} gives the distances.", columns.name(column)));
            columns.clear(Distance);
        }
        (Some(_), None) => cast.distances = Some(flows),
        (None, _) => {}
    }
}

/// A file must be of some use. A sheet need not be, unless its name promises what is missing.
fn refuse_unrecognised(tables: &[Table], claims: &[Claim], cast: &Cast, log: &mut Log) {
    for (table, _) in tables.iter().zip(claims).filter(|(_, claim)| **claim == NOT_RECOGNISED) {
        let promised = match guess::topic(table.short_name()) {
            Some(Topic::Flows) if cast.flows.is_none() => Some(Role::Flows),
            Some(Topic::Distances) if cast.distances.is_none() => Some(Role::Distances),
            _ => None,
        };
        if promised.is_some() || siblings(table, tables).all(|sibling| sibling.remark == table.remark) {
            log.faults.push(unfit(table, promised));
        }
    }
    let untold = tables.iter().zip(claims).filter(|(_, claim)| **claim == Claim::Untold).map(|(table, _)| table.name());
    if let (None, names) = (cast.waiting, some_of(untold))
        && !names.is_empty()
    {
        log.warn(format!(
            "{names}: not used, as nothing tells what it holds. --sheet \"distances=NAME\" gives a sheet a role."
        ));
    }
}
