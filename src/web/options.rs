//! The page's options, which travel as name to text.

use std::collections::BTreeMap;

use serde::Deserialize;
use tsify::Tsify;
use wasm_bindgen::prelude::*;

use super::load::ReadingOptions;
use crate::io::generate::GeneratorOptions;
use crate::model::{OptionError, OptionSet};
use crate::study::race::RaceRules;

/// Everything in the address. Each user takes the names that it knows, which is safe because `checkOptionName` has
/// kept out those that nobody does.
#[derive(Deserialize, Tsify)]
#[tsify(type = "{ readonly [name: string]: string }")]
pub struct Options(BTreeMap<String, String>);

impl Options {
    pub fn get(&self, name: &str) -> Option<&str> {
        self.0.get(name).map(String::as_str)
    }

    pub fn iter(&self) -> impl Iterator<Item = (&str, &str)> {
        self.0.iter().map(|(name, text)| (name.as_str(), text.as_str()))
    }

    /// The options of one set, such as `ProblemOptions`.
    pub fn parse<T: OptionSet>(&self) -> Result<T, OptionError> {
        T::from_entries(self.iter().filter(|(name, _)| T::has(name)))
    }
}

/// Whether this is an option of the problem, the search or the budget, as opposed to one of loading or display.
#[wasm_bindgen(js_name = shapesRun)]
pub fn shapes_run(name: &str) -> bool {
    RaceRules::default().set(name, "").is_ok()
}

/// Throws for a name that neither Rust nor the page knows, suggesting the nearest.
#[wasm_bindgen(js_name = checkOptionName)]
pub fn check_option_name(name: &str, page_names: Vec<String>) -> Result<(), JsError> {
    let specs = [RaceRules::specs(), GeneratorOptions::specs(), ReadingOptions::specs()].concat();
    let mut known: Vec<&str> = specs.iter().map(|spec| spec.name).collect();
    known.extend(page_names.iter().map(String::as_str).chain(["sample"]));
    if known.contains(&name) {
        return Ok(());
    }
    if name.contains('.') {
        return Ok(RaceRules::default().set(name, "")?);
    }
    let nearest = known.iter().map(|other| (strsim::damerau_levenshtein(&name.to_lowercase(), other), other)).min();
    let hint = nearest.filter(|&(edits, _)| edits <= 1 + name.len() / 4);
    let hint = hint.map(|(_, nearest)| format!(" Did you mean \"{nearest}\"?")).unwrap_or_default();
    Err(JsError::new(&format!("There is no option \"{name}\".{hint}")))
}
