//! Sheets from xlsx, xls and ods workbooks.

use std::fmt::Write;
use std::io::Cursor;

use calamine::{Data, DataRef, Ods, Range, Reader, SheetType, SheetVisible, Xls, XlsError, XlsOptions, Xlsx};

use super::row::{Row, trim};
use super::unpacked::{self, TOO_LARGE, damaged};
use crate::io::read::limits::{MAX_FILE_BYTES, MAX_ID_CHARS};
use crate::io::read::log::Progress;

const ZIP: &[u8] = b"PK\x03\x04";
const COMPOUND_FILE: &[u8] = b"\xd0\xcf\x11\xe0";
/// About how much XML one cell takes, for the progress.
const CELL_XML: usize = 35;

pub fn is_workbook(bytes: &[u8]) -> bool {
    bytes.starts_with(ZIP) || bytes.starts_with(COMPOUND_FILE)
}

/// The filled cells of a sheet, their text packed end to end.
#[derive(Default)]
pub struct Sheet {
    pub name: String,
    pub hidden: bool,
    text: String,
    cells: Vec<Cell>,
}

struct Cell {
    row: u32,
    start: u32,
    column: u16,
    length: u16,
    typed: bool,
}

/// The worksheets of a workbook. A fault is a sentence about the file, without its name.
pub fn open(bytes: &[u8], progress: &mut Progress) -> Result<Vec<Sheet>, String> {
    if bytes.starts_with(COMPOUND_FILE) {
        let mut options = XlsOptions::default();
        options.max_cells = MAX_FILE_BYTES as usize / size_of::<Data>();
        return match Xls::new_with_options(Cursor::new(bytes), options) {
            Ok(book) => copy_sheets(book),
            Err(XlsError::CellLimitExceeded { .. }) => Err(TOO_LARGE.to_owned()),
            Err(error) => Err(damaged(error)),
        };
    }
    let archive = unpacked::measure(bytes)?;
    if archive.open_document {
        return copy_sheets(Ods::new(Cursor::new(bytes)).map_err(damaged)?);
    }
    progress.begin(0.7, archive.size as usize);
    stream_sheets(Xlsx::new(Cursor::new(bytes)).map_err(damaged)?, progress)
}

fn empty_sheets<'a>(book: &impl Reader<Cursor<&'a [u8]>>) -> Vec<Sheet> {
    let worksheets = book.sheets_metadata().iter().filter(|sheet| sheet.typ == SheetType::WorkSheet);
    let empty = |sheet: &calamine::Sheet| Sheet {
        name: sheet.name.clone(),
        hidden: sheet.visible != SheetVisible::Visible,
        ..Sheet::default()
    };
    worksheets.map(empty).collect()
}

/// For the formats that the parser holds whole.
fn copy_sheets<'a>(mut book: impl Reader<Cursor<&'a [u8]>>) -> Result<Vec<Sheet>, String> {
    let mut sheets = empty_sheets(&book);
    let mut budget = Budget::default();
    for sheet in &mut sheets {
        let range: Range<Data> = book.worksheet_range(&sheet.name).map_err(|error| damaged(format!("{error:?}")))?;
        let (top, left) = range.start().unwrap_or_default();
        for (row, column, value) in range.used_cells() {
            sheet.push((top + row as u32, left + column as u32), value, &mut budget)?;
        }
    }
    Ok(sheets)
}

/// Cell by cell, so that neither a declared dimension nor two cells far apart allocate anything.
fn stream_sheets(mut book: Xlsx<Cursor<&[u8]>>, progress: &mut Progress) -> Result<Vec<Sheet>, String> {
    let mut sheets = empty_sheets(&book);
    let mut budget = Budget::default();
    for sheet in &mut sheets {
        let mut reader = book.worksheet_cells_reader(&sheet.name).map_err(damaged)?;
        while let Some(cell) = reader.next_cell().map_err(damaged)? {
            progress.advance(CELL_XML);
            match cell.get_value() {
                DataRef::Empty => {}
                value => sheet.push(cell.get_position(), &value.clone().into(), &mut budget)?,
            }
        }
        if !sheet.cells.is_sorted_by_key(|cell| (cell.row, cell.column)) {
            sheet.cells.sort_by_key(|cell| (cell.row, cell.column));
        }
    }
    Ok(sheets)
}

/// The size of the workbook's cells as CSV, which shared strings and empty cells can make far larger than the file.
#[derive(Default)]
struct Budget(u64);

impl Budget {
    fn spend(&mut self, bytes: usize) -> Result<(), String> {
        self.0 += bytes as u64;
        if self.0 > MAX_FILE_BYTES { Err(TOO_LARGE.to_owned()) } else { Ok(()) }
    }
}

impl Sheet {
    fn push(&mut self, (row, column): (u32, u32), value: &Data, budget: &mut Budget) -> Result<(), String> {
        let column = u16::try_from(column).map_err(|_| damaged("a cell lies beyond the last column"))?;
        let start = self.text.len();
        let typed = write_value(&mut self.text, value);
        let length = self.text.len() - start;
        if length == 0 {
            return Ok(());
        }
        let previous = self.cells.last().filter(|cell| cell.row == row).map_or(0, |cell| cell.column);
        budget.spend(length + usize::from(column.saturating_sub(previous)) + size_of::<Cell>())?;
        self.cells.push(Cell { row, start: start as u32, column, length: length as u16, typed });
        Ok(())
    }

    pub fn rows(&self) -> SheetRows<'_> {
        SheetRows { text: &self.text, cells: &self.cells }
    }

    pub fn size(&self) -> usize {
        self.text.len() + self.cells.len()
    }
}

/// Returns whether the value is a number.
fn write_value(text: &mut String, value: &Data) -> bool {
    // Writing to a string cannot fail.
    let _ = match value {
        Data::DateTime(time) if time.is_duration() => write!(text, "{} h", time.as_f64() * 24.0),
        // A date's serial number must not pass for an amount: it is what a spreadsheet makes of a mistyped one.
        Data::DateTime(time) if (1.0..3e6).contains(&time.as_f64()) => {
            let (year, month, day, ..) = time.to_ymd_hms_milli();
            write!(text, "{year}-{month:02}-{day:02}")
        }
        Data::DateTime(time) => write!(text, "{} h", time.as_f64() * 24.0),
        // One character too many is enough for an id to be refused.
        Data::String(string) | Data::DateTimeIso(string) | Data::DurationIso(string) => {
            trim(string).chars().take(MAX_ID_CHARS + 1).try_for_each(|c| text.write_char(c))
        }
        other => write!(text, "{other}"),
    };
    matches!(value, Data::Int(_) | Data::Float(_))
}

pub struct SheetRows<'a> {
    text: &'a str,
    cells: &'a [Cell],
}

impl SheetRows<'_> {
    pub fn fill(&mut self, row: &mut Row) -> bool {
        let Some(first) = self.cells.first() else { return false };
        row.reset((first.row as usize).saturating_add(1), None);
        let (cells, rest) = self.cells.split_at(self.cells.iter().take_while(|cell| cell.row == first.row).count());
        for cell in cells {
            row.set(cell.column.into(), &self.text[cell.start as usize..][..cell.length.into()], cell.typed);
        }
        self.cells = rest;
        true
    }
}

/// `A` for 0, `AA` for 26.
pub fn column_letters(column: usize) -> String {
    let last = char::from(b'A' + (column % 26) as u8);
    if column < 26 { last.to_string() } else { format!("{}{last}", column_letters(column / 26 - 1)) }
}
