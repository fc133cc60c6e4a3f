//! A plan's exports.

use serde::{Deserialize, Serialize};
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use super::state::ProjectState;
use crate::io::export::{PlanExport, PlanFile};
use crate::model::ProblemOptions;
use crate::plan::problem_for;

use crate::plot::{Figure, Scene};
use crate::proof::Bound;
use crate::web::network::WebNetwork;

#[derive(Deserialize, Tsify)]
pub struct PlanToSend {
    state: ProjectState,
    /// A bound on the problem that the state's options define.
    #[serde(default)]
    bound: Option<Bound>,
}

/// What the page needs to draw the map as a picture.
#[derive(Serialize, Tsify)]
pub struct PlanPicture {
    scene: Scene,
    figure: Figure,
}

#[wasm_bindgen(js_class = Network)]
impl WebNetwork {
    #[wasm_bindgen(js_name = canBeWrittenAs)]
    pub fn can_be_written_as(&self, file: Ts<PlanFile>) -> Result<bool, JsError> {
        Ok(file.to_rust()?.check(&self.inner).is_ok())
    }

    #[wasm_bindgen(js_name = planFile)]
    pub fn plan_file(&self, plan: Ts<PlanToSend>, file: Ts<PlanFile>) -> Result<Vec<u8>, JsError> {
        self.with_export(plan.to_rust()?, |export| Ok(export.write(file.to_rust()?)?))
    }

    #[wasm_bindgen(js_name = planPicture)]
    pub fn plan_picture(&self, plan: Ts<PlanToSend>) -> Result<Ts<PlanPicture>, JsError> {
        let picture = |export: &PlanExport| PlanPicture { scene: export.scene(), figure: export.figure() };
        self.with_export(plan.to_rust()?, |export| Ok(Ts::from_rust(&picture(export))?))
    }
}

impl WebNetwork {
    fn with_export<T>(
        &self,
        plan: PlanToSend,
        make: impl FnOnce(&PlanExport) -> Result<T, JsError>,
    ) -> Result<T, JsError> {
        let project = self.project(plan.state);
        let problem = problem_for(project.network.clone(), &project.fill(&ProblemOptions::default())?)?;
        make(&PlanExport::new(&project, &problem, plan.bound)?)
    }
}
