//! The role that each table claims, by its headers, its names and the user's options.

use rustc_hash::FxHashSet;

use super::clues::is_same_header;
use super::guess::{self, Topic};
use super::rivals::has_repeated_pairs;
use super::table::base_name;
use super::vocabulary::{self as vocab, PARTIAL, STAND_IN, has_any, words};
use super::{Columns, Table, areas, matrix};
use crate::cells::Grid;
use crate::ids::loose_key;
use crate::log::Log;
use crate::meaning::Meaning::{Destination, Distance, Flow, Id, Origin, Size, Time};
use crate::options::{ReadOptions, Role};
use crate::phrase::quoted;
use crate::question::Question;
use crate::receipt::Shape;

/// How good a table's claim to its role is.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Rank {
    Hidden,
    /// Costs for distances, or a bare list of names for nodes.
    Poor,
    /// Times for distances, or nodes without coordinates.
    Fair,
    Plain,
    Told,
    Chosen,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Claim {
    To(Role, Rank),
    /// Flows or distances: nothing says which.
    Untold,
    Nothing(&'static str),
}

pub const DECLINED: Claim = Claim::Nothing("as chosen");
pub const NOT_RECOGNISED: Claim = Claim::Nothing("no table was recognised");

fn is_file(table: &Table, name: &str) -> bool {
    table.file == name || base_name(table.file) == name
}

/// The role that the options give to a table, whatever it holds.
pub fn chosen_role(options: &ReadOptions, file: &str, sheet: Option<&str>, is_only_table: bool) -> Option<Role> {
    let is_sheet = |name: &str| sheet.is_some_and(|sheet| is_same_header(sheet, name));
    let is_named = |name: &str| is_sheet(name) || is_only_table && (file == name || base_name(file) == name);
    // One list may be named both as the flows and as the nodes that it brings.
    let by_flag = options.named_tables().filter(|(_, name)| is_named(name)).map(|(role, _)| role);
    let by_flag = by_flag.min_by_key(|&role| role == Role::Nodes);
    let by_sheet = options.sheets.iter().rfind(|choice| is_sheet(&choice.name)).and_then(|choice| choice.role);
    options.correction(file, sheet).and_then(|correction| correction.role).or(by_sheet).or(by_flag)
}

fn is_sheet(table: &Table, name: &str) -> bool {
    table.sheet().is_some_and(|sheet| is_same_header(sheet, name))
}

pub fn check_names(tables: &[Table], options: &ReadOptions, log: &mut Log) {
    for (role, name) in options.named_tables() {
        if !tables.iter().any(|table| is_file(table, name) || is_sheet(table, name)) {
            let rows =
                if matches!(role, Role::Vehicles | Role::HubSizes) { " Name one, or give rows or none." } else { "" };
            log.faults.push(format!("--{}: no file or sheet is called {}.{rows}", role.flag(), quoted(name)));
        }
    }
    for choice in options.sheets.iter().filter(|choice| !tables.iter().any(|table| is_sheet(table, &choice.name))) {
        let sheets: Vec<String> = tables.iter().filter_map(Table::sheet).take(20).map(quoted).collect();
        let known = if sheets.is_empty() {
            "No file is a workbook".to_owned()
        } else {
            format!("There are {}", sheets.join(", "))
        };
        log.faults.push(format!("--sheet: no sheet is called {}. {known}.", quoted(&choice.name)));
    }
}

/// Whether the options name this very table for a role.
pub fn is_named_as(table: &Table, role: Role, options: &ReadOptions) -> bool {
    options.given(role).is_some_and(|name| is_sheet(table, name) || is_file(table, name))
}

pub fn siblings<'t>(table: &'t Table, tables: &'t [Table]) -> impl Iterator<Item = &'t Table<'t>> {
    tables.iter().filter(|other| other.file == table.file && other.batch == table.batch && !other.sample.is_empty())
}

