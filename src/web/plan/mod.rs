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
use crate::plan::{Entries, Finding, Search, Task, Workbench};
use crate::solver::Settings;

/// Those of the page's options that shape a plan, each in its one spelling, so that equal settings compare equal.
#[wasm_bindgen(js_name = planSettings)]
pub fn plan_settings(options: Ts<Options>) -> Result<Ts<Entries>, JsError> {
    let options = options.to_rust()?;
    let mut amounts =
        Settings::specs().into_iter().filter(|spec| [OptionKind::AMOUNT, OptionKind::Limit].contains(&spec.kind));
    amounts
        .try_for_each(|spec| refuse_doubt(&format!("--{}", spec.name), options.get(spec.name).unwrap_or_default()))?;
    Ok(Entries::of(&options.parse::<Settings>()?).into_ts()?)
}

/// 250.000 is a quarter of a million in much of the world. The last zero shows that a person typed it.
fn refuse_doubt(field: &str, text: &str) -> Result<(), JsError> {
    match (text.split_once('.'), text.parse::<f64>()) {
        (Some((whole, fraction)), Ok(value @ 1.0..1000.0)) if fraction.len() == 3 && fraction.ends_with('0') => {
            let question = format!("Does \"{text}\" for {field} mean {whole}{fraction} or {value}?");
            Err(JsError::new(&format!("{question} Type the one that you mean.")))
        }
        _ => Ok(()),
    }
}

/// The options that name single nodes.
#[wasm_bindgen(js_name = nodeOptionNames)]
pub fn node_option_names() -> Vec<String> {
    let of_nodes = Settings::specs().into_iter().filter(|it| matches!(it.kind, OptionKind::Ids | OptionKind::IdValues));
    of_nodes.map(|spec| spec.name.into()).collect()
}

/// What is left of the work on one network for another, unless the two are unrelated.
#[wasm_bindgen(js_name = carriedOver)]
pub fn carried_over(work: Ts<Workbench>, from: &WebNetwork, to: &WebNetwork) -> Result<Option<Ts<Workbench>>, JsError> {
    Ok(work.to_rust()?.carried_over(&from.inner, &to.inner).map(|work| work.into_ts()).transpose()?)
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
