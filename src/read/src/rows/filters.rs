//! Chooses the tests for each table's rows: the user's conditions, and the marks of rows that do not count.

use crate::log::Log;
use crate::meaning::Meaning;
use crate::options::{Condition, ReadOptions, Role};
use crate::phrase::{quoted, some_of};
use crate::recognise::vocabulary::{has, has_any, words};
use crate::recognise::{Columns, Table, is_same_header};
use crate::sieve::Test;

const STATES: &str = "status state statut etat estado stato zustand sendungsstatus auftragsstatus inclusion outcome";
const LEFT_OUT: &str = "cancelled canceled cancel cancellation exclude excluded deleted void voided ignore storniert \
    storno annule annulee anulado cancelado";
const OF_EVENT: &str = "date at on time timestamp reason datum am grund";
const KEPT: &str = "include included active aktiv actif activo";

pub fn choose(tables: &mut [Table], options: &ReadOptions, log: &mut Log) {
    for condition in &options.conditions {
        add_condition(tables, condition, log);
    }
    for table in tables.iter_mut().filter(|table| table.role != Role::Unused) {
        let Some(columns) = table.columns() else { continue };
        // What the user says of a column rules over its marks.
        let is_open = |&column: &usize| {
            let is_told =
                |test: &Test| matches!(*test, Test::Values { column: it, are_kept: true, .. } if it == column);
            columns.is_free(column) && !table.tests.iter().any(is_told)
        };
        let marks: Vec<Test> = (0..columns.all.len()).filter(is_open).filter_map(|it| mark(columns, it)).collect();
        table.tests.extend(marks);
    }
}

pub fn mark(columns: &Columns, column: usize) -> Option<Test> {
    // German joins the words: "Stornodatum".
    let mut header = words(
        &words(&columns.all[column].header).join(" ").replace("stornierungs", "storno").replace("storno", "storno "),
    );
    header.retain(|word| !has("is flag indicator kennzeichen kz yn y n row order shipment in model", word));
    match &header[..] {
        [word, event] if has(LEFT_OUT, word) && has(OF_EVENT, event) => Some(Test::Filled { column }),
        [word] if has(LEFT_OUT, word) || has(KEPT, word) => Some(Test::Flag { column, yes_is_kept: has(KEPT, word) }),
        _ if matches!(columns.all[column].suggested, Meaning::Id | Meaning::Name) => None,
        _ => Some(Test::Mark { column, is_of_states: has_any(STATES, &header) }),
    }
}

/// A condition is for the flows if they have its column, and otherwise for every table that has.
fn add_condition(tables: &mut [Table], condition: &Condition, log: &mut Log) {
    let column_in = |table: &Table| {
        let columns = table.columns().filter(|_| table.role != Role::Unused)?;
        let by_number = || condition.column.parse::<usize>().ok()?.checked_sub(1).filter(|_| table.role == Role::Flows);
        columns.headers().position(|header| is_same_header(header, &condition.column)).or_else(by_number)
    };
    let is_for_flows = tables.iter().any(|table| table.role == Role::Flows && column_in(table).is_some());
    let mut is_used = false;
    for table in tables.iter_mut().filter(|table| table.role == Role::Flows || !is_for_flows) {
        let Some(column) = column_in(table) else { continue };
        let (value, are_kept) = (condition.value.clone(), condition.is_kept);
        let same = table.tests.iter_mut().find_map(|test| match test {
            Test::Values { column: at, values, are_kept: kept } if (*at, *kept) == (column, are_kept) => Some(values),
            _ => None,
        });
        match same {
            Some(values) => values.push(value),
            None => table.tests.push(Test::Values { column, values: vec![value], are_kept }),
        }
        is_used = true;
    }
    if !is_used {
        let in_use = tables.iter().filter(|table| table.role != Role::Unused).filter_map(Table::columns);
        let mut headers: Vec<String> = in_use.flat_map(Columns::headers).map(quoted).collect();
        let wanted = quoted(&condition.column);
        headers.sort_by_cached_key(|header| strsim::levenshtein(header, &wanted));
        let nearest = some_of(headers.into_iter().take(3));
        log.faults.push(format!("--where: no table in use has a column {wanted}. The nearest headers are {nearest}."));
    }
}
