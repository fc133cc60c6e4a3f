//! The report's figures on random line-haul problems, against the model written out plainly.

use std::sync::Arc;

use hubwright::model::{Design, Problem};
use hubwright::plan::{NodeReport, PairReport, Report, UnitLabels, routed, unrouted};

use crate::cases::linehaul_case::LinehaulCase;

const NODES: usize = 7;

#[track_caller]
fn assert_close(found: f64, expected: f64, seed: u64) {
    assert!((found - expected).abs() <= 1e-7 * expected.abs().max(1.0), "seed {seed}: {found} is not {expected}");
}

fn solved_cases() -> impl Iterator<Item = (u64, LinehaulCase, Arc<Problem>, Design)> {
    let solved: Vec<_> = (0..60)
        .filter_map(|seed| {
            let case = LinehaulCase::random(seed, NODES);
            let problem = case.problem().ok()?;
            let design = LinehaulCase::solve(&problem, "generations=0 population=2").best()?.design.clone();
            Some((seed, case, problem, design))
        })
        .collect();
    assert!(solved.iter().filter(|case| case.3.has_routing()).count() >= 5, "the cases have direct flows and relays");
    solved.into_iter()
}

#[test]
fn links_pairs_vehicles_and_origins_add_up_to_the_cost() {
    for (seed, case, problem, design) in solved_cases() {
        let (report, expected) =
            (Report::new(&problem, &design, None, &UnitLabels::default()), case.cost(&design).unwrap());
        let close = |found: f64, expected: f64| assert_close(found, expected, seed);
        let parts = |keys: &[&str]| keys.iter().map(|key| expected.parts[key]).sum::<f64>();
        let of_kind = |kind: &str| report.links.iter().filter(|it| it.kind.name() == kind).map(|it| it.cost).sum();
        close(report.cost.total, expected.total);
        close(of_kind("feeder"), parts(&["collection", "distribution"]));
        close(of_kind("trunk"), parts(&["transfer"]));
        close(of_kind("direct"), parts(&["direct"]));
        close(report.hubs.iter().map(|hub| hub.fixed_cost).sum(), parts(&["fixed"]));
        close(report.hubs.iter().map(|hub| hub.handling_cost).sum(), parts(&["handling"]));
        report.hubs.iter().for_each(|row| close(row.throughput, expected.throughput[row.hub.node]));

        let of_flow = expected.total - parts(&["fixed", "change"]);
        let pairs: Vec<PairReport> =
            (0..NODES * NODES).map(|it| PairReport::new(&problem, &design, it / NODES, it % NODES)).collect();
        close(pairs.iter().map(|pair| pair.whole.cost).sum(), of_flow);
        pairs.iter().zip(case.base.flow.concat()).for_each(|(pair, flow)| close(pair.whole.flow, flow));
        close(
            pairs.iter().flat_map(|pair| &pair.routes).filter(|it| it.late).map(|it| it.flow).sum(),
            expected.late_flow,
        );
        close(report.origins.iter().map(|origin| origin.cost).sum(), of_flow);
        close(report.origins.iter().map(|origin| origin.late_flow).sum(), expected.late_flow);

        let operations = report.operations.unwrap();
        close(operations.on_time.unwrap_or(1.0), 1.0 - expected.late_flow / report.total_flow);
        let trips_each = if case.round_trips { 2.0 } else { 1.0 };
        for (used, vehicle) in operations.vehicles.iter().zip(&case.vehicles) {
            close(used.cost, trips_each * used.count * vehicle.per_trip + used.distance * vehicle.per_distance);
        }
        let by_vehicles = report.links.iter().filter(|link| link.fill.is_some());
        close(operations.fleet.map_or(0.0, |all| all.cost), by_vehicles.map(|link| link.cost).sum());
    }
}

#[test]
fn a_move_costs_what_its_price_says() {
    let mut priced = 0;
    for (seed, case, problem, design) in solved_cases().step_by(3) {
        let Some(node) = (0..NODES).find(|&node| !design.is_hub(node)) else { continue };
        let present = case.cost(&design).unwrap().total;
        let choices = NodeReport::with_all_prices(&problem, &design, node).service.unwrap().choices;
        for choice in choices.iter().filter(|choice| choice.hub.node != design.hub_of[node]) {
            let mut moved = unrouted(&design);
            moved.hub_of[node] = choice.hub.node;
            let expected = case.cost(&routed(&problem, &moved));
            assert_eq!(choice.violation.is_none(), expected.is_some(), "seed {seed}");
            expected.iter().for_each(|expected| assert_close(choice.extra.unwrap(), expected.total - present, seed));
            priced += usize::from(expected.is_some());
        }
    }
    assert!(priced >= 5);
}
