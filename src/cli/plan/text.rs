//! Worded results as sections of text.

use crate::cli::table::Table;
use crate::cli::terminal::printable;
use crate::plan::shown::Listing;

/// The table, and under it its note.
pub fn table(listing: &Listing) -> String {
    let table = if listing.rows() > 0 { Table::from(listing).to_string() } else { String::new() };
    table + &listing.note.as_deref().map(line).unwrap_or_default()
}

pub fn line(sentence: &str) -> String {
    printable(sentence) + "\n"
}

/// Empty without sentences.
pub fn listed(heading: &str, sentences: &[String]) -> String {
    let lines: String = sentences.iter().map(|sentence| format!("  - {}", line(sentence))).collect();
    if sentences.is_empty() { lines } else { line(heading) + &lines }
}

/// Those that are not empty, with a blank line between them.
pub fn sections(all: impl IntoIterator<Item = String>) -> String {
    all.into_iter().filter(|section| !section.is_empty()).collect::<Vec<_>>().join("\n")
}
