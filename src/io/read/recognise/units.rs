//! Numbers are read as they stand. This warns where a table's first rows show that they need converting.

use super::Columns;
use super::vocabulary::{LAT, LON, has, has_any, words};
use crate::io::read::cells::{Row, number};
use crate::io::read::log::Log;
use crate::io::read::meaning::Meaning::{self, *};
use crate::io::read::phrase::quoted;

const AMOUNTS: [Meaning; 5] = [Flow, Distance, FixedCost, Capacity, Size];
const SCALES: &str = "thousand thousands million millions billion billions mio mrd tsd tausend millionen teur keur \
    meur tusd kusd musd tchf kchf milliers millones 000 1000";
const UNIT: &str = "unit uom einheit mengeneinheit unite unidad";
const CURRENCY: &str = "currency wahrung waehrung devise moneda";

pub fn disclose(table: &str, columns: &Columns, body: &[Row], is_comma_separated: bool, log: &mut Log) {
    for (index, column) in columns.all.iter().enumerate() {
        let (name, cells) = (columns.name(index), body.iter().map(|row| row.cell(index)));
        let is_amount = AMOUNTS.contains(&column.meaning);
        if is_amount && names_a_scale(&column.header) {
            log.warn(format!(
                "{table}: the numbers of column {name} are used as they stand, not scaled as its header says. \
                 Multiply them out unless all other amounts are on that scale."
            ));
        }
        if let Some(doubt) = doubt_about_degrees(columns, index, body) {
            log.warn(format!("{table}: column {name} {doubt}. Write degrees, with a minus for south and west."));
        }
        if is_comma_separated && continues_a_number(columns, index, body) {
            log.warn(format!(
                "{table}: column {name} has no header and is not used. If its digits belong to the numbers before \
                 them, put quotes around those."
            ));
        }
        let mixed = match column.meaning {
            _ if is_amount => two_different(cells.filter_map(number::currency)),
            Unused if is_unit(columns, &column.header) => two_different(cells.filter(|cell| !cell.is_empty())),
            _ => None,
        };
        if let Some((one, other)) = mixed {
            let (one, other) = (quoted(one), quoted(other));
            log.warn(format!("{table}: column {name} mixes {one} and {other}. Nothing is converted, so use one unit."));
        }
    }
}

fn doubt_about_degrees(columns: &Columns, index: usize, body: &[Row]) -> Option<&'static str> {
    let (column, cells) = (&columns.all[index], || body.iter().map(|row| row.cell(index)));
    let header = words(&column.header);
    let unit = header.rsplit(|word| has(LAT, word) || has(LON, word)).next().unwrap_or_default();
    let holds_sides =
        |plus: &str, minus: &str| cells().all(|it| it == plus || it == minus) && cells().any(|it| it == minus);
    match column.meaning {
        Lat | Lon if has_any("rad radian radians", unit) => Some("is read as degrees, not as radians"),
        Lat if has_any("s south", unit) && !has_any("n north", unit) => Some("is read as degrees north"),
        Lon if has_any("w west", unit) && !has_any("e east", unit) => Some("is read as degrees east"),
        Unused if columns.has(Lat) && (holds_sides("N", "S") || holds_sides("E", "W")) => {
            Some("may give the hemisphere, and is not used")
        }
        _ => None,
    }
}

/// As where `1,200` has no quotes, below a header that ends in a comma.
fn continues_a_number(columns: &Columns, index: usize, body: &[Row]) -> bool {
    let (column, before) = (&columns.all[index], index.checked_sub(1).map(|before| &columns.all[before]));
    let cells = || body.iter().map(|row| row.cell(index)).filter(|it| !it.is_empty());
    let is_group = |digits: &str| (1..=3).contains(&digits.len()) && digits.bytes().all(|byte| byte.is_ascii_digit());
    column.meaning == Unused
        && column.header.is_empty()
        && before.is_some_and(|before| AMOUNTS.contains(&before.meaning) && !before.header.is_empty())
        && cells().next().is_some()
        && cells().all(|cell| cell.split('.').next().is_some_and(is_group))
}

/// As in "cost (thousands)" or "Kosten (T€)".
fn names_a_scale(header: &str) -> bool {
    let is_prefixed_sign = |part: &str| {
        let sign = part.strip_prefix(['k', 'K', 'T', 'M']).or(part.strip_suffix(['k', 'K', 'm', 'M']));
        sign.is_some_and(|sign| ["€", "$", "£", "EUR", "USD"].contains(&sign))
    };
    has_any(SCALES, &words(header)) || header.split([' ', '(', ')', '[', ']', '_', '/', ',']).any(is_prefixed_sign)
}

/// Whether the column gives the unit of an amount that is read.
fn is_unit(columns: &Columns, header: &str) -> bool {
    let word = words(header).concat();
    has(UNIT, &word) && columns.has(Flow) || has(CURRENCY, &word) && columns.has(FixedCost)
}

fn two_different<'a>(mut texts: impl Iterator<Item = &'a str>) -> Option<(&'a str, &'a str)> {
    let first = texts.next()?;
    Some((first, texts.find(|text| !text.eq_ignore_ascii_case(first))?))
}
