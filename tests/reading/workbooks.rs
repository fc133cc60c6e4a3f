//! Workbooks hold one table on each sheet.

use hubwright::io::read::{ReadError, ReadOptions, Reading, Role, Source, read};
use rust_xlsxwriter::{Format, Workbook};

use crate::support::*;

/// One workbook in three formats. LibreOffice made the second and the third from the first.
pub const STUDIES: [(&str, &[u8]); 3] = [
    ("study.xlsx", include_bytes!("fixtures/study.xlsx")),
    ("study.xls", include_bytes!("fixtures/study.xls")),
    ("study.ods", include_bytes!("fixtures/study.ods")),
];

/// Sheets from comma-separated text, with numbers as numbers.
fn workbook(sheets: Files) -> Workbook {
    let mut book = Workbook::new();
    for (name, text) in sheets {
        let sheet = book.add_worksheet().set_name(*name).unwrap();
        for (row, line) in (0..).zip(text.lines()) {
            for (column, cell) in (0..).zip(line.split(',')) {
                match cell.parse::<f64>() {
                    Ok(number) => sheet.write(row, column, number).unwrap(),
                    Err(_) => sheet.write(row, column, cell).unwrap(),
                };
            }
        }
    }
    book
}

fn open(mut book: Workbook, sheets: &[&str]) -> Result<Reading, ReadError> {
    let options = read_options(|options| options.sheets = sheets.iter().map(|it| it.parse().unwrap()).collect());
    read(vec![Source::new("book.xlsx", book.save_to_buffer().unwrap())], &options)
}

#[test]
fn every_format_gives_the_same_network() {
    for (name, bytes) in STUDIES {
        let Reading { network, receipt, .. } = read(vec![Source::new(name, bytes)], &ReadOptions::default()).unwrap();
        assert_eq!((network.total_flow(), flow(&network, "Köln", "Lyon")), (10753.75, 1200.5), "{name}");
        assert_eq!(
            receipt.tables.iter().map(|it| it.role).collect::<Vec<_>>(),
            [Role::Unused, Role::Nodes, Role::Flows]
        );
    }
}

#[test]
fn sheet_names_tell_the_roles() {
    let matrix = |value: f64| format!(",,1,2\n,,Ada,Bor\n1,Ada,0,{value}\n2,Bor,{value},0");
    let [times, distances, flows, links] = [5.0, 7.0, 1.125, 9.0].map(matrix);
    let sheets = [
        ("Travel time (min)", times.as_str()),
        ("Distance (km)", &distances),
        ("Flow", &flows),
        ("Fixed link cost", &links),
        ("Fixed hub cost", "\n2,Bor,40\n1,Ada,30"),
        ("Capacity", "100\n200"),
    ];
    let network = open(workbook(&sheets), &[]).unwrap().network;
    assert_eq!((ids(&network), network.label(0), network.total_flow()), (vec!["1", "2"], "Ada", 2.25));
    assert_eq!(
        (network.distance(0, 1), network.nodes[1].fixed_cost, network.nodes[1].capacity),
        (7.0, Some(40.0), Some(200.0))
    );
    assert_eq!(open(workbook(&sheets), &["distances=travel time (min)"]).unwrap().network.distance(0, 1), 5.0);
    let chosen = open(workbook(&sheets), &["Travel time (min)", "unused=Fixed hub cost"]).unwrap().network;
    assert_eq!((chosen.distance(0, 1), chosen.nodes[1].fixed_cost), (5.0, None));
    assert_mentions(&open(workbook(&sheets), &["Flwo"]).unwrap_err().to_string(), &["\"Flwo\"", "\"Flow\""]);
}

#[test]
fn two_sheets_of_one_role_are_a_doubt() {
    let sheets = [("Sites", NODES.1), ("2025", "from,to,flow\nKöln,Lyon,1"), ("2026", FLOWS.1)];
    assert_mentions(&open(workbook(&sheets), &[]).unwrap_err().to_string(), &["--sheet \"flows=2026\""]);
    assert_usual_flows(&open(workbook(&sheets), &["flows=2026"]).unwrap());
    assert_usual_flows(&open(workbook(&sheets), &["2026"]).unwrap());
}

#[test]
fn sheets_about_other_things_are_unused() {
    let sheets =
        [("Notes", "Name,Meaning\nkm,road"), ("Fleet", "Name,Capacity\nVan,3"), ("A", FLOWS.1), ("B", DISTANCES.1)];
    let reading = open(workbook(&sheets), &[]).unwrap();
    assert_usual_flows(&reading);
    assert_eq!([reading.receipt.tables[0].role, reading.receipt.tables[1].role], [Role::Unused; 2]);
}

#[test]
fn a_date_is_not_an_amount() {
    let mut book = workbook(&[("Sites", NODES.1), ("Flows", FLOWS.1)]);
    let date = Format::new().set_num_format("d-mmm");
    book.worksheet_from_index(1).unwrap().write_with_format(2, 2, 46_023, &date).unwrap();
    assert_mentions(&open(book, &[]).unwrap_err().to_string(), &["sheet \"Flows\", cell C3", "2026-01-01"]);
}

#[test]
fn a_cell_in_the_far_corner_costs_nothing() {
    let mut book = workbook(&[("Sites", NODES.1), ("Flows", FLOWS.1)]);
    book.worksheet_from_index(1).unwrap().write(1_048_575, 16_383, "stray").unwrap();
    let (reading, bytes) = crate::heap::peak(|| open(book, &[]));
    assert_usual_flows(&reading.unwrap());
    assert!(bytes < 20_000_000, "{bytes} bytes");
}
