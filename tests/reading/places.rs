//! Names and postcodes become positions.

use hubwright::model::Geometry;
use hubwright::read::{Basis, ReadOptions, Reading};

use crate::support::*;

/// A flow list that leads from each place to the next.
fn round_trip(header: &str, places: &[&str]) -> String {
    let next = places.iter().cycle().skip(1);
    places
        .iter()
        .zip(next)
        .fold(format!("{header},parcels\n"), |text, (from, to)| text + &format!("\"{from}\",\"{to}\",5\n"))
}

#[track_caller]
fn placed(header: &str, places: &[&str], options: &ReadOptions) -> Reading {
    load_with(&[("flows.csv", &round_trip(header, places))], options)
}

fn within(country: &str) -> ReadOptions {
    read_options(|options| options.country = Some(country.into()))
}

fn labels(reading: &Reading) -> Vec<&str> {
    reading.receipt.places.iter().map(|guess| guess.place.label.as_str()).collect()
}

/// Within about 15 km.
#[track_caller]
fn assert_at(Reading { network, .. }: &Reading, id: &str, lat: f64, lon: f64) {
    let position = network.nodes[network.index_of(id).unwrap_or_else(|| panic!("{:?}", ids(network)))].position;
    assert!((position.y - lat).abs() < 0.14 && (position.x - lon).abs() < 0.2, "{id} is at {position:?}");
}

#[test]
fn a_town_is_found_however_it_is_written() {
    let towns = [
        ("Muenchen", 48.14, 11.58),
        ("KÖLN", 50.93, 6.95),
        ("Nurnberg", 49.45, 11.08),
        ("Frankfurt/Oder", 52.35, 14.55),
        ("Frankfurt", 50.12, 8.68),
        ("Halle (Saale), Deutschland", 51.48, 11.98),
        ("Münster, NRW", 51.96, 7.63),
        ("D-20095 Hamburg", 53.55, 10.0),
        ("Wien", 48.21, 16.37),
        ("Lodz", 51.77, 19.47),
        ("St Etienne", 45.43, 4.39),
        ("Paris France", 48.85, 2.35),
    ];
    let reading = placed("from,to", &towns.map(|town| town.0), &ReadOptions::default());
    towns.into_iter().for_each(|(id, lat, lon)| assert_at(&reading, id, lat, lon));
    assert_eq!(reading.network.geometry, Geometry::Geographic);
    assert_warns(&reading, &["placed 12 nodes", "GeoNames"]);

    let reading = placed("from,to", &["Milano (MI)", "Roma", "Lodi (LO)"], &within("Italia"));
    assert_at(&reading, "Milano (MI)", 45.46, 9.19);
    assert_warns(&reading, &["known only in part", "\"Lodi (LO)\" at Lodi, Lombardia, IT"]);
}

#[test]
fn spellings_of_one_town_are_one_node() {
    let reading = placed("from,to", &["München", "Berlin", "Munich", "Hamburg"], &ReadOptions::default());
    assert_eq!(ids(&reading.network), ["München", "Berlin", "Hamburg"]);
    assert_eq!((flow(&reading.network, "München", "Hamburg"), reading.network.total_flow()), (5.0, 20.0));
}

#[test]
fn twins_are_settled_by_the_other_places() {
    let state_of = |places: &[&str]| labels(&placed("from,to", places, &ReadOptions::default()))[0].to_owned();
    assert_eq!(state_of(&["Albany", "Portland", "Salem", "Eugene", "Medford"]), "Albany, Oregon, US");
    assert_eq!(state_of(&["Albany", "Buffalo", "Syracuse", "Boston", "Hartford"]), "Albany, New York, US");
    assert_eq!(state_of(&["Portland", "Bangor", "Boston", "Lewiston", "Nashua"]), "Portland, Maine, US");
    assert_eq!(state_of(&["Birmingham", "Leeds", "Bristol", "London"]), "Birmingham, England, GB");
    assert_eq!(state_of(&["Birmingham", "Atlanta", "Memphis", "Nashville"]), "Birmingham, Alabama, US");
    assert_eq!(state_of(&["Paris", "London", "Berlin", "Rome", "Madrid"]), "Paris, Île-de-France, FR");
    assert_eq!(state_of(&["Honolulu", "Seattle", "Denver", "Chicago", "Miami"]), "Honolulu, Hawaii, US");
}

