use std::sync::Arc;

use hubwright::model::{Design, Distances, Flows, Geometry, Network, Node, Point, Problem, ProblemOptions};
use hubwright::plot::Scene;
use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};

/// Nodes named `n0`, `n1`… with equal flows between all of them.
pub fn network(geometry: Geometry, positions: &[(f64, f64)]) -> Arc<Network> {
    let node = |(index, &(x, y))| Node::new(format!("n{index}"), Point { x, y });
    network_of(geometry, positions.iter().enumerate().map(node).collect())
}

pub fn network_of(geometry: Geometry, nodes: Vec<Node>) -> Arc<Network> {
    let size = nodes.len();
    let distances = match geometry {
        Geometry::Geographic => Distances::GreatCircle { scale: 1.0 },
        Geometry::Planar => Distances::Euclidean { scale: 1.0 },
        Geometry::None => Distances::Table((0..size * size).map(|cell| f64::from(cell % (size + 1) != 0)).collect()),
    };
    Arc::new(Network::new(nodes, geometry, Flows::gravity(vec![1.0; size]), distances).unwrap())
}

/// Positions spread evenly over a box that starts at `corner`.
pub fn scatter(seed: u64, count: usize, corner: (f64, f64), size: (f64, f64)) -> Vec<(f64, f64)> {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(seed);
    (0..count)
        .map(|_| (corner.0 + size.0 * random.random::<f64>(), corner.1 + size.1 * random.random::<f64>()))
        .collect()
}

/// The scene in which every node goes to the nearest of the hubs.
pub fn scene(network: &Arc<Network>, hubs: &[usize], options: &ProblemOptions) -> Scene {
    let nearest = |node: usize| {
        let by_distance = |&a: &usize, &b: &usize| network.distance(node, a).total_cmp(&network.distance(node, b));
        hubs.iter().copied().min_by(by_distance).unwrap()
    };
    let design = Design::from_allocation((0..network.size()).map(nearest).collect());
    Scene::of(&Problem::for_evaluation(network.clone(), options).unwrap(), &design)
}

/// The content of each text element, still escaped.
pub fn texts(svg: &str) -> Vec<&str> {
    svg.split("<text ").skip(1).map(|element| element.split(['>', '<']).nth(1).unwrap().trim()).collect()
}

/// Checks that every line and polygon lies within the default figure.
pub fn assert_clipped(svg: &str) {
    let figure = hubwright::plot::Figure::default();
    let limit = |pixels: u32| 0..=(f64::from(pixels) * hubwright::plot::pen::GRAIN) as i64;
    for list in svg.split("points=\"").skip(1) {
        for pair in list.split('"').next().unwrap().split_whitespace() {
            let (x, y) = pair.split_once(',').unwrap();
            let inside =
                limit(figure.width).contains(&x.parse().unwrap()) && limit(figure.height).contains(&y.parse().unwrap());
            assert!(inside, "{pair} lies outside the figure");
        }
    }
}
