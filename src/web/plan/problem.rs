//! The questions about single nodes and routes, which are quick enough for the page's own thread.

use serde::Serialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use super::input::{read_any_design, read_design};
use crate::model::options::check_number;
use crate::model::{Design, Problem, Router, Solution};
use crate::plan::{Edit, Entries, Extra, NodeReport, Place, RouteRow, SiteEdit, suggested_values, today_in_table};
use crate::web::network::WebNetwork;
use crate::web::to_js_list;

/// The network under one set of settings.
#[wasm_bindgen(js_name = Problem)]
pub struct WebProblem(Problem);

#[wasm_bindgen(js_class = Problem)]
impl WebProblem {
    #[wasm_bindgen(constructor)]
    pub fn new(network: &WebNetwork, settings: Ts<Entries>) -> Result<WebProblem, JsError> {
        Ok(Self(Problem::for_evaluation(network.inner.clone(), &settings.to_rust()?.settings()?.problem)?))
    }

    #[wasm_bindgen(js_name = todayInTable)]
    pub fn today_in_table(&self) -> Result<Option<Ts<Design>>, JsError> {
        any_to_js(today_in_table(&self.0))
    }

    /// The nodes that must be hubs.
    pub fn pinned(&self) -> Vec<usize> {
        self.0.open.clone()
    }

    /// The nodes that the settings rule out, although the node table would allow them.
    pub fn forbidden(&self) -> Vec<usize> {
        (0..self.0.size()).filter(|&node| self.0.network().nodes[node].candidate && !self.0.candidate[node]).collect()
    }

    /// The node with this id or name.
    pub fn find(&self, text: &str) -> Option<usize> {
        self.0.network().find_node("", text).ok()
    }

    pub fn node(&self, design: Option<Ts<Design>>, node: usize) -> Result<Ts<NodeReport>, JsError> {
        Ok(NodeReport::new(&self.0, read_any_design(self.0.network(), design)?.as_ref(), node).into_ts()?)
    }

    pub fn route(&self, design: Ts<Design>, origin: usize, destination: usize) -> Result<Ts<RouteRow>, JsError> {
        let design = read_design(self.0.network(), &design)?;
        Ok(RouteRow::new(&self.0, Router::new(&self.0, &design).route(origin, destination)).into_ts()?)
    }

    pub fn edit(&self, design: Option<Ts<Design>>, edit: Ts<Edit>) -> Result<Option<Ts<Design>>, JsError> {
        let design = read_any_design(self.0.network(), design)?;
        any_to_js(edit.to_rust()?.apply(&self.0, design.as_ref()).map_err(|fault| JsError::new(&fault))?)
    }

    /// The options that an edit of a site changes.
    pub fn steer(&self, node: usize, edit: Ts<SiteEdit>) -> Result<Ts<Entries>, JsError> {
        let edit = edit.to_rust()?;
        if let SiteEdit::FixedCost { text } | SiteEdit::Capacity { text } = &edit {
            check_number("this site", text).map_err(|fault| JsError::new(&fault))?;
        }
        Ok(edit.changes(&self.0, node)?.into_ts()?)
    }

    #[wasm_bindgen(js_name = suggestedValues)]
    pub fn suggested_values(&self, option: &str, solution: Option<Ts<Solution>>) -> Result<String, JsError> {
        let solution = solution.map(|solution| solution.to_rust()).transpose()?;
        Ok(suggested_values(&self.0, option, solution.filter(|it| it.design.fits(self.0.size())).as_ref()))
    }
}

#[wasm_bindgen(js_name = placesOf)]
pub fn places_of(network: &WebNetwork) -> Result<Vec<Ts<Place>>, JsError> {
    to_js_list((0..network.inner.size()).map(|node| Place::new(&network.inner, node)))
}

#[wasm_bindgen(js_name = extraOver)]
pub fn extra_over(network: &WebNetwork, base: Ts<Solution>, other: Ts<Solution>) -> Result<Ts<Extra>, JsError> {
    Ok(Extra::new(&network.inner, &base.to_rust()?, &other.to_rust()?).into_ts()?)
}

fn any_to_js<T: Tsify + Serialize>(value: Option<T>) -> Result<Option<Ts<T>>, JsError> {
    Ok(value.map(|value| value.into_ts()).transpose()?)
}
