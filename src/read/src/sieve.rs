//! The tests that keep rows of a table from being counted.

use crate::cells::{Row, number};

/// These mark a row in any column that is not read.
const CANCELLED: &str = "cancelled canceled cancel exclude storniert annulé annulée annule anulado anulada cancelado \
    cancelada geannuleerd annullato";
/// These mark it only in a column of states: elsewhere it may be the insurance that is excluded.
const STRUCK_OUT: &str = "excluded cancellation cancelation void voided deleted ignore ignored inactive storno \
    gelöscht ausgeschlossen inaktiv exclu excluido canc cncl cnx canx cxl abgesagt";
/// How the words of both lists begin.
const STARTS: [&[u8; 2]; 13] =
    [b"ab", b"an", b"au", b"ca", b"cn", b"cx", b"de", b"ex", b"ge", b"ig", b"in", b"st", b"vo"];
const YES: &str = "1 1.0 1.00 1,0 1,00 yes y true t x ja j wahr oui si sí";
const NO: &str = "0 0.0 0.00 0,0 0,00 no n false f nein falsch non";

#[derive(Clone, Debug, PartialEq)]
pub enum Test {
    /// `--where`: the cell must be one of these, or none of them.
    Values { column: usize, values: Vec<String>, are_kept: bool },
    /// The cell says "cancelled" or the like.
    Mark { column: usize, is_of_states: bool },
    /// The header says "cancelled" and the cell yes, or the header "include" and the cell no.
    Flag { column: usize, yes_is_kept: bool },
    /// The header says "cancellation date" or "reason", and the cell has one.
    Filled { column: usize },
    /// The numbers of the rows that are totals beside their parts, in order.
    Totals(Vec<usize>),
}

impl Test {
    #[inline]
    pub fn catches(&self, row: &Row) -> bool {
        match *self {
            Test::Values { column, ref values, are_kept } => {
                values.iter().any(|value| is_same(value, row.cell(column))) != are_kept
            }
            Test::Mark { column, is_of_states } => is_mark(row.cell(column), is_of_states),
            Test::Flag { column, yes_is_kept } => is_among(if yes_is_kept { NO } else { YES }, row.cell(column)),
            Test::Filled { column } => is_filled(row.cell(column)),
            Test::Totals(ref rows) => rows.binary_search(&row.number).is_ok(),
        }
    }

    pub fn column(&self) -> Option<usize> {
        match *self {
            Test::Values { column, .. }
            | Test::Mark { column, .. }
            | Test::Flag { column, .. }
            | Test::Filled { column } => Some(column),
            Test::Totals(_) => None,
        }
    }
}

/// Whatever the letter case.
#[inline]
pub fn is_same(one: &str, other: &str) -> bool {
    one.eq_ignore_ascii_case(other)
        || !one.is_ascii() && !other.is_ascii() && one.to_lowercase() == other.to_lowercase()
}

fn is_among(list: &str, cell: &str) -> bool {
    !cell.is_empty() && list.split_ascii_whitespace().any(|entry| is_same(entry, cell))
}

/// Databases write a day that never was, or never comes, for none.
fn is_filled(cell: &str) -> bool {
    let mut date = cell.split([' ', 'T']).next().unwrap_or(cell).split(['-', '.', '/']);
    let is_never = date.any(|part| is_among("0000 0001 1899 1900 9999", part));
    let is_denied = cell.split_once(' ').is_some_and(|(first, rest)| is_negation(first) && is_mark(rest, true));
    !(number::is_nothing(cell) || is_among(NO, cell) || is_among("NaT none", cell) || is_never || is_denied)
}

fn is_negation(word: &str) -> bool {
    ["no", "not", "non", "nicht"].iter().any(|it| it.eq_ignore_ascii_case(word))
}

#[inline]
fn is_mark(cell: &str, is_of_states: bool) -> bool {
    // This sees every cell that is not read, and most begin like no mark.
    let begins_like_one = |word: &str| {
        let start = word.as_bytes().first_chunk().map(|start: &[u8; 2]| start.map(|byte| byte.to_ascii_lowercase()));
        let is_usual = word.get(..5).is_some_and(|start| start.eq_ignore_ascii_case("deliv"));
        !is_usual && start.is_some_and(|start| STARTS.contains(&&start))
    };
    if !is_of_states {
        return (6..=11).contains(&cell.len()) && begins_like_one(cell) && is_among(CANCELLED, cell);
    }
    let mut words = cell.split(|c: char| !c.is_alphabetic()).take_while(|word| !is_negation(word));
    words.any(|word| begins_like_one(word) && (is_among(CANCELLED, word) || is_among(STRUCK_OUT, word)))
}
