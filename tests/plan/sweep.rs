use hubwright::plan::{Variation, round_down};
use serde_json::Value;

use crate::support::{assert_mentions, without_times};
use crate::towns::*;

#[test]
fn each_point_is_what_solve_gives_on_any_number_of_threads() {
    let folder = folder();
    let sweep = folder.json(&format!("sweep {FILES} --vary hubs=2..4 --threads 3"));
    assert_eq!(list(&sweep["points"]).len(), 3);
    for (point, count) in list(&sweep["points"]).iter().zip(2..) {
        assert_near(&point["value"], count as f64);
        assert_near(&point["cost"]["total"], total(&allocation(point)));
        let solved = without_times(&folder.json(&format!("solve {FILES} --hubs {count}")));
        for field in ["objective", "hubs", "allocation", "cost", "seed", "generations", "evaluations", "stop"] {
            assert_eq!(point[field], solved[field], "{field}");
        }
    }
}

#[test]
fn the_verdict_ranks_hub_counts_by_the_objective() {
    let told = |options: &str| folder().text(&format!("sweep {FILES} --vary hubs=2..4 {options}"));
    assert_mentions(&told(""), &["Hubs are free here"]);
    assert_mentions(&told("--fixed-cost 1e9"), &["Cheapest of these: 2 hubs."]);
    assert_mentions(&told("--radius 1e6 --objective cover"), &["The smallest cover of these: 2 hubs."]);
}

#[test]
fn infeasible_points_are_marked_with_their_reason() {
    let (folder, sweep) = (folder(), format!("sweep {FILES} --closed t8 --vary radius=10,99"));
    let points = &folder.json(&sweep)["points"];
    assert_eq!((&points[0]["status"], &points[0]["cost"]), (&"infeasible".into(), &Value::Null));
    assert_eq!((&points[1]["status"], &points[1]["reason"]), (&"found".into(), &Value::Null));
    for field in folder.json(&format!("solve {FILES}")).as_object().unwrap().keys() {
        assert_eq!(points[0].get(field), Some(&Value::Null), "{field}");
    }
    assert_mentions(&folder.text(&format!("{sweep} --svg chart.svg")), &["Infeasible. ", "t8"]);
    assert_mentions(&folder.read("chart.svg"), &["infeasible", "Distribution"]);
    assert_eq!(folder.run(&format!("sweep {FILES} --closed t8 --vary radius=1,2")).status, Some(3));
}

#[test]
fn a_rising_list_is_swept_even_if_it_looks_grouped() {
    let folder = folder();
    let points = &folder.json(&format!("sweep {FILES} --vary radius=10,200"))["points"];
    assert_eq!([&points[0]["value"], &points[1]["value"]], [10.0, 200.0]);
    assert_eq!(folder.run(&format!("sweep {FILES} --vary fixed-cost=1,500,2,500")).status, Some(2));
}

#[test]
fn a_swept_radius_frees_a_projects_hub_count_but_not_the_flags() {
    let folder = folder();
    folder.json(&format!("solve {FILES} --hubs 4 --out four.hubwright"));
    let open_hubs = |flags| hubs(&folder.json(&format!("sweep four.hubwright {flags}"))["points"][0]).len();
    assert_eq!(open_hubs("--vary radius=500"), 1);
    assert_eq!(open_hubs("--vary fixed-cost=1e9"), 1);
    assert_eq!(open_hubs("--vary radius=500 --hubs 3"), 3);
    assert_eq!(open_hubs("--vary demand=2"), 4);
}

#[test]
fn an_assumption_that_points_share_is_told_once() {
    let run = folder().run(&format!("sweep {FILES} --vary radius=200,300,400"));
    assert_eq!(run.err.matches("the objective is cover").count(), 1);
}

#[test]
fn round_steps_are_one_two_or_five() {
    assert_eq!([1.0, 19.0, 20.0, 740.0].map(round_down), [1.0, 10.0, 20.0, 500.0]);
}

#[test]
fn values_are_ranges_steps_and_lists() {
    let values = |text: &str| text.parse::<Variation>().unwrap().values;
    assert_eq!(values("hubs=2..4,9,3"), [2.0, 3.0, 4.0, 9.0]);
    assert_eq!(values("transfer=0.1..0.4:0.1"), [0.1, 0.2, 0.3, 0.4]);
    assert_eq!(values("transfer=0..1"), [0.0, 0.2, 0.4, 0.6, 0.8, 1.0]);
    assert_eq!(values("radius=100..350:100"), [100.0, 200.0, 300.0, 350.0]);
    assert_eq!(values("seed=5..5"), [5.0]);
}

#[test]
fn bad_values_are_explained() {
    for (text, words) in [
        ("fixed-cost=1,000,2,000", "thousands"),
        ("hubs", "hubs=2..12"),
        ("hub=2..3", "Did you mean \"hubs\""),
        ("open=1,2", "not a number"),
        ("hubs=2..x", "\"x\" is not a number"),
        ("hubs=5..2", "does not rise"),
        ("radius=1..2:0", "does not rise"),
        ("hubs=0..2", "not a valid value"),
        ("hubs=2.5", "not a valid value"),
        ("hubs=1..1e18", "at most 200"),
    ] {
        assert_mentions(&text.parse::<Variation>().unwrap_err(), &[words]);
    }
}
