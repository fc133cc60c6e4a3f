//! GeoJSON against RFC 7946.

use serde_json::Value;

use crate::pacific::{self, Costing, PORTS, SOLVE, assert_close, distance, haversine, index};
use crate::support::Folder;

fn pieces(geometry: &Value) -> Vec<Vec<[f64; 2]>> {
    let coordinates = geometry["coordinates"].clone();
    match geometry["type"].as_str().unwrap() {
        "LineString" => vec![serde_json::from_value(coordinates).unwrap()],
        "MultiLineString" => serde_json::from_value(coordinates).unwrap(),
        other => panic!("a link is a {other}"),
    }
}

/// Checks that a link follows the great circle between its nodes without crossing the antimeridian. Returns its cuts.
fn check_link(feature: &Value) -> usize {
    let [from, to] = ["from", "to"].map(|end| index(feature["properties"][end].as_str().unwrap()));
    let apart = |a: [f64; 2], b: [f64; 2]| haversine((a[1], a[0]), (b[1], b[0]));
    let pieces = pieces(&feature["geometry"]);
    for piece in &pieces {
        assert!(piece.len() >= 2 && piece.iter().all(|[x, y]| x.abs() <= 180.0 && y.abs() <= 90.0), "{feature}");
        assert!(piece.windows(2).all(|step| (step[0][0] - step[1][0]).abs() < 30.0), "{feature}");
    }
    for cut in pieces.windows(2) {
        let [x, y] = *cut[0].last().unwrap();
        assert_eq!((x.abs(), cut[1][0]), (180.0, [-x, y]), "{feature}");
    }
    let path = pieces.concat();
    assert!(apart(path[0], [PORTS[from].3, PORTS[from].2]) < 1e-6, "{feature}");
    assert!(apart(path[path.len() - 1], [PORTS[to].3, PORTS[to].2]) < 1e-6, "{feature}");
    let length: f64 = path.windows(2).map(|step| apart(step[0], step[1])).sum();
    assert!((length / distance(from, to) - 1.0).abs() < 1e-3, "{feature}");
    pieces.len() - 1
}

#[test]
fn links_are_cut_at_the_antimeridian_and_carry_the_right_costs() {
    let folder = pacific::folder();
    // With eight hubs, every pair of ports has a trunk in each direction.
    for hubs in [2, 8] {
        let costing = Costing::of_result(&folder.json(&format!("{SOLVE} --hubs {hubs} --out plan.geojson")));
        let document: Value = serde_json::from_str(&folder.read("plan.geojson")).unwrap();
        assert_eq!((&document["type"], document.get("crs")), (&"FeatureCollection".into(), None));
        assert_close(document["summary"]["cost"]["total"].as_f64().unwrap(), costing.total());

        let features = document["features"].as_array().unwrap();
        assert!(features.iter().all(|feature| feature["type"] == "Feature"));
        let (points, links): (Vec<_>, Vec<_>) = features.iter().partition(|it| it["geometry"]["type"] == "Point");
        assert_eq!((points.len(), links.len()), (PORTS.len(), PORTS.len() - hubs + costing.trunks.len()));
        for (point, (id, name, lat, lon, _)) in points.into_iter().zip(PORTS) {
            assert_eq!(point["geometry"]["coordinates"], serde_json::json!([lon, lat]));
            assert_eq!([&point["properties"]["id"], &point["properties"]["name"]], [id, name]);
        }
        let cuts: usize = links.iter().map(|link| check_link(link)).sum();
        assert!(cuts > 0 || hubs < PORTS.len());
        assert_close(links.iter().filter_map(|link| link["properties"]["cost"].as_f64()).sum(), costing.parts[2]);
    }
}

#[test]
fn a_plane_is_not_passed_off_as_the_globe() {
    let folder = Folder::with_towns();
    folder.fails("solve nodes.csv flows.csv --hubs 2 --out plan.geojson", 2, &["latitudes", "CSV"]);
    folder.text("solve nodes.csv flows.csv --hubs 2 --out all");
    assert!(folder.path("all/plan.xlsx").exists() && !folder.path("all/plan.geojson").exists());
}
