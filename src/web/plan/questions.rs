//! The questions that walk all flows, which are work for a worker.

use serde::{Deserialize, Serialize};
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use super::input::read_design;
use crate::io::read::{self, Source};
use crate::model::{Design, Problem};
use crate::plan::{Alternatives, DesignTest, Entries, Finding, Report, Task, UnitLabels, problem_for};
use crate::plot::Scene;
use crate::web::network::WebNetwork;

#[derive(Deserialize, Tsify)]
pub struct PlanQuestion {
    settings: Entries,
    design: Option<Design>,
    today: Option<Design>,
    labels: UnitLabels,
}

#[derive(Serialize, Tsify)]
pub struct Assessed {
    report: Report,
    scene: Scene,
}

#[derive(Serialize, Tsify)]
pub struct Assessment {
    design: Option<Assessed>,
    today: Option<Assessed>,
    assumptions: Vec<String>,
}

#[wasm_bindgen(js_name = assessPlan)]
pub fn assess_plan(network: &WebNetwork, question: Ts<PlanQuestion>) -> Result<Ts<Assessment>, JsError> {
    let PlanQuestion { settings, design, today, labels } = question.to_rust()?;
    let problem = problem_under(network, &settings)?;
    let assess = |problem: &Problem, design: &Design, today| Assessed {
        report: Report::new(problem, design, today, &labels),
        scene: Scene::of(problem, design),
    };
    let assessment = Assessment {
        design: design.map(|design| assess(&problem, &design, today.as_ref())),
        today: today.as_ref().map(|today| assess(&problem.for_today(), today, None)),
        assumptions: problem.assumptions().to_vec(),
    };
    Ok(assessment.into_ts()?)
}

#[wasm_bindgen(js_name = designTestTasks)]
pub fn design_test_tasks(
    network: &WebNetwork,
    settings: Ts<Entries>,
    base: Ts<Design>,
) -> Result<Vec<Ts<Task>>, JsError> {
    crate::web::to_js_list(with_test(network, &settings, &base, |test| test.tasks())?)
}

#[wasm_bindgen(js_name = concludeDesignTest)]
pub fn conclude_design_test(
    network: &WebNetwork,
    settings: Ts<Entries>,
    base: Ts<Design>,
    findings: Vec<Ts<Finding>>,
) -> Result<Ts<Alternatives>, JsError> {
    let findings = findings.iter().map(Ts::to_rust).collect::<Result<_, _>>()?;
    Ok(with_test(network, &settings, &base, |test| test.conclude(findings))?.into_ts()?)
}

fn with_test<T>(
    network: &WebNetwork,
    settings: &Ts<Entries>,
    base: &Ts<Design>,
    ask: impl FnOnce(DesignTest) -> T,
) -> Result<T, JsError> {
    let settings = settings.to_rust()?;
    let problem = problem_under(network, &settings)?;
    Ok(ask(DesignTest::new(&problem, settings.settings()?, read_design(&network.inner, base)?)?))
}

#[derive(Serialize, Tsify)]
pub struct DesignFile {
    design: Design,
    warnings: Vec<String>,
}

#[wasm_bindgen(js_name = readDesignFile)]
pub fn read_design_file(network: &WebNetwork, name: String, bytes: Vec<u8>) -> Result<Ts<DesignFile>, JsError> {
    let reading = read::read_design(&Source::new(name, bytes), &network.inner)?;
    Ok(DesignFile { design: reading.design, warnings: reading.warnings }.into_ts()?)
}

fn problem_under(network: &WebNetwork, settings: &Entries) -> Result<Problem, JsError> {
    Ok(problem_for(network.inner.clone(), &settings.settings()?.problem)?)
}
