//! Derives the base map from Natural Earth's 1:50m countries.
//!
//! `outline.bin` is a deflated postcard list of rings, one for each piece of each country. A ring is a list of
//! (longitude, latitude) steps in hundredths of a degree, starting from (0, 0).

use std::fs;
use std::io::Write;
use std::path::Path;

use anyhow::{Context, Result};
use flate2::Compression;
use flate2::write::DeflateEncoder;
use serde_json::{Value, from_value};

const STEPS_PER_DEGREE: f64 = 100.0;
/// How far, in degrees, a simplified line may stray: about 2 km, or one pixel on a map of a large country.
const TOLERANCE: f64 = 0.018;

type Position = [f64; 2];

/// Writes `outline.bin` into `data`, given a `node_modules` folder that holds `world-atlas`.
pub fn write(packages: &Path, data: &Path) -> Result<()> {
    let source = packages.join("world-atlas/countries-50m.json");
    let text = fs::read(&source).with_context(|| format!("cannot read {}", source.display()))?;
    let topology: Value = serde_json::from_slice(&text)?;

    // Neighbours share their arcs, so simplifying arcs rather than rings leaves no gaps along borders.
    let arcs: Vec<_> = arcs(&topology)?.iter().map(|arc| simplify(arc)).collect();
    let rings: Vec<_> =
        outer_rings(&topology)?.iter().map(|ring| steps(ring, &arcs)).filter(|ring| ring.len() >= 3).collect();

    let mut encoder = DeflateEncoder::new(Vec::new(), Compression::best());
    encoder.write_all(&postcard::to_allocvec(&rings)?)?;
    Ok(fs::write(data.join("outline.bin"), encoder.finish()?)?)
}

/// The topology's arcs, in degrees.
fn arcs(topology: &Value) -> Result<Vec<Vec<Position>>> {
    let scale: Position = from_value(topology["transform"]["scale"].clone())?;
    let origin: Position = from_value(topology["transform"]["translate"].clone())?;
    let mut arcs: Vec<Vec<Position>> = from_value(topology["arcs"].clone())?;
    for arc in &mut arcs {
        let mut at = origin;
        for step in arc {
            at = [at[0] + step[0] * scale[0], at[1] + step[1] * scale[1]];
            *step = at;
        }
    }
    Ok(arcs)
}

/// Each ring as its arc numbers. Holes are left out, as every hole is another country.
fn outer_rings(topology: &Value) -> Result<Vec<Vec<i32>>> {
    let countries = topology["objects"]["countries"]["geometries"].as_array().context("no countries in the atlas")?;
    let mut rings = Vec::new();
    // Antarctica surrounds a pole, which every projection would have to treat specially.
    for country in countries.iter().filter(|country| country["properties"]["name"] != "Antarctica") {
        let arcs = country["arcs"].clone();
        let polygons: Vec<Vec<Vec<i32>>> =
            if country["type"] == "Polygon" { vec![from_value(arcs)?] } else { from_value(arcs)? };
        rings.extend(polygons.into_iter().filter_map(|polygon| polygon.into_iter().next()));
    }
    Ok(rings)
}

fn steps(ring: &[i32], arcs: &[Vec<Position>]) -> Vec<[i32; 2]> {
    let mut positions = Vec::new();
    for &number in ring {
        // TopoJSON writes a reversed arc as the complement of its number.
        match usize::try_from(number) {
            Ok(index) => positions.extend(&arcs[index]),
            Err(_) => positions.extend(arcs[!number as usize].iter().rev()),
        }
    }
    let mut grid = vec![[0, 0]];
    grid.extend(positions.iter().map(|at: &Position| at.map(|degrees| (degrees * STEPS_PER_DEGREE).round() as i32)));
    grid.dedup();
    grid.windows(2).map(|pair| [pair[1][0] - pair[0][0], pair[1][1] - pair[0][1]]).collect()
}

/// Douglas and Peucker's simplification. Short lines stay whole, so that small islands survive.
fn simplify(line: &[Position]) -> Vec<Position> {
    if line.len() <= 12 {
        return line.to_vec();
    }
    let mut keep = vec![true; line.len()];
    let mut spans = vec![(0, line.len() - 1)];
    while let Some((first, last)) = spans.pop() {
        let strays = (first + 1..last).map(|index| (index, distance_to_segment(line[index], line[first], line[last])));
        match strays.max_by(|a, b| a.1.total_cmp(&b.1)) {
            Some((index, stray)) if stray > TOLERANCE => spans.extend([(first, index), (index, last)]),
            _ => keep[first + 1..last].fill(false),
        }
    }
    line.iter().zip(keep).filter_map(|(&position, kept)| kept.then_some(position)).collect()
}

fn distance_to_segment(point: Position, from: Position, to: Position) -> f64 {
    let (dx, dy) = (to[0] - from[0], to[1] - from[1]);
    let (px, py) = (point[0] - from[0], point[1] - from[1]);
    let along = ((px * dx + py * dy) / (dx * dx + dy * dy).max(f64::MIN_POSITIVE)).clamp(0.0, 1.0);
    let (off_x, off_y) = (px - along * dx, py - along * dy);
    (off_x * off_x + off_y * off_y).sqrt()
}
