//! The bound and the exported model for line-haul problems, over random combinations of all their parts.

use std::collections::BTreeMap;
use std::ops::Range;
use std::sync::Arc;

use hubwright::model::{Design, DirectFlow, Problem, Relay};
use hubwright::proof::{PROOF_TOLERANCE, Prover, Weakness};

use crate::bounds::{NO_MEMORY, run_checked};
use crate::highs::{Answer, solve_models};
use crate::support::linehaul_case::LinehaulCase;

/// HiGHS meets each constraint only so closely.
const HIGHS_TOLERANCE: f64 = 1e-5;

/// The random problems that are not refused at once.
fn cases(seeds: Range<u64>, make: impl Fn(u64) -> LinehaulCase) -> Vec<(u64, LinehaulCase, Arc<Problem>)> {
    let with_problem = |(seed, case): (u64, LinehaulCase)| case.problem().ok().map(|problem| (seed, case, problem));
    seeds.map(|seed| (seed, make(seed))).filter_map(with_problem).collect()
}

fn brute_force(case: &LinehaulCase) -> Option<f64> {
    case.optimum_without_routing().map(|best| best.1.objective)
}

#[test]
fn without_direct_flows_and_relays_the_brute_force_optimum_is_proven() {
    let (mut proofs, mut refutations) = (0, 0);
    let case = |seed| LinehaulCase::random(seed, 3 + seed as usize % 4).without_routing();
    for (seed, case, problem) in cases(0..500, case) {
        let (optimum, mut prover) = (brute_force(&case), Prover::new(problem.clone()));
        for prover in [&mut Prover::within(problem, NO_MEMORY), &mut prover] {
            run_checked(prover, optimum.unwrap_or(f64::INFINITY), seed);
            assert!(!prover.is_infeasible() || optimum.is_none(), "seed {seed}");
        }
        assert_eq!(
            (prover.bound().proven, prover.is_infeasible()),
            (optimum.is_some(), optimum.is_none()),
            "seed {seed}"
        );
        if let Some((best, optimum)) = prover.best().zip(optimum) {
            let objective = case.cost(&best.design).expect("the design is feasible").objective;
            assert!(objective <= optimum * (1.0 + PROOF_TOLERANCE), "seed {seed}: {objective} against {optimum}");
        }
        *(if optimum.is_some() { &mut proofs } else { &mut refutations }) += 1;
    }
    assert!(proofs > 150 && refutations > 10, "{proofs} {refutations}");
}

#[test]
fn without_them_highs_finds_that_optimum_too() {
    let cases = cases(0..120, |seed| LinehaulCase::random(seed, 3 + seed as usize % 2).without_routing());
    let answers = solve_models(cases.iter().map(|case| &case.2));
    assert!(answers.iter().flatten().count() > 40);
    for ((seed, case, _), answer) in cases.iter().zip(answers) {
        let (found, optimum) = (answer.map(|answer| answer.objective), brute_force(case));
        assert_eq!(found.is_some(), optimum.is_some(), "seed {seed}");
        assert!(found.zip(optimum).is_none_or(|(a, b)| is_near(a, b)), "seed {seed}: {found:?} against {optimum:?}");
    }
}

/// The model is too loose if its answer costs more than it says, and too tight if a search does better.
#[test]
fn with_them_highs_finds_a_real_design_that_no_search_beats_and_no_bound_passes() {
    let mut cases = cases(0..200, |seed| LinehaulCase::random(seed, 3 + seed as usize % 2));
    cases.retain(|(_, case, _)| case.direct || case.relay);
    let (mut shares, mut direct, mut relayed) = (Vec::new(), 0, 0);
    for ((seed, case, problem), answer) in cases.iter().zip(solve_models(cases.iter().map(|case| &case.2))) {
        let optimum = answer.as_ref().map_or(f64::INFINITY, |answer| answer.objective);
        if let Some(design) = answer.map(|answer| design_from(&answer, case)) {
            let objective = case.cost(&design).unwrap_or_else(|| panic!("seed {seed}: infeasible")).objective;
            assert!(is_near(objective, optimum), "seed {seed}: {objective} against {optimum}");
            (direct, relayed) = (direct + design.direct.len().min(1), relayed + design.relays.len().min(1));
        }
        let searched = LinehaulCase::solve(problem, "generations=2").best().map(|best| best.objective);
        for other in searched.into_iter().chain(brute_force(case)) {
            assert!(other >= optimum * (1.0 - HIGHS_TOLERANCE), "seed {seed}: {other} beats {optimum}");
        }
        let mut prover = Prover::new(problem.clone());
        for prover in [&mut Prover::within(problem.clone(), NO_MEMORY), &mut prover] {
            run_checked(prover, optimum * (1.0 + HIGHS_TOLERANCE), *seed);
            assert!(!prover.is_infeasible() || optimum.is_infinite(), "seed {seed}");
        }
        let bound = prover.bound();
        assert!(bound.weakness.is_some() || prover.is_infeasible() || is_near(bound.value, optimum), "seed {seed}");
        shares.extend(optimum.is_finite().then(|| bound.value / optimum));
    }
    shares.sort_by(f64::total_cmp);
    let median = shares[shares.len() / 2];
    assert!(direct > 10 && relayed > 3 && median > 0.8, "{direct} {relayed} {median}");
}

#[test]
fn a_bound_that_counts_vehicles_as_full_says_so() {
    let has_trunk_vehicles = |case: &LinehaulCase| case.vehicles.iter().any(|vehicle| vehicle.kinds[1]);
    let cases = cases(0..20, |seed| LinehaulCase::random(seed, 4));
    let (.., problem) = cases.iter().find(|(_, case, _)| has_trunk_vehicles(case) && !case.base.cover).unwrap();
    let bound = Prover::new(problem.clone()).bound();
    assert_eq!(bound.weakness, Some(Weakness::Vehicles));
    assert!(bound.sentence(1.0).contains("weak"));
}

fn is_near(a: f64, b: f64) -> bool {
    (a - b).abs() <= HIGHS_TOLERANCE * b.max(1.0)
}

/// Reads the variables as the manual says.
fn design_from(answer: &Answer, case: &LinehaulCase) -> Design {
    let flow = &case.base.flow;
    let direct =
        answer.of("d").map(|(at, share)| DirectFlow { from: at[0], to: at[1], flow: share * flow[at[0]][at[1]] });
    let of_origins = answer.of("r").map(|(at, share)| (at[1..].to_vec(), share * flow[at[0]].iter().sum::<f64>()));
    let of_pairs = answer.of("q").map(|(at, share)| (at[2..].to_vec(), share * flow[at[0]][at[1]]));
    let mut relayed = BTreeMap::new();
    of_origins.chain(of_pairs).for_each(|(hubs, flow)| *relayed.entry(hubs).or_insert(0.0) += flow);
    let relays = relayed.into_iter().map(|(hubs, flow)| Relay { from: hubs[0], via: hubs[1], to: hubs[2], flow });
    answer.design(flow.len()).with_routing(direct.collect(), relays.collect())
}
