//! The planner's workbench.

mod desk;
mod questions;
mod sweep;

use serde::Serialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use super::network::WebNetwork;
use super::now;
use super::options::Options;
use crate::model::{Design, Network, OptionKind, OptionSet};
use crate::plan::{Entries, Finding, Search, Task};
use crate::solver::Settings;

/// Those of the page's options that shape a plan, each in its one spelling, so that equal settings compare equal.
#[wasm_bindgen(js_name = planSettings)]
pub fn plan_settings(options: Ts<Options>) -> Result<Ts<Entries>, JsError> {
    let options = options.to_rust()?;
    let mut amounts =
        Settings::specs().into_iter().filter(|spec| [OptionKind::AMOUNT, OptionKind::Limit].contains(&spec.kind));
    if let Some(doubt) = amounts.find_map(|spec| doubt_about(spec.name, options.get(spec.name)?)) {
        return Err(JsError::new(&doubt));
    }
    Ok(Entries::of(&options.parse::<Settings>()?).into_ts()?)
}

/// 250.000 is a quarter of a million in much of the world. The last zero shows that a person typed it.
fn doubt_about(name: &str, text: &str) -> Option<String> {
    let (whole, fraction) = text.split_once('.')?;
    let value: f64 = text.parse().ok()?;
    ((1.0..1000.0).contains(&value) && fraction.len() == 3 && fraction.ends_with('0'))
        .then(|| format!("Does \"{text}\" for --{name} mean {whole}{fraction} or {value}? Type the one that you mean."))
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

fn read_design(network: &Network, design: &Ts<Design>) -> Result<Design, JsError> {
    let design = Some(design.to_rust()?).filter(|design| design.fits(network.size()));
    design.ok_or_else(|| JsError::new("The design does not belong to this network."))
}

fn read_any_design(network: &Network, design: Option<Ts<Design>>) -> Result<Option<Design>, JsError> {
    design.map(|design| read_design(network, &design)).transpose()
}
