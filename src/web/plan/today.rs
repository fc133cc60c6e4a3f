//! The options that follow from today's network. The page derives them each time, and keeps none.

use serde::Serialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use super::input::{read_any_design, read_design};
use crate::model::Design;
use crate::model::options::HubCount;
use crate::plan::{Entries, assume_hubs_as_today, count_changes_from, forget_counting, forget_hubs_as_today};
use crate::solver::Settings;
use crate::web::network::WebNetwork;
use crate::web::options::Options;

#[derive(Default, Serialize, Tsify)]
#[tsify(hashmap_as_object)]
pub struct FromToday {
    /// Only those that the page's options leave open.
    options: Entries,
    /// Says that the hub count is among them.
    assumption: Option<String>,
}

#[wasm_bindgen(js_name = fromToday)]
pub fn from_today(
    network: &WebNetwork,
    options: Ts<Options>,
    today: Option<Ts<Design>>,
) -> Result<Ts<FromToday>, JsError> {
    let (given, today) = (options.to_rust()?, read_any_design(&network.inner, today)?);
    let Ok(Settings { mut problem, .. }) = given.parse() else { return Ok(FromToday::default().into_ts()?) };
    count_changes_from(&mut problem, &network.inner, today.as_ref());
    let assumption = assume_hubs_as_today(&mut problem, &network.inner, today.as_ref());
    let mut options = Entries::of(&problem);
    options.0.retain(|name, _| given.get(name).is_none());
    Ok(FromToday { options, assumption }.into_ts()?)
}

#[derive(Serialize, Tsify)]
#[tsify(hashmap_as_object)]
pub struct Reopened {
    /// What the page's options become.
    options: Entries,
    /// The settings that are then in force.
    settings: Entries,
}

/// For putting a design on the map with the settings that it was made for. `options` are the page's present ones.
#[wasm_bindgen(js_name = reopenDesign)]
pub fn reopen_design(
    network: &WebNetwork,
    design: Ts<Design>,
    settings: Ts<Entries>,
    options: Ts<Options>,
    today: Option<Ts<Design>>,
) -> Result<Ts<Reopened>, JsError> {
    let (network, mut settings) = (&network.inner, settings.to_rust()?.settings()?);
    let today = read_any_design(network, today)?;
    // A design from before today's network was given keeps the count that it has.
    if assume_hubs_as_today(&mut settings.problem, network, today.as_ref()).is_some() {
        settings.problem.hubs = Some(HubCount::exactly(read_design(network, &design)?.hubs.len()));
    }
    let mut kept = settings.clone();
    if options.to_rust()?.get("hubs").is_none() {
        forget_hubs_as_today(&mut kept.problem, network, today.as_ref());
    }
    forget_counting(&mut kept.problem, network, today.as_ref());
    Ok(Reopened { options: Entries::of(&kept), settings: Entries::of(&settings) }.into_ts()?)
}
