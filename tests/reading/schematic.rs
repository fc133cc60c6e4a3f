//! Distances without coordinates are drawn so that near nodes are near.

use hubwright::model::{Geometry, Network};

use crate::support::load;

const SIDE: usize = 9;

fn true_distance(a: usize, b: usize) -> f64 {
    libm::hypot(20.0 * (a % SIDE).abs_diff(b % SIDE) as f64, 10.0 * (a / SIDE).abs_diff(b / SIDE) as f64)
}

/// A grid of nodes, of whose distances only those that `is_given` are listed.
fn grid(is_given: impl Fn(usize, usize) -> bool) -> Network {
    let pairs = (0..SIDE * SIDE).flat_map(|a| (0..a).map(move |b| (a, b))).filter(|&(a, b)| is_given(a, b));
    let rows: Vec<String> = pairs.map(|(a, b)| format!("{a},{b},1,{}", true_distance(a, b))).collect();
    load(&[("lanes.csv", &format!("from,to,flow,km\n{}", rows.join("\n")))]).network
}

/// The error of the drawn distances, as a share of the true ones.
fn distortion(network: &Network) -> f64 {
    let nodes = || network.nodes.iter().map(|node| (node.id.parse::<usize>().unwrap(), node.position));
    let pairs = || nodes().flat_map(|a| nodes().map(move |b| (a, b)));
    let error = pairs().map(|((a, p), (b, q))| (libm::hypot(p.x - q.x, p.y - q.y) - true_distance(a, b)).abs());
    error.sum::<f64>() / pairs().map(|((a, _), (b, _))| true_distance(a, b)).sum::<f64>()
}

#[test]
fn a_flat_network_keeps_its_shape() {
    let network = grid(|_, _| true);
    assert_eq!(network.geometry, Geometry::None);
    assert!(distortion(&network) < 0.05, "{}", distortion(&network));
}

#[test]
fn missing_legs_are_bridged_by_paths() {
    let network = grid(|a, b| true_distance(a, b) < 45.0);
    assert!(distortion(&network) < 0.1, "{}", distortion(&network));
}

#[test]
fn parts_that_no_leg_joins_lie_apart() {
    let network = load(&[("lanes.csv", "from,to,flow,km\na,b,1,5\nc,d,1,5")]).network;
    let [a, b, c] = [0, 1, 2].map(|node| network.nodes[node].position);
    assert!(libm::hypot(a.x - b.x, a.y - b.y) < libm::hypot(a.x - c.x, a.y - c.y));
}