pub fn claim(table: &Table, tables: &[Table], options: &ReadOptions, log: &mut Log) -> Claim {
    if table.sample.is_empty() {
        return Claim::Nothing("empty");
    }
    let is_only_table = siblings(table, tables).count() == 1;
    let is_areas = areas::holds_areas(table, tables);
    let own = if is_areas { Claim::To(Role::Areas, Rank::Plain) } else { own_claim(table, is_only_table) };
    let correction = options.correction(table.file, table.sheet());
    let sheet_choice = options.sheets.iter().rfind(|choice| is_sheet(table, &choice.name));
    let is_named = |&(role, name): &(Role, &str)| {
        let is_its_role = match own {
            Claim::To(Role::Distances, _) if role == Role::Times => table.holds_times(),
            Claim::To(own, _) => own == role,
            _ => false,
        };
        is_sheet(table, name) || is_file(table, name) && (is_only_table || is_its_role)
    };
    let named: Vec<Role> = options.named_tables().filter(is_named).map(|(role, _)| role).collect();
    let named = named.iter().find(|&&role| can_be(table, role)).or(named.first()).copied();
    match (correction.and_then(|it| it.role).or(sheet_choice.and_then(|it| it.role)).or(named), own) {
        (Some(Role::Unused), _) => DECLINED,
        (Some(role), _) if can_be(table, role) => Claim::To(role, Rank::Chosen),
        (Some(role), _) => {
            log.ask(unfit(table, Some(role)));
            Claim::Nothing("it does not fit the role chosen")
        }
        (None, Claim::To(role, _)) if options.rows(role).is_some() => DECLINED,
        (None, Claim::To(role, _)) if sheet_choice.is_some() => Claim::To(role, Rank::Chosen),
        (None, Claim::To(role, _)) if matches!(&table.grid, Grid::Sheet(sheet) if sheet.hidden) => {
            Claim::To(role, Rank::Hidden)
        }
        _ => own,
    }
}

fn can_be(table: &Table, role: Role) -> bool {
    match table.shape() {
        Shape::List if role == Role::Areas => areas::range_columns(table).is_some(),
        Shape::Nodes => matches!(role, Role::Nodes | Role::NodeValues | Role::Areas),
        Shape::Matrix | Shape::List | Shape::Shipments => matches!(role, Role::Flows | Role::Distances | Role::Times),
        Shape::Vehicles => role == Role::Vehicles,
        Shape::HubSizes => role == Role::HubSizes,
        Shape::Benchmark => role == Role::Flows,
        Shape::Unknown => false,
    }
}

/// What the table's own headers and names say.
fn own_claim(table: &Table, is_only_table: bool) -> Claim {
    let topic = table.topic(is_only_table);
    let by_topic = match topic {
        Some(Topic::Flows) => Claim::To(Role::Flows, Rank::Told),
        Some(Topic::Distances) => Claim::To(Role::Distances, Rank::Told),
        Some(Topic::Times) => Claim::To(Role::Distances, Rank::Fair),
        Some(Topic::Costs) => Claim::To(Role::Distances, Rank::Poor),
        Some(Topic::Other) => Claim::Nothing("fixed costs of links are not part of the model"),
        None if table.holds_times() => Claim::To(Role::Distances, Rank::Fair),
        None => Claim::Untold,
    };
    match (table.shape(), table.columns()) {
        (Shape::Benchmark, _) => Claim::To(Role::Flows, Rank::Told),
        (Shape::Vehicles, _) => Claim::To(Role::Vehicles, Rank::Plain),
        (Shape::HubSizes, _) => Claim::To(Role::HubSizes, Rank::Plain),
        (Shape::Matrix, _) => by_topic,
        (Shape::Nodes, Some(columns)) => node_claim(table, columns),
        (Shape::List | Shape::Shipments, Some(columns)) => {
            let rank = if topic == Some(Topic::Flows) { Rank::Told } else { Rank::Plain };
            let is_unnamed = (1..PARTIAL).contains(&columns.confidence(Flow));
            match table.shape() {
                Shape::List if is_unnamed => by_topic,
                Shape::List if columns.has(Time) && !columns.has(Flow) && !columns.has(Distance) => {
                    Claim::To(Role::Times, Rank::Chosen)
                }
                _ if columns.has(Flow) || !columns.has(Distance) => Claim::To(Role::Flows, rank),
                Shape::Shipments if !guess::is_plainly_distances(table.short_name()) => Claim::To(Role::Flows, rank),
                _ if topic.is_some() => by_topic,
                _ if columns.confidence(Distance) <= STAND_IN => Claim::To(Role::Distances, Rank::Fair),
                _ => Claim::To(Role::Distances, Rank::Plain),
            }
        }
        _ => NOT_RECOGNISED,
    }
}

