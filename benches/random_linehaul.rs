//! The default search against exact solutions, on seeded random line-haul problems of 4 to 7 nodes:
//! `cargo bench --bench random_linehaul [FIRST END [MOST_NODES]]`. It needs Python with highspy.

#[path = "../src/core/tests/support/mod.rs"]
mod support;

use std::fs::File;
use std::io::{BufWriter, Write};
use std::process::{Command, ExitCode};
use std::sync::Arc;

use hubwright_core::model::Problem;
use hubwright_core::proof::MipModel;
use rayon::prelude::*;
use support::linehaul_case::LinehaulCase;

const FEWEST_NODES: u64 = 4;
/// At most this share of the problems may be missed by more than that share.
const MOST_MISSED: f64 = 2.0 / 500.0;
const TOLERANCE: f64 = 0.001;

fn main() -> ExitCode {
    let given: Vec<u64> = std::env::args().filter_map(|argument| argument.parse().ok()).collect();
    let seeds = if let [first, end, ..] = given[..] { first..end } else { 20_000..20_500 };
    let most_nodes = given.get(2).copied().unwrap_or(7);
    let gaps: Vec<f64> =
        Vec::from_iter(seeds).into_par_iter().with_max_len(1).map(|seed| gap(seed, most_nodes)).collect();
    let missed = gaps.iter().filter(|&&gap| gap > TOLERANCE).count();
    println!("{} problems: {missed} missed by more than 0.1%", gaps.len());
    ExitCode::from(u8::from(missed as f64 > MOST_MISSED * gaps.len() as f64))
}

/// How far the search ends above the optimum, on the first feasible problem that the seed draws. HiGHS stops once it
/// has shown that to be within the tolerance.
fn gap(seed: u64, most_nodes: u64) -> f64 {
    let nodes = (FEWEST_NODES + seed % (most_nodes + 1 - FEWEST_NODES)) as usize;
    let solved = |draw: u64| {
        let case = LinehaulCase::random(seed + (draw << 20), nodes);
        let problem = case.problem().ok()?;
        let solver = LinehaulCase::solve(&problem, "");
        let found = solver.best().and_then(|best| case.cost(&best.design)).map_or(f64::INFINITY, |it| it.objective);
        let optimum = match case.direct || case.relay {
            true => optimum_by_highs(&problem, found / (1.0 + TOLERANCE)),
            false => case.optimum_without_routing().map(|(_, best)| best.objective),
        };
        Some((found, optimum.unwrap_or(found).min(found))).filter(|(_, optimum)| optimum.is_finite())
    };
    let (found, optimum) = (0..).find_map(solved).unwrap();
    let gap = (found - optimum) / optimum.max(f64::MIN_POSITIVE);
    if gap > TOLERANCE {
        println!("problem {seed}, {nodes} nodes, missed by {:.3}%", 100.0 * gap);
    }
    gap
}

/// `None` where HiGHS proves that no design costs `most` or less.
fn optimum_by_highs(problem: &Arc<Problem>, most: f64) -> Option<f64> {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("model.mps");
    let mut out = BufWriter::new(File::create(&path).unwrap());
    MipModel::new(problem).unwrap().write(&mut out).and_then(|()| out.flush()).unwrap();
    let python = std::env::var("PYTHON").unwrap_or_else(|_| "python3".into());
    let script = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/proof/solve_mps.py");
    let output = Command::new(python)
        .arg(script)
        .arg(format!("--most={most}"))
        .arg(path)
        .output()
        .expect("this needs Python with highspy");
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    serde_json::from_slice::<serde_json::Value>(&output.stdout).unwrap()[0]["objective"].as_f64()
}
