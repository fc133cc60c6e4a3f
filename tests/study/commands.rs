use std::fs;

use serde_json::{Value, json};

use crate::shell::{Folder, assert_mentions, without_times};
use crate::support::{STUDY, program, with_study};

/// The rows of a CSV file without its columns of times.
fn timeless(folder: &Folder, name: &str) -> Vec<Vec<String>> {
    let mut reader = csv::Reader::from_path(folder.path(name)).unwrap();
    let header = reader.headers().unwrap().clone();
    let cells = |row: csv::StringRecord| {
        row.iter().zip(&header).filter(|(_, name)| !name.starts_with("seconds")).map(|(cell, _)| cell.into()).collect()
    };
    reader.records().map(Result::unwrap).map(cells).collect()
}

fn runs(result: &Value) -> Vec<Value> {
    result["runs"].as_array().unwrap().iter().map(without_times).collect()
}

#[test]
fn one_thread_two_threads_and_three_shards_under_gnu_parallel_give_the_same_rows() {
    let folder = with_study();
    let rows = |command: &str| {
        folder.text(&format!("{command} --csv runs.csv --traces traces.csv --populations populations.csv"));
        ["runs.csv", "traces.csv", "populations.csv"].map(|name| timeless(&folder, name))
    };
    let one = rows("study study.toml --threads 1 --out one.jsonl");
    assert_eq!(one[0].len(), 24);
    assert_eq!(rows("study study.toml --threads 2 --out two.jsonl"), one);

    let mut parallel = program("PARALLEL", "parallel");
    parallel.current_dir(folder.path("")).env_remove("PARALLEL").env("PARALLEL_HOME", folder.path(""));
    parallel.args(["--quote", env!("CARGO_BIN_EXE_hubwright")]);
    let shards = parallel.args("study study.toml --threads 1 --shard {}/3 ::: 1 2 3".split(' ')).output();
    let shards = shards.expect("this test needs GNU parallel");
    assert!(shards.status.success(), "{}", String::from_utf8_lossy(&shards.stderr));
    assert_eq!(String::from_utf8_lossy(&shards.stdout).matches("holds 8 of").count(), 3);
    assert_eq!(rows("report study.3-of-3.jsonl study.1-of-3.jsonl study.2-of-3.jsonl"), one);
}

#[test]
fn report_names_missing_and_repeated_runs() {
    let folder = with_study();
    folder.text("study study.toml --shard 1/2 --out half.jsonl");
    folder.text("study study.toml --shard 1/4 --out quarter.jsonl");
    let ended = folder.run("report half.jsonl quarter.jsonl --json");
    assert_mentions(&ended.err, &["Missing: sga on small: seeds 2, 4", "counted once: sga on small: seed 1"]);
    assert!(!ended.err.contains("another result"), "{}", ended.err);
    let result: Value = serde_json::from_str(&ended.out).unwrap();
    assert_eq!(["runs", "missing", "repeated"].map(|field| result[field].as_array().unwrap().len()), [12, 12, 6]);
    assert_eq!(result["missing"][0], json!({"network": "small", "configuration": "cga", "seed": 1}));
}

#[test]
fn a_study_resumes_wherever_its_file_was_cut() {
    let folder = with_study();
    let whole = runs(&folder.json("study study.toml"));
    let text = folder.read("study.runs.jsonl");
    let fifth_end = text.match_indices('\n').nth(4).unwrap().0;
    for length in [0, 5, 100, fifth_end, fifth_end + 1, fifth_end + 40, text.len()] {
        folder.write("study.runs.jsonl", &text[..length]);
        assert_eq!(runs(&folder.json("study study.toml")), whole, "cut at {length}");
        let resumed = folder.read("study.runs.jsonl");
        assert_eq!(resumed.lines().count(), 25, "cut at {length}");
        assert!(resumed.starts_with(&text[..text[..length].rfind('\n').unwrap_or(0)]), "cut at {length}");
    }
}

