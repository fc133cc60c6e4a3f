//! A table from postcode to depot takes consignments to nodes.

use crate::support::*;

const PARCELS: (&str, &str) = (
    "parcels.csv",
    "from_postcode,to_postcode,parcels\n4109,69001,1200\n04110,69002,0.5\n69001,90000,30\n90000,4109,7\n",
);

#[test]
fn postcodes_their_beginnings_and_ranges_give_the_same_flows() {
    for areas in [
        "postcode,depot\n04109,Köln\n04110,Köln\n69001,Lyon\n69002,Lyon\n90000,Gent\n",
        "Depot;PLZ\nKöln;4109\nKöln;4110\nLyon;69001\nLyon;69002\nGent;90000\n",
        "zip,branch\n04,Köln\n6,Gent\n69xxx,Lyon\n9,Gent\n",
        "zip,terminal\n00000-49999,Köln\n50000-99999,Gent\n69000-69999,Lyon\n",
        "zip,depot\n00-49,Köln\n50-99,Gent\n690,Lyon\n",
        "PLZ von;PLZ bis;Depot\n1000;9999;Köln\n50000;99999;Gent\n69000;69999;Lyon\n",
        "zip_from,zip_to,depot\n10,49,Köln\n690,699,Lyon\n700,999,Gent\n",
    ] {
        let reading = load(&[NODES, PARCELS, ("areas.csv", areas)]);
        assert_usual_flows(&reading);
        assert_assumes(&reading, &["5 postcodes", "areas.csv"]);
        assert_usual_flows(&load(&[PARCELS, ("areas.csv", areas)]));
    }
}

#[test]
fn a_british_district_is_not_the_beginning_of_another() {
    let parcels = "from postcode,to postcode,parcels\nB1 2AB,B12 3CD,1200.5\nb123cd,LS1 4AP,30\nLS27,B1,7\n";
    let areas = "postcode,depot\nB1,Köln\nB,Lyon\nLS,Gent\n";
    assert_usual_flows(&load(&[NODES, ("parcels.csv", parcels), ("areas.csv", areas)]));
}

#[test]
fn a_postcode_with_no_depot_or_two_is_refused() {
    let short = ("areas.csv", "postcode,depot\n04,Köln\n69,Lyon\n");
    assert_refused(&[NODES, PARCELS, short], &["no depot for \"90000\"", "--skip-unknown"]);
    for files in [&[NODES, PARCELS, short][..], &[PARCELS, short]] {
        let reading = load_with(files, &read_options(|options| options.skip_unknown = true));
        assert_eq!(reading.network.total_flow(), 1200.5);
        assert_warns(&reading, &["90000", "3.0% of the flow"]);
    }
    let twice = ("areas.csv", "postcode,depot\n04,Köln\n69,Lyon\n9,Gent\n69,Gent\n");
    assert_refused(&[NODES, PARCELS, twice], &["row 5", "\"69\" belongs to \"Lyon\" in row 3"]);
}

#[test]
fn depots_with_their_own_postcodes_are_nodes() {
    let reading = load(&[("depots.csv", "depot,postcode\nKöln,50667\nLyon,69002\nGent,9000\n"), FLOWS]);
    assert_usual_flows(&reading);
    assert_eq!(reading.receipt.places[2].place.label, "9000, BE");
}

#[test]
fn a_longer_postcode_changes_no_depot() {
    let parcels = ("parcels.csv", "from_zip,to_zip,parcels\n4109,69001-1234,1200.5\n69001,90000,30\n90000,04109,7\n");
    for areas in ["0,Köln\n6,Lyon\n9,Gent", "041,Köln\n690,Lyon\n900,Gent", "00000-49999,Köln\n69001,Lyon\n70-99,Gent"]
    {
        assert_usual_flows(&load(&[NODES, parcels, ("areas.csv", &format!("zip,depot\n{areas}"))]));
    }
    let parcels =
        ("parcels.csv", "from postcode,to postcode,parcels\nSW1A 1AA,SW11 2AB,1200.5\nSW11,EC1A,30\nEC1,SW1P,7");
    assert_usual_flows(&load(&[NODES, parcels, ("areas.csv", "postcode,depot\nSW1,Köln\nSW,Lyon\nEC1,Gent")]));
}

#[test]
fn zeros_are_added_only_where_they_were_lost() {
    let parcels = |[a, b, c]: [&str; 3]| format!("from_zip,to_zip,parcels\n{a},{b},1200.5\n{b},{c},30\n{c},{a},7");
    for (codes, areas) in [
        (["10115", "60311", "901150"], "zip,depot\n0,Lyon\n1,Köln\n6,Lyon\n9,Gent"),
        (["01067", "10115", "20095"], "zip,depot\n0,Köln\n1,Lyon\n2,Lyon\n20,Gent"),
        (["50667", "80331", "90402"], "from,to,depot\n00,99,Köln\n800,819,Lyon\n900,909,Gent"),
        (["D-50667", "D-80331", "D-90402"], "zip,depot\n5,Köln\nD-8,Lyon\n90-99,Gent"),
        (["A-1010", "CH-1010", "D-01010"], "zip,depot\nA-1010,Köln\nCH-1010,Lyon\nD-01010,Gent"),
    ] {
        assert_usual_flows(&load(&[NODES, ("parcels.csv", &parcels(codes)), ("areas.csv", areas)]));
    }
    let (abroad, areas) = (parcels(["50667", "A-1010", "90402"]), ("areas.csv", "zip,depot\n00-49,Lyon\n50-99,Köln"));
    assert_refused(&[NODES, ("parcels.csv", &abroad), areas], &["no depot for \"A-1010\""]);
}
