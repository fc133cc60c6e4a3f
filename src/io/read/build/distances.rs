//! The distances: from a table, or else from the coordinates.

use super::links::Links;
use super::pass::walk;
use super::sites::Sites;
use super::values::{self, is_amount};
use crate::io::read::cells::number::{self, Value};
use crate::io::read::log::{Faults, Log};
use crate::io::read::meaning::Meaning;
use crate::io::read::options::{ReadOptions, Role};
use crate::io::read::phrase::{count, quoted, some_of};
use crate::io::read::recognise::Table;
use crate::model::{Distances, Geometry};

/// Marks a pair that the table has not given yet.
const UNSET: f64 = f64::NAN;

pub fn from_positions(geometry: Geometry) -> (Distances, String) {
    match geometry {
        Geometry::Geographic => (Distances::GreatCircle { scale: 1.0 }, "great circle, in km".to_owned()),
        _ => (Distances::Euclidean { scale: 1.0 }, "straight line between x and y".to_owned()),
    }
}

pub fn fill(
    table: &Table,
    links: &Links,
    sites: &Sites,
    options: &ReadOptions,
    log: &mut Log,
) -> Result<(Distances, String), String> {
    let (nodes, decimal) = (sites.len(), links.survey.decimal);
    let id = |node: usize| quoted(&sites.all[node].node.id);
    let mut cells = vec![UNSET; nodes * nodes];
    let mut faults = Faults::default();
    walk(table, &mut links.survey.labels.clone(), &mut log.progress, |entry| {
        let ends = links.nodes[entry.origin].zip(links.nodes[entry.destination]);
        let Some(((from, to), column)) = ends.zip(entry.distance) else { return Ok(()) };
        let distance = match number::value(entry.row, column, decimal) {
            Value::Empty => return Ok(()),
            Value::Infinite | Value::NotAvailable => f64::INFINITY,
            Value::Number(distance) if is_amount(distance) => distance,
            _ if from == to => f64::INFINITY,
            _ => {
                faults.add(|| values::fault(table, entry.row, column, "distance", decimal));
                return Ok(());
            }
        };
        let earlier = std::mem::replace(&mut cells[from * nodes + to], distance);
        if !earlier.is_nan() && earlier != distance && from != to {
            let place = table.at_cell(entry.row.number, column);
            let conflict =
                || format!("the distance from {} to {} is {distance} here, but {earlier} above", id(from), id(to));
            faults.add(|| format!("{place}: {}. Keep one of them{}.", conflict(), or_leave_out_column(table)));
        }
        Ok(())
    })?;
    let name = table.name();
    log.absorb(&name, faults);
    if table.role == Role::Distances {
        links.report_unknown(&links.unknown, table, options, |_| String::new(), log);
    }
    clear_diagonal(&mut cells, nodes, &name, log);
    clear_padding(&mut cells, nodes, &name, log);
    complete(&mut cells, nodes, &name, log);
    warn_of_zeros(&cells, sites, &name, log);
    warn_of_missing_legs(&cells, sites, &name, log);
    if sites.geometry != Geometry::None {
        log.assume(format!("The distances in {name} rule over the coordinates, which only draw the map."));
    }
    Ok((Distances::Table(cells), format!("as given in {name}")))
}

fn or_leave_out_column(table: &Table) -> String {
    let columns = table.columns().filter(|_| table.role == Role::Flows);
    let option = columns.and_then(|columns| Some(columns.option(Meaning::Unused, columns.find(Meaning::Distance)?)));
    option.map(|option| format!(", or leave the distances out with {option}")).unwrap_or_default()
}

pub fn clear_diagonal(cells: &mut [f64], nodes: usize, table: &str, log: &mut Log) {
    let given = cells.iter_mut().step_by(nodes + 1).map(std::mem::take).filter(|&distance| distance > 0.0).count();
    if given > 0 {
        log.warn(format!("{table}: the distance from a node to itself is taken as 0 ({}).", count(given, "node")));
    }
}

