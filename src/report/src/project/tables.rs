//! The files that a network was read from, with all that was chosen in reading them.

use serde::{Deserialize, Serialize};

use super::OptionTexts;
use crate::read::{ColumnCorrection, Correction, FlowUnit, Meaning, PlaceChoice, PlaceGuess, Role, TableReport};

/// This is stored as it is, as `tables.json`.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify), tsify(hashmap_as_object))]
#[serde(deny_unknown_fields)]
pub struct Tables {
    pub files: Vec<TableFile>,
    /// The [`ReadingOptions`](super::ReadingOptions), by name.
    #[cfg_attr(target_arch = "wasm32", tsify(type = "{ readonly [name: string]: string }"))]
    pub reading: OptionTexts,
    /// What the user has said of single tables. At most one for each.
    pub corrections: Vec<Correction>,
    /// What the user has said of where nodes are. At most one for each.
    #[serde(default)]
    pub places: Vec<PlaceChoice>,
    /// Where nodes without coordinates were put. Those that a filter or newer data leave out may come back.
    #[serde(default)]
    pub positions: Vec<PlaceGuess>,
    /// The settings are in this unit, so newer flows are converted to it.
    #[serde(default, skip_serializing_if = "FlowUnit::is_unstated")]
    pub flow_unit: FlowUnit,
    /// How each table was understood when it last gave a network. It keeps that role whatever comes after it.
    pub reports: Vec<TableReport>,
    /// The problem options of a network that was written out as tables, which those cannot hold.
    #[cfg_attr(target_arch = "wasm32", tsify(type = "{ readonly [name: string]: string }"))]
    pub settings: OptionTexts,
    /// Absent once the files are a project's own.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub borrowed: Option<Borrowed>,
}

/// What new files take from the open project, for as long as they may be a correction of it.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify), tsify(hashmap_as_object))]
pub struct Borrowed {
    #[cfg_attr(target_arch = "wasm32", tsify(type = "{ readonly [name: string]: string }"))]
    pub reading: OptionTexts,
    pub corrections: Vec<Correction>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(deny_unknown_fields)]
pub struct TableFile {
    pub name: String,
    /// The key of its bytes among the attachments.
    pub content: String,
    /// Files that came together share a number. A table with a higher one replaces that of its role.
    pub batch: usize,
    /// It has not yet been part of a network.
    pub is_new: bool,
    /// It was replaced, or holds no table. It stays until more files come, since a correction may put it to use.
    pub is_spent: bool,
    pub removed_sheets: Vec<String>,
}

/// What the user chose for one table.
#[derive(Clone, Copy, Debug, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(tag = "kind", rename_all = "camelCase")]
pub enum TableChoice {
    Role {
        role: Role,
    },
    Column {
        index: usize,
        meaning: Meaning,
    },
    /// Leaves the table to recognition again.
    Reset,
    Remove,
}

impl Tables {
    /// Files that come together, each as its name and its key.
    pub fn of(files: impl IntoIterator<Item = (String, String)>) -> Self {
        let file = |(name, content)| TableFile { name, content, is_new: true, ..TableFile::default() };
        Self { files: files.into_iter().map(file).collect(), ..Self::default() }
    }

    /// Adds later files. One takes the place of an earlier file of the same name.
    pub fn add(&mut self, mut later: Self) {
        if later.files.is_empty() {
            return;
        }
        let is_named = |name: &str| later.files.iter().any(|file| base_name(&file.name) == base_name(name));
        self.retain(|file| !file.is_spent && !is_named(&file.name));
        let first = self.files.iter().map(|file| file.batch + 1).max().unwrap_or(0);
        later.files.iter_mut().for_each(|file| file.batch += first);
        self.files.extend(later.files);
        self.corrections.extend(later.corrections);
        later.places.into_iter().for_each(|choice| self.choose_place(choice));
    }

    /// Keeps some of the files, with what is known of them.
    pub fn retain(&mut self, is_kept: impl Fn(&TableFile) -> bool) {
        self.files.retain(is_kept);
        let is_there = |name: &String| self.files.iter().any(|file| file.name == *name);
        self.corrections.retain(|correction| is_there(&correction.file));
        self.reports.retain(|report| is_there(&report.file));
    }

