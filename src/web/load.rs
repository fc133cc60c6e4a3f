//! From a sample's name or the user's files to a network that can leave the worker.

use serde::{Serialize, Serializer};
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use super::controls::{Control, controls};
use super::options::Options;
use super::to_js_list;
use crate::io::generate::GeneratorOptions;
use crate::io::read::{self, Decimal, ReadOptions, Receipt, Source};
use crate::io::samples::Sample;
use crate::model::options::{choice, option_set};
use crate::model::{Network, OptionKind};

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
    }
}

impl From<ReadingOptions> for ReadOptions {
    fn from(given: ReadingOptions) -> Self {
        let decimal = given.decimal.map(|mark| match mark {
            DecimalMark::Point => Decimal::Point,
            DecimalMark::Comma => Decimal::Comma,
        });
        Self { decimal, skip_unknown: given.skip_unknown(), drop_unused: given.drop_unused(), ..Self::default() }
    }
}

/// A network as it comes from a worker.
#[derive(Serialize, Tsify)]
pub struct Packed {
    title: String,
    description: String,
    /// The sample's name, unless the network came from files.
    sample: Option<&'static str>,
    /// The source of a sample's data.
    credit: Option<&'static str>,
    receipt: Receipt,
    /// What `Network.fromBytes` reads.
    #[serde(serialize_with = "as_postcard")]
    #[tsify(type = "Uint8Array")]
    bytes: Network,
}

fn as_postcard<S: Serializer>(network: &Network, serializer: S) -> Result<S::Ok, S::Error> {
    serializer.serialize_bytes(&postcard::to_allocvec(network).map_err(serde::ser::Error::custom)?)
}

#[derive(Serialize, Tsify)]
pub struct SampleChoice {
    name: &'static str,
    title: &'static str,
}

#[wasm_bindgen]
pub fn samples() -> Result<Vec<Ts<SampleChoice>>, JsError> {
    to_js_list(Sample::ALL.map(|sample| SampleChoice { name: sample.name(), title: sample.title() }))
}

/// The sample that the options name, or else the first.
#[wasm_bindgen(js_name = packSample)]
pub fn pack_sample(options: Ts<Options>) -> Result<Ts<Packed>, JsError> {
    let options = options.to_rust()?;
    let sample = options.get("sample").map_or(Ok(Sample::ALL[0]), str::parse)?;
    let reading = sample.reading(&options.parse()?)?;
    Ok(Ts::from_rust(&Packed {
        title: sample.title().into(),
        description: sample.description().into(),
        sample: Some(sample.name()),
        credit: sample.credit(),
        receipt: reading.receipt,
        bytes: reading.network,
    })?)
}

/// Throws for a file that is too large, before its bytes are loaded.
#[wasm_bindgen(js_name = checkFileSize)]
pub fn check_file_size(name: &str, bytes: f64) -> Result<(), JsError> {
    Ok(read::check_size(name, bytes as u64)?)
}

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(extends = js_sys::Function, typescript_type = "(share: number) => void")]
    pub type ProgressListener;
}

/// Files that are gathered one by one, so that only one at a time is held twice.
#[wasm_bindgen]
#[derive(Default)]
pub struct Sources(Vec<Source>);

#[wasm_bindgen]
impl Sources {
    #[wasm_bindgen(constructor)]
    pub fn new() -> Self {
        Self::default()
    }

    pub fn add(&mut self, name: String, bytes: Vec<u8>) {
        self.0.push(Source::new(name, bytes));
    }

    /// Reads the files, and frees this object.
    pub fn read(self, options: Ts<Options>, listener: &ProgressListener) -> Result<Ts<Packed>, JsError> {
        let options: ReadingOptions = options.to_rust()?.parse()?;
        let names: Vec<_> = self.0.iter().map(|source| source.name.clone()).collect();
        let mut report = |share: f64| drop(listener.call1(&JsValue::NULL, &share.into()));
        let reading = read::read_batches(vec![self.0], &options.into(), &mut report)?;
        Ok(Ts::from_rust(&Packed {
            title: "Your network".into(),
            description: names.join(", "),
            sample: None,
            credit: None,
            receipt: reading.receipt,
            bytes: reading.network,
        })?)
    }
}

#[wasm_bindgen(js_name = generatorControls)]
pub fn generator_controls(options: Ts<Options>) -> Result<Vec<Ts<Control>>, JsError> {
    to_js_list(controls(&options.to_rust()?, &GeneratorOptions::default()))
}

#[wasm_bindgen(js_name = readingControls)]
pub fn reading_controls(options: Ts<Options>) -> Result<Vec<Ts<Control>>, JsError> {
    to_js_list(controls(&options.to_rust()?, &ReadingOptions::default()))
}
