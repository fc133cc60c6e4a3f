use hubwright::io::export::study::{latex, markdown, runs_csv};
use serde_json::json;

use crate::shell::{Folder, assert_mentions};
use crate::support::{batch_of, python, with_study};

#[test]
fn pandas_reads_the_tables_and_can_align_the_traces() {
    let folder = with_study();
    let result = folder.json("study study.toml --csv runs.csv --traces traces.csv --populations populations.csv");
    let script = "
import json, sys, pandas
runs, traces, populations = map(pandas.read_csv, json.load(sys.stdin))
key = ['network', 'configuration', 'seed']
ends = traces.groupby(key).last().join(runs.set_index(key).add_prefix('run_'))
print(json.dumps({
    'runs': [len(runs), len(ends), populations.groupby(key).ngroups],
    'median': runs.query('network == \"small\" and configuration == \"sga\"').objective.median(),
    'complete': bool(traces.notna().all().all()),
    'whole': traces.evaluations.dtype.kind == 'i',
    'rising': bool((traces.groupby(key).evaluations.diff().dropna() > 0).all()),
    'spent': bool((ends.evaluations - ends.run_evaluations).between(0, 1).all()),
    'ends': bool(((ends.best / ends.run_objective - 1).abs() < 1e-9).all()),
}))";
    let mut read = python(script, &json!(["runs.csv", "traces.csv", "populations.csv"].map(|name| folder.path(name))));
    let median = read.as_object_mut().unwrap().remove("median").unwrap().as_f64().unwrap();
    assert!((median / result["networks"][0]["summary"][0]["median"].as_f64().unwrap() - 1.0).abs() < 1e-12);
    assert_eq!(read.as_object_mut().unwrap().remove("runs"), Some(json!([24, 24, 24])));
    assert_eq!(read, json!({"complete": true, "whole": true, "rising": true, "spent": true, "ends": true}));
}

#[test]
fn every_export_says_where_it_came_from() {
    let folder = with_study();
    let result = folder.json("study study.toml --csv a --traces b --populations c --markdown d --latex e --figures f");
    let fingerprint = result["networks"][0]["fingerprint"].as_str().unwrap();
    assert_ne!(result["networks"][1]["fingerprint"], fingerprint);
    for name in ["a", "b", "c", "d", "e", "f/boxes-1.svg"] {
        let words = [env!("CARGO_PKG_VERSION"), fingerprint, "seed", "population 8", "hubwright s"];
        assert_mentions(&folder.read(name), &words);
    }
}

#[test]
fn the_recorded_commands_repeat_the_results() {
    let folder = Folder::with_towns();
    let first = folder.json("compare nodes.csv flows.csv --skip-unknown --hubs 2 --runs 2 --seed 7 --csv runs.csv");
    let repeat = |command: &str| folder.json(command.strip_prefix("hubwright ").unwrap());
    assert_mentions(first["command"].as_str().unwrap(), &["nodes.csv flows.csv --skip-unknown --hubs 2", "--seed 7"]);
    assert_eq!(repeat(first["command"].as_str().unwrap())["command"], first["command"]);
    let last_run = repeat(folder.read("runs.csv").trim_end().rsplit(',').next().unwrap());
    for field in ["algorithm", "seed", "objective", "evaluations"] {
        assert_eq!(last_run[field], first["runs"][5][field]);
    }
}

#[test]
fn names_stay_text() {
    let batch = batch_of(&[(r"=a|b <i> 5% \x_", &[1.0]), ("other", &[2.0])]);
    assert_mentions(&runs_csv(&batch), &[",'=a|b"]);
    assert_mentions(&markdown(&batch), &[r"| =a\|b &lt;i> 5% \\x\_ |", "partial: 2 of 20 runs"]);
    assert_mentions(&latex(&batch), &[r"=a$|$b $<$i$>$ 5\% \textbackslash{}x\_ &"]);
}
