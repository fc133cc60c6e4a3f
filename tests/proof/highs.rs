use std::fs::File;
use std::io::BufWriter;
use std::process::Command;

use hubwright::proof::MipModel;
use serde::Deserialize;

use crate::bounds::cases;
use crate::folder::Folder;

#[derive(Deserialize)]
struct Answer {
    objective: f64,
    /// The binary variables that are 1.
    ones: Vec<String>,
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
    let (folder, cases) = (Folder::empty(), cases(0..300, &[3, 5, 6]).collect::<Vec<_>>());
    let files: Vec<String> = cases.iter().map(|(seed, ..)| format!("{seed}.mps")).collect();
    for ((.., problem), file) in cases.iter().zip(&files) {
        let mut out = BufWriter::new(File::create(folder.path(file)).unwrap());
        MipModel::new(problem).unwrap().write(&mut out).unwrap();
    }
    let answers = solve_with_highs(&folder, &files);
    assert!(answers.len() == cases.len() && answers.iter().flatten().count() > 150);
    for ((seed, case, problem), answer) in cases.iter().zip(answers) {
        let optimum = case.optimum();
        assert_eq!(answer.is_some(), optimum.is_some(), "seed {seed}");
        let Some((answer, (optimum, _))) = answer.zip(optimum) else { continue };
        let (hubs, hub_of) = design_from_names(&answer.ones, problem.size());
        let (value, _) = case.value(&hubs, &hub_of).expect("the design is feasible");
        for found in [answer.objective, value] {
            assert!((found - optimum).abs() <= 1e-6 * optimum.max(1.0), "seed {seed}: {found} against {optimum}");
        }
    }
}

/// Reads the variables as the manual says.
fn design_from_names(ones: &[String], nodes: usize) -> (Vec<usize>, Vec<usize>) {
    let (mut hubs, mut hub_of) = (Vec::new(), vec![0; nodes]);
    for name in ones {
        let numbers: Vec<usize> = name.split('_').skip(1).map(|number| number.parse::<usize>().unwrap() - 1).collect();
        let (node, hub) = (numbers[0], numbers[numbers.len() - 1]);
        hub_of[node] = hub;
        hubs.extend((node == hub).then_some(hub));
    }
    (hubs, hub_of)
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
    assert_eq!((answer.objective.round(), answer.ones.join(" ")), (25.0, "z_1_3 z_2_3 z_3_3".into()));
}
