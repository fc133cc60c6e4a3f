//! Formats that are no tables are read, or refused by name.

use hubwright::model::{Geometry, Network};

use crate::support::*;

fn collection(more: &str, geometries: &[(&str, &str)]) -> String {
    let feature = |(id, geometry): &(&str, &str)| {
        format!(r#"{{"type":"Feature","geometry":{geometry},"properties":{{"name":"{id}","capacity":1.125}}}}"#)
    };
    let features: Vec<String> = geometries.iter().map(feature).collect();
    format!(r#"{{"type":"FeatureCollection",{more}"features":[{}]}}"#, features.join(","))
}

fn positions(network: &Network) -> Vec<[f64; 2]> {
    network.nodes.iter().map(|node| [node.position.x, node.position.y].map(|it| (it * 1e6).round() / 1e6)).collect()
}

#[test]
fn points_and_the_centres_of_polygons_are_nodes() {
    let geometries = [
        ("point", r#"{"type":"Point","coordinates":[5,50,120]}"#),
        ("line", r#"{"type":"LineString","coordinates":[[0,0],[1,1]]}"#),
        (
            "holed",
            r#"{"type":"Polygon","coordinates":[[[0,0],[1,0],[4,0],[4,2],[0,2],[0,0]],[[0,0],[2,0],[2,2],[0,2],[0,0]]]}"#,
        ),
        (
            "split",
            r#"{"type":"MultiPolygon","coordinates":[[[[176,0],[180,0],[180,2],[176,2]]],[[[-180,0],[-178,0],[-178,2],[-180,2]]]]}"#,
        ),
    ];
    let reading = load(&[("a.json", &collection("", &geometries))]);
    assert_eq!(
        (ids(&reading.network), reading.network.nodes[1].capacity),
        (vec!["point", "holed", "split"], Some(1.125))
    );
    assert_eq!(positions(&reading.network), [[5.0, 50.0], [3.0, 1.0], [179.0, 1.0]]);
    assert_warns(&reading, &["left out 1 line", "centre (2 nodes)"]);
    assert_refused(&[("a.json", &collection("", &geometries[1..2]))], &["GeoJSON", "points or polygons"]);
    assert_refused(&[("a.json", &collection("", &[geometries[0], ("lost", "null")]))], &["\"lost\" lacks coordinates"]);
    assert_refused(&[("a.json", &collection("", &geometries)[..90])], &["GeoJSON is damaged"]);
}

#[test]
fn geojson_may_be_projected() {
    let in_system = |code: u32| {
        let crs = format!(r#""crs":{{"type":"name","properties":{{"name":"urn:ogc:def:crs:EPSG::{code}"}}}},"#);
        let point = r#"{"type":"Point","coordinates":[1113194.9079,6446275.841]}"#;
        load(&[("a.geojson", &collection(&crs, &[("a", point), ("b", point)]))]).network
    };
    assert_eq!((positions(&in_system(3857))[0], in_system(25832).geometry), ([10.0, 50.0], Geometry::Planar));
}

#[test]
fn tntp_nodes_and_trips() {
    let nodes = ("a_node.tntp", "node X Y ;\n1 0 0 ;\n2 300 400;\n3 900 900 ;");
    let trips = "<NUMBER OF ZONES> 2\n<TOTAL OD FLOW> 9\n<END OF METADATA>\n~ note\nOrigin 1\n1:0; 2 : 1.500;\nOrigin\t2\n1 : 4;";
    let reading = load(&[nodes, ("a.txt", trips)]);
    assert_eq!((flow(&reading.network, "1", "2"), distance(&reading.network, "1", "2")), (1.5, 500.0));
    assert_warns(&reading, &["add up to 5.5", "declares 9"]);
    assert_refused(&[nodes, ("a.txt", &trips.replace("2 : ", "2 "))], &["a.txt", "row 6", "TNTP"]);
    let links =
        "<NUMBER OF ZONES> 2\n<NUMBER OF LINKS> 1\n<END OF METADATA>\n~ init term capacity length ;\n1 2 900 6 ;";
    assert_refused(&[nodes, ("a.txt", links)], &["TNTP", "Road links"]);
    assert_refused(&[nodes, ("a_flow.tntp", "From To Volume Cost\n1 2 44 6")], &["TNTP", "Road links"]);
}

#[test]
fn tsplib_coordinates_demands_and_matrices() {
    let file = |kind: &str, rest: &str| format!("NAME: a\nDIMENSION : 3\nEDGE_WEIGHT_TYPE: {kind}\n{rest}\nEOF\n");
    let places = "NODE_COORD_SECTION\n1 38.30 -20.45\n2 0 0\n3 4 3";
    assert_eq!(positions(&load(&[("a", &file("GEO", places))]).network)[0], [-20.75, 38.5]);
    let demands = format!("CAPACITY: 9\n{places}\nDEMAND_SECTION\n1 0\n2 10\n3 30\nDEPOT_SECTION\n1\n-1");
    let network = load(&[("a.vrp", &file("EUC_2D", &demands))]).network;
    assert_eq!((network.total_flow(), distance(&network, "2", "3")), (40.0, 5.0));
    let layouts = [
        ("FULL_MATRIX", "999 1 2 1\n999 3 2 3 999"),
        ("UPPER_ROW", "1 2\n3"),
        ("LOWER_DIAG_ROW", "0 1 0 2 3 0"),
        ("UPPER_COL", "1 2 3"),
    ];
    for (layout, numbers) in layouts {
        let text = file("EXPLICIT", &format!("EDGE_WEIGHT_FORMAT: {layout}\nEDGE_WEIGHT_SECTION\n{numbers}"));
        let network = load(&[("a.tsp", &text)]).network;
        assert_eq!([(1, 0), (0, 2), (2, 1)].map(|(from, to)| network.distance(from, to)), [1.0, 2.0, 3.0], "{layout}");
    }
    assert_refused(&[("a", &file("MAN_2D", places))], &["TSPLIB", "MAN_2D"]);
    assert_refused(&[("a", &file("EUC_2D", &format!("{places}\n4 1 1")))], &["TSPLIB", "4 lines"]);
}

#[test]
fn a_benchmark_must_fit_its_lines() {
    let wrapped = load(&[("cab", "3\n0 2 3 4 0 6\n7 8 0 0 10 20\n10 0 30 20 30 0")]);
    assert_eq!(distance(&wrapped.network, "3", "2"), 30.0);
    assert_warns(&wrapped, &["row 2", "6 numbers", "whatever their lines"]);
    let listed: String = (0..9).map(|pair| format!("\n{} {} 5 7", pair / 3 + 1, pair % 3 + 1)).collect();
    assert_refused(&[("cab", &format!("3{listed}"))], &["row 2", "4 numbers", "CAB"]);
    assert_warns(&load(&[("cab", "3\n0 5 5\n5 0 5\n5 5 0\n0 1 2\n3 0 4\n5 6 0")]), &["Swap them"]);
}

#[test]
fn two_matrices_in_one_table_are_named() {
    let labelled = ",Köln,Lyon,Gent\nKöln,0,1,2\nLyon,3,0,4\nGent,5,6,0\n";
    let bare = "0 11 12 13\n14 0 15 16\n17 18 0 19\n21 22 23 0\n";
    let beside: String = bare.lines().map(|line| format!("{line} {line}\n")).collect();
    for text in [format!("{labelled}\nDistances\n{labelled}"), format!("{bare}\nDistances\n{bare}"), beside] {
        assert_refused(&[NODES, ("flows.txt", &text)], &["two matrices"]);
    }
}
