//! What the receipt says about one table.

use super::vocabulary::{CHOSEN, PARTIAL, STAND_IN, USUAL};
use super::{Columns, Layout, Table, guess, matrix, units};
use crate::io::read::cells::{Grid, Row};
use crate::io::read::log::Log;
use crate::io::read::meaning::Meaning::{self, *};
use crate::io::read::options::Role;
use crate::io::read::phrase::{count, quoted, shortened};
use crate::io::read::receipt::{ColumnReport, Shape, TableReport};

const PREVIEW_ROWS: usize = 5;
const MATRIX_COLUMNS: usize = 8;
const OTHER_COLUMNS: usize = 200;

impl Table<'_> {
    pub fn report(&self) -> TableReport {
        let columns = self.column_reports();
        let body = self.body().iter().take(PREVIEW_ROWS);
        let preview =
            body.map(|row| columns.iter().map(|column| shortened(row.cell(column.index))).collect()).collect();
        let meanings = match self.shape() {
            Shape::Nodes => Meaning::OF_NODES.to_vec(),
            Shape::List | Shape::Shipments => Meaning::OF_LISTS.to_vec(),
            Shape::Unknown => {
                Meaning::OF_NODES.into_iter().filter(|&it| it != Unused).chain(Meaning::OF_LISTS).collect()
            }
            Shape::Matrix | Shape::Benchmark => Vec::new(),
        };
        let encoding = match &self.grid {
            Grid::Text(text) => Some(text.encoding.name().to_owned()),
            Grid::Sheet(_) => None,
        };
        TableReport {
            file: self.file.to_owned(),
            sheet: self.sheet().map(str::to_owned),
            role: self.role,
            shape: self.shape(),
            summary: self.summary(),
            rows: self.rows,
            encoding,
            separator: self.separator().and_then(|separator| separator.label()).map(str::to_owned),
            numbers: self.numbers.clone(),
            columns,
            meanings,
            preview,
        }
    }

    fn summary(&self) -> String {
        let has_distances = self.columns().is_some_and(|columns| columns.has(Distance));
        let summary = match (self.role, self.shape()) {
            (Role::Unused, _) if self.remark.is_empty() => "unused",
            (Role::Unused, _) => return format!("unused ({})", self.remark),
            (_, Shape::Benchmark) => return format!("{} benchmark", self.remark).trim().to_owned(),
            (Role::Nodes, _) => "node table",
            (Role::NodeValues, _) => "more columns of the node table",
            (Role::Flows, Shape::Shipments) => "shipments with coordinates",
            (Role::Flows, Shape::Matrix) => "flow matrix",
            (Role::Flows, _) if has_distances => "list of flows and distances",
            (Role::Flows, _) => "flow list",
            (Role::Distances, Shape::Matrix) => "distance matrix",
            (Role::Distances, _) => "distance list",
        };
        summary.to_owned()
    }

    fn column_reports(&self) -> Vec<ColumnReport> {
        let report = |index: usize, header: &str, meaning| {
            let header = if header.is_empty() { format!("column {}", index + 1) } else { shortened(header) };
            ColumnReport { index, header, meaning }
        };
        let value = if self.role == Role::Distances { Distance } else { Flow };
        let width = self.sample.iter().map(|row| row.width()).max().unwrap_or(0);
        match &self.layout {
            Layout::Columns(columns) => {
                let is_filled = |index| self.sample.iter().any(|row| !row.cell(index).is_empty());
                let filled = columns.all.iter().enumerate().filter(|&(index, _)| is_filled(index));
                filled
                    .take(OTHER_COLUMNS)
                    .map(|(index, column)| report(index, &column.header, column.meaning))
                    .collect()
            }
            Layout::Matrix(matrix) if !matrix.is_bare() => {
                let down = matrix.down.map(|index| report(index, "origin", Origin));
                let across = matrix.across.iter().map(|(index, label)| report(*index, label, value));
                down.into_iter().chain(across).take(MATRIX_COLUMNS).collect()
            }
            _ => (0..width.min(MATRIX_COLUMNS)).map(|index| report(index, "", value)).collect(),
        }
    }

    /// Tells of the guesses that went into the layout.
    pub fn disclose(&self, log: &mut Log) {
        let name = self.name();
        match &self.layout {
            Layout::Columns(columns) => {
                let first = columns.header.as_ref().map_or(columns.first_row, |header| header.number);
                let above =
                    self.sample.iter().filter(|row| row.number < first && !row.first_cell().starts_with("sep="));
                let is_like_data = |row: &&Row| row.numbers() > 0 && row.filled().count() >= columns.all.len().max(3);
                if let Some(row) = above.clone().find(is_like_data) {
                    let text = quoted(&row.joined());
                    log.warn(format!(
                        "{}: left out {text}, which is above the header in row {first}.",
                        self.at_row(row.number)
                    ));
                }
                if let rows @ 1.. = above.count() {
                    log.assume(format!(
                        "{name}: left out {} above the table, which starts in row {first}.",
                        count(rows, "row")
                    ));
                }
                disclose_columns(&name, columns, log);
                units::disclose(&name, columns, self.body(), self.is_comma_separated(), log);
            }
            Layout::Matrix(layout) if matrix::seems_transposed(layout) => log.warn(format!(
                "{name}: the corner says {}, but origins were read down and destinations across. \
                 Transpose the matrix if it is the other way round.",
                quoted(&layout.corner)
            )),
            Layout::Matrix(layout) if layout.is_bare() && layout.header_row > 0 => {
                let place = self.at_row(layout.header_row);
                log.warn(format!(
                    "{place}: taken as the numbers of the columns. The rows below follow the order of the nodes."
                ));
            }
            Layout::Matrix(layout) if layout.is_bare() && matrix::could_be_list(&self.sample) => log.warn(format!(
                "{name}: read as a matrix of three nodes. If it is a list, put origin, destination and a name for \
                 the value above its columns."
            )),
            Layout::Matrix(layout) if layout.down.is_none() => {
                log.assume(format!("{name}: the rows have no labels and are taken in the order of the nodes."));
            }
            _ => {}
        }
    }
}

