//! The user's files, drop by drop, and what came of reading them.

use serde::Serialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use super::corrections::Corrections;
use super::packed::Packed;
use super::reading_options::ReadingOptions;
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
            Ok(reading) => accepted(reading, names.last().map_or(&[], Vec::as_slice)),
            Err(refusal) => refused(refusal, &names, &options.corrections),
        })?)
    }
}

fn accepted(Reading { network, mut receipt }: Reading, last_drop: &[String]) -> FilesRead {
    receipt.warnings.extend(leftover_warning(&receipt.tables, last_drop));
    let (title, description, spent) = ("Your network".into(), files_in_use(&receipt.tables), receipt.replaced.clone());
    let packed = Packed { title, description, sample: None, credit: None, receipt, bytes: network };
    FilesRead { packed: Some(packed), spent, ..FilesRead::default() }
}

fn files_in_use<'a>(tables: impl IntoIterator<Item = &'a TableReport>) -> String {
    let in_use = tables.into_iter().filter(|table| table.role != Role::Unused);
    let mut files: Vec<&str> = in_use.map(|table| table.file.as_str()).collect();
    files.dedup();
    files.join(", ")
}

/// New nodes and new flows may be another network, which an earlier table fits only by chance, as with ids from 1 up.
fn leftover_warning(tables: &[TableReport], last_drop: &[String]) -> Option<String> {
    let (new, earlier): (Vec<_>, Vec<_>) = tables.iter().partition(|table| last_drop.contains(&table.file));
    let has_flows = new.iter().any(|table| table.role == Role::Flows);
    let has_nodes = new.iter().any(|table| table.role == Role::Nodes || table.shape == Shape::Shipments);
    let kept = files_in_use(earlier);
    (has_flows && has_nodes && !kept.is_empty())
        .then(|| format!("Still in use from before: {kept}. Remove what belongs to another network."))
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