fn node_claim(table: &Table, columns: &Columns) -> Claim {
    let is_named = has_any(vocab::NODES, &words(table.short_name()));
    let is_values = columns.has_node_values() && (!is_named || guess::node_value(table.short_name()).is_some());
    match (table.locates_nodes(), is_named) {
        (true, true) => Claim::To(Role::Nodes, Rank::Told),
        (true, false) => Claim::To(Role::Nodes, Rank::Plain),
        _ if is_values => Claim::To(Role::NodeValues, Rank::Plain),
        (false, true) => Claim::To(Role::Nodes, Rank::Fair),
        // A sheet of notes or settings has a column of names, too.
        (false, false) if table.sheet().is_some() && !columns.has(Id) => NOT_RECOGNISED,
        (false, false) => Claim::To(Role::Nodes, Rank::Poor),
    }
}

/// A list that only its name or its shape made a flow list gives way to a sure one, if it can be the distances.
pub fn yield_to_sure_flows(tables: &[Table], claims: &mut [Claim]) {
    let is_flows = |claim: &Claim| matches!(claim, Claim::To(Role::Flows, _));
    let could_be_distances = |table: &Table| {
        let is_named = guess::topic(table.short_name()).is_some_and(|topic| topic != Topic::Flows);
        table.columns().is_some_and(|columns| match columns.has(Distance) {
            true => !columns.has(Flow),
            false => is_named && matches!(columns.confidence(Flow), 0 | vocab::VAGUE),
        })
    };
    for (index, table) in tables.iter().enumerate().filter(|(_, table)| could_be_distances(table)) {
        let mut others = tables.iter().zip(&*claims).filter(|(other, _)| other.batch == table.batch);
        if matches!(claims[index], Claim::To(Role::Flows, rank) if rank < Rank::Chosen)
            && others.any(|(other, claim)| is_flows(claim) && !could_be_distances(other))
        {
            claims[index] = Claim::To(Role::Distances, Rank::Fair);
        }
    }
}

/// A list of distances that repeats its pairs is a log of trips, and so the flows, if nothing else gives those.
pub fn take_trips_as_flows(tables: &[Table], claims: &mut [Claim]) {
    let has_sizes = tables.iter().filter_map(Table::columns).any(|columns| columns.has(Size));
    if has_sizes || claims.iter().any(|claim| matches!(claim, Claim::To(Role::Flows, _) | Claim::Untold)) {
        return;
    }
    let is_log =
        |table: &Table| table.columns().is_some_and(|it| has_repeated_pairs(it, &Vec::from_iter(table.body())));
    let mut lists = tables.iter().zip(claims).filter(|(_, claim)| **claim == Claim::To(Role::Distances, Rank::Plain));
    if let Some((_, claim)) = lists.find(|(table, _)| is_log(table)) {
        *claim = Claim::To(Role::Flows, Rank::Plain);
    }
}

/// A workbook has lists of duties or of conversions too. One that names none of the nodes at one of its ends, or has no
/// values, is not the flows where something else gives those.
pub fn set_strays_aside(tables: &[Table], claims: &mut [Claim]) {
    let gives_flows = |table: &Table| table.columns().is_none_or(|columns| columns.has(Size) || columns.has(Flow));
    let is_stray = |table: &Table, columns: &Columns| {
        let names_nodes = |end: usize| {
            let ids: FxHashSet<String> = table.body().iter().map(|row| loose_key(row.cell(end))).collect();
            let mut others =
                tables.iter().filter(|other| matches!(other.shape(), Shape::Nodes | Shape::Matrix)).peekable();
            others.peek().is_none() || others.any(|other| other.grid.any(|cell| ids.contains(&loose_key(cell))))
        };
        let has_values = columns.has(Flow) || columns.has(Distance) || table.body().len() > 10;
        !has_values
            || [Origin, Destination].into_iter().filter_map(|end| columns.find(end)).any(|end| !names_nodes(end))
    };
    for (index, table) in tables.iter().enumerate().filter(|(_, it)| it.sheet().is_some() && it.shape() == Shape::List)
    {
        let is_in_use =
            |other: usize| matches!(claims[other], Claim::To(Role::Flows | Role::Nodes | Role::NodeValues, _));
        if claims[index] == Claim::To(Role::Flows, Rank::Plain)
            && siblings(table, tables).count() > 1
            && (0..tables.len()).any(|other| other != index && is_in_use(other) && gives_flows(&tables[other]))
            && table.columns().is_some_and(|columns| is_stray(table, columns))
        {
            claims[index] = Claim::Nothing("it has no flows between the nodes");
        }
    }
}

