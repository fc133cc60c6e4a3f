//! Sweeps and their chart.

use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;
use web_sys::HtmlCanvasElement;

use crate::plan::{Entries, Sweep, Task, Variation};
use crate::plot::Figure;
use crate::plot::plan::{SweepChart, SweepColumn};
use crate::web::draw::Stage;
use crate::web::to_js_list;

#[wasm_bindgen(js_name = newSweep)]
pub fn new_sweep(settings: Ts<Entries>, option: &str, values: &str) -> Result<Ts<Sweep>, JsError> {
    let variation: Variation = format!("{option}={values}").parse().map_err(|fault: String| JsError::new(&fault))?;
    Ok(Sweep::new(settings.to_rust()?, &variation, None).into_ts()?)
}

#[wasm_bindgen(js_name = sweepTasks)]
pub fn sweep_tasks(sweep: Ts<Sweep>) -> Result<Vec<Ts<Task>>, JsError> {
    to_js_list(sweep.to_rust()?.tasks())
}

#[wasm_bindgen(js_name = isSweepOutdated)]
pub fn is_sweep_outdated(sweep: Ts<Sweep>, settings: Ts<Entries>) -> Result<bool, JsError> {
    Ok(sweep.to_rust()?.is_outdated_by(&settings.to_rust()?))
}

#[wasm_bindgen(js_name = sweepVerdict)]
pub fn sweep_verdict(sweep: Ts<Sweep>) -> Result<Option<String>, JsError> {
    Ok(sweep.to_rust()?.verdict())
}

/// Draws the chart, and returns where its points lie.
#[wasm_bindgen(js_name = drawSweep)]
pub fn draw_sweep(
    canvas: HtmlCanvasElement,
    stage: Ts<Stage>,
    sweep: Ts<Sweep>,
    currency: &str,
) -> Result<Vec<Ts<SweepColumn>>, JsValue> {
    let (stage, sweep) = (stage.to_rust().map_err(JsError::from)?, sweep.to_rust().map_err(JsError::from)?);
    let chart = SweepChart::new(&sweep, currency, stage.area());
    stage.paint(canvas, |pen| chart.draw(pen, stage.theme()))?;
    Ok(to_js_list(chart.columns())?)
}

#[wasm_bindgen(js_name = sweepSvg)]
pub fn sweep_svg(sweep: Ts<Sweep>, currency: &str, figure: Ts<Figure>) -> Result<String, JsError> {
    Ok(SweepChart::svg(&sweep.to_rust()?, currency, &figure.to_rust()?))
}
