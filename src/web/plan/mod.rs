//! The planner's questions.

mod input;
mod problem;
mod questions;
mod scenarios;
mod sweep;

use serde::Serialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use super::network::WebNetwork;
use super::now;
use super::options::Options;
use crate::model::OptionSet;
use crate::plan::{Entries, Finding, Search, Task, node_options};
use crate::solver::Settings;

/// Those of the page's options that shape a plan, each in its one spelling, so that equal settings compare equal.
#[wasm_bindgen(js_name = planSettings)]
pub fn plan_settings(options: Ts<Options>) -> Result<Ts<Entries>, JsError> {
    let options = options.to_rust()?;
    options.check_typed().map_err(|fault| JsError::new(&fault))?;
    Ok(Entries::of(&options.parse::<Settings>()?).into_ts()?)
}

/// The options that name single nodes.
#[wasm_bindgen(js_name = nodeOptionNames)]
pub fn node_option_names() -> Vec<String> {
    node_options().map(|(name, _)| name.into()).collect()
}

#[wasm_bindgen(js_name = planOptionNames)]
pub fn plan_option_names() -> Vec<String> {
    Settings::specs().into_iter().map(|spec| spec.name.into()).collect()
}

#[derive(Serialize, Tsify)]
pub struct SearchState {
    done: bool,
    finding: Finding,
}

#[wasm_bindgen]
pub struct PlanSearch(Search);

#[wasm_bindgen]
impl PlanSearch {
    #[wasm_bindgen(constructor)]
    pub fn new(network: &WebNetwork, task: Ts<Task>) -> Result<PlanSearch, JsError> {
        Ok(Self(Search::begin(network.inner.clone(), &task.to_rust()?)?))
    }

    /// Searches for about so many seconds, or to the end if that comes first.
    pub fn work(&mut self, seconds: f64) -> Result<Ts<SearchState>, JsError> {
        let until = now() + seconds;
        let done = self.0.solver().is_none_or(|solver| {
            while solver.step(&now).is_none() && now() < until {}
            solver.stop().is_some()
        });
        Ok(SearchState { done, finding: self.0.finding() }.into_ts()?)
    }
}