/// Gives a table of pairs that nothing names the role that the others leave open. Returns one that must wait.
pub fn settle_untold(tables: &[Table], claims: &mut [Claim], log: &mut Log) -> Option<usize> {
    let locating = tables.iter().filter(|table| table.locates_nodes() || table.shape() == Shape::Shipments);
    let located_since = locating.map(|table| table.batch).min();
    let located = located_since.is_some();
    let mut waiting = None;
    for (index, table) in tables.iter().enumerate() {
        if claims[index] != Claim::Untold {
            continue;
        }
        // Beside coordinates, a new table replaces earlier flows; without them, it completes what is there.
        let replaces = located_since.is_some_and(|batch| batch <= table.batch);
        let others = || tables.iter().zip(&*claims).filter(|(other, _)| !replaces || other.batch == table.batch);
        let is_taken =
            |role| others().any(|(_, claim)| matches!(claim, Claim::To(it, rank) if *it == role && *rank > Rank::Poor));
        let rivals = others().filter(|(_, claim)| **claim == Claim::Untold).count();
        let (flows, distances) = (table.option(Role::Flows), table.option(Role::Distances));
        let role = match (is_taken(Role::Flows), is_taken(Role::Distances)) {
            (true, taken) if table.sheet().is_some() && (taken || located) => continue,
            (true, false) if rivals == 1 => Role::Distances,
            (false, taken) if rivals == 1 && (taken || located) => Role::Flows,
            (false, false) if rivals == 1 => {
                waiting = Some(index);
                continue;
            }
            _ => {
                log.ask(flows_or_distances(table, "nothing tells whether it holds flows or distances."));
                continue;
            }
        };
        let other = if role == Role::Flows { distances } else { flows };
        log.warn(format!(
            "{}: nothing tells its role, so it was read as {}. {other} changes that.",
            table.name(),
            role.label()
        ));
        claims[index] = Claim::To(role, Rank::Plain);
    }
    waiting
}

fn flows_or_distances(table: &Table, doubt: &str) -> Question {
    let answers = [table.role_answer("Flows", Role::Flows), table.role_answer("Distances", Role::Distances)];
    Question::new(format!("{}: {doubt}", table.name()), answers)
}

/// Why a table cannot be read, with the ways that its cells suggest.
pub fn unfit(table: &Table, role: Option<Role>) -> Question {
    if let Some(stacked) = matrix::block_size(&table.grid).and_then(|(rows, columns)| matrix::stacked(rows, columns)) {
        return Question::new(format!("{}: this is not one square matrix: {stacked}.", table.name()), []);
    }
    let nodes = "a node table has columns such as id, lat and lon";
    let pairs =
        "a list has origin and destination columns, and a matrix is square with the same labels down and across";
    let (what, needs) = match role {
        Some(role @ (Role::Vehicles | Role::HubSizes)) => (
            format!("a table of {}", role.label()),
            "it has a row for each, with a name, a capacity and costs".to_owned(),
        ),
        Some(role @ (Role::Flows | Role::Distances | Role::Times)) => {
            (format!("a table of {}", role.label()), pairs.to_owned())
        }
        Some(_) => ("a table of nodes".to_owned(), nodes.to_owned()),
        None => ("a table of nodes, flows or distances".to_owned(), format!("{nodes}; {pairs}")),
    };
    let header = table.columns().and_then(|columns| columns.header.as_ref()).or(table.sample.first());
    let start = header.map(|row| format!(" (row {} is {})", row.number, quoted(&row.joined()))).unwrap_or_default();
    let answers = match role {
        Some(Role::Vehicles | Role::HubSizes) => Vec::new(),
        Some(Role::Nodes | Role::NodeValues) => table.position_answers(),
        Some(Role::Distances) => table.list_answers(Distance),
        Some(Role::Times) => table.list_answers(Time),
        _ => Some(table.list_answers(Flow)).filter(|it| !it.is_empty()).unwrap_or_else(|| table.position_answers()),
    };
    let remedy = if answers.is_empty() {
        " Give it such a header, or name its columns with --column MEANING=HEADER."
    } else {
        ""
    };
    Question::new(format!("{}: this is not {what}{start}: {needs}.{remedy}", table.name()), answers)
}
