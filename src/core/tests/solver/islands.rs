//! One search on several islands, wherever they work.

use std::sync::Arc;

use hubwright_core::model::{Network, Solution};
use hubwright_core::solver::{Solver, StopReason};

use crate::support::dice::Dice;
use crate::support::{on_a_line, solve, solver};

const LINEAR: &str = "fixed-cost=20000 capacity=700";
const LINEHAUL: &str = "vehicles=van,40,30,1;truck,130,60,2 relay=on direct=on";

fn towns() -> Arc<Network> {
    let dice = &mut Dice::new(5);
    let places: Vec<f64> = (0..24).map(|_| dice.between(0.0, 900.0)).collect();
    on_a_line(&places, &(0..24 * 24).map(|cell| (cell / 24, cell % 24, dice.between(0.0, 9.0))).collect::<Vec<_>>())
}

fn result(solver: &Solver) -> (Solution, Option<StopReason>) {
    (solver.best().unwrap().clone(), solver.stop())
}

fn on_threads(mut solver: Solver, threads: usize) -> Solver {
    solver.use_threads(threads);
    while solver.stop().is_none() {
        solver.round(&|| 0.0, &|| false, |islands, work| {
            std::thread::scope(|scope| {
                for share in islands.chunks_mut(islands.len().div_ceil(threads)) {
                    scope.spawn(move || share.iter_mut().rev().for_each(work));
                }
            })
        });
    }
    solver
}

/// As in the page: each worker has tables of its own, and news travels as bytes.
fn on_workers(make: impl Fn() -> Solver, count: usize) -> Vec<Solver> {
    let mut workers: Vec<Solver> = (0..count).map(|_| make()).collect();
    workers.iter_mut().enumerate().for_each(|(number, worker)| worker.keep_share(number, count));
    while workers[0].stop().is_none() {
        let round = |worker: &mut Solver| {
            while worker.news().is_none() {
                worker.step(&|| 0.0);
            }
            postcard::to_allocvec(&worker.news().unwrap()).unwrap()
        };
        for bytes in workers.iter_mut().rev().map(round).collect::<Vec<_>>() {
            workers.iter_mut().for_each(|worker| worker.receive(postcard::from_bytes(&bytes).unwrap(), &|| 0.0));
        }
    }
    workers
}

#[test]
fn steps_threads_and_workers_give_one_design() {
    let network = towns();
    let linear = ["generations=60", "evaluations=15000", "stall=20"].map(|stop| (LINEAR, stop));
    for (problem, stop) in linear.into_iter().chain([(LINEHAUL, "generations=5")]) {
        let options = format!("{problem} {stop} islands=5");
        let stepped = solve(&network, &options);
        for threads in [1, 2, 5] {
            let threaded = on_threads(solver(&network, &options), threads);
            assert_eq!(
                (result(&threaded), threaded.evaluations()),
                (result(&stepped), stepped.evaluations()),
                "{options}"
            );
        }
        for worker in on_workers(|| solver(&network, &options), 2) {
            assert_eq!(result(&worker), result(&stepped), "{options}");
        }
    }
}

#[test]
fn the_islands_share_the_limits_and_the_record_covers_them_all() {
    let solver = solve(&towns(), &format!("{LINEAR} generations=50 islands=4"));
    let (last, objective) = (solver.history().last().unwrap(), solver.best().unwrap().objective);
    assert_eq!((solver.generation(), last.generation, last.evaluations), (50, 50, solver.evaluations()));
    assert!((last.best.unwrap() / objective - 1.0).abs() < 1e-9);
    assert!(solver.improvements().is_sorted_by(|a, b| a.objective > b.objective && a.evaluations <= b.evaluations));
}

#[test]
fn only_a_run_that_time_alone_limits_and_that_names_no_algorithm_follows_the_threads() {
    let threads = |options: &str| solver(&towns(), &format!("{LINEAR} {options}")).use_threads(3);
    let runs =
        ["time-limit=1", "time-limit=1 algorithm=memetic", "time-limit=1 generations=9", "time-limit=1 islands=2", ""];
    assert_eq!(runs.map(threads), [3, 1, 1, 2, 1]);
}

#[test]
fn a_time_limit_holds_for_all_islands_together() {
    let (mut solver, ticks) =
        (solver(&towns(), &format!("{LINEAR} time-limit=1 islands=64")), std::cell::Cell::new(0.0));
    let reason = solver.run(&|| ticks.replace(ticks.get() + 0.001));
    assert!(
        reason == StopReason::TimeLimit && solver.seconds() < 1.2 && solver.best().is_some(),
        "{}",
        solver.seconds()
    );
}
