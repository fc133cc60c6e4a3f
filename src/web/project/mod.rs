//! Project files, and what is sent from a plan.

mod send;
mod state;

use serde::Serialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use super::network::WebNetwork;
use crate::io::project::{self, About, OptionTexts, Project};
use crate::io::read::Receipt;
use crate::plan::Work;
use state::ProjectState;

/// A project as it comes from a worker.
#[derive(Serialize, Tsify)]
pub struct OpenedProject {
    about: About,
    receipt: Receipt,
    work: Work,
    #[tsify(type = "Record<string, string>")]
    options: OptionTexts,
    /// What `Network.fromBytes` reads.
    #[serde(serialize_with = "as_byte_array")]
    #[tsify(type = "Uint8Array")]
    bytes: Vec<u8>,
}

fn as_byte_array<S: serde::Serializer>(bytes: &[u8], serializer: S) -> Result<S::Ok, S::Error> {
    serializer.serialize_bytes(bytes)
}

/// `start` is the file's first hundred bytes or so.
#[wasm_bindgen(js_name = isProjectFile)]
pub fn is_project_file(name: &str, start: &[u8]) -> bool {
    project::is_project(name, start)
}

/// `manifest` replaces the file's own.
#[wasm_bindgen(js_name = openProject, unchecked_return_type = "OpenedProject")]
pub fn open_project(name: &str, file: &[u8], manifest: Option<String>) -> Result<JsValue, JsError> {
    let project = match manifest {
        Some(manifest) => Project::open_revised(name, file, &manifest)?,
        None => Project::open(name, file)?,
    };
    let bytes = postcard::to_allocvec(&project.network).map_err(|error| JsError::new(&error.to_string()))?;
    let receipt = project.receipt();
    let Project { about, options, work, .. } = project;
    let with_plain_objects = serde_wasm_bindgen::Serializer::new().serialize_maps_as_objects(true);
    let opened = OpenedProject { about, receipt, work, options, bytes }.serialize(&with_plain_objects);
    opened.map_err(|error| JsError::new(&error.to_string()))
}

#[wasm_bindgen(js_class = Network)]
impl WebNetwork {
    #[wasm_bindgen(js_name = projectFile)]
    pub fn project_file(&self, state: Ts<ProjectState>) -> Result<Vec<u8>, JsError> {
        Ok(self.project(state.to_rust()?).to_bytes()?)
    }

    /// The part of the file that changes with the work. It is quick to make, whatever the number of flows.
    #[wasm_bindgen(js_name = projectManifest)]
    pub fn project_manifest(&self, state: Ts<ProjectState>) -> Result<String, JsError> {
        Ok(self.project(state.to_rust()?).manifest()?)
    }
}
