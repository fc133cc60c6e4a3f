//! How the command behaves among other programs.

use std::process::Stdio;

use crate::support::{Folder, assert_mentions};

#[test]
fn help_lists_the_options_under_their_headings() {
    let help = Folder::empty().text("solve --help");
    assert_mentions(&help, &["Problem:", "--fixed-cost", "Search:", "--greediness", "Stop:", "--stall", "--decimal"]);
}

#[test]
fn a_closed_pipe_is_no_error() {
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    let output = Folder::empty().command("inspect --sample us-flights --json").stdout(writer).output().unwrap();
    assert_eq!((output.status.code(), output.stderr.as_slice()), (Some(0), &b""[..]));
}

#[cfg(unix)]
#[test]
fn ctrl_c_prints_the_best_design_so_far() {
    use std::io::{BufRead, BufReader};
    use std::process::Command;

    let folder = Folder::with_towns();
    let mut command = folder.command("solve nodes.csv flows.csv --time-limit 600 --json");
    let mut child = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    // The note on the hub count is the last thing said before the search starts.
    let mut messages = BufReader::new(child.stderr.take().unwrap());
    messages.read_line(&mut String::new()).unwrap();
    std::thread::sleep(std::time::Duration::from_secs(1));
    assert!(Command::new("sh").args(["-c", &format!("kill -INT {}", child.id())]).status().unwrap().success());

    let output = child.wait_with_output().unwrap();
    assert_eq!(output.status.code(), Some(0));
    let result: serde_json::Value = serde_json::from_slice(&output.stdout).unwrap();
    assert_eq!(result["stop"], "interrupted");
    assert_eq!(result["hubs"].as_array().unwrap().len(), 2);
}
