//! Rows are filtered, and added up or averaged over their dates.

use std::sync::Arc;

use hubwright::model::{OptionSet, Problem, ProblemOptions};
use hubwright::project::Project;

use crate::support::*;

const VAN: (&str, &str) = ("v.csv", "vehicle,capacity,cost per km\nvan,5,1");

/// Flows of 1, 2, 4 and 8, each with its cell of one more column.
fn rows(header: &str, [a, b, c, d]: [&str; 4]) -> String {
    format!("from;to;parcels;{header}\nKöln;Lyon;1;{a}\nLyon;Gent;2;{b}\nKöln;Lyon;4;{c}\nGent;Köln;8;{d}")
}

fn total(table: &str, given: &[(&str, &str)]) -> f64 {
    load_with(&[NODES, ("f.csv", table)], &options(given)).network.total_flow()
}

#[test]
fn cancelled_and_excluded_rows_do_not_count() {
    let marked = [
        ("Status", ["Delivered", "CANCELLED", "open", "Cancelled by customer"]),
        ("Sendungsstatus", ["zugestellt", "storniert", "nicht storniert", "Storno"]),
        ("Inclusion type", ["Include", "Exclude", "Consider", "Excluded"]),
        ("is_cancelled", ["0", "1", "", "TRUE"]),
        ("Include", ["yes", "no", "", "N"]),
        ("Stornokennzeichen", ["", "X", "", "X"]),
        ("cancel_date", ["0001-01-01", "2031-03-04T10:00:00+0000", "0000-00-00", "2031-03-05"]),
        ("Stornogrund", ["-", "no driver", "nicht storniert", "error 10001"]),
        ("State", ["DLVD", "CANC", "OPEN", "CXL"]),
        ("Remark", ["", "cancelled", "call first", "Canceled"]),
    ];
    for (header, cells) in marked {
        let reading = load(&[NODES, ("f.csv", &rows(header, cells))]);
        assert_eq!(reading.network.total_flow(), 5.0, "{header}");
        assert_warns(&reading, &["left out 2 rows", header]);
    }
    assert_eq!(total(&rows("Insurance", ["included", "excluded", "excluded", "void"]), &[]), 15.0);
    let table = rows("Status", ["ok", "cancelled", "ok", "ok"]) + "\nNowhere;;?;cancelled";
    assert_eq!(total(&table, &[]), 13.0);
    assert_eq!(total(&rows("Status", ["ok", "cancelled", "ok", "ok"]), &[("where", "status=cancelled")]), 2.0);
}

#[test]
fn conditions_choose_rows_and_the_receipt_offers_the_values() {
    let table = rows("Product", ["Express", "Economy", "express", "Bulk"]);
    assert_eq!(total(&table, &[("where", "product=Express,Product=Bulk")]), 13.0);
    assert_eq!(total(&table, &[("where", "Product!=Bulk,from=Köln")]), 5.0);
    let reading = load_with(&[NODES, ("f.csv", &table)], &options(&[("where", "Product=Bulk")]));
    let values = reading.receipt.tables[1].filters[0].values.iter().map(|it| (&it.value[..], it.rows, it.kept));
    assert_eq!(Vec::from_iter(values), [("Express", 2, false), ("Economy", 1, false), ("Bulk", 1, true)]);
    for (condition, words) in [("Product=Expres", "\"Economy\""), ("Prodct=Bulk", "\"Product\"")] {
        let error = attempt(&[NODES, ("f.csv", &table)], &options(&[("where", condition)])).unwrap_err();
        assert_mentions(&error.to_string(), &["--where", words]);
    }
}

#[test]
fn totals_beside_their_parts_do_not_count() {
    let parts = rows("goods", ["a", "a", "b", "Total"]);
    assert_eq!(total(&format!("{parts}\nKöln;Lyon;5;TOTAL"), &[]), 15.0);
    assert_eq!(total(&format!("{parts}\nKöln;Total;5\nLyon;Total;2\nGent;Total;8"), &[]), 15.0);
    assert_eq!(total(&format!("{parts}\nKöln;Lyon;5;All commodities"), &[]), 15.0);
    assert_eq!(total(&format!("{parts}\nKöln;Lyon;5;Total Energies\nLyon;Gent;1;Total Energies"), &[]), 21.0);
    let readings = answered(&[NODES, ("f.csv", &format!("{parts}\nKöln;Lyon;50;Total"))], &["50", "add up to 5"]);
    assert_eq!(Vec::from_iter(readings.iter().map(|it| it.network.total_flow())), [58.0, 7.0, 65.0]);
}

