//! What the npm package stands on. Options and results cross as JSON, which lets serde refuse a misspelt name.

mod reading;

use std::fmt::Display;
use std::sync::Arc;

use serde::Serialize;
use tsify::Tsify;
use wasm_bindgen::prelude::*;

use super::now;
use crate::io::project::{self, Project};
use crate::io::read::{self, Source};
use crate::model::{Geometry, Problem, ProblemError};
use crate::solver::{Settings, Solver};
use reading::LoadOptions;

fn named_error(name: &str, message: impl Display) -> JsValue {
    let error = js_sys::Error::new(&message.to_string());
    error.set_name(name);
    error.into()
}

fn bad_input(message: impl Display) -> JsValue {
    named_error("InputError", message)
}

fn infeasible(message: impl Display) -> JsValue {
    named_error("InfeasibleError", message)
}

/// Goes through a `Value`, so that a message names no line and column of a text that the caller never saw.
fn parse_options<T: serde::de::DeserializeOwned>(json: &str) -> Result<T, JsValue> {
    serde_json::from_str(json).and_then(serde_json::from_value).map_err(bad_input)
}

fn to_json(value: &impl Serialize) -> String {
    serde_json::to_string(value).expect("results are plain data")
}

#[wasm_bindgen]
#[derive(Default)]
pub struct ApiFiles(Vec<Source>);

#[wasm_bindgen]
impl ApiFiles {
    #[wasm_bindgen(constructor)]
    pub fn new() -> Self {
        Self::default()
    }

    pub fn add(&mut self, name: String, bytes: Vec<u8>) {
        self.0.push(Source::new(name, bytes));
    }

    /// Reads the files, and frees this object.
    pub fn load(mut self, options: &str) -> Result<ApiNetwork, JsValue> {
        crate::io::needs_full_module();
        let options = parse_options::<LoadOptions>(options)?.into_read_options().map_err(bad_input)?;
        let project = match project::open_among(&mut self.0, &options).map_err(bad_input)? {
            Some((mut project, account)) => {
                project.about.assumptions.extend(account.changes);
                project.about.warnings.extend(account.losses);
                project
            }
            None => Project::new(String::new(), read::read(self.0, &options).map_err(bad_input)?),
        };
        Ok(ApiNetwork(project))
    }
}

/// What was read.
#[derive(Serialize, Tsify)]
pub struct NetworkFacts {
    /// The number of nodes.
    nodes: usize,
    ids: Vec<String>,
    total_flow: f64,
    geometry: Geometry,
    assumptions: Vec<String>,
    warnings: Vec<String>,
}

#[wasm_bindgen]
pub struct ApiNetwork(Project);

#[wasm_bindgen]
impl ApiNetwork {
    pub fn facts(&self) -> String {
        crate::io::needs_full_module();
        let Project { network, about, .. } = &self.0;
        to_json(&NetworkFacts {
            nodes: network.size(),
            ids: network.nodes.iter().map(|node| node.id.clone()).collect(),
            total_flow: network.total_flow(),
            geometry: network.geometry,
            assumptions: about.assumptions.clone(),
            warnings: about.warnings.clone(),
        })
    }

    pub fn start(&self, options: &str) -> Result<ApiRun, JsValue> {
        crate::io::needs_full_module();
        let Settings { problem, search, stop } = self.0.settings(&parse_options(options)?).map_err(bad_input)?;
        let problem = Problem::new(self.0.network.clone(), &problem).map_err(|error| match error {
            ProblemError::Infeasible(reason) => infeasible(reason),
            ProblemError::Invalid(reason) => bad_input(reason),
        })?;
        Solver::new(Arc::new(problem), &search, &stop).map(ApiRun).map_err(bad_input)
    }
}

#[wasm_bindgen]
pub struct ApiRun(Solver);

#[wasm_bindgen]
impl ApiRun {
    /// Whether there is more to do.
    pub fn step(&mut self) -> bool {
        self.0.step(&now).is_none()
    }

    pub fn interrupt(&mut self) {
        self.0.interrupt();
    }

    pub fn generation(&self) -> f64 {
        self.0.generation() as f64
    }

    pub fn objective(&self) -> Option<f64> {
        self.0.best().map(|best| best.objective)
    }

    pub fn assumptions(&self) -> Vec<String> {
        self.0.problem().assumptions().to_vec()
    }

    /// Nothing while the run goes on without a feasible design.
    pub fn result(&self) -> Result<Option<String>, JsValue> {
        crate::io::needs_full_module();
        match self.0.outcome() {
            Ok(outcome) => Ok(Some(to_json(&outcome))),
            Err(_) if self.0.stop().is_none() => Ok(None),
            Err(nothing) => Err(infeasible(nothing)),
        }
    }
}
