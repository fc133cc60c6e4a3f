use hubwright::model::{EARTH_RADIUS_KM, Geometry};
use hubwright::plot::map::Atlas;
use hubwright::plot::plane::{Point, Rect};

use crate::support::{network, scatter};

/// Los Angeles, Tokyo, London, São Paulo, Johannesburg, Sydney, Anchorage and Delhi.
const WORLD: [(f64, f64); 8] = [
    (-118.0, 34.0),
    (140.0, 36.0),
    (0.0, 51.0),
    (-47.0, -24.0),
    (28.0, -26.0),
    (151.0, -34.0),
    (-150.0, 61.0),
    (77.0, 29.0),
];

fn atlas(positions: &[(f64, f64)]) -> Atlas {
    Atlas::new(network(Geometry::Geographic, positions))
}

fn area(polygons: &[Vec<Point>]) -> f64 {
    let twice = |corners: &Vec<Point>| -> f64 {
        corners.iter().zip(corners.iter().cycle().skip(1)).map(|(a, b)| a.x * b.y - b.x * a.y).sum()
    };
    polygons.iter().map(|corners| twice(corners).abs() / 2.0).sum()
}

#[test]
fn north_is_up_and_east_is_right_across_the_antimeridian() {
    let atlas = atlas(&[(179.0, -17.0), (-179.0, -17.0), (179.0, -15.0)]);
    let [west, east, north] = atlas.points[..] else { panic!("three nodes") };
    assert!(east.x > west.x && north.y < west.y);
    let drawn = west.distance(east) * EARTH_RADIUS_KM;
    assert!((drawn / atlas.network.distance(0, 1) - 1.0).abs() < 1e-3, "{drawn} km");
}

#[test]
fn a_covering_circle_passes_through_the_nodes_at_its_radius() {
    let atlas = atlas(&scatter(2, 30, (-20.0, 35.0), (80.0, 40.0)));
    for node in 1..30 {
        let radius = atlas.network.distance(0, node);
        let rim = atlas.circle(0, radius).rim.concat();
        let at = atlas.points[node];
        let detours =
            rim.windows(2).map(|side| at.distance(side[0]) + at.distance(side[1]) - side[0].distance(side[1]));
        assert!(detours.fold(f64::INFINITY, f64::min) < 1e-3 * radius / EARTH_RADIUS_KM, "node {node} is off the rim");
    }
}

#[test]
fn a_world_map_cuts_links_at_its_edge() {
    let atlas = atlas(&WORLD);
    let pacific = atlas.link(0, 1);
    assert_eq!(pacific.len(), 2);
    assert!(pacific.iter().flat_map(|piece| piece.windows(2)).all(|step| step[0].distance(step[1]) < 0.2));
    assert_eq!(atlas.link(0, 2).len(), 1);
}

#[test]
fn circles_keep_their_area_across_the_edge_and_around_a_pole() {
    let atlas = atlas(&WORLD);
    for (node, radius) in [(2, 1000.0), (6, 2000.0), (6, 5000.0)] {
        let cap = std::f64::consts::TAU * (1.0 - libm::cos(radius / EARTH_RADIUS_KM));
        let drawn = area(&atlas.circle(node, radius).inside);
        assert!((drawn / cap - 1.0).abs() < 0.02, "{radius} km around node {node}: {drawn} against {cap}");
    }
}

#[test]
fn the_first_framing_leaves_out_only_far_outliers() {
    let mut positions = scatter(3, 200, (-124.0, 26.0), (56.0, 22.0));
    let mainland = atlas(&positions);
    assert_eq!(mainland.home, mainland.whole);

    positions.extend([(-150.0, 61.0), (-158.0, 21.0), (144.8, 13.5)]);
    let overseas = atlas(&positions);
    let framed: Vec<bool> = overseas.points.iter().map(|&point| overseas.home.grown(1e-9).contains(point)).collect();
    assert_eq!(framed, [vec![true; 200], vec![false; 3]].concat());
    assert!(overseas.whole.grown(1e-9).encloses(Rect::around(overseas.points.iter().copied())));
}
