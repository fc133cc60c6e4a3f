//! Where files could mean two things, reading ends in a question with its answers.

use std::fmt;

use serde::{Deserialize, Serialize};

use crate::options::Correction;
use crate::phrase::printable;
use crate::places::PlaceChoice;

/// Prints as one sentence, with each answer as the options that give it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Question {
    /// Names the place and the doubt.
    pub text: String,
    pub answers: Vec<Answer>,
}

/// One way to settle a question. The command takes its `flags`, and a project the rest.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Answer {
    /// A few words for a button.
    pub label: String,
    /// As they are typed in a shell.
    pub flags: String,
    /// Reading options, each as its name and its value.
    pub options: Vec<(String, String)>,
    pub corrections: Vec<Correction>,
    pub places: Vec<PlaceChoice>,
    /// The id of a node whose place the user has to type.
    pub typed_place: Option<String>,
}

impl Question {
    pub fn new(text: String, answers: impl IntoIterator<Item = Answer>) -> Self {
        Question { text, answers: answers.into_iter().collect() }
    }
}

impl Answer {
    pub fn option(label: &str, name: &str, value: impl ToString) -> Self {
        let value = value.to_string();
        let flags = flag(name, &value);
        Answer { label: label.to_owned(), flags, options: vec![(name.to_owned(), value)], ..Answer::default() }
    }

    pub fn days_per_year() -> [Self; 3] {
        let weeks = [(250, "Five days a week"), (300, "Six days a week"), (365, "Every day")];
        weeks.map(|(days, label)| Answer::option(label, "days-per-year", days))
    }

    /// An option that takes no value.
    pub fn switch(label: &str, name: &str) -> Self {
        Answer { flags: format!("--{name}"), ..Answer::option(label, name, "on") }
    }
}

/// A flag with its value, in quotes if a shell needs them.
pub fn flag(name: &str, value: &str) -> String {
    let value = printable(value);
    if value.chars().all(|c| c.is_alphanumeric() || "=._-,/".contains(c)) {
        format!("--{name} {value}")
    } else if value.contains(['$', '`', '"', '\\', '!']) {
        format!("--{name} '{}'", value.replace('\'', r"'\''"))
    } else {
        format!("--{name} \"{value}\"")
    }
}

impl fmt::Display for Question {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.text)?;
        for (place, Answer { label, flags, .. }) in self.answers.iter().enumerate() {
            write!(f, "{} {flags} ({label})", if place == 0 { " Say" } else { ", or" })?;
        }
        if self.answers.is_empty() { Ok(()) } else { f.write_str(".") }
    }
}
