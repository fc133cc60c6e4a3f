//! Files as other programs write them, each with its right result in `fixtures/ordinary/expected.json`.

use std::path::Path;
use std::process::Command;

use serde::Deserialize;
use serde_json::Value;

use crate::support::assert_mentions;

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct Case {
    name: String,
    arguments: String,
    refuses: Vec<String>,
    warns: Vec<String>,
    nodes: usize,
    total_flow: f64,
    solve: String,
    objective: Option<f64>,
    tolerance: f64,
}

impl Case {
    /// The result, if there is one, and the messages.
    fn run(&self, command: &str) -> (Option<Value>, String) {
        let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/reading/fixtures/ordinary").join(&self.name);
        let arguments = format!("{command} {} --json", self.arguments);
        let mut command = Command::new(env!("CARGO_BIN_EXE_hubwright"));
        let output = command.args(arguments.split_whitespace()).current_dir(folder).output().unwrap();
        (serde_json::from_slice(&output.stdout).ok(), String::from_utf8(output.stderr).unwrap())
    }
}

#[test]
fn each_is_read_right_or_refused_by_name() {
    for case in serde_json::from_str::<Vec<Case>>(include_str!("fixtures/ordinary/expected.json")).unwrap() {
        let (name, (read, messages)) = (&case.name, case.run("inspect"));
        assert_mentions(&messages, &case.refuses.iter().chain(&case.warns).map(String::as_str).collect::<Vec<_>>());
        assert_eq!(read.is_some(), case.refuses.is_empty(), "{name}: {messages}");
        let Some(read) = read else { continue };
        assert!(read["nodes"] == case.nodes && read["total_flow"] == case.total_flow, "{name}: {read}");
        if let Some(right) = case.objective {
            let found = case.run(&format!("solve {}", case.solve)).0.unwrap()["objective"].as_f64().unwrap();
            assert!((found / right - 1.0).abs() < case.tolerance, "{name}: {found}, not {right}");
        }
    }
}
