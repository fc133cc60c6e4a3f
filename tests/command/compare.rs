use serde_json::Value;

use crate::support::{Folder, assert_mentions, without_times};

const NETWORK: &str = "--sample generated --size 40 --population 10 --generations 3";

fn runs(result: &Value) -> Vec<Value> {
    result["runs"].as_array().unwrap().iter().map(without_times).collect()
}

#[test]
fn each_run_is_the_solve_with_its_algorithm_and_seed() {
    let folder = Folder::empty();
    let result = folder.json(&format!("compare {NETWORK} --algorithms cga,sga --runs 2 --seed 5"));
    let solve = |(algorithm, seed)| {
        without_times(&folder.json(&format!("solve {NETWORK} --algorithm {algorithm} --seed {seed}")))
    };
    assert_eq!(runs(&result), [("cga", 5), ("cga", 6), ("sga", 5), ("sga", 6)].map(solve));
}

#[test]
fn the_thread_count_does_not_change_the_results() {
    let folder = Folder::empty();
    let [one, four] = [1, 4].map(|threads| folder.json(&format!("compare {NETWORK} --runs 3 --threads {threads}")));
    assert_eq!(runs(&one).len(), 9);
    assert_eq!(runs(&one), runs(&four));
}

#[test]
fn the_summary_describes_the_runs() {
    let result = Folder::empty().json(&format!("compare {NETWORK} --algorithms sga --runs 3"));
    let mut objectives: Vec<f64> = runs(&result).iter().map(|run| run["objective"].as_f64().unwrap()).collect();
    objectives.sort_by(f64::total_cmp);
    let summary = &result["summary"][0];
    assert_eq!(summary["algorithm"], "sga");
    assert_eq!((summary["best"].as_f64(), summary["median"].as_f64()), (Some(objectives[0]), Some(objectives[1])));
}

#[test]
fn people_get_a_table_with_its_budget_a_chart_and_a_row_for_each_run() {
    let folder = Folder::empty();
    let text = folder.text(&format!("compare {NETWORK} --runs 2 --svg race.svg --csv runs.csv"));
    assert_mentions(&text, &["3 generations", "seeds 1 to 2", "Median", "memetic"]);
    assert_mentions(&folder.read("race.svg"), &["<svg", "memetic"]);
    let table = folder.read("runs.csv");
    assert!(table.starts_with("network,nodes,configuration,seed,objective,"), "{table}");
    assert_eq!(table.lines().count(), 7);
}

#[test]
fn unclear_comparisons_are_refused() {
    let folder = Folder::empty();
    folder.fails(&format!("compare {NETWORK} --algorithms sga,best"), 2, &["best", "memetic"]);
    folder.fails(&format!("compare {NETWORK} --algorithms sga,sga"), 2, &["sga", "once"]);
    folder.fails(&format!("compare {NETWORK} --runs 0"), 2, &["--runs"]);
    folder.fails(&format!("compare {NETWORK} --algorithm sga --algorithms cga"), 2, &["--algorithms"]);
}

#[test]
fn the_verdict_says_when_equal_generations_were_unequal_work() {
    let verdict = |budget: &str| {
        let compared = Folder::empty().json(&format!("compare --sample generated --size 60 --runs 2 {budget}"));
        compared["verdict"].as_str().unwrap().to_owned()
    };
    assert!(verdict("--generations 5").contains("memetic used about"));
    assert!(!verdict("--evaluations 500").contains("used about"));
}
