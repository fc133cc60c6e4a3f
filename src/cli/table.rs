//! Aligned columns for people.

use std::fmt;

use unicode_width::UnicodeWidthStr;

use super::terminal::printable;

use crate::plan::shown::{Fact, Listing};

const GAP: &str = "  ";

#[derive(Clone, Copy)]
pub enum Align {
    Left,
    Right,
}

pub struct Table {
    columns: Vec<Align>,
    has_header: bool,
    rows: Vec<Vec<String>>,
}

impl Table {
    pub fn new<'a>(columns: impl IntoIterator<Item = (&'a str, Align)>) -> Self {
        let (header, columns) = columns.into_iter().map(|(title, align)| (printable(title), align)).unzip();
        Self { columns, has_header: true, rows: vec![header] }
    }

    /// Labels with their values.
    pub fn of_facts() -> Self {
        Self { columns: vec![Align::Left; 2], has_header: false, rows: Vec::new() }
    }

    pub fn row(&mut self, cells: impl IntoIterator<Item = impl AsRef<str>>) {
        self.rows.push(cells.into_iter().map(|cell| printable(cell.as_ref())).collect());
    }

    fn widths(&self) -> Vec<usize> {
        let width = |column| self.rows.iter().filter_map(|row| row.get(column)).map(|cell: &String| cell.width()).max();
        (0..self.columns.len()).map(|column| width(column).unwrap_or(0)).collect()
    }

    fn line(&self, row: &[String], widths: &[usize]) -> String {
        let cells = row.iter().zip(widths).zip(&self.columns).map(|((cell, width), align)| {
            let padding = " ".repeat(width - cell.width());
            match align {
                Align::Left => format!("{cell}{padding}"),
                Align::Right => format!("{padding}{cell}"),
            }
        });
        cells.collect::<Vec<_>>().join(GAP).trim_end().to_owned()
    }
}

impl From<&Listing> for Table {
    fn from(listing: &Listing) -> Self {
        let align = |is_numeric: bool| if is_numeric { Align::Right } else { Align::Left };
        let mut table = Self::new(listing.columns.iter().map(|it| (it.heading.as_str(), align(it.numeric))));
        (0..listing.rows()).for_each(|row| table.row(listing.columns.iter().map(|column| &column.cells[row].text)));
        table
    }
}

impl From<&[Fact]> for Table {
    fn from(facts: &[Fact]) -> Self {
        let mut table = Self::of_facts();
        facts.iter().for_each(|fact| table.row([&fact.label, &fact.value]));
        table
    }
}

impl fmt::Display for Table {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let widths = self.widths();
        for (index, row) in self.rows.iter().enumerate() {
            writeln!(formatter, "{}", self.line(row, &widths))?;
            if index == 0 && self.has_header {
                let rules: Vec<_> = widths.iter().map(|&width| "-".repeat(width)).collect();
                writeln!(formatter, "{}", rules.join(GAP))?;
            }
        }
        Ok(())
    }
}

/// A share of a whole, such as `12.5%`, or a dash where the whole is nothing or has no value.
pub fn percent(part: f64, whole: f64) -> String {
    if whole > 0.0 && whole.is_finite() && part.is_finite() {
        format!("{:.1}%", 100.0 * part / whole)
    } else {
        "-".into()
    }
}

pub fn seconds(seconds: f64) -> String {
    format!("{seconds:.*} s", if seconds < 10.0 { 3 } else { 1 })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn wide_letters_line_up_and_control_characters_are_spelt_out() {
        let mut table = Table::new([("Hub", Align::Left), ("Flow", Align::Right)]);
        table.row(["東京", "5"]);
        table.row(["a\nbc", "1,200"]);
        assert_eq!(table.to_string(), "Hub     Flow\n-----  -----\n東京       5\na\\nbc  1,200\n");
    }
}