/// Whether every pair has this value in one direction, and most have another in the other: a triangle, filled up.
fn is_padded_with(cells: &[f64], nodes: usize, filler: f64) -> bool {
    let pairs = || (0..nodes).flat_map(|from| (0..from).map(move |to| [from * nodes + to, to * nodes + from]));
    let fillers = |pair: [usize; 2]| pair.into_iter().filter(|&cell| cells[cell] == filler).count();
    pairs().all(|pair| fillers(pair) > 0) && 2 * pairs().filter(|&pair| fillers(pair) == 1).count() > pairs().count()
}

fn clear_padding(cells: &mut [f64], nodes: usize, table: &str, log: &mut Log) {
    if is_padded_with(cells, nodes, 0.0) {
        for (from, to) in (0..nodes).flat_map(|from| (0..nodes).map(move |to| (from, to))) {
            if cells[from * nodes + to] == 0.0 && cells[to * nodes + from] > 0.0 {
                cells[from * nodes + to] = UNSET;
            }
        }
        log.warn(format!(
            "{table}: every pair has a 0 in one direction, as in a triangle. Those cells count as empty."
        ));
    } else if nodes > 2 && is_padded_with(cells, nodes, f64::INFINITY) {
        log.warn(format!(
            "{table}: every pair has a missing leg in one direction. If the table is a triangle, empty those cells."
        ));
    }
}

/// Nodes at the same spot have a warning of their own.
fn warn_of_zeros(cells: &[f64], sites: &Sites, table: &str, log: &mut Log) {
    let nodes = sites.len();
    let ends = |cell: usize| [cell / nodes, cell % nodes].map(|node| &sites.all[node].node);
    let are_apart = |&cell: &usize| {
        let [from, to] = ends(cell);
        from.id != to.id && (sites.geometry == Geometry::None || from.position != to.position)
    };
    let mut zeros = (0..cells.len()).filter(|&cell| cells[cell] == 0.0).filter(are_apart);
    if let Some([from, to]) = zeros.next().map(ends) {
        let (pairs, from, to) = (count(1 + zeros.count(), "ordered pair"), quoted(&from.id), quoted(&to.id));
        log.warn(format!(
            "{table}: the distance is 0 for {pairs}, such as {from} to {to}. For a missing leg write inf."
        ));
    }
}

/// A pair given in one direction holds for both, and one not given at all is a missing leg.
fn complete(cells: &mut [f64], nodes: usize, table: &str, log: &mut Log) {
    let mut mirrored = 0;
    for from in 0..nodes {
        for to in 0..from {
            let (there, back) = (from * nodes + to, to * nodes + from);
            (cells[there], cells[back]) = match (cells[there], cells[back]) {
                (a, b) if a.is_nan() && b.is_nan() => (f64::INFINITY, f64::INFINITY),
                (a, b) if a.is_nan() || b.is_nan() => {
                    mirrored += 1;
                    (a.max(b), a.max(b))
                }
                given => given,
            };
        }
    }
    if mirrored > 0 {
        log.assume(format!("{table}: a distance given in one direction holds for both ({}).", count(mirrored, "pair")));
    }
}

fn warn_of_missing_legs(cells: &[f64], sites: &Sites, table: &str, log: &mut Log) {
    let nodes = sites.len();
    let Some(first) = cells.iter().position(|distance| distance.is_infinite()) else { return };
    let id = |node: usize| quoted(&sites.all[node].node.id);
    let missing = count(cells.iter().filter(|distance| distance.is_infinite()).count(), "ordered pair");
    let (from, to) = (id(first / nodes), id(first % nodes));
    log.warn(format!(
        "{table}: there is no distance for {missing}, such as {from} to {to}. No flow may use a missing leg."
    ));
    let has_leg = |a: usize| (0..nodes).any(|b| a != b && cells[a * nodes + b].min(cells[b * nodes + a]).is_finite());
    match some_of((0..nodes).filter(|&node| !has_leg(node)).map(id)) {
        isolated if isolated.is_empty() => {}
        isolated => log.warn(format!("{table}: there is no distance at all to or from {isolated}.")),
    }
}
