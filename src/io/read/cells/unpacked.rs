//! How large a zipped workbook is once unpacked, found out before anything is allocated for it.

use std::io::{self, BufRead, BufReader, Cursor, Read};

use zip::ZipArchive;

use crate::io::read::limits::MAX_FILE_BYTES;

pub const TOO_LARGE: &str =
    "the workbook is larger than the limit of 500 MB once unpacked. Remove unused sheets and cells, or save as CSV.";

/// What an OpenDocument cell takes in memory, filled or not.
const CELL_BYTES: u64 = 56;

pub struct Archive {
    pub size: u64,
    pub open_document: bool,
}

pub fn damaged(cause: impl std::fmt::Display) -> String {
    let cause = crate::io::read::phrase::shortened(&cause.to_string());
    format!("the file is damaged, locked by a password or no workbook ({cause}). Save its tables again as xlsx or CSV.")
}

/// Unpacks every part into nothing, which also tests the declared sizes and the checksums.
pub fn measure(bytes: &[u8]) -> Result<Archive, String> {
    let mut zip = ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
    let mut size = 0_u64;
    for index in 0..zip.len() {
        size = size.saturating_add(zip.by_index_raw(index).map_err(damaged)?.size());
    }
    if size > MAX_FILE_BYTES {
        return Err(TOO_LARGE.to_owned());
    }
    for index in 0..zip.len() {
        let part = zip.by_index(index).map_err(damaged)?;
        let declared = part.size();
        if io::copy(&mut part.take(declared + 1), &mut io::sink()).map_err(damaged)? != declared {
            return Err(damaged("a part is not of its declared size"));
        }
    }
    let open_document = match zip.by_name("content.xml") {
        Ok(content) => check_repeats(BufReader::new(content)).map(|()| true)?,
        Err(_) => false,
    };
    Ok(Archive { size, open_document })
}

/// OpenDocument lets a few bytes repeat a cell a billion times, and the parser expands all of them.
fn check_repeats(mut content: impl BufRead) -> Result<(), String> {
    let mut sheet = Extent::default();
    let (mut earlier_sheets, mut depth) = (0_u64, 0_i64);
    let mut piece = Vec::new();
    while content.read_until(b'<', &mut piece).map_err(damaged)? > 0 {
        let tag = String::from_utf8_lossy(&piece);
        let (markup, text) = tag.split_once('>').unwrap_or((&tag, ""));
        match markup.split_ascii_whitespace().next().unwrap_or("").trim_end_matches('/') {
            "table:table" => earlier_sheets += std::mem::take(&mut sheet).bytes(),
            "table:table-row" => sheet.start_row(repeats(markup, "number-rows-repeated")),
            "table:table-cell" | "table:covered-table-cell" => {
                let filled = markup.contains("value") || markup.contains("formula");
                sheet.add_cell(repeats(markup, "number-columns-repeated"), filled);
            }
            _ => sheet.text = sheet.text.saturating_add((text.len() as u64).saturating_mul(sheet.copies)),
        }
        if markup.starts_with("/table:") {
            depth -= 1;
        } else if markup.starts_with("table:") && !markup.ends_with('/') {
            depth += 1;
        }
        if earlier_sheets.saturating_add(sheet.bytes()) > MAX_FILE_BYTES {
            return Err(TOO_LARGE.to_owned());
        }
        piece.clear();
    }
    if depth == 0 { Ok(()) } else { Err(damaged("a sheet is cut short")) }
}

fn repeats(markup: &str, attribute: &str) -> u64 {
    let value = markup.split_once(attribute).and_then(|(_, rest)| rest.split(['"', '\'']).nth(1));
    value.and_then(|value| value.parse::<u64>().ok()).unwrap_or(1).min(1 << 21)
}

/// The rectangle that a sheet's filled cells span, and their text.
#[derive(Default)]
struct Extent {
    row: u64,
    row_repeats: u64,
    column: u64,
    rows: u64,
    columns: u64,
    /// How often the current cell is repeated.
    copies: u64,
    text: u64,
}

impl Extent {
    fn start_row(&mut self, repeats: u64) {
        (self.row, self.row_repeats, self.column) = (self.row + repeats, repeats, 0);
    }

    fn add_cell(&mut self, repeats: u64, filled: bool) {
        self.column += repeats;
        self.copies = if filled { repeats * self.row_repeats } else { 0 };
        if filled {
            (self.rows, self.columns) = (self.row, self.columns.max(self.column));
        }
    }

    fn bytes(&self) -> u64 {
        self.rows.saturating_mul(self.columns).saturating_mul(CELL_BYTES).saturating_add(self.text)
    }
}
