//! Between the command's input flags and a study's description of a network, both ways.

use std::path::Path;

use clap::parser::ValueSource;
use clap::{ArgMatches, Args, Command, FromArgMatches};

use crate::cli::failure::{Failure, Result};
use crate::cli::input::Input;
use crate::model::ProblemOptions;
use crate::study::batch::{INPUT_FLAGS, StudyNetwork};

/// The flags that name a file, or else a sheet.
const ROLES: [&str; 3] = ["nodes", "flows", "distances"];
const ADDITIONS: [&str; 3] = ["times", "vehicles", "hub-sizes"];

/// The input flags, with the words in which they were given.
pub struct Source {
    pub input: Input,
    files: Vec<String>,
    flags: Vec<(String, String)>,
}

impl Source {
    pub fn describe(&self, problem: &ProblemOptions) -> StudyNetwork {
        let name = Some(self.input.title()).filter(|title| !title.trim().is_empty()).unwrap_or("Network".into());
        let (files, input) = (self.files.clone(), self.flags.clone());
        StudyNetwork { name, files, input, problem: problem.clone(), target: None }
    }

    /// The input of a network of a study whose file is in `folder`.
    pub fn input_of(network: &StudyNetwork, folder: &Path) -> Result<Input> {
        let located = |name: &str| folder.join(name).display().to_string();
        let mut network = network.clone();
        for (flag, value) in &mut network.input {
            let is_file = folder.join(&value).is_file();
            if ROLES.contains(&flag.as_str()) && (network.files.is_empty() || is_file)
                || ADDITIONS.contains(&flag.as_str()) && is_file
            {
                *value = located(value);
            }
        }
        let files = network.files.iter().map(|name| located(name));
        let arguments = network.input_arguments().into_iter().chain(["--".into()]).chain(files);
        let matches = Input::augment_args(Command::new("network").no_binary_name(true)).try_get_matches_from(arguments);
        matches.and_then(|matches| Input::from_arg_matches(&matches)).map_err(|error| {
            let message = error.to_string();
            let fault = message.trim_start_matches("error: ").split("\n\n").next().unwrap_or_default();
            Failure::BadInput(fault.split_whitespace().collect::<Vec<_>>().join(" "))
        })
    }
}

impl Args for Source {
    fn augment_args(command: Command) -> Command {
        Input::augment_args(command)
    }

    fn augment_args_for_update(command: Command) -> Command {
        Input::augment_args_for_update(command)
    }
}

impl FromArgMatches for Source {
    fn from_arg_matches(matches: &ArgMatches) -> std::result::Result<Self, clap::Error> {
        let given = |flag: &'static str| words(matches, flag).into_iter().map(move |word| (flag.to_owned(), word));
        Ok(Self {
            input: Input::from_arg_matches(matches)?,
            files: words(matches, "files"),
            flags: INPUT_FLAGS.into_iter().flat_map(given).collect(),
        })
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> std::result::Result<(), clap::Error> {
        Self::from_arg_matches(matches).map(|source| *self = source)
    }
}

/// What the user typed for a flag. A switch gives `on`.
fn words(matches: &ArgMatches, flag: &str) -> Vec<String> {
    let id = matches.ids().map(|id| id.as_str()).find(|id| id.replace('_', "-") == flag);
    let Some(id) = id.filter(|id| matches.value_source(id) == Some(ValueSource::CommandLine)) else {
        return Vec::new();
    };
    if matches.try_get_one::<bool>(id).is_ok() {
        return vec!["on".into()];
    }
    matches.get_raw(id).into_iter().flatten().map(|word| word.to_string_lossy().into_owned()).collect()
}