#[test]
fn an_accent_counts_where_the_tables_have_any() {
    let reading = placed("from,to", &["Lohne", "Löhne", "Bremen", "Münster", "Kassel"], &within("DE"));
    assert_at(&reading, "Lohne", 52.66, 8.24);
    assert_at(&reading, "Löhne", 52.19, 8.69);
}

#[test]
fn a_doubt_is_asked_and_each_answer_settles_it() {
    let flows = round_trip("from,to", &["Springfield", "Chicago", "Denver", "Atlanta", "Boston", "Hamburgg"]);
    let error = attempt(&[("flows.csv", &flows)], &ReadOptions::default()).unwrap_err();
    assert_mentions(
        &error.to_string(),
        &["\"Springfield\" is the name of several", "--place Springfield=", "Illinois"],
    );
    assert_mentions(&error.to_string(), &["\"Hamburgg\" lacks coordinates", "Hamburg, New York", "--skip-unknown"]);

    let chosen = ["Springfield=Springfield, IL", "Hamburgg=53.55,10.0"].map(|choice| choice.parse().unwrap());
    let reading = load_with(&[("flows.csv", &flows)], &read_options(|options| options.places = chosen.to_vec()));
    assert_at(&reading, "Springfield", 39.8, -89.64);
    assert_at(&reading, "Hamburgg", 53.55, 10.0);

    let answer = error.questions[0].answers.iter().find(|answer| answer.label.contains("Missouri")).unwrap();
    let options = read_options(|options| (options.places, options.skip_unknown) = (answer.places.clone(), true));
    let reading = load_with(&[("flows.csv", &flows)], &options);
    assert_at(&reading, "Springfield", 37.22, -93.3);
    assert_eq!((reading.network.size(), reading.network.total_flow()), (5, 20.0));
    assert_warns(&reading, &["Hamburgg", "33.3% of the flow"]);
}

#[test]
fn a_namesake_far_from_all_others_is_not_taken_in_silence() {
    let nodes = "id,lat,lon\nA,50.2,8.1\nB,51.3,6.9\nC,52.4,13.2\nElm Grove,,\n";
    assert_refused(&[("nodes.csv", nodes)], &["Elm Grove", "--place"]);
    assert_refused(
        &[("flows.csv", &round_trip("from,to", &["Boston", "Hartford", "Springfield, SK"]))],
        &["Springfield, SK"],
    );
}

#[test]
fn coordinates_and_distances_rule_over_names() {
    let reading = load(&[("nodes.csv", "id,lat,lon\nBerlin,50,8\nHamburg,,\nLeipzig,51.3,12.4\n")]);
    assert_at(&reading, "Berlin", 50.0, 8.0);
    assert_eq!(labels(&reading), ["Hamburg, DE"]);
    assert_eq!(load(&[FLOWS, DISTANCES]).network.geometry, Geometry::None);
}

#[test]
fn ids_that_are_no_places_wait_for_coordinates() {
    for ids in [["1", "2", "3"], ["N1", "N2", "N3"], ["1010", "1020", "1030"], ["Inbound", "Outbound", "Hamburg"]] {
        let error = attempt(&[("flows.csv", &round_trip("from,to", &ids))], &ReadOptions::default()).unwrap_err();
        assert_eq!(error.lacks.as_deref(), Some("coordinates or distances"), "{ids:?}");
    }
}

#[test]
fn postcodes_are_read_as_each_country_writes_them() {
    let cases = [
        ("DE", ["4109", "80331", "20095.0"], 51.34, 12.37),
        ("DE", ["4", "80", "20"], 51.3, 12.4),
        ("US", ["02108-1234", "97201", "501"], 42.36, -71.06),
        ("UK", ["SW1A 1AA", "M1", "b12 3ab"], 51.5, -0.14),
        ("CA", ["M5V 3L9", "V6B", "h2x1y4"], 43.64, -79.39),
        ("NL", ["1012 AB", "3011", "9711AA"], 52.37, 4.9),
        ("PL", ["00-950", "31-001", "80-001"], 52.23, 21.01),
        ("FR", ["69002", "75008 CEDEX 08", "1000"], 45.75, 4.83),
    ];
    for (country, codes, lat, lon) in cases {
        assert_at(&placed("from_zip,to_zip", &codes, &within(country)), codes[0], lat, lon);
    }
    let reading = placed("from_zip,to_zip", &["80332", "20095"], &within("DE"));
    assert_eq!(reading.receipt.places[0].basis, Basis::Near);
    assert_at(&reading, "80332", 48.14, 11.57);
}

