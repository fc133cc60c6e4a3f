//! The JSON of every command may gain fields, but loses none and changes the type of none.
//!
//! The fixture was recorded from version 0.1.0. `RECORD_FIELDS=path/to/hubwright` adds what another version prints.

use std::collections::BTreeSet;
use std::process::Command;
use std::{env, fs};

use serde_json::Value;

use crate::support::Folder;

const FIXTURE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/command/fixtures/json-fields.txt");

/// Each with a name for the fixture. `TOWNS` stands for the files.
const COMMANDS: [(&str, &str); 18] = [
    ("inspect", "inspect TOWNS --column x=x"),
    ("solve", "solve TOWNS --hubs 2"),
    ("solve-prove", "solve TOWNS --hubs 2 --prove"),
    ("compare", "compare TOWNS --hubs 2 --runs 3 --generations 1"),
    ("plan", "plan TOWNS --hubs 2 --today today.csv --currency EUR --capacity 99 --distance-unit km"),
    ("evaluate", "evaluate TOWNS --design today.csv --today today.csv --move c=a --radius 1"),
    ("route-pair", "route TOWNS --hubs 2 --from a --to d"),
    ("route-node", "route TOWNS --hubs 2 --from a"),
    ("sweep", "sweep TOWNS --vary hubs=1..3 --fixed-cost 1"),
    ("sweep-infeasible", "sweep TOWNS --vary radius=1,20 --hubs 2"),
    ("alternatives", "alternatives TOWNS --hubs 2"),
    ("alternatives-infeasible", "alternatives TOWNS --hubs 2 --radius 20"),
    ("scenarios", "scenarios TOWNS --hubs 2 --today today.csv --add Base --add Growth:demand=2"),
    ("study", "study study.toml"),
    ("report", "report study.runs.jsonl"),
    ("export", "export TOWNS --hubs 2 --mps model.mps"),
    ("generate", "generate --size 5 --out generated"),
    ("project", "solve towns.hubwright"),
];

const STUDY: &str = r#"runs = 3
budget = { generations = 1 }
network = [
    { name = "towns", files = ["nodes.csv", "flows.csv"], hubs = 2, target = 1e9 },
    { sample = "generated", size = 8 },
    { sample = "generated", size = 9, name = "larger" },
]
configuration = [{ algorithm = "sga" }, { algorithm = "cga" }, { algorithm = "memetic" }]
"#;

/// Each field as its path and its type. A field that is null or an empty list has only its path.
fn add_fields(value: &Value, path: &str, fields: &mut BTreeSet<String>) {
    fields.insert(path.into());
    let kind = match value {
        Value::Null => return,
        Value::Bool(_) => "boolean",
        Value::Number(_) => "number",
        Value::String(_) => "string",
        Value::Array(items) => {
            items.iter().for_each(|item| add_fields(item, &format!("{path}[]"), fields));
            "list"
        }
        Value::Object(members) => {
            members.iter().for_each(|(name, member)| add_fields(member, &format!("{path}.{name}"), fields));
            "object"
        }
    };
    fields.insert(format!("{path}: {kind}"));
}

fn fields_of(program: &str) -> BTreeSet<String> {
    let folder = Folder::with_towns();
    folder.write("today.csv", "node,hub\na,a\nb,a\nc,a\nd,a\n");
    folder.write("study.toml", STUDY);
    let project = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/keep/fixtures/version-1.hubwright");
    fs::copy(project, folder.path("towns.hubwright")).unwrap();
    let mut fields = BTreeSet::new();
    for (name, arguments) in COMMANDS {
        let arguments = arguments.replace("TOWNS", "nodes.csv flows.csv") + " --json";
        let ended = Command::new(program).args(arguments.split(' ')).current_dir(folder.path("")).output().unwrap();
        let json = serde_json::from_slice(&ended.stdout);
        add_fields(
            &json.unwrap_or_else(|_| panic!("{name}: {}", String::from_utf8_lossy(&ended.stderr))),
            name,
            &mut fields,
        );
    }
    fields
}

#[test]
fn no_command_loses_a_field_or_changes_its_type() {
    let mut pinned: BTreeSet<String> = fs::read_to_string(FIXTURE).unwrap().lines().map(String::from).collect();
    if let Ok(program) = env::var("RECORD_FIELDS") {
        pinned.extend(fields_of(&program));
        let is_implied =
            |field: &str| pinned.iter().any(|other| other.strip_prefix(field).is_some_and(|it| it.starts_with(": ")));
        let lines = pinned.iter().filter(|field| !is_implied(field) && !field.ends_with(": object"));
        fs::write(FIXTURE, lines.map(|line| format!("{line}\n")).collect::<String>()).unwrap();
    }
    let present = fields_of(env!("CARGO_BIN_EXE_hubwright"));
    assert_eq!(Vec::from_iter(pinned.difference(&present)), Vec::<&String>::new());
    assert!(COMMANDS.iter().all(|(name, _)| pinned.iter().any(|field| field.starts_with(&format!("{name}.")))));
}
