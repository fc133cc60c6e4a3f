use std::fs;
use std::path::PathBuf;
use std::process::Command;

use serde_json::Value;
use tempfile::TempDir;

/// Two pairs of towns on a line, far apart. `b` and `c` are the inner ones.
pub const NODES: &str = "id,x,y\na,0,0\nb,10,0\nc,1000,0\nd,1010,0\n";
pub const FLOWS: &str = "origin,destination,flow\na,d,1\nb,c,5\nc,b,5\nd,a,1\n";

/// A temporary folder in which the command runs.
pub struct Folder(TempDir);

pub struct Ended {
    pub status: Option<i32>,
    pub out: String,
    pub err: String,
}

impl Folder {
    pub fn empty() -> Self {
        Self(TempDir::new().unwrap())
    }

    /// Holds [`NODES`] and [`FLOWS`] as `nodes.csv` and `flows.csv`.
    pub fn with_towns() -> Self {
        let folder = Self::empty();
        folder.write("nodes.csv", NODES);
        folder.write("flows.csv", FLOWS);
        folder
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, text: &str) {
        fs::write(self.path(name), text).unwrap();
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    /// The arguments are split at spaces.
    pub fn command(&self, arguments: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_hubwright"));
        command.args(arguments.split_whitespace()).current_dir(&self.0);
        command
    }

    pub fn run(&self, arguments: &str) -> Ended {
        let output = self.command(arguments).output().unwrap();
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Ended { status: output.status.code(), out: text(output.stdout), err: text(output.stderr) }
    }

    /// The standard output of a command that must succeed.
    #[track_caller]
    pub fn text(&self, arguments: &str) -> String {
        let ended = self.run(arguments);
        assert_eq!(ended.status, Some(0), "{arguments}: {}", ended.err);
        ended.out
    }

    #[track_caller]
    pub fn json(&self, arguments: &str) -> Value {
        serde_json::from_str(&self.text(&format!("{arguments} --json"))).unwrap()
    }

    /// Checks that a command ends with this status, prints no result, and mentions each of the words.
    #[track_caller]
    pub fn fails(&self, arguments: &str, status: i32, words: &[&str]) {
        let ended = self.run(arguments);
        assert_eq!((ended.status, ended.out.as_str()), (Some(status), ""), "{arguments}: {}", ended.err);
        assert_mentions(&ended.err, words);
    }
}

#[track_caller]
pub fn assert_mentions(text: &str, words: &[&str]) {
    for word in words {
        assert!(text.contains(word), "no {word:?} in:\n{text}");
    }
}

/// A run's result without the fields that differ from one time to the next.
pub fn without_times(run: &Value) -> Value {
    let mut run = run.clone();
    run.as_object_mut().unwrap().retain(|field, _| !field.starts_with("seconds"));
    run
}
