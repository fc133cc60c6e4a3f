//! Which hub gets which colour.

use std::cmp::Reverse;
use std::f64::consts::TAU;

use crate::plot::plane::Point;
use crate::plot::theme::PALETTE;

/// A hub differs from this many of the nearest hubs. So if there are colours enough, all hubs differ.
const NEIGHBOURS: usize = PALETTE - 1;

/// Palette slots by direction from the centre: where a map with no past starts, so that like designs look alike.
pub fn by_direction(points: &[Point], centre: Point) -> Vec<u8> {
    let slot = |&point: &Point| {
        let offset = point - centre;
        let turn = libm::atan2(offset.y, offset.x) / TAU + 0.5;
        ((turn * PALETTE as f64) as usize % PALETTE) as u8
    };
    points.iter().map(slot).collect()
}

/// A palette slot for each node, that of its hub. A hub takes the colour that most of its nodes had `before`, unless a
/// neighbour has a better claim to it. So a region keeps its colour even when its hub moves.
pub fn by_hub(points: &[Point], hubs: &[usize], hub_of: &[usize], before: &[u8]) -> Vec<u8> {
    let mut votes = vec![[0_u32; PALETTE]; points.len()];
    for (&hub, &slot) in hub_of.iter().zip(before) {
        votes[hub][usize::from(slot) % PALETTE] += 1;
    }
    let mut claimants = hubs.to_vec();
    claimants.sort_by_key(|&hub| Reverse(votes[hub].into_iter().max()));

    let mut slots = vec![0; points.len()];
    let mut settled: Vec<(usize, f64)> = Vec::new();
    for hub in claimants {
        let reach = neighbourhood(points, hubs, hub);
        let mut nearest_use = [f64::INFINITY; PALETTE];
        let mut taken = [false; PALETTE];
        for &(other, other_reach) in &settled {
            let (slot, distance) = (slots[other], points[hub].distance(points[other]));
            nearest_use[slot] = distance.min(nearest_use[slot]);
            taken[slot] |= distance <= reach.max(other_reach);
        }
        let claim = |slot: usize| (!taken[slot]).then_some(votes[hub][slot]);
        let better = |&a: &usize, &b: &usize| claim(a).cmp(&claim(b)).then(nearest_use[a].total_cmp(&nearest_use[b]));
        slots[hub] = (0..PALETTE).rev().max_by(better).unwrap_or_default();
        settled.push((hub, reach));
    }
    hub_of.iter().map(|&hub| slots[hub] as u8).collect()
}

/// The distance to the farthest of a hub's neighbours.
fn neighbourhood(points: &[Point], hubs: &[usize], hub: usize) -> f64 {
    let mut distances: Vec<f64> = hubs.iter().map(|&other| points[hub].distance(points[other])).collect();
    distances.sort_by(f64::total_cmp);
    distances.get(NEIGHBOURS).copied().unwrap_or(f64::INFINITY)
}
