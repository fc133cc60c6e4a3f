//! The workbook, as LibreOffice reads it.

use std::process::Command;

use crate::pacific::{self, Costing, PORTS, SOLVE, assert_close, distance, index};
use crate::support::Folder;

/// Every sheet as UTF-8 with tabs, text in quotes, and numbers unrounded.
const FILTER: &str = "csv:Text - txt - csv (StarCalc):9,34,76,1,,0,true,true,false,false,false,-1";

fn convert(folder: &Folder) {
    let mut soffice = Command::new(std::env::var_os("SOFFICE").unwrap_or_else(|| "soffice".into()));
    soffice.arg(format!("-env:UserInstallation=file://{}", folder.path("profile").display()));
    soffice
        .args(["--headless", "--convert-to", FILTER, "plan.xlsx"])
        .current_dir(folder.path(""))
        .env("LC_ALL", "C.UTF-8");
    let ended = soffice.output().expect("LibreOffice is on the PATH, or in SOFFICE");
    assert!(ended.status.success(), "{ended:?}");
}

fn sheet(folder: &Folder, name: &str) -> Vec<Vec<String>> {
    folder.read(&format!("plan-{name}.csv")).lines().map(|line| line.split('\t').map(String::from).collect()).collect()
}

#[track_caller]
fn text(cell: &str) -> &str {
    cell.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')).unwrap_or_else(|| panic!("{cell} is not text"))
}

#[track_caller]
fn number(cell: &str) -> f64 {
    cell.parse().unwrap_or_else(|_| panic!("{cell} is not a number"))
}

#[test]
fn libreoffice_finds_numbers_as_numbers_names_as_text_and_the_right_costs() {
    let folder = pacific::folder();
    let costing = Costing::of_result(&folder.json(&format!("{SOLVE} --hubs 3 --out plan.xlsx")));
    convert(&folder);
    check_summary(&sheet(&folder, "Summary"), &costing);

    let allocation = sheet(&folder, "Allocation");
    assert_eq!(allocation.len(), 1 + PORTS.len());
    for (node, row) in allocation[1..].iter().enumerate() {
        let (port, hub) = (PORTS[node], costing.hub_of[node]);
        assert_eq!([0, 1, 2, 7].map(|column| text(&row[column])), [port.0, PORTS[hub].0, port.1, port.4]);
        assert_close(number(&row[4]), distance(node, hub));
    }

    let hubs = sheet(&folder, "Hubs");
    assert_eq!(hubs.len(), 1 + 3);
    hubs[1..].iter().for_each(|row| assert_close(number(&row[3]), costing.throughput[&index(text(&row[0]))]));

    let trunks = sheet(&folder, "Trunk flows");
    assert_eq!(trunks.len(), 1 + costing.trunks.len());
    for row in &trunks[1..] {
        let (from, to) = (index(text(&row[0])), index(text(&row[1])));
        assert_close(number(&row[4]), costing.trunks[&(from, to)]);
        assert_close(number(&row[6]), 0.75 * costing.trunks[&(from, to)] * distance(from, to));
    }
}

fn check_summary(rows: &[Vec<String>], costing: &Costing) {
    let row = |name: &str| rows.iter().find(|row| row[0] == format!("\"{name}\"")).unwrap_or_else(|| panic!("{name}"));
    let today = Costing::of_today();
    for (part, name) in ["Fixed", "Collection", "Transfer", "Distribution"].into_iter().enumerate() {
        assert_close(number(&row(name)[1]), costing.parts[part]);
        assert_close(number(&row(name)[3]), today.parts[part]);
        assert_close(number(&row(name)[4]), today.parts[part] - costing.parts[part]);
    }
    let facts = [
        ("Total cost", costing.total()),
        ("Cost per unit of flow", costing.total() / costing.flow),
        ("Saving against today", today.total() - costing.total()),
        ("Demand factor", 1.2),
        ("Transfer factor", 0.75),
        ("Fixed cost of a hub", 1000.0),
        ("Generations", 3.0),
    ];
    facts.into_iter().for_each(|(name, value)| assert_close(number(&row(name)[1]), value));
}
