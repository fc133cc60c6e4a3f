//! The user's files, drop by drop, and what came of reading them.

use serde::Serialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use super::corrections::Corrections;
use super::{Packed, ReadingOptions};
use crate::io::read::{self, Correction, ReadError, ReadOptions, Reading, Role, Shape, Source, TableReport};
use crate::web::options::Options;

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

/// Either a network or a refusal.
#[derive(Default, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct FilesRead {
    packed: Option<Packed>,
    refusal: Option<ReadError>,
    /// Files to let go of at the next drop: those that were replaced, and those that hold no table.
    spent: Vec<String>,
    /// Whether the last drop has flows of its own, so that only the earlier files may be in its way.
    may_stand_alone: bool,
}

/// Files that are gathered one by one, so that only one at a time is held twice.
#[wasm_bindgen]
#[derive(Default)]
pub struct Sources {
    drops: Vec<Vec<Source>>,
}

#[wasm_bindgen]
impl Sources {
    #[wasm_bindgen(constructor)]
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a file to the drop with this number. The oldest is 0.
    pub fn add(&mut self, drop: usize, name: String, bytes: Vec<u8>) {
        self.drops.resize_with(self.drops.len().max(drop + 1), Vec::new);
        self.drops[drop].push(Source::new(name, bytes));
    }

    /// Reads the files, and frees this object.
    pub fn read(
        self,
        options: Ts<Options>,
        corrections: Ts<Corrections>,
        listener: &ProgressListener,
    ) -> Result<Ts<FilesRead>, JsError> {
        let given: ReadingOptions = options.to_rust()?.parse()?;
        let options = ReadOptions { corrections: corrections.to_rust()?.0, ..given.into() };
        let names = |drop: &Vec<Source>| drop.iter().map(|source| source.name.clone()).collect();
        let names: Vec<Vec<String>> = self.drops.iter().map(names).collect();
        let mut report = |share: f64| drop(listener.call1(&JsValue::NULL, &share.into()));
        Ok(Ts::from_rust(&match read::read_batches(self.drops, &options, &mut report) {
            Ok(reading) => accepted(reading),
            Err(refusal) => refused(refusal, &names, &options.corrections),
        })?)
    }
}

fn accepted(Reading { network, receipt }: Reading) -> FilesRead {
    let in_use = receipt.tables.iter().filter(|table| table.role != Role::Unused);
    let mut files: Vec<&str> = in_use.map(|table| table.file.as_str()).collect();
    files.dedup();
    let (title, description, spent) = ("Your network".into(), files.join(", "), receipt.replaced.clone());
    let packed = Packed { title, description, sample: None, credit: None, receipt, bytes: network };
    FilesRead { packed: Some(packed), spent, ..FilesRead::default() }
}

fn refused(refusal: ReadError, drops: &[Vec<String>], corrections: &[Correction]) -> FilesRead {
    let has = |files: &[String], wanted: fn(&TableReport) -> bool| {
        refusal.tables.iter().any(|table| files.contains(&table.file) && wanted(table))
    };
    let is_wanted = |file: &String| {
        has(std::slice::from_ref(file), |table| table.shape != Shape::Unknown)
            || corrections.iter().any(|correction| correction.file == *file)
    };
    let spent = drops.iter().flatten().filter(|file| !is_wanted(file)).cloned().collect();
    let may_stand_alone = drops.split_last().is_some_and(|(last, earlier)| {
        has(last, |table| table.role == Role::Flows) && has(&earlier.concat(), |table| table.role != Role::Unused)
    });
    FilesRead { packed: None, refusal: Some(refusal), spent, may_stand_alone }
}
