//! Today's network is costed as it is given.

use std::sync::Arc;

use hubwright::model::{Distances, Flows, Geometry, Network, Node, OptionSet, Point, Problem, ProblemOptions};
use hubwright::plan::{Report, Today, UnitLabels, today_as_read};
use rand::rngs::Xoshiro256PlusPlus;
use rand::seq::SliceRandom;
use rand::{RngExt, SeedableRng};

use crate::support::assert_mentions;
use crate::towns::{assert_near, fixture};

#[test]
fn no_vehicle_is_added_to_today_for_a_promise() {
    let terms = "--handling 0.05 --speed 75 --sort-time 1.5 --direct on --relay on --on-time 0.95 --generations 1";
    let command = format!("plan nodes.csv flows.csv distances.csv vehicles.csv {terms} --promise 10");
    let folder = fixture("today-as-given");
    assert_near(&folder.json(&command)["report"]["today"]["cost"]["total"], 27726.0);
    assert_mentions(&folder.text(&command), &["arrives on time, against 61.2% today"]);
}

#[test]
fn a_dearer_plan_says_what_the_extra_money_buys() {
    let folder = crate::towns::folder();
    let terms = "--vehicles truck,500,900,1 --direct on --speed 50 --sort-time 1 --promise 4 --generations 1";
    let text = folder.text(&format!("plan nodes.csv flows.csv {terms} --today today.csv"));
    assert_mentions(&text, &["more than today, which buys 100% on time in place of"]);
}

/// A place's number, its position, its hub's number, and its flow to each place by number.
type Row = (usize, Point, usize, Vec<f64>);

fn random_rows(random: &mut Xoshiro256PlusPlus) -> Vec<Row> {
    let (size, hubs): (usize, usize) = (random.random_range(6..12), random.random_range(2..5));
    let row = |place: usize| {
        // A coarse grid has ties.
        let [x, y] = [0; 2].map(|_| f64::from(100 * random.random_range(0..7)));
        let hub = if place < hubs { place } else { random.random_range(0..hubs) };
        let flows = (0..size).map(|to| if to == place { 0.0 } else { f64::from(random.random_range(1..20)) });
        (place, Point { x, y }, hub, flows.collect())
    };
    (0..size).map(row).collect()
}

fn today(rows: &[Row], options: &[(&str, &str)]) -> Today {
    let node = |&(place, position, hub, _): &Row| Node {
        hub: rows.iter().position(|row| row.0 == hub),
        ..Node::new(format!("n{place}"), position)
    };
    let flows =
        Flows::from_matrix(rows.len(), rows.iter().flat_map(|from| rows.iter().map(|to| from.3[to.0])).collect());
    let network =
        Network::new(rows.iter().map(node).collect(), Geometry::Planar, flows, Distances::Euclidean { scale: 1.0 });
    let (network, options) =
        (Arc::new(network.unwrap()), ProblemOptions::from_entries(options.iter().copied()).unwrap());
    let (problem, today) =
        (Problem::for_evaluation(network.clone(), &options).unwrap(), today_as_read(&network).unwrap());
    Report::brief(&problem, &today, Some(&today), &UnitLabels::default()).today.unwrap()
}

#[test]
fn todays_cost_is_the_same_under_any_promise_and_row_order() {
    let mut mended = 0;
    for seed in 0..60 {
        let random = &mut Xoshiro256PlusPlus::seed_from_u64(seed);
        let mut rows = random_rows(random);
        let fleet = [
            "van,15,20,1;truck,60,30,2",
            "van,15,20,1,,feeder direct;truck,60,30,2,400,trunk",
            "van,15,20,1,450,feeder trunk;plane,9,50,5,,direct",
        ];
        let terms = [
            ("vehicles", fleet[seed as usize % 3]),
            ("hub-sizes", if seed % 4 == 0 { "S,200,100;L,400,300" } else { "S,200,100;L,9000,300" }),
            ("round-trips", if seed % 5 == 0 { "on" } else { "off" }),
            ("direct", "on"),
            ("relay", "on"),
            ("speed", "70"),
        ];
        let first = today(&rows, &terms);
        assert!(first.cash.is_finite(), "seed {seed}: {:?}", first.violations);
        mended += usize::from(first.added.is_some());
        for promise in [[("promise", "6"), ("on-time", "0.99")], [("promise", "11"), ("late-cost", "40")]] {
            rows.shuffle(random);
            let again = today(&rows, &[&terms[..], &promise].concat());
            assert!(
                (again.cash - first.cash).abs() <= 1e-9 * first.cash,
                "seed {seed}: {} is not {}",
                again.cash,
                first.cash
            );
            assert_eq!(again.added, first.added, "seed {seed}");
        }
    }
    assert!((10..50).contains(&mended), "some need additions, and some do not: {mended}");
}

#[test]
fn todays_network_is_there_though_the_files_need_a_flag_to_make_a_problem() {
    let folder = crate::support::Folder::empty();
    folder.write("nodes.csv", "id,x,y,hub,due\na,0,0,a,07:00\nb,100,0,a,07:00\n");
    folder.write("flows.csv", "origin,destination,flow\na,b,5\n");
    folder.write("fleet.csv", "vehicle,capacity,cost_per_trip,cost_per_hour\nvan,10,60,30\n");
    assert_eq!(folder.json("evaluate nodes.csv flows.csv fleet.csv --speed 50 --promise 9")["objective"], 120.0);
}
