use serde_json::Value;

use crate::shell::{Folder, assert_mentions};

const STARTS: &str = r#"
runs = 3
budget.generations = 0
network = [
  { name = "cover", sample = "generated", size = 60, radius = 200 },
  { name = "free", sample = "generated", size = 60, fixed-cost = 2e6 },
]
configuration = [
  { name = "blind", algorithm = "sga", start = "blind" },
  { algorithm = "sga" },
  { algorithm = "cga" },
]
"#;

#[test]
fn a_study_records_how_much_repair_each_start_needed() {
    let folder = Folder::empty();
    folder.write("study.toml", STARTS);
    let result = folder.json("study study.toml --csv runs.csv");
    let figures = |network: &str, configuration: &str, field: &str| -> Vec<f64> {
        let is_chosen = |run: &&Value| run["network"] == network && run["configuration"] == configuration;
        result["runs"].as_array().unwrap().iter().filter(is_chosen).map(|run| run[field].as_f64().unwrap()).collect()
    };
    // A construction covers every node, one random hub never does, and a random number of them sometimes.
    assert_eq!(figures("cover", "cga", "start_feasible"), [1.0; 3]);
    assert_eq!(figures("cover", "sga", "start_feasible"), [0.0; 3]);
    assert!(figures("cover", "blind", "start_feasible").iter().all(|share| (0.01..0.99).contains(share)));
    assert!(figures("cover", "sga", "seconds_repairing").iter().all(|&seconds| seconds > 0.0));
    assert_eq!(figures("free", "sga", "start_feasible"), [1.0; 3]);

    assert_mentions(&folder.read("runs.csv"), &["start_feasible,seconds_repairing"]);
    assert_mentions(&folder.text("report study.runs.jsonl"), &["cover: the initial designs", "Feasible before repair"]);
}

#[test]
fn a_blind_start_draws_any_allowed_number_of_hubs() {
    let folder = Folder::empty();
    let solve =
        "solve --sample generated --size 30 --hubs 3..8 --fixed-cost 1e9 --open 1 --algorithm sga --start blind";
    let count = |seed| {
        let hubs = folder.json(&format!("{solve} --population 1 --generations 0 --seed {seed}"))["hubs"].take();
        assert_eq!(hubs[0], "1");
        hubs.as_array().unwrap().len()
    };
    assert!((1..=40).map(count).collect::<std::collections::BTreeSet<_>>().into_iter().eq(3..=8));
}