#[test]
fn dates_in_many_spellings_give_the_same_days() {
    let spellings = [
        ["2031-03-03", "2031-03-03 18:30", "2031-03-04T07:00:00Z", "2031-03-14"],
        ["03.03.2031", "3.3.2031", "04.03.31", "Fr, 14.03.2031"],
        ["03/03/2031", "3/3/2031 7:30 PM", "03/04/2031", "03/14/2031"],
        ["03/03/2031", "3/3/31", "04/03/2031", "14/03/2031"],
        ["3-Mar-2031", "March 3, 2031", "4. März 2031", "14 Mar 31"],
        ["20310303", "47910", "20310304", "47921.5"],
    ];
    for cells in spellings {
        let reading = load(&[NODES, ("f.csv", &rows("Ship date", cells)), VAN]);
        let periods = reading.network.periods().unwrap();
        assert_eq!(periods.labels, ["2031-03-03", "2031-03-04", "2031-03-14"], "{cells:?}");
        assert_eq!(Vec::from_iter(periods.pairs(0)), [(0, 1, 1.0), (1, 2, 2.0)]);
        assert!(is_near(reading.network.total_flow(), 5.0));
        assert_warns(&reading, &["3 days", "average day"]);
    }
}

#[test]
fn per_names_the_period() {
    let table = rows("date", ["2030-12-30", "2031-01-02", "2031-01-06", "2031-02-03"]);
    for (per, periods) in [("day", 4.0), ("week", 3.0), ("month", 3.0), ("year", 2.0), ("all", 1.0)] {
        assert!(is_near(total(&table, &[("per", per)]), 15.0 / periods), "{per}");
    }
    assert_eq!(total(&rows("weekday", ["Mon", "Tue", "Tuesday", "Mon"]), &[("per", "day")]), 7.5);
    assert_eq!(total(&rows("month;day", ["1;5", "2;5", "2;5", "1;5"]), &[("per", "day")]), 7.5);
    assert_eq!(total(&rows("year;week", ["2030;5", "2031;5", "2031;5", "2030;5"]), &[("per", "week")]), 7.5);
    assert_eq!(total(&rows("Year", ["2030", "2031", "2031", "2030"]), &[("per", "year")]), 7.5);
    let updated = table.replace("date", "last updated");
    assert_eq!(load(&[NODES, ("f.csv", &updated), VAN]).network.total_flow(), 15.0);
}

#[test]
fn doubtful_dates_are_asked() {
    let totals = |cells, per, words| {
        let files = sources(&[NODES, ("f.csv", &rows("date", cells))]);
        Vec::from_iter(
            answered_with(files, &options(&[("per", per)]), &[words]).iter().map(|it| it.network.total_flow()),
        )
    };
    assert_eq!(totals(["01/03/2031", "01/03/2031", "02/03/2031", "02/03/2031"], "month", "first"), [15.0, 7.5]);
    assert_eq!(totals(["2031-03-01", "2031-03-01", "2031-03-02", ""], "day", "no date"), [3.5, 15.0]);
    assert_eq!(totals(["2031-03", "2031-03", "2031-04", "2031-04"], "day", "not its day"), [7.5, 15.0]);
}

#[test]
fn vehicles_that_come_later_get_the_average_day_too() {
    let table = rows("date", ["2031-03-03", "2031-03-03", "2031-03-04", "2031-03-04"]);
    let with_van = ProblemOptions::from_entries([("vehicles", "van,5,0,1")]).unwrap();
    let problem = |given: &[(&str, &str)]| {
        let project = Project::new(String::new(), load_with(&[NODES, ("f.csv", &table)], &options(given)));
        let stored = Project::open("a", &project.to_bytes().unwrap()).unwrap();
        assert!(stored.network.total_flow() == 15.0 && stored.network.periods().is_none());
        Problem::new(Arc::clone(&stored.network), &with_van).unwrap()
    };
    let (later, at_once) = (problem(&[]), load(&[NODES, ("f.csv", &table), VAN]).network);
    assert_eq!((&later.network().flows, later.network().periods()), (&at_once.flows, at_once.periods()));
    assert_mentions(&later.assumptions().concat(), &["average day", "2 days"]);
    assert_eq!(problem(&[("per", "all")]).network().total_flow(), 15.0);
}

#[test]
fn sums_that_are_dated_by_one_day_of_their_month_or_week_are_no_days() {
    let read = |dates| load(&[NODES, VAN, ("f.csv", &rows("date", dates))]);
    assert_warns(&read(["2031-03-01", "2031-04-01", "2031-05-01", "2031-06-01"]), &["4 months", "average month"]);
    assert_warns(&read(["2031-01-31", "2031-02-28", "2031-03-31", "2031-04-30"]), &["4 months"]);
    assert_warns(&read(["2031-03-03", "2031-03-10", "2031-03-17", "2031-03-24"]), &["4 weeks", "average week"]);
    assert_warns(&read(["2028-12-31", "2029-12-31", "2030-12-31", "2031-12-31"]), &["4 days"]);
    let dates = rows("date", ["2031-03-31", "2031-04-01", "2031-04-02", "2031-04-03"]);
    assert_warns(&load_with(&[NODES, ("f.csv", &dates)], &options(&[("per", "month")])), &["only part of 2031-03"]);
}
