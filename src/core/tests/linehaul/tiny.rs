//! Problems of a handful of nodes on uneven roads, whose best design has nodes far from their nearest hub.

use std::sync::Arc;

use hubwright_core::model::{Distances, Flows, Geometry, Network, Node, OptionSet, Point, Problem};
use hubwright_core::solver::{Settings, Solver};

use crate::support::linehaul_case::LinehaulCase;
use crate::support::settings;

fn network(fixed_costs: &[f64], flows: &[u16], distances: &[u16]) -> Network {
    let node = |(&cost, id): (&f64, char)| {
        let mut node = Node::new(id, Point { x: f64::from(id as u8), y: 0.0 });
        node.fixed_cost = Some(cost);
        node
    };
    let table = |cells: &[u16]| cells.iter().copied().map(f64::from).collect::<Vec<_>>();
    let (nodes, flows) =
        (fixed_costs.iter().zip('A'..).map(node).collect(), Flows::from_matrix(fixed_costs.len(), table(flows)));
    Network::new(nodes, Geometry::Planar, flows, Distances::Table(table(distances))).unwrap()
}

fn assert_every_seed_reaches(network: Network, options: Settings, optimum: f64) {
    let problem = Arc::new(Problem::new(Arc::new(network), &options.problem).unwrap());
    for seed in 1..4 {
        let found = LinehaulCase::solve(&problem, &format!("seed={seed}")).best().map(|best| best.objective);
        assert!(found.is_some_and(|found| (found - optimum).abs() < 1e-6), "seed {seed}: {found:?}");
    }
}

/// From text such as `hubs=1`, in which an underscore stands for a space.
fn options(text: &str) -> Settings {
    let mut options = settings("");
    for (name, value) in text.split_whitespace().map(|pair| pair.split_once('=').unwrap()) {
        options.set(name, &value.replace('_', " ")).unwrap();
    }
    options
}

#[test]
fn three_hubs_that_serve_far_nodes_are_found() {
    #[rustfmt::skip]
    let network = network(
        &[258.0, 483.0, 417.0, 136.0, 341.0, 126.0],
        &[0, 13, 15, 0, 0, 0,  2, 0, 1, 1, 8, 0,  11, 17, 0, 0, 2, 1,  0, 29, 0, 0, 0, 0,  29, 0, 10, 0, 0, 0,  0, 1, 0, 0, 9, 0],
        &[0, 54, 431, 496, 455, 209,  465, 0, 287, 99, 44, 480,  315, 492, 0, 168, 458, 171,
          252, 44, 434, 0, 257, 422,  441, 99, 60, 252, 0, 355,  207, 443, 418, 367, 468, 0],
    );
    assert_every_seed_reaches(network, options("vehicles=v0,5,0,0.45 handling=3 hubs=1..6"), 6400.35);
}

#[test]
fn a_feeder_is_given_up_where_all_its_flows_can_go_direct() {
    let network = network(
        &[287.0, 188.0, 419.0, 301.0],
        &[22, 0, 0, 0, 10, 0, 10, 0, 17, 0, 0, 0, 0, 0, 0, 5],
        &[0, 227, 240, 466, 37, 0, 437, 95, 384, 294, 0, 69, 389, 477, 440, 0],
    );
    let text =
        "vehicles=v0,33,60,2.72,,feeder_trunk direct-rate=0.2 direct=on relay=on round-trips=on max-route=855 hubs=1";
    assert_every_seed_reaches(network, options(text), 4881.52);
}

#[test]
fn the_only_feasible_allocations_are_found() {
    let network = network(
        &[100.0; 4],
        &[0, 10, 10, 2, 29, 0, 10, 3, 24, 5, 0, 30, 2, 10, 27, 0],
        &[0, 165, 106, 98, 138, 0, 251, 299, 121, 255, 0, 54, 129, 302, 35, 0],
    );
    let times = vec![0.0, 3.7, 1.0, 1.8, 3.7, 0.0, 4.2, 3.4, 3.4, 4.0, 0.0, 3.7, 2.8, 4.1, 3.1, 0.0];
    let text = "vehicles=v0,15,60,1,,feeder_direct;v1,8,20,0.61,,feeder_direct hub-sizes=s0,149,300;s1,74,100 handling=1 \
                capacity=81 transfer=0.05 relay=on promise=9 late-cost=10 on-time=0.8 sort-time=0.5 hubs=2 timetable=off";
    assert_every_seed_reaches(network.with_times(Some(Arc::new(times))).unwrap(), options(text), 4825.54);
}

#[test]
fn no_search_ends_worse_than_a_feasible_design_that_it_was_given() {
    let mut compared = 0;
    for seed in 3000..3060 {
        let Ok(problem) = LinehaulCase::random(seed, 6).problem() else { continue };
        let Some(given) = LinehaulCase::solve(&problem, "generations=2").best().cloned() else { continue };
        let brief = settings("algorithm=sga population=1 generations=0");
        let mut solver = Solver::new(problem, &brief.search, &brief.stop).unwrap();
        solver.start_from(&given.design);
        solver.run(&|| 0.0);
        assert!(!given.beats(solver.best().unwrap()) && solver.outcome().is_ok(), "seed {seed}");
        compared += 1;
    }
    assert!(compared > 25, "{compared}");
}

/// HiGHS proves these optima. Each relays an amount that fills no vehicle, or needs several choices to change at once.
#[test]
fn the_routing_of_a_few_nodes_is_the_best() {
    for (seed, nodes, optimum) in [(49, 5, 7370.0677), (38, 6, 55744.0591), (206, 6, 29675.3563), (115, 7, 22481.7717)]
    {
        let problem = LinehaulCase::random(seed, nodes).problem().unwrap();
        let found = LinehaulCase::solve(&problem, "").best().unwrap().objective;
        assert!((found - optimum).abs() < 1e-3, "problem {seed}: {found}");
    }
}