fn disclose_columns(table: &str, columns: &Columns, log: &mut Log) {
    let is_amount = |meaning| [Flow, Distance, FixedCost, Capacity, Size, Candidate].contains(&meaning);
    for (index, column) in columns.all.iter().enumerate() {
        let (name, meaning) = (columns.name(index), column.meaning);
        if column.confidence == CHOSEN {
            // Exports repeat the assumptions, and this choice shapes every cost.
            if is_amount(meaning) {
                log.assume(format!("{table}: column {name} was chosen as the {}.", meaning.name()));
            }
            continue;
        }
        let is_guess = match meaning {
            Flow | Distance => column.confidence < PARTIAL,
            FixedCost => column.confidence < USUAL && columns.header.is_some(),
            Origin | Destination => column.confidence <= STAND_IN,
            _ => is_amount(meaning) && column.confidence <= PARTIAL,
        };
        if is_guess {
            let remedy = columns.option(Unused, index);
            log.warn(format!("{table}: column {name} was taken as the {}. {remedy} leaves it out.", meaning.name()));
        }
        if meaning == Unused
            && columns.shape() == Shape::Nodes
            && let Some(meant) = guess::misspelt(&column.header).filter(|&meant| !columns.has(meant))
        {
            let (word, remedy) = (meant.name(), columns.option(meant, index));
            log.warn(format!("{table}: column {name} is not used. If it is the {word}, use {remedy}."));
        }
        if meaning == Unused
            && is_amount(column.suggested)
            && let Some(used) = columns.find(column.suggested)
        {
            let (word, remedy) = (column.suggested.name(), columns.option(column.suggested, index));
            let used = columns.name(used);
            log.warn(format!("{table}: the {word} is read from {used}, not from {name}. {remedy} changes that."));
        }
    }
}
