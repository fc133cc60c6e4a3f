//! Tables of vehicles and of hub sizes.

use hubwright::model::OptionSet;
use hubwright::read::{ColumnCorrection, Correction, Meaning, ReadOptions, Reading, Role, add_tables, read};

use crate::support::*;

const HEADER: &str = "vehicle,capacity,cost_per_trip,cost_per_distance,range,links,co2_per_distance";
const FLEET: &str = "van,500,35,0.5,600,feeder direct,0.25;truck,1500,60,1";
const SIZES: &str = "S,6000,200.5;L,,1100";

fn vehicles(rows: &str) -> String {
    format!("{HEADER}\n{}", rows.replace(';', "\n"))
}

/// The rows of an option, as its text.
fn rows(reading: &Reading, option: &str) -> String {
    reading
        .network
        .defaults
        .entries()
        .into_iter()
        .find(|entry| entry.0 == option)
        .map(|entry| entry.1)
        .unwrap_or_default()
}

#[test]
fn vehicles_in_many_spellings() {
    let tables = [
        &vehicles(FLEET),
        "Fuhrpark 2026\n\nFahrzeug;Nutzlast (kg);Kosten je Fahrt;Kilometerkosten;Reichweite;Strecken;CO₂ je km\n\
         van;500;35 €;0,5;600;Zubringer, direkt;0,25\ntruck;1.500;60 €;1,0;-;alle;\n\nStand: März",
        "CO2 (kg/km)\tLinks\tMax distance\tCost / km\tCost / trip\tPayload\tType\n0.25\tDirect+Feeder\t600\t.5\t35\t500\tvan\n\
         \t\tunlimited\t1\t60\t1500\ttruck",
        "Véhicule|Capacité|Coût par trajet|Coût par km|Autonomie|Liaisons|Émissions\n|kg|€|€|km||kg\n\
         van|500|35|0,5|600|feeder/direct|0,25\n# bike|1|1|1|||\ntruck|1 500|60|1|||",
    ];
    for table in tables {
        let reading = load(&[("a.csv", table), NODES, FLOWS]);
        assert_usual_flows(&reading);
        assert_eq!(rows(&reading, "vehicles"), FLEET, "{table}");
    }
}

#[test]
fn hub_sizes_in_many_spellings() {
    let tables = [
        ("a.csv", "size,capacity,fixed_cost\nS,6000,200.5\nL,,1100"),
        ("a.csv", "Fixkosten;Hubgröße;Durchsatz\n200,5;S;6.000\n1.100;L;inf"),
        ("hub sizes.csv", "name,max capacity,cost\nS,6000,200.5\nL,-,1100"),
    ];
    for table in tables {
        assert_eq!(rows(&load(&[NODES, table, FLOWS]), "hub-sizes"), SIZES, "{table:?}");
    }
}

#[test]
fn values_of_nodes_are_no_sizes_and_no_vehicles() {
    for header in
        ["id,size,capacity,fixed_cost", "depot,vehicles,capacity,fixed_cost", "name,trucks,capacity,fixed_cost"]
    {
        let reading = load(&[NODES, FLOWS, ("sizes.csv", &format!("{header}\nKöln,1,2,3\nLyon,4,5,6\nGent,7,8,9"))]);
        assert_eq!(
            (reading.receipt.tables[2].role, reading.network.nodes[1].capacity),
            (Role::NodeValues, Some(5.0)),
            "{header}"
        );
    }
}

#[test]
fn sheets_are_read_like_text() {
    let (fleet, sizes) = (vehicles(FLEET), format!("size,capacity,fixed_cost\n{}", SIZES.replace(';', "\n")));
    let book = || vec![saved(workbook(&[("A", &fleet), ("B", NODES.1), ("C", &sizes), ("D", FLOWS.1)]))];
    let reading = read(book(), &ReadOptions::default()).unwrap();
    assert_eq!([rows(&reading, "vehicles"), rows(&reading, "hub-sizes")], [FLEET, SIZES]);
    let options = read_options(|it| (it.vehicles, it.hub_sizes) = (Some("none".into()), Some("XL,9,9".into())));
    let given = read(book(), &options).unwrap();
    assert_eq!([rows(&given, "vehicles"), rows(&given, "hub-sizes")], ["none", "XL,9,9"]);
    assert_eq!(rows(&add_tables(load(&[NODES]), &book(), &ReadOptions::default()).unwrap(), "vehicles"), FLEET);
}

#[test]
fn options_and_corrections_settle_what_headers_do_not() {
    let files = [NODES, FLOWS, ("a.csv", "Araç,Yük,Sefer\nvan,500,35\ntruck,1500,60")];
    let mut options = read_options(|it| it.vehicles = Some("a.csv".into()));
    assert_mentions(&attempt(&files, &options).unwrap_err().to_string(), &["a.csv", "--column capacity=Yük"]);
    options.columns = columns(&["capacity=Yük", "cost_per_trip=Sefer"]).columns;
    assert_eq!(rows(&load_with(&files, &options), "vehicles"), "van,500,35,0;truck,1500,60,0");

    let columns = [(1, Meaning::Capacity), (2, Meaning::CostPerDistance)]
        .map(|(index, meaning)| ColumnCorrection { index, meaning });
    let correction = Correction { file: "a.csv".into(), sheet: None, role: None, columns: columns.into() };
    let corrected = load_with(&files, &read_options(|it| it.corrections = vec![correction]));
    assert_eq!(rows(&corrected, "vehicles"), "van,500,0,35;truck,1500,0,60");

    let bare = load_with(
        &[NODES, ("a.csv", &FLEET.replace(';', "\n"))],
        &read_options(|it| it.vehicles = Some("a.csv".into())),
    );
    assert_eq!(rows(&bare, "vehicles"), FLEET);
    assert_warns(&bare, &["no header"]);
}

