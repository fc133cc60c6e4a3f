//! From bytes to rows of cells, and from a cell to a number or a position.

pub mod coordinate;
pub mod currency;
pub mod date;
pub mod decimal;
pub mod delimited;
mod digits;
pub mod duration;
pub mod encoding;
mod markup;
pub mod number;
pub mod number_format;
mod refusal;
mod row;
pub mod sheet;
mod unpacked;
pub mod workbook;

pub use row::Row;

use delimited::{Text, TextRows};
use sheet::{Sheet, SheetRows};

pub const SAMPLE_ROWS: usize = 100;

/// Rows that can be gone through any number of times. Text is parsed anew each time, never held.
#[allow(clippy::large_enum_variant, reason = "there is one for each table")]
pub enum Grid<'a> {
    Text(Text<'a>),
    Sheet(Sheet),
}

impl Grid<'_> {
    pub fn rows(&self) -> Rows<'_> {
        let source = match self {
            Grid::Text(text) => RowSource::Text(Box::new(text.rows())),
            Grid::Sheet(sheet) => RowSource::Sheet(sheet.rows()),
        };
        Rows { source, row: Row::default() }
    }

    /// Whether any cell passes the test.
    pub fn any(&self, test: impl Fn(&str) -> bool) -> bool {
        let mut rows = self.rows();
        while let Ok(Some(row)) = rows.next_row() {
            if row.filled().any(|(_, cell)| test(cell)) {
                return true;
            }
        }
        false
    }

    /// About the sum of the rows' [`Row::size`].
    pub fn size(&self) -> usize {
        match self {
            Grid::Text(text) => text.size(),
            Grid::Sheet(sheet) => sheet.size(),
        }
    }

    /// The first rows, from which the layout is recognised, and the fault that cut them short, if any.
    pub fn sample(&self) -> (Vec<Row>, Option<String>) {
        const BYTES: usize = 4_000_000;
        let (mut sample, mut size) = (Vec::new(), 0);
        let mut rows = self.rows();
        while sample.len() < SAMPLE_ROWS && size < BYTES {
            match rows.next_row() {
                Ok(Some(row)) => {
                    size += row.size();
                    sample.push(row.clone());
                }
                Ok(None) => break,
                Err(fault) => return (sample, Some(fault)),
            }
        }
        (sample, None)
    }
}

pub struct Rows<'a> {
    source: RowSource<'a>,
    row: Row,
}

enum RowSource<'a> {
    Text(Box<TextRows<'a>>),
    Sheet(SheetRows<'a>),
}

impl Rows<'_> {
    /// The next row that is not empty. A fault starts with its place in the file.
    pub fn next_row(&mut self) -> Result<Option<&Row>, String> {
        loop {
            let found = match &mut self.source {
                RowSource::Text(rows) => rows.fill(&mut self.row)?,
                RowSource::Sheet(rows) => rows.fill(&mut self.row),
            };
            if !found || self.row.width() > 0 {
                return Ok(found.then_some(&self.row));
            }
        }
    }
}
