//! About what a feeder costs if its last part-load shares a run with the node's neighbours.

use crate::model::{Problem, Tariff};
use crate::search::linehaul::ladder::Ladder;
use crate::search::linehaul::tuning::stopovers::{GAP_NEIGHBOURS, GAP_SHARE, SHARED_FILL};
use crate::search::nearby::Nearby;

/// A run of `k` stops costs a straight trip and `k - 1` stopovers, and each node pays a `k`th of that.
#[derive(Debug)]
pub struct Sharing {
    /// For each vehicle: one over its likely load, the cost of its straight trip, and that of a stopover.
    vehicles: Vec<[f64; 3]>,
    least_share: f64,
}

impl Sharing {
    /// `gap` is the node's distance from its neighbours.
    pub fn new(problem: &Problem, tariff: &Tariff, gap: f64, hours_per_distance: f64) -> Self {
        let vehicles = tariff.offers.iter().map(|offer| {
            let vehicle = &problem.fleet()[offer.vehicle];
            let rate = vehicle.cost_per_distance + vehicle.cost_per_hour * hours_per_distance;
            [1.0 / (SHARED_FILL * offer.capacity), offer.cost, problem.options.stop_cost() + GAP_SHARE * gap * rate]
        });
        Self { vehicles: vehicles.collect(), least_share: 1.0 / problem.most_stops() as f64 }
    }

    /// Kept out of the code that prices trunks, which is the hottest.
    #[inline(never)]
    pub fn cost(&self, ladder: &Ladder, load: f64) -> f64 {
        let (mut least, mut straight) = (ladder.cost(load), load);
        for _ in 0..3 {
            if straight <= 0.0 {
                break;
            }
            let below = ladder.below(straight);
            straight = below.capacity * (1.0 - 1e-12);
            // Plain comparisons compile to no branch, and these could not be predicted.
            for &[per_payload, trip, stopover] in &self.vehicles {
                let fill = (load - straight) * per_payload;
                let share = if fill > self.least_share { fill } else { self.least_share };
                let cost = below.cost + stopover + share * (trip - stopover);
                let cost = if fill < 1.0 { cost } else { f64::INFINITY };
                least = if cost < least { cost } else { least };
            }
        }
        least
    }
}

/// Each node's mean distance from its nearest others.
pub fn neighbour_gaps(problem: &Problem) -> Vec<f64> {
    let (network, mut found) = (&problem.network, Vec::new());
    let nearby = Nearby::new(network, 0..problem.size());
    let gap = |node: usize| {
        nearby.nearest(network, node, 1 + GAP_NEIGHBOURS, &mut found);
        found.iter().map(|near| near.0.min(1e100)).sum::<f64>() / GAP_NEIGHBOURS as f64
    };
    (0..problem.size()).map(gap).collect()
}
