use std::collections::BTreeMap;
use std::fs::File;
use std::io::BufWriter;
use std::process::Command;
use std::sync::Arc;

use hubwright::model::{Design, Problem};
use hubwright::proof::MipModel;
use serde::Deserialize;

use crate::bounds::cases;
use crate::folder::Folder;

#[derive(Deserialize)]
pub struct Answer {
    pub objective: f64,
    /// The variables that are not 0.
    values: BTreeMap<String, f64>,
}

impl Answer {
    /// The nodes in the name of each variable with this stem, and its value.
    pub fn of(&self, stem: &str) -> impl Iterator<Item = (Vec<usize>, f64)> {
        self.values.iter().filter_map(move |(name, &value)| {
            let numbers = name.strip_prefix(stem)?.strip_prefix('_')?.split('_');
            Some((numbers.map(|number| number.parse::<usize>().unwrap() - 1).collect(), value))
        })
    }

    /// Reads the variables as the manual says.
    pub fn design(&self, nodes: usize) -> Design {
        let (mut hubs, mut hub_of) = (Vec::new(), vec![0; nodes]);
        for (numbers, _) in self.of("z").chain(self.of("h")).filter(|(_, value)| *value > 0.5) {
            let (node, hub) = (numbers[0], numbers[numbers.len() - 1]);
            hub_of[node] = hub;
            hubs.extend((node == hub).then_some(hub));
        }
        Design::new(hubs, hub_of)
    }
}

pub fn solve_models<'a>(problems: impl Iterator<Item = &'a Arc<Problem>>) -> Vec<Option<Answer>> {
    let (folder, mut files) = (Folder::empty(), Vec::new());
    for (number, problem) in problems.enumerate() {
        files.push(format!("{number}.mps"));
        let mut out = BufWriter::new(File::create(folder.path(&files[number])).unwrap());
        MipModel::new(problem).unwrap().write(&mut out).unwrap();
    }
    solve_with_highs(&folder, &files)
}

/// `None` for a model that HiGHS proves infeasible.
fn solve_with_highs(folder: &Folder, files: &[String]) -> Vec<Option<Answer>> {
    let python = std::env::var("PYTHON").unwrap_or_else(|_| "python3".into());
    let script = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/proof/solve_mps.py");
    let output = Command::new(python).arg(script).args(files.iter().map(|file| folder.path(file))).output();
    let output = output.expect("these tests need Python with highspy; `cargo xtask test` installs it");
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    serde_json::from_slice(&output.stdout).unwrap()
}

#[test]
fn highs_finds_the_brute_force_optima_in_the_exported_models() {
    let cases: Vec<_> = cases(0..300, &[3, 5, 6]).collect();
    let answers = solve_models(cases.iter().map(|case| &case.2));
    assert!(answers.len() == cases.len() && answers.iter().flatten().count() > 150);
    for ((seed, case, problem), answer) in cases.iter().zip(answers) {
        let optimum = case.optimum();
        assert_eq!(answer.is_some(), optimum.is_some(), "seed {seed}");
        let Some((answer, (optimum, _))) = answer.zip(optimum) else { continue };
        let Design { hubs, hub_of, .. } = answer.design(problem.size());
        let (value, _) = case.value(&hubs, &hub_of).expect("the design is feasible");
        for found in [answer.objective, value] {
            assert!((found - optimum).abs() <= 1e-6 * optimum.max(1.0), "seed {seed}: {found} against {optimum}");
        }
    }
}

#[test]
fn the_command_exports_a_model_whatever_the_ids() {
    let folder = Folder::empty();
    folder.write("nodes.csv", "id,x,y\nSão Paulo,0,0\n\"two\nlines\",10,0\nENDATA,25,0\n");
    folder.write("flows.csv", "origin,destination,flow\nSão Paulo,ENDATA,1\nENDATA,ENDATA,2\n");
    let size = folder.json("export nodes.csv flows.csv --hubs 1 --mps model.mps");
    assert_eq!(size["binaries"], 9);
    assert!(folder.read("model.mps").contains("* node 1: São Paulo\n"));
    let answer = solve_with_highs(&folder, &["model.mps".into()]).remove(0).unwrap();
    assert_eq!((answer.objective.round(), answer.design(3).hub_of), (25.0, vec![2; 3]));
}
