//! Checks on what the page hands over.

use tsify::Ts;
use wasm_bindgen::prelude::*;

use crate::model::{Design, Network};

/// 250.000 is a quarter of a million in much of the world. The last zero shows that a person typed it.
pub fn refuse_doubt(field: &str, text: &str) -> Result<(), JsError> {
    match (text.split_once('.'), text.parse::<f64>()) {
        (Some((whole, fraction)), Ok(value @ 1.0..1000.0)) if fraction.len() == 3 && fraction.ends_with('0') => {
            let question = format!("Does \"{text}\" for {field} mean {whole}{fraction} or {value}?");
            Err(JsError::new(&format!("{question} Type the one that you mean.")))
        }
        _ => Ok(()),
    }
}

pub fn read_design(network: &Network, design: &Ts<Design>) -> Result<Design, JsError> {
    let design = Some(design.to_rust()?).filter(|design| design.fits(network.size()));
    design.ok_or_else(|| JsError::new("The design does not belong to this network."))
}

pub fn read_any_design(network: &Network, design: Option<Ts<Design>>) -> Result<Option<Design>, JsError> {
    design.map(|design| read_design(network, &design)).transpose()
}
