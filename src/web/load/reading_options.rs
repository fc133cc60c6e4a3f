//! The options that settle doubts about files, as the address and the receipt's controls carry them.

use tsify::Ts;
use wasm_bindgen::prelude::*;

use crate::io::read::{Decimal, ReadOptions};
use crate::model::options::{choice, option_set};
use crate::model::{OptionKind, OptionSet};
use crate::web::controls::{Control, controls};
use crate::web::options::Options;
use crate::web::to_js_list;

choice! {
    pub enum DecimalMark {
        Point = ".",
        Comma = ",",
    }
}

option_set! {
    /// The reading options that have a place in the address.
    pub struct ReadingOptions {
        /// The decimal mark of tables whose own cells leave it in doubt.
        decimal: DecimalMark => "decimal", "Decimal mark", DecimalMark::KIND, common;
        /// Leaves out rows whose ids are not among the nodes.
        skip_unknown: bool = false => "skip-unknown", "Skip unknown ids", OptionKind::Switch, common;
        /// Leaves out nodes that neither send nor receive.
        drop_unused: bool = false => "drop-unused", "Drop unused nodes", OptionKind::Switch, common;
        /// Keeps the pairs that a flow list gives no distance for as missing legs, whatever their coordinates.
        lanes_only: bool = false => "lanes-only", "Listed lanes only", OptionKind::Switch, common;
    }
}

impl From<ReadingOptions> for ReadOptions {
    fn from(given: ReadingOptions) -> Self {
        let decimal = given.decimal.map(|mark| match mark {
            DecimalMark::Point => Decimal::Point,
            DecimalMark::Comma => Decimal::Comma,
        });
        let (skip_unknown, drop_unused, lanes_only) = (given.skip_unknown(), given.drop_unused(), given.lanes_only());
        Self { decimal, skip_unknown, drop_unused, lanes_only, ..Self::default() }
    }
}

#[wasm_bindgen(js_name = readingControls)]
pub fn reading_controls(options: Ts<Options>) -> Result<Vec<Ts<Control>>, JsError> {
    to_js_list(controls(&options.to_rust()?, &ReadingOptions::default()))
}

/// What the options amount to, with any invalid value left out.
#[wasm_bindgen(js_name = readingInForce)]
pub fn reading_in_force(options: Ts<Options>) -> Result<Ts<ReadOptions>, JsError> {
    let options = options.to_rust()?;
    let valid = options.iter().filter(|(name, text)| ReadingOptions::default().set(name, text).is_ok());
    Ok(Ts::from_rust(&ReadingOptions::from_entries(valid)?.into())?)
}
