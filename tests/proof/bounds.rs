use std::sync::Arc;

use hubwright::model::{Design, Problem};
use hubwright::proof::{Memory, PROOF_TOLERANCE, Prover, Weakness, full_size};

use crate::support::random_case::Case;
use crate::support::{on_a_line, problem, solve};

const MOST_STEPS: usize = 1_000_000;
/// Leaves only the coarse bound.
pub const NO_MEMORY: Memory = Memory { tables: 0, branches: 0 };

/// The random problems that are not refused at once. One in three starts from hubs of today.
pub fn cases(seeds: std::ops::Range<u64>, sizes: &[usize]) -> impl Iterator<Item = (u64, Case, Arc<Problem>)> {
    seeds.filter_map(|seed| {
        let case = Case::random(seed, sizes[seed as usize % sizes.len()]);
        let case = if seed / 8 % 3 == 0 { case.with_changes(seed) } else { case };
        let problem = problem(&case.network, &case.options).ok()?;
        Some((seed, case, Arc::new(problem)))
    })
}

/// Runs to the end. After every step, which is wherever a caller could stop, the bound must not have fallen and must
/// not exceed `limit` by so much as a bit.
#[track_caller]
pub fn run_checked(prover: &mut Prover, limit: f64, seed: u64) {
    let mut before = 0.0;
    for _ in 0..MOST_STEPS {
        let bound = prover.bound();
        assert!(bound.value <= limit, "seed {seed}: a bound of {} above {limit}", bound.value);
        assert!(bound.value >= before || bound.proven, "seed {seed}: the bound fell");
        if bound.proven {
            assert!(prover.best().unwrap().objective <= bound.value * (1.0 + PROOF_TOLERANCE), "seed {seed}");
        }
        if prover.is_done() {
            return;
        }
        before = bound.value;
        prover.step(&|| 0.0);
    }
    panic!("seed {seed}: the prover does not end");
}

/// The first generation of a random search, of which the best is still a poor design.
fn poor_design(case: &Case) -> Option<Design> {
    let solver = solve(&case.network, &format!("{} algorithm=sga population=2 generations=0", case.options));
    solver.best().map(|best| best.design.clone())
}

#[test]
fn proves_the_brute_force_optimum_from_no_design_and_from_a_poor_one() {
    let (mut proofs, mut refutations, mut improved) = (0, 0, 0);
    for (seed, case, problem) in cases(0..1500, &[2, 3, 4, 5, 6, 6, 7, 7]) {
        let optimum = case.optimum().map(|optimum| optimum.0);
        for start in [None, poor_design(&case)] {
            let mut prover = Prover::new(problem.clone());
            start.iter().for_each(|design| prover.offer(design));
            let first = prover.best().map(|best| best.objective);
            run_checked(&mut prover, optimum.unwrap_or(f64::INFINITY), seed);
            assert_eq!(prover.bound().proven, optimum.is_some(), "seed {seed}");
            assert_eq!(prover.is_infeasible(), optimum.is_none(), "seed {seed}");
            let Some((best, optimum)) = prover.best().zip(optimum) else {
                refutations += 1;
                continue;
            };
            let value = case.value(&best.design.hubs, &best.design.hub_of).expect("the design is feasible").0;
            assert!(value <= optimum * (1.0 + PROOF_TOLERANCE), "seed {seed}: {value} against {optimum}");
            proofs += 1;
            improved += usize::from(first.is_some_and(|first| best.objective < first));
        }
    }
    assert!(proofs > 1000 && refutations > 20 && improved > 100, "{proofs} {refutations} {improved}");
}

/// Past the reach of brute force, where branching does more of the work.
#[test]
fn no_search_beats_a_proof() {
    let mut proofs = 0;
    for (seed, case, problem) in cases(0..150, &[10, 12, 15]) {
        let searched = solve(&case.network, &format!("{} generations=10", case.options));
        let mut prover = Prover::new(problem);
        run_checked(&mut prover, searched.best().map_or(f64::INFINITY, |best| best.objective), seed);
        assert!(prover.bound().proven || prover.is_infeasible(), "seed {seed}");
        proofs += usize::from(prover.bound().proven);
    }
    assert!(proofs > 80, "{proofs}");
}

