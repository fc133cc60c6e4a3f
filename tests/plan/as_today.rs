//! Where nothing says how many hubs to open, a plan has as many as today's network.

use serde_json::Value;

use crate::support::{Folder, assert_mentions};
use crate::towns::*;

/// Four hubs, where `solve` assumes two.
const FOUR: [usize; SIZE] = [0, 0, 2, 4, 4, 4, 6, 6, 6];

fn with_four_hubs_today() -> Folder {
    let folder = folder();
    folder.write("nodes.csv", &nodes_csv(Some(&FOUR)));
    folder
}

#[test]
fn a_plan_has_as_many_hubs_as_today_and_says_so() {
    let folder = with_four_hubs_today();
    let plan = folder.json(&format!("plan {FILES} --out report.html"));
    assert_eq!(hubs(&plan).len(), 4);
    assert!(plan["report"]["today"]["saving"].as_f64().unwrap() >= 0.0);
    assert_mentions(&folder.run(&format!("plan {FILES}")).err, &["4 hubs, as many as today"]);
    assert_mentions(&folder.read("report.html"), &["as many as today", "Found by the search, under these settings"]);
    assert_eq!(hubs(&folder.json(&format!("plan {FILES} --today today.csv"))).len(), 2);
    assert_eq!(hubs(&folder.json(&format!("solve {FILES}"))).len(), 2);
}

#[test]
fn todays_count_gives_way_to_whatever_else_decides_it() {
    let folder = with_four_hubs_today();
    let count = |design: &Value| hubs(design).len();
    assert_eq!(count(&folder.json(&format!("plan {FILES} --hubs 3"))), 3);
    assert_eq!(count(&folder.json(&format!("plan {FILES} --radius 999"))), 1);
    assert_mentions(&folder.run(&format!("plan {FILES} --open t0,t1,t2,t3,t4")).err, &["5 hubs, as near to today's 4"]);
    let scenarios = folder.json(&format!("scenarios {FILES} --add Now --add Dear:fixed-cost=1e9"));
    assert_eq!(list(&scenarios["scenarios"]).iter().map(count).collect::<Vec<_>>(), [4, 1]);
    assert_eq!(count(&folder.json(&format!("sweep {FILES} --vary demand=2"))["points"][0]), 4);
    assert_eq!(count(&folder.json(&format!("sweep {FILES} --vary fixed-cost=1e9"))["points"][0]), 1);
}

#[test]
fn a_project_keeps_its_design_but_not_the_assumed_count() {
    let folder = with_four_hubs_today();
    folder.text(&format!("plan {FILES} --out plan.hubwright"));
    assert_eq!(hubs(&folder.json("alternatives plan.hubwright")["base"]).len(), 4);
    assert_eq!(hubs(&folder.json("plan plan.hubwright --fixed-cost 1e9")).len(), 1);
    folder.text(&format!("solve {FILES} --out solved.hubwright"));
    assert_eq!(hubs(&folder.json("alternatives solved.hubwright")["base"]).len(), 2);
}
