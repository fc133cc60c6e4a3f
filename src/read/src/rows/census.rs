//! Counts the rows that each test leaves out, and the values that a list could be filtered by.

use crate::cells::Row;
use crate::log::Log;
use crate::meaning::Meaning;
use crate::phrase::{count, quoted, shortened, some_of};
use crate::question::flag;
use crate::receipt::{Filter, FilterValue};
use crate::recognise::Table;
use crate::sieve::{Test, is_same};

/// A column with more values than this is no kind of row.
const MOST_VALUES: usize = 20;

#[derive(Default)]
pub struct Census {
    /// For each test, the rows that it caught and the first such cell.
    caught: Vec<(usize, String)>,
    /// The columns that have few values so far.
    columns: Vec<(usize, Vec<FilterValue>)>,
}

impl Census {
    pub fn new(table: &Table) -> Self {
        let all = table.columns().into_iter().flat_map(|columns| columns.all.iter().enumerate());
        let unused = all.filter(|(_, column)| column.meaning == Meaning::Unused && !column.header.is_empty());
        Census {
            caught: vec![Default::default(); table.tests.len()],
            columns: unused.map(|(column, _)| (column, Vec::new())).collect(),
        }
    }

    /// `test` is the one that caught the row.
    #[inline]
    pub fn add(&mut self, table: &Table, row: &Row, test: Option<usize>) {
        if let Some(test) = test {
            let (rows, example) = &mut self.caught[test];
            if *rows == 0 {
                *example = table.tests[test].column().map_or_else(|| row.joined(), |it| row.cell(it).to_owned());
            }
            *rows += 1;
        }
        self.columns.retain_mut(|(column, values)| {
            let cell = row.cell(*column);
            let place = values.iter().position(|known| is_same(&known.value, cell)).unwrap_or(values.len());
            if place == values.len() {
                values.push(FilterValue { value: cell.to_owned(), rows: 0, kept: false });
            }
            values[place].rows += 1;
            values[place].kept |= test.is_none_or(|test| table.tests[test].column() != Some(*column));
            values.len() <= MOST_VALUES && cell.len() <= 100
        });
    }

    /// Says what was left out, and refuses a value of `--where` that no row has.
    pub fn tell(&self, table: &Table, log: &mut Log) {
        let Some(columns) = table.columns() else { return };
        for (test, (rows, example)) in table.tests.iter().zip(&self.caught) {
            let (left_out, example) = (format!("{}: left out {}", table.name(), count(*rows, "row")), quoted(example));
            match test {
                Test::Values { column, values, are_kept } => {
                    self.check_values(table, *column, values.iter().filter(|_| *are_kept), log);
                    let (name, values) = (columns.name(*column), some_of(values.iter().map(|value| quoted(value))));
                    let not = if *are_kept { "not " } else { "" };
                    log.assume(format!("{left_out} whose {name} is {not}{values}, as --where says."));
                }
                _ if *rows == 0 => {}
                Test::Mark { column, .. } | Test::Flag { column, .. } | Test::Filled { column } => {
                    let remedy = flag("column", &format!("unused={}", columns.key(*column)));
                    let name = columns.name(*column);
                    log.warn(format!(
                        "{left_out} marked as {example} or the like in column {name}. {remedy} counts them."
                    ));
                }
                Test::Totals(_) => log.warn(format!("{left_out} of totals beside their parts, such as {example}.")),
            }
        }
    }

    fn check_values<'v>(&self, table: &Table, column: usize, wanted: impl Iterator<Item = &'v String>, log: &mut Log) {
        let Some((_, known)) = self.columns.iter().find(|it| it.0 == column && !it.1.is_empty()) else { return };
        for value in wanted.filter(|value| !known.iter().any(|it| is_same(&it.value, value))) {
            let name = table.columns().map(|columns| columns.name(column)).unwrap_or_default();
            let known = known.iter().map(|it| quoted(&it.value)).collect::<Vec<_>>().join(", ");
            let (table, value) = (table.name(), quoted(value));
            log.faults.push(format!("{table}: no row has {value} in column {name}. Give --where one of {known}."));
        }
    }

    /// The columns of words that tell kinds of rows apart.
    pub fn filters(self, table: &Table) -> Vec<Filter> {
        let Some(columns) = table.columns() else { return Vec::new() };
        let is_tested =
            |column| table.tests.iter().any(|it| it.column() == Some(column) && !matches!(it, Test::Mark { .. }));
        let has_words = |values: &[FilterValue]| values.iter().any(|it| it.value.contains(char::is_alphabetic));
        let kinds = self.columns.into_iter().filter(|(column, values)| {
            let header = &columns.all[*column].header;
            (values.len() > 1 && has_words(values) || is_tested(*column)) && shortened(header) == *header
        });
        kinds.map(|(column, values)| Filter { header: columns.all[column].header.clone(), values }).collect()
    }
}