#[test]
fn a_bad_row_is_named() {
    let nine: String = (0..8).map(|place| format!("v{place},1,1;")).collect();
    let cases: [(&str, &[&str]); 8] = [
        ("bus,0,1,1,,,", &["row 3", "\"capacity\"", "above 0"]),
        ("bus,,1,1,,,", &["row 3", "capacity above 0"]),
        ("bus,5,-1,1,,,", &["row 3", "cost per trip \"-1\" is negative"]),
        ("bus,5,1,cheap,,,", &["row 3", "\"cheap\" is not a number"]),
        ("bus,5,1,1,,feeder trunc,", &["row 3", "\"trunc\" is no kind of link", "feeder, trunk and direct"]),
        ("VAN,5,1,1,,,", &["row 3", "\"VAN\" is also the name in row 2"]),
        (",5,1,1,,,", &["row 3", "no name"]),
        (&nine, &["row 10", "9 vehicles", "limit of 8"]),
    ];
    for (row, words) in cases {
        assert_refused(
            &[NODES, ("a.csv", &vehicles(&format!("van,500,35,0.5,,,;{row}")))],
            &[&["a.csv"], words].concat(),
        );
    }
    assert_refused(&[NODES, ("a.csv", "size,capacity,fixed_cost\nS,5,1\nS,9,2")], &["a.csv, row 3", "also the name"]);
}

#[test]
fn a_cost_that_is_not_read_is_said() {
    let table = ("a.csv", "vehicle,capacity,cost per stop\nvan,500,35");
    let reading = answered(&[NODES, table], &["\"cost per stop\""]).pop().unwrap();
    let problem = hubwright::model::Problem::new(reading.network.into(), &Default::default()).unwrap();
    let said = [reading.receipt.warnings, problem.warnings()].concat().join("\n");
    assert_eq!(said.matches("\"van\" costs nothing").count(), 1, "{said}");
}

#[test]
fn a_fleet_with_unknown_headers_is_said() {
    let book = |name, table| vec![saved(workbook(&[("A", NODES.1), ("B", FLOWS.1), (name, table)]))];
    let unknown = "Nr,Type,Pallets,Standing charge,Running rate\n1,van,500,35,0.5\n2,truck,1500,60,1";
    let roomy = "vehicle,Raum,cost per km\nvan,500,0.5\ntruck,1500,1";
    let plain = |name, table| read(book(name, table), &ReadOptions::default()).unwrap();
    assert_warns(&plain("Fleet", unknown), &["is not used", "--sheet \"vehicles=Fleet\""]);
    assert_warns(&plain("C", roomy), &["sheet \"C\" is not used"]);
    let named = read(book("Fleet", unknown), &read_options(|it| it.vehicles = Some("Fleet".into())));
    assert_mentions(&named.unwrap_err().to_string(), &["no column holds the capacity"]);
}

#[test]
fn the_capacity_is_the_most_and_a_guess_is_said() {
    let sizes = "size,min throughput,max throughput,fixed cost\nS,1,6000,200.5\nL,6001,,1100";
    assert_eq!(rows(&load(&[NODES, ("a.csv", sizes)]), "hub-sizes"), SIZES);
    let with = |header| load(&[NODES, FLOWS, ("a.csv", &format!("vehicle,{header},cost per km\nvan,5,1"))]);
    assert_warns(&with("load length"), &["\"load length\" was taken as the capacity"]);
    assert_eq!(with("Charge utile (kg)").receipt.warnings, [""; 0]);
    let in_words = "vehicle,capacity,cost per km\nvan,a lot,1\ntruck,900,2";
    assert_refused(&[NODES, ("a.csv", in_words)], &["row 2", "in the unit of the flows"]);
}

#[test]
fn an_average_is_said() {
    let with =
        |rest| load(&[NODES, ("a.csv", &format!("vehicle,capacity,cost per trip,cost per km\nvan,5,3,1\n{rest}"))]);
    let averaged = with("truck,9,6,2\nAverage,7,4.5,1.5");
    assert_eq!(rows(&averaged, "vehicles"), "van,5,3,1;truck,9,6,2");
    assert_warns(&averaged, &["row 4", "\"Average\""]);
    let sizes = load(&[NODES, ("a.csv", "size,capacity,fixed_cost\nsmall,1,1\naverage,2,2\nlarge,3,-")]);
    assert_eq!(rows(&sizes, "hub-sizes"), "small,1,1;average,2,2;large,3,0");
}
