//! Tells two node tables that belong together, such as customers and candidate sites, from two versions of one.

use rustc_hash::FxHashSet;

use super::claims::{Claim, Rank};
use super::vocabulary::{has_any, words};
use super::{AddressPart, Table};
use crate::ids::{folded, loose_key};
use crate::meaning::Meaning::{Candidate, FixedCost, Id, Name};
use crate::options::Role;

const CANDIDATES: &str = "candidate candidates potential possible hubs kandidat kandidaten candidat candidats \
    candidato candidatos";

/// Whether `other` adds to the nodes of `main`. An earlier table does so only as the other half of such a pair, since
/// a later table of nodes otherwise takes its place.
pub fn joins(main: &Table, other: &Table, tables: &[Table]) -> bool {
    let is_pair = is_named_for_candidates(main) != is_named_for_candidates(other);
    let has_new_flows = tables.iter().any(|table| table.role == Role::Flows && table.batch == main.batch);
    let is_in_time = other.batch == main.batch || is_pair && !has_new_flows;
    let (own, others) = (first_ids(main), first_ids(other));
    let are_others = !own.is_empty() && !others.is_empty() && 2 * shared(&own, &others) < own.len().min(others.len());
    let adds_sites =
        lists_candidates(main) != lists_candidates(other) && shared(&own, &others) < own.len().max(others.len());
    let have_coordinates = main.locates_nodes() && other.locates_nodes();
    is_in_time && if have_coordinates { is_pair || are_others || adds_sites } else { are_other_places(main, other) }
}

/// A table of towns with their costs adds columns to the nodes, unless its towns are not among them.
pub fn take_other_places_as_nodes(tables: &[Table], claims: &mut [Claim]) {
    let is_of_nodes = |claim: Claim| matches!(claim, Claim::To(Role::Nodes | Role::NodeValues, _));
    for (index, table) in tables.iter().enumerate() {
        let mut others =
            tables.iter().zip(&*claims).filter(|&(other, &claim)| other.batch == table.batch && is_of_nodes(claim));
        if claims[index] == Claim::To(Role::NodeValues, Rank::Plain)
            && others.any(|(other, _)| are_other_places(table, other))
        {
            claims[index] = Claim::To(Role::Nodes, Rank::Fair);
        }
    }
}

/// Whether one table lists sites and the other customers, each says where they are, and neither names most of the other's.
fn are_other_places(one: &Table, other: &Table) -> bool {
    let is_placed =
        |table: &Table| table.locates_nodes() || table.columns().is_some_and(|it| it.headers().any(is_address));
    let are_unnamed = |table: &Table, by: &Table| {
        let mut ids = FxHashSet::from_iter(first_ids(table).iter().map(|id| loose_key(id)));
        let (all, mut rows) = (ids.len(), by.grid.rows());
        let columns = by.columns().into_iter().flat_map(|columns| columns.all.iter().enumerate());
        let labels =
            columns.filter(|(_, it)| matches!(it.meaning, Id | Name) || it.suggested == Id || is_address(&it.header));
        let labels: Vec<usize> = labels.map(|(column, _)| column).collect();
        while let Ok(Some(row)) = rows.next_row() {
            labels.iter().for_each(|&column| _ = ids.remove(&loose_key(row.cell(column))));
        }
        2 * ids.len() > all
    };
    let is_pair = lists_candidates(one) != lists_candidates(other);
    is_pair && is_placed(one) && is_placed(other) && are_unnamed(one, other) && are_unnamed(other, one)
}

fn is_address(header: &str) -> bool {
    AddressPart::of(header).is_some_and(|part| part <= AddressPart::Town)
}

/// Whether the table says in any way that its nodes are the ones that may be hubs.
pub fn lists_candidates(table: &Table) -> bool {
    is_named_for_candidates(table) || table.columns().is_some_and(|it| it.has(Candidate) || it.has(FixedCost))
}

fn is_named_for_candidates(table: &Table) -> bool {
    has_any(CANDIDATES, &words(table.short_name()))
}

fn first_ids(table: &Table) -> Vec<String> {
    let column = table.columns().and_then(|columns| columns.find(Id).or(columns.find(Name)));
    column.into_iter().flat_map(|column| table.body().iter().map(move |row| folded(row.cell(column)))).collect()
}

fn shared(ids: &[String], others: &[String]) -> usize {
    ids.iter().filter(|id| others.contains(id)).count()
}