/// With too little memory for all pairs, the nodes start in groups.
#[test]
fn groups_of_nodes_give_a_valid_bound_and_mostly_the_same_proof() {
    let (mut grouped, mut proofs, mut cramped) = (0, 0, 0);
    for (seed, _, problem) in cases(0..150, &[12, 16, 20]).filter(|(_, case, _)| !case.multiple) {
        let mut full = Prover::new(problem.clone());
        run_checked(&mut full, f64::INFINITY, seed);
        let optimum = full.best().map_or(f64::INFINITY, |best| best.objective);
        let tables = (0.8 * full_size(&problem)) as usize * size_of::<f64>();
        let mut prover = Prover::within(problem, Memory { tables, branches: if seed % 4 == 0 { 0 } else { 1 << 24 } });
        run_checked(&mut prover, optimum, seed);
        let bound = prover.bound();
        assert!(bound.proven || prover.is_infeasible() || bound.weakness.is_some(), "seed {seed}");
        grouped += usize::from(bound.weakness != Some(Weakness::Size));
        proofs += usize::from(bound.weakness.is_none() && bound.proven);
        cramped += usize::from(bound.weakness == Some(Weakness::Memory));
    }
    assert!(grouped > 50 && 2 * proofs > grouped && cramped > 0, "{grouped} {proofs} {cramped}");
}

#[test]
fn the_coarse_bound_is_valid_and_of_some_use() {
    let mut shares = Vec::new();
    for (seed, case, problem) in cases(0..600, &[3, 5, 6]) {
        let optimum = case.optimum().map_or(f64::INFINITY, |optimum| optimum.0);
        for start in [None, poor_design(&case)] {
            let mut prover = Prover::within(problem.clone(), NO_MEMORY);
            start.iter().for_each(|design| prover.offer(design));
            run_checked(&mut prover, optimum, seed);
            assert_eq!(prover.bound().weakness, Some(Weakness::Size));
            shares.extend((optimum > 0.0 && optimum.is_finite()).then(|| prover.bound().value / optimum));
        }
    }
    shares.sort_by(f64::total_cmp);
    assert!(shares[shares.len() / 2] > 0.7, "the median bound is {} of the optimum", shares[shares.len() / 2]);
}

/// So many nodes that the coarse bound also has to leave out each node's farthest hubs.
#[test]
fn a_large_problem_gets_the_coarse_bound() {
    let places: Vec<f64> = (0..2400).map(|node| f64::from(node % 2 * 100_000 + node / 2)).collect();
    let flows: Vec<_> = (0..2400).map(|node| (node, (node + 1) % 2400, 1.0)).collect();
    let network = on_a_line(&places, &flows);
    let problem = Arc::new(problem(&network, "hubs=2").unwrap());
    let medians = problem.design_with_hubs(vec![1200, 1201]);
    let mut prover = Prover::new(problem.clone());
    prover.offer(&medians);
    let objective = problem.solution(medians).objective;
    while prover.bound().value == 0.0 && !prover.is_done() {
        prover.step(&|| 0.0);
    }
    let bound = prover.bound();
    assert!(
        bound.weakness == Some(Weakness::Size) && bound.value <= objective && bound.value > 0.95 * objective,
        "{bound:?} {objective}"
    );
}

#[test]
fn an_infeasible_or_foreign_design_is_ignored() {
    let network = on_a_line(&[0.0, 1.0, 5.0], &[(0, 2, 1.0), (1, 0, 1.0)]);
    let mut prover = Prover::new(Arc::new(problem(&network, "hubs=1").unwrap()));
    prover.offer(&Design::from_allocation(vec![0, 1, 2]));
    prover.offer(&Design::from_allocation(vec![0; 9]));
    assert_eq!(prover.best(), None);
    run_checked(&mut prover, 6.0, 0);
    assert_eq!(prover.best().unwrap().objective, 6.0);
}

#[test]
fn a_design_that_costs_nothing_is_proven() {
    let network = on_a_line(&[0.0, 1.0, 5.0], &[(0, 2, 1.0), (1, 0, 1.0)]);
    for allocation in ["single", "multiple"] {
        let options = format!("hubs=3 transfer=0 allocation={allocation}");
        let mut prover = Prover::new(Arc::new(problem(&network, &options).unwrap()));
        run_checked(&mut prover, 0.0, 0);
        assert!(prover.bound().proven);
    }
}
