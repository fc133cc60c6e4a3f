//! Tells a table that gives each postcode its depot from a table of nodes.

use super::addresses::AddressPart;
use super::vocabulary::{USUAL, has_any, words};
use super::{Columns, Table};
use crate::meaning::Meaning::{self, Hub, Id, Name, Origin, Place};
use crate::receipt::Shape;

const DEPOT: &str = "depot branch terminal station site node hub dc warehouse facility zone niederlassung nl standort \
    lager agence entrepot delegacion almacen";
const FIRST: &str = "from start first low min von ab de debut desde";
const LAST: &str = "to end last high max bis a fin hasta";

/// Whether the table has postcodes and depots, and a list among `tables` names its ends by postcodes and not by depots.
pub fn holds_areas(table: &Table, tables: &[Table]) -> bool {
    let is_of_nodes = table.shape() == Shape::Nodes && !table.locates_nodes();
    let Some(columns) = table.columns().filter(|_| is_of_nodes || range_columns(table).is_some()) else { return false };
    let Some([postcode, depot]) = postcode_and_depot(table) else { return false };
    // Where the nodes are postcodes themselves, such a table is today's network.
    let is_of_postcodes = |other: &Table| {
        let is_id = |columns: &Columns| columns.find(Id).and_then(|id| columns.address_part(id));
        other.locates_nodes()
            && other.columns().is_some_and(|it| is_id(it) == Some(AddressPart::Postcode) && !it.has(Name))
    };
    let cells = |column: usize| table.body().iter().map(move |row| row.cell(column)).filter(|cell| !cell.is_empty());
    let has_postcodes_for_ends = |list: &Table| {
        let Some((columns, origin)) = list.columns().and_then(|it| Some((it, it.find(Origin)?))) else { return false };
        let ends = || list.body().iter().map(|row| row.cell(origin));
        let are_postcodes = columns.address_part(origin) == Some(AddressPart::Postcode)
            || ends().any(|end| cells(postcode).any(|code| end.starts_with(code)));
        let depots = ends().filter(|end| cells(depot).any(|depot| depot == *end)).count();
        !std::ptr::eq(list, table) && list.shape() == Shape::List && are_postcodes && 2 * depots < ends().count()
    };
    let has_amounts = Meaning::NODE_AMOUNTS.into_iter().any(|it| it != Meaning::Size && columns.has(it));
    !has_amounts && !tables.iter().any(is_of_postcodes) && tables.iter().any(has_postcodes_for_ends)
}

fn postcode_and_depot(table: &Table) -> Option<[usize; 2]> {
    let (columns, first) = (table.columns()?, range_columns(table).map(|[first, _]| first));
    let all = || 0..columns.all.len();
    let headed = all().find(|&it| columns.address_part(it) == Some(AddressPart::Postcode));
    let postcode = first.or(columns.find(Place)).or(headed)?;
    let depots = all().filter(|&it| it != postcode && has_any(DEPOT, &words(&columns.all[it].header)));
    Some([postcode, depots.min_by_key(|&it| columns.all[it].meaning == Hub)?])
}

/// The first and the last postcode of each range. They look like the ends of a flow list, but never descend.
pub fn range_columns(table: &Table) -> Option<[usize; 2]> {
    let columns = table.columns().filter(|columns| !columns.has(Meaning::Flow))?;
    let [first, last] = [FIRST, LAST].map(|list| columns.headers().position(|header| has_any(list, &words(header))));
    let ends = [first?, last?];
    let ranges = table.body().iter().map(|row| ends.map(|column| row.cell(column).parse::<u64>().ok()));
    let ranges: Vec<(u64, u64)> = ranges.filter_map(|[first, last]| first.zip(last)).collect();
    (ends[0] < ends[1] && 2 * ranges.len() > table.body().len() && ranges.iter().all(|it| it.0 <= it.1)).then_some(ends)
}

/// Leaves the table the columns that it is read for: the postcode or its range as the place, and the depot as the id.
pub fn fit(table: &mut Table) {
    let (range, found) = (range_columns(table), postcode_and_depot(table));
    let Some(columns) = table.columns_mut() else { return };
    let chosen = columns.find(Place).zip(columns.find(Id)).filter(|_| range.is_none()).map(Into::into);
    let [postcode, depot] = chosen.or(found).unwrap_or([0, 1]);
    columns.all.iter_mut().for_each(|column| column.meaning = Meaning::Unused);
    range.unwrap_or([postcode; 2]).into_iter().for_each(|column| columns.set(column, Place, USUAL));
    columns.set(depot, Id, USUAL);
}