    /// The new files as another network's: with what the user has chosen for them, and nothing of the project's.
    pub fn only_new(&self) -> Self {
        let mut tables = Self { settings: OptionTexts::new(), ..self.clone() };
        tables.retain(|file| file.is_new);
        if tables.files.len() < self.files.len() || tables.borrowed.is_some() {
            tables.forget_used_places();
            tables.flow_unit = FlowUnit::default();
        }
        if let Some(Borrowed { reading, corrections }) = tables.borrowed.take() {
            tables.reading.retain(|name, text| reading.get(name) != Some(text));
            for correction in &mut tables.corrections {
                let is_its_own = |it: &&Correction| (&it.file, &it.sheet) == (&correction.file, &correction.sheet);
                let Some(taken) = corrections.iter().rfind(is_its_own) else { continue };
                correction.role = correction.role.filter(|&role| Some(role) != taken.role);
                correction.columns.retain(|column| !taken.columns.contains(column));
            }
            tables.corrections.retain(|it| it.role.is_some() || !it.columns.is_empty());
            // They tell how the files were understood with what was borrowed.
            tables.reports.clear();
        }
        tables
    }

    pub fn is_new(&self, table: &TableReport) -> bool {
        self.files.iter().any(|file| file.is_new && file.name == table.file)
    }

    /// Applies a choice for one of the tables on show. A role or a meaning that is taken changes places with the one
    /// that it displaces, so that one choice mends swapped columns.
    pub fn choose(&mut self, shown: &[TableReport], table: &TableReport, choice: TableChoice) {
        match choice {
            TableChoice::Role { role } => {
                let is_single = !matches!(role, Role::NodeValues | Role::Unused);
                if let Some(rival) = shown.iter().find(|other| is_single && other.role == role) {
                    self.correction(rival).role = Some(table.role);
                }
                self.correction(table).role = Some(role);
            }
            TableChoice::Column { index, meaning } => self.choose_meaning(table, index, meaning),
            TableChoice::Reset => self.corrections.retain(|correction| !concerns(correction, table)),
            TableChoice::Remove => self.remove(shown, table),
        }
        // Its role may follow from what was chosen.
        self.reports.retain(|report| !is_same_table(report, table));
    }

    fn choose_meaning(&mut self, table: &TableReport, index: usize, meaning: Meaning) {
        let previous = table.columns.iter().find(|column| column.index == index).map(|column| column.meaning);
        let rival = table.columns.iter().find(|column| !meaning.may_repeat() && column.meaning == meaning);
        let displaced = rival.zip(previous).map(|(rival, meaning)| ColumnCorrection { index: rival.index, meaning });
        let columns = &mut self.correction(table).columns;
        for change in displaced.into_iter().chain([ColumnCorrection { index, meaning }]) {
            columns.retain(|column| column.index != change.index);
            columns.push(change);
        }
    }

    /// A workbook goes with the last of its sheets.
    pub(super) fn remove(&mut self, shown: &[TableReport], table: &TableReport) {
        let has_others = shown.iter().any(|other| other.file == table.file && other.sheet != table.sheet);
        let Some(sheet) = table.sheet.clone().filter(|_| has_others) else {
            return self.retain(|file| file.name != table.file);
        };
        self.correction(table).role = Some(Role::Unused);
        let file = self.files.iter_mut().find(|file| file.name == table.file);
        file.into_iter().for_each(|file| file.removed_sheets.push(sheet.clone()));
    }

    pub(super) fn is_removed(&self, table: &TableReport) -> bool {
        let is_among = |file: &TableFile| table.sheet.as_ref().is_some_and(|it| file.removed_sheets.contains(it));
        self.files.iter().any(|file| file.name == table.file && is_among(file))
    }

    pub(super) fn correction_of(&self, table: &TableReport) -> Option<&Correction> {
        self.corrections.iter().find(|correction| concerns(correction, table))
    }

    pub(super) fn correction(&mut self, table: &TableReport) -> &mut Correction {
        let place = self.corrections.iter().position(|it| concerns(it, table)).unwrap_or(self.corrections.len());
        if place == self.corrections.len() {
            let (file, sheet) = (table.file.clone(), table.sheet.clone());
            self.corrections.push(Correction { file, sheet, ..Correction::default() });
        }
        &mut self.corrections[place]
    }

    pub fn in_use(&self) -> impl Iterator<Item = &TableReport> {
        self.reports.iter().filter(|table| table.role != Role::Unused)
    }
}

fn concerns(correction: &Correction, table: &TableReport) -> bool {
    correction.file == table.file && correction.sheet == table.sheet
}

pub(super) fn is_same_table(one: &TableReport, other: &TableReport) -> bool {
    one.file == other.file && one.sheet == other.sheet
}

pub(super) fn base_name(path: &str) -> &str {
    path.rsplit(['/', '\\']).next().unwrap_or(path)
}

/// The files of these tables, each once.
pub(super) fn file_names<'a>(tables: impl IntoIterator<Item = &'a TableReport>) -> Vec<&'a str> {
    let mut files: Vec<&str> = tables.into_iter().map(|table| table.file.as_str()).collect();
    files.dedup();
    files
}