#[test]
fn the_country_of_postcodes_is_clear_or_asked() {
    let british = placed("from,to", &["SW1A 1AA", "M1 1AE", "EH1 1YZ"], &ReadOptions::default());
    assert_at(&british, "EH1 1YZ", 55.95, -3.19);
    assert_refused(
        &[("flows.csv", &round_trip("from_zip,to_zip", &["20095", "10117"]))],
        &["--country DE", "--country US"],
    );
    let error = attempt(&[FLOWS], &within("Atlantis")).unwrap_err();
    assert_mentions(&error.to_string(), &["no country is called \"Atlantis\""]);
}

#[test]
fn columns_of_states_towns_and_postcodes_say_where_an_id_is() {
    let list =
        "origin city,origin state,dest city,dest state,loads\nPortland,OR,Portland,ME,3\nSalem,MA,Portland,OR,4\n";
    let reading = load(&[("loads.csv", list)]);
    assert_at(&reading, "Portland, OR", 45.52, -122.68);
    assert_at(&reading, "Portland, ME", 43.66, -70.26);

    let depots = "depot,zip,city,country\nD1,1010,Wien,AT\nD2,1010,Lausanne,CH\nD3,,Graz,AT\n";
    let reading = load(&[("depots.csv", depots), ("flows.csv", &round_trip("from,to", &["D1", "D2", "D3"]))]);
    for (id, lat, lon) in [("D1", 48.21, 16.37), ("D2", 46.53, 6.65), ("D3", 47.07, 15.44)] {
        assert_at(&reading, id, lat, lon);
    }

    let reading =
        load(&[("trips.csv", "origin,origin city,destination,destination city,pallets\nD1,Leeds,D2,York,3\n")]);
    assert_at(&reading, "D2", 53.96, -1.08);
    assert_at(&load(&[("towns.csv", "town,population\nLyon,5\nNantes,3\n")]), "Nantes", 47.22, -1.55);
}

#[test]
fn rows_for_one_id_within_five_km_are_one_place() {
    let nodes = |lat: &str| format!("zip,lat,lon\n04110,50.0,8\n17320,51.3,6.9\n04110,50.02,8\n04110,{lat},8\n");
    let reading = load(&[("zips.csv", &nodes("50.04"))]);
    assert!((reading.network.nodes[0].position.y - 50.02).abs() < 1e-9 && reading.network.size() == 2);
    assert_refused(&[("zips.csv", &nodes("49.97"))], &["\"04110\" is also that of a different node"]);

    let trips = |lat: &str| format!("from,from_lat,from_lon,to,to_lat,to_lon\nA,50,8,B,51,7\nB,51,7,A,{lat},8\n");
    assert!((load(&[("trips.csv", &trips("50.04"))]).network.nodes[0].position.y - 50.02).abs() < 1e-9);
    assert_refused(&[("trips.csv", &trips("50.05"))], &["\"A\" has other coordinates"]);

    let towns = "town,NPA,lat,lon\nAlder,1200,50.2,8.1\nCedar,1234,52.4,13.2\nCedar,1251,48.3,11.4\n";
    assert_refused(&[("towns.csv", towns)], &["--column id=NPA"]);
}

#[test]
fn shortened_whereabouts_tell_twins_apart() {
    let names =
        ["Frankfurt a.M.", "Frankfurt a.d. Oder", "Freiburg i. Br.", "Weiden i.d.OPf.", "Neustadt a.d. Weinstraße"];
    let reading = placed("from,to", &names, &ReadOptions::default());
    let positions = [(50.11, 8.68), (52.35, 14.55), (48.0, 7.85), (49.68, 12.16), (49.35, 8.14)];
    names.iter().zip(positions).for_each(|(name, (lat, lon))| assert_at(&reading, name, lat, lon));
}
