//! One table of a file, and the ways to point at a place in it.

use super::guess::{self, Topic};
use super::header::{self, Clues};
use super::vocabulary::VAGUE;
use super::{Columns, End, Matrix, matrix};
use crate::io::read::cells::delimited::Separator;
use crate::io::read::cells::workbook::column_letters;
use crate::io::read::cells::{Grid, Row};
use crate::io::read::options::Role;
use crate::io::read::phrase::{printable, quoted};
use crate::io::read::receipt::Shape;

pub enum Layout {
    Columns(Columns),
    Matrix(Matrix),
    Benchmark,
}

impl Layout {
    pub fn recognise(sample: &[Row], clues: &Clues) -> Self {
        let corrected = !clues.corrections.is_empty();
        let columns = header::recognise(sample, clues);
        if let Some(matrix) =
            matrix::labelled(sample).filter(|matrix| !corrected && !is_mirage(matrix, &columns, sample))
        {
            return Layout::Matrix(matrix);
        }
        let is_guess = match columns.shape() {
            Shape::Unknown => true,
            Shape::List => columns.header.is_none(),
            // Names across, such as "Site 1", can pass for the header of a node table.
            _ => columns.as_sure_as(VAGUE) == 0,
        };
        match matrix::bare(sample) {
            Some(matrix) if is_guess && !corrected => Layout::Matrix(matrix),
            _ => Layout::Columns(columns),
        }
    }

    pub fn shape(&self) -> Shape {
        match self {
            Layout::Columns(columns) => columns.shape(),
            Layout::Matrix(_) => Shape::Matrix,
            Layout::Benchmark => Shape::Benchmark,
        }
    }

    pub fn first_row(&self) -> usize {
        match self {
            Layout::Columns(columns) => columns.first_row,
            Layout::Matrix(matrix) => matrix.first_row,
            Layout::Benchmark => 0,
        }
    }
}

/// A few rows of a list can look like a small matrix, and so can a node table whose nodes are called X and Y.
fn is_mirage(matrix: &Matrix, columns: &Columns, sample: &[Row]) -> bool {
    if columns.first_row <= matrix.header_row {
        return columns.firm_width().is_some_and(|width| width > matrix.across.len().min(2));
    }
    let labels = || sample.iter().filter(|row| row.number >= matrix.first_row && row.numbers() > 0);
    let is_across = |row: &&Row| matrix.across.iter().any(|(_, label)| label == row.cell(matrix.down.unwrap_or(0)));
    columns.coordinates(&End::NODE).is_some() && 3 * labels().filter(is_across).count() <= 2 * labels().count()
}

pub struct Table<'a> {
    pub file: &'a str,
    /// Which drop of files it came with.
    pub batch: usize,
    pub grid: Grid<'a>,
    pub sample: Vec<Row>,
    pub layout: Layout,
    pub role: Role,
    /// Why the table is unused, or what kind of benchmark it is.
    pub remark: String,
    pub replaced: bool,
    /// Known once the table has been read.
    pub rows: usize,
    pub numbers: Option<String>,
}

impl<'a> Table<'a> {
    pub fn new(file: &'a str, batch: usize, grid: Grid<'a>, sample: Vec<Row>, layout: Layout) -> Self {
        let (role, remark) = (Role::Unused, String::new());
        Table { file, batch, grid, sample, layout, role, remark, replaced: false, rows: 0, numbers: None }
    }

    pub fn sheet(&self) -> Option<&str> {
        match &self.grid {
            Grid::Sheet(sheet) => Some(&sheet.name),
            Grid::Text(_) => None,
        }
    }

    pub fn separator(&self) -> Option<Separator> {
        match &self.grid {
            Grid::Text(text) => Some(text.separator),
            Grid::Sheet(_) => None,
        }
    }

    pub fn is_comma_separated(&self) -> bool {
        self.separator() == Some(Separator::Comma)
    }

    /// The sample's rows below its titles and header.
    pub fn body(&self) -> &[Row] {
        &self.sample[self.sample.partition_point(|row| row.number < self.layout.first_row())..]
    }

    /// Whether blanks separate the cells, so that none can be empty.
    pub fn is_spaced(&self) -> bool {
        self.separator().is_some_and(Separator::is_blank)
    }

    pub fn shape(&self) -> Shape {
        self.layout.shape()
    }

    pub fn columns(&self) -> Option<&Columns> {
        match &self.layout {
            Layout::Columns(columns) => Some(columns),
            _ => None,
        }
    }

    pub fn columns_mut(&mut self) -> Option<&mut Columns> {
        match &mut self.layout {
            Layout::Columns(columns) => Some(columns),
            _ => None,
        }
    }

    pub fn is_bare_matrix(&self) -> bool {
        matches!(&self.layout, Layout::Matrix(matrix) if matrix.is_bare())
    }

    /// Whether it is a node table that says where its nodes are.
    pub fn locates_nodes(&self) -> bool {
        self.shape() == Shape::Nodes && self.columns().is_some_and(|columns| columns.coordinates(&End::NODE).is_some())
    }

    /// The sheet's name, or else the file's without its folder and extension.
    pub fn short_name(&self) -> &str {
        self.sheet().unwrap_or(stem(self.file))
    }

    /// What the table's names say that it holds, from the nearest to the farthest.
    pub fn topic(&self, is_only_table: bool) -> Option<Topic> {
        let file = Some(stem(self.file)).filter(|_| is_only_table);
        let titles = self.sample.iter().take_while(|row| row.number < self.layout.first_row());
        let titles = titles.filter(|row| row.filled().count() <= 2).map(Row::first_cell);
        let corner = match &self.layout {
            Layout::Matrix(matrix) => Some(matrix.corner.as_str()),
            _ => None,
        };
        self.sheet().into_iter().chain(file).chain(corner).chain(titles).find_map(guess::topic)
    }

    pub fn name(&self) -> String {
        match self.sheet() {
            Some(sheet) => format!("{}, sheet {}", printable(self.file), quoted(sheet)),
            None => printable(self.file),
        }
    }

    pub fn at_row(&self, row: usize) -> String {
        format!("{}, row {row}", self.name())
    }

    pub fn at_cell(&self, row: usize, column: usize) -> String {
        if self.sheet().is_some() {
            return format!("{}, cell {}{row}", self.name(), column_letters(column));
        }
        let label = match &self.layout {
            Layout::Columns(columns) => Some(columns.name(column)),
            Layout::Matrix(matrix) => {
                matrix.across.iter().find(|(at, _)| *at == column).map(|(_, label)| quoted(label))
            }
            Layout::Benchmark => None,
        };
        format!("{}, column {}", self.at_row(row), label.unwrap_or_else(|| (column + 1).to_string()))
    }

    /// The option that gives this table a role.
    pub fn option(&self, role: Role) -> String {
        match self.sheet() {
            Some(sheet) => format!("--sheet \"{}={}\"", role.label(), printable(sheet)),
            None => format!("--{} {}", role.label(), printable(self.file)),
        }
    }
}

pub fn base_name(file: &str) -> &str {
    file.rsplit(['/', '\\']).next().unwrap_or(file)
}

pub fn stem(file: &str) -> &str {
    let name = base_name(file);
    name.rsplit_once('.').map_or(name, |(stem, _)| stem)
}
