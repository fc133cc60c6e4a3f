//! A network across the antimeridian with awkward names, and a costing of it that shares no code with the product.

#![expect(clippy::disallowed_methods, reason = "the platform's trigonometry keeps the costing independent")]

use std::collections::BTreeMap;

use serde_json::Value;

use crate::support::Folder;

/// Id, name, latitude, longitude, and the hub that serves it today.
pub const PORTS: [(&str, &str, f64, f64, &str); 8] = [
    ("007", "=1+1", -18.1, 178.4, "007"),
    ("1e3", "<script>alert(1)</script>", -13.8, -171.8, "007"),
    ("AKL", "Tāmaki Makaurau", -36.8, 174.8, "007"),
    ("EAST", "2024-03-01", -16.8, 180.0, "007"),
    ("WEST", "TRUE", -10.0, -180.0, "007"),
    ("HNL", "Honolulu & O'ahu", 21.3, -157.9, "HNL"),
    ("ANC", "@Anchorage", 61.2, -149.9, "HNL"),
    ("TYO", "東京", 35.7, 139.7, "HNL"),
];

/// Costs each hub 1000, with the default factors and a fifth more demand.
pub const SOLVE: &str = "solve nodes.csv flows.csv --fixed-cost 1000 --demand 1.2 --generations 3";

fn flow(from: usize, to: usize) -> f64 {
    ((7 * from + 3 * to) % 11) as f64 + 0.25
}

fn pairs() -> impl Iterator<Item = (usize, usize)> {
    (0..PORTS.len()).flat_map(|from| (0..PORTS.len()).map(move |to| (from, to)))
}

pub fn folder() -> Folder {
    let folder = Folder::empty();
    let nodes: String = PORTS.map(|(id, name, lat, lon, hub)| format!("{id},{name},{lat},{lon},{hub}\n")).concat();
    let flows: String = pairs().map(|(i, j)| format!("{},{},{}\n", PORTS[i].0, PORTS[j].0, flow(i, j))).collect();
    folder.write("nodes.csv", &format!("id,name,lat,lon,hub\n{nodes}"));
    folder.write("flows.csv", &format!("origin,destination,flow\n{flows}"));
    folder
}

pub fn index(id: &str) -> usize {
    PORTS.iter().position(|port| port.0 == id).unwrap()
}

/// Between two (latitude, longitude) pairs, in km.
pub fn haversine(a: (f64, f64), b: (f64, f64)) -> f64 {
    let half_sine = |degrees: f64| (degrees.to_radians() / 2.0).sin().powi(2);
    let h = half_sine(b.0 - a.0) + a.0.to_radians().cos() * b.0.to_radians().cos() * half_sine(b.1 - a.1);
    2.0 * 6371.0088 * h.sqrt().asin()
}

pub fn distance(from: usize, to: usize) -> f64 {
    haversine((PORTS[from].2, PORTS[from].3), (PORTS[to].2, PORTS[to].3))
}

#[derive(Default)]
pub struct Costing {
    pub hub_of: Vec<usize>,
    /// Fixed, collection, transfer and distribution.
    pub parts: [f64; 4],
    pub flow: f64,
    pub trunks: BTreeMap<(usize, usize), f64>,
    pub throughput: BTreeMap<usize, f64>,
}

impl Costing {
    pub fn of_result(result: &Value) -> Self {
        Self::new(PORTS.iter().map(|port| index(result["allocation"][port.0].as_str().unwrap())).collect())
    }

    pub fn of_today() -> Self {
        Self::new(PORTS.iter().map(|port| index(port.4)).collect())
    }

    fn new(hub_of: Vec<usize>) -> Self {
        let mut costing = Self::default();
        for (from, to) in pairs() {
            let (amount, first, last) = (1.2 * flow(from, to), hub_of[from], hub_of[to]);
            costing.flow += amount;
            costing.parts[1] += amount * distance(from, first);
            costing.parts[2] += amount * 0.75 * distance(first, last);
            costing.parts[3] += amount * distance(last, to);
            *costing.throughput.entry(first).or_default() += amount;
            if first != last {
                *costing.throughput.entry(last).or_default() += amount;
                *costing.trunks.entry((first, last)).or_default() += amount;
            }
        }
        costing.parts[0] = 1000.0 * costing.throughput.len() as f64;
        Self { hub_of, ..costing }
    }

    pub fn total(&self) -> f64 {
        self.parts.iter().sum()
    }
}

#[track_caller]
pub fn assert_close(found: f64, expected: f64) {
    assert!((found - expected).abs() <= 1e-9 * expected.abs().max(1.0), "{found} is not {expected}");
}