#[test]
fn more_runs_extend_a_study_and_other_changes_do_not_mix_with_it() {
    let folder = with_study();
    folder.text("study study.toml");
    folder.write("study.toml", &STUDY.replace("runs = 4", "runs = 5"));
    assert_mentions(&folder.run("study study.toml").err, &["24 of the 30 runs"]);
    let result = folder.json("report study.runs.jsonl");
    assert_eq!((runs(&result).len(), &result["repeated"]), (30, &json!([])));

    let kept = folder.read("study.runs.jsonl");
    for (old, new, what) in [("400", "300", "budget"), ("size = 20", "size = 21", "input"), ("= 8", "= 9", "config")] {
        folder.write("study.toml", &STUDY.replace(old, new));
        folder.fails("study study.toml", 2, &["study.runs.jsonl", what, "--fresh"]);
    }
    assert_eq!(folder.read("study.runs.jsonl"), kept);
    folder.write("old.jsonl", &kept);
    assert_eq!(runs(&folder.json("study study.toml --fresh")).len(), 24);
    folder.fails("report old.jsonl study.runs.jsonl", 2, &["study.runs.jsonl", "other configurations"]);
}

#[test]
fn files_are_found_beside_the_study() {
    let folder = Folder::with_towns();
    fs::create_dir(folder.path("studies")).unwrap();
    folder.write(
        "studies/a.toml",
        &include_str!("fixtures/format-1.toml").replace("\"nodes.csv\", \"", "\"../nodes.csv\", \"../"),
    );
    let result = folder.json("study studies/a.toml");
    assert_eq!(result["networks"][1]["fingerprint"], "5b442cfea3a3c0dd");
    assert_eq!(result["friedman"]["blocks"], 2);
}

#[test]
fn mistakes_are_refused_and_destroy_nothing() {
    let folder = with_study();
    folder.write("notes.txt", "mine");
    folder.fails("study study.toml --out notes.txt --fresh", 2, &["notes.txt", "not a runs file"]);
    folder.fails("study study.toml --csv study.toml", 2, &["input"]);
    folder.fails("study study.toml --csv ./study.runs.jsonl", 2, &["Two results"]);
    folder.fails("study study.toml --shard 0/3", 2, &["1 to N"]);
    folder.fails("report study.toml", 2, &["study.toml", "not a runs file"]);
    assert_eq!((folder.read("notes.txt").as_str(), folder.read("study.toml").as_str()), ("mine", STUDY));
    folder.write("lost.toml", "network = [{ files = 'lost.csv' }]\nconfiguration = [{}]");
    folder.fails("study lost.toml", 2, &["lost.toml", "Cannot read lost.csv"]);
}

#[test]
fn compare_tests_each_pair() {
    let result = Folder::empty().json("compare --sample generated --size 30 --generations 1 --runs 4");
    let tests = result["tests"].as_array().unwrap();
    let pairs: Vec<_> = tests.iter().map(|test| json!([test["a"], test["b"]])).collect();
    assert_eq!(json!(pairs), json!([["sga", "cga"], ["sga", "memetic"], ["cga", "memetic"]]));
    let objectives: Vec<f64> = runs(&result).iter().map(|run| run["objective"].as_f64().unwrap()).collect();
    let worse = |a: f64, b: f64| if a == b { 0.5 } else { f64::from(a > b) };
    let wins: f64 = objectives[..4].iter().flat_map(|&a| objectives[4..8].iter().map(move |&b| worse(a, b))).sum();
    assert_eq!(tests[0]["a12"], wins / 16.0);
    assert!(tests.iter().all(|test| test["p"].as_f64().unwrap() <= test["p_holm"].as_f64().unwrap()));
}

#[cfg(unix)]
#[test]
fn ctrl_c_keeps_the_finished_runs_and_no_other() {
    use std::process::{Command, Stdio};

    let folder = with_study();
    folder.write(
        "study.toml",
        &STUDY.replace("runs = 4", "runs = 1000").replace("evaluations = 400", "time-limit = 0.1"),
    );
    let mut child =
        folder.command("study study.toml --json").stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    let lines = || fs::read_to_string(folder.path("study.runs.jsonl")).map_or(0, |text| text.lines().count());
    while lines() < 3 && child.try_wait().unwrap().is_none() {
        std::thread::sleep(std::time::Duration::from_millis(50));
    }
    let second = folder.run("study study.toml");
    assert!(Command::new("sh").args(["-c", &format!("kill -INT {}", child.id())]).status().unwrap().success());
    let output = child.wait_with_output().unwrap();

    assert_mentions(&second.err, &["Another study is writing"]);
    assert_mentions(&String::from_utf8_lossy(&output.stderr), &["Interrupted", "same command"]);
    let printed = runs(&serde_json::from_slice(&output.stdout).unwrap());
    assert_eq!(printed.len(), lines() - 1);
    assert!(printed.iter().all(|run| run["stop"] == "time-limit"));
}
