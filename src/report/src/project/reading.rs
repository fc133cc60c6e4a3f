//! Reads a project's tables, so that a new one replaces only the table of its role and is read as that was.

use std::collections::BTreeMap;

use super::tables::{Tables, base_name};
use super::{Attachments, ProjectError, ReadingOptions};
use crate::model::{OptionSet, ProblemOptions};
use crate::read::{self, ColumnCorrection, FlowUnit, Meaning, ReadError, ReadOptions, Reading, Receipt, Role, Shape};
use crate::read::{Source, TableReport};

/// Tables that gave no network. They wait to be corrected or completed.
#[derive(Clone, Debug)]
pub struct Refusal {
    pub tables: Tables,
    pub error: ReadError,
}

pub struct TableReader<'a> {
    pub attachments: &'a Attachments,
    /// The command's flags, which become choices of the tables that they concern.
    pub flags: &'a ReadOptions,
    pub progress: &'a mut dyn FnMut(f64),
}

pub type Outcome = Result<(Tables, Reading), Box<Refusal>>;

impl TableReader<'_> {
    /// Reads `tables` with `added` after them. What was chosen for the tables of `earlier` passes to their successors.
    pub fn read(&mut self, mut tables: Tables, added: Tables, earlier: &Tables) -> Outcome {
        let fresh: Vec<String> = added.files.iter().map(|file| file.name.clone()).collect();
        tables.add(added);
        let mut outcome = self.attempt(&tables);
        let seen = outcome.as_ref().map_or_else(|error| &error.tables, |reading| &reading.receipt.tables);
        let seen: Vec<TableReport> = seen.iter().filter(|table| fresh.contains(&table.file)).cloned().collect();
        let before = tables.clone();
        seen.iter().for_each(|table| tables.inherit(table, earlier));
        tables.make_way(&seen);
        if tables != before {
            drop(outcome);
            outcome = self.attempt(&tables);
        }
        match outcome {
            Ok(reading) => {
                tables.accept(&reading.receipt, self.flags);
                Ok((tables, reading))
            }
            Err(error) => Err(Box::new(tables.refuse(error))),
        }
    }

    fn attempt(&mut self, tables: &Tables) -> Result<Reading, ReadError> {
        let mut batches: BTreeMap<usize, Vec<Source>> = BTreeMap::new();
        for file in &tables.files {
            let bytes = self.attachments.get(&file.content).map_err(unreadable)?;
            batches.entry(file.batch).or_default().push(Source::new(&file.name, bytes));
        }
        let mut pinned = tables.clone();
        for table in tables.in_use() {
            pinned.correction(table).role.get_or_insert(table.role);
        }
        let options = ReadingOptions::from_entries(&tables.reading).map_err(unreadable)?;
        let mut flags = self.flags.clone();
        flags.corrections = pinned.corrections;
        flags.places.splice(0..0, pinned.places);
        flags.positions = pinned.positions;
        flags.flow_unit = pinned.flow_unit;
        let options = options.over(flags);
        let mut reading = read::read_batches(batches.into_values().collect(), &options, self.progress)?;
        let settings = ProblemOptions::from_entries(&tables.settings).map_err(unreadable)?;
        reading.network.defaults = reading.network.defaults.or(&settings);
        Ok(reading)
    }
}

pub(super) fn unreadable(fault: impl ToString) -> ReadError {
    ReadError::saying(fault.to_string())
}

impl From<ReadError> for ProjectError {
    fn from(error: ReadError) -> Self {
        Self::Unreadable(error.to_string())
    }
}

impl Tables {
    /// A table with the headers of an earlier one has its columns read alike, and under the same name takes its role.
    fn inherit(&mut self, table: &TableReport, earlier: &Tables) {
        if self.correction_of(table).is_some() {
            return;
        }
        let is_alike = |other: &&TableReport| match other.meanings.is_empty() {
            true => other.shape == table.shape,
            false => other.columns.iter().map(|it| &it.header).eq(table.columns.iter().map(|it| &it.header)),
        };
        let is_named = |other: &TableReport| base_name(&other.file) == base_name(&table.file);
        let is_namesake = |other: &TableReport| is_named(other) && other.sheet == table.sheet;
        let alike = earlier.reports.iter().filter(is_alike);
        let Some(other) = alike.max_by_key(|other| (is_namesake(other), other.role == table.role)) else { return };
        let chosen = earlier.correction_of(other).cloned().unwrap_or_default();
        let role = chosen.role.or(Some(other.role).filter(|&role| role != Role::Unused && role != table.role));
        let role = role.filter(|_| is_namesake(other));
        if role.is_some() || !chosen.columns.is_empty() {
            let correction = self.correction(table);
            (correction.role, correction.columns) = (role, chosen.columns);
            let correction = correction.clone();
            self.borrowed.get_or_insert_default().corrections.push(correction);
        }
    }

    /// These tables with the reading options and the corrections of another project's, if that makes a difference.
    pub fn read_like(&self, other: &Tables) -> Option<Self> {
        let mut alike = self.clone();
        alike.reading.extend(other.reading.clone());
        self.reports.iter().for_each(|table| alike.inherit(table, other));
        alike.borrowed = None;
        (alike != *self).then_some(alike)
    }

    /// Left to itself, the reader adds node values to the earlier ones, and lets shipments replace every table.
    fn make_way(&mut self, new: &[TableReport]) {
        let has_shipments = new.iter().any(|table| table.role == Role::Flows && table.shape == Shape::Shipments);
        let replaces = |table: &TableReport, old: &TableReport| match old.role {
            role if role != table.role || role == Role::Unused => false,
            Role::NodeValues => meanings(old).all(|meaning| meanings(table).any(|other| other == meaning)),
            _ => has_shipments,
        };
        while let Some(place) = self.reports.iter().position(|old| new.iter().any(|table| replaces(table, old))) {
            let replaced = self.reports.remove(place);
            self.remove(&self.reports.clone(), &replaced);
        }
        let latest = self.files.iter().map(|file| file.batch).max().unwrap_or(0);
        let is_in_use = |name: &String| self.reports.iter().any(|it| it.file == *name && it.role != Role::Unused);
        self.files.iter_mut().filter(|file| has_shipments && is_in_use(&file.name)).for_each(|it| it.batch = latest);
    }

    /// Notes how the tables were understood when they gave a network.
    pub(super) fn accept(&mut self, receipt: &Receipt, flags: &ReadOptions) {
        self.retain(|file| !read::is_litter(&file.name));
        self.reports = receipt.tables.iter().filter(|table| !self.is_removed(table)).cloned().collect();
        self.keep_places(receipt, flags);
        let (stated, kept) = (receipt.flow_unit.clone(), std::mem::take(&mut self.flow_unit));
        self.flow_unit = FlowUnit { load: stated.load.or(kept.load), period: stated.period.or(kept.period) };
        self.files.iter_mut().for_each(|file| file.is_spent = receipt.replaced.contains(&file.name));
        for table in receipt.tables.iter().filter(|table| !table.meanings.is_empty()) {
            for column in &table.columns {
                let is_named = |header: &str| {
                    header.eq_ignore_ascii_case(&column.header) || header == (column.index + 1).to_string()
                };
                let mut choices = flags.columns.iter().filter(|choice| choice.meaning == column.meaning);
                if choices.any(|choice| column.meaning != Meaning::Unused || is_named(&choice.header)) {
                    let chosen = ColumnCorrection { index: column.index, meaning: column.meaning };
                    self.correction(table).columns.push(chosen);
                }
            }
        }
        let left_out = flags.sheets.iter().filter(|choice| choice.role == Some(Role::Unused));
        for name in left_out.map(|choice| choice.name.to_lowercase()) {
            for table in receipt.tables.iter().filter(|it| it.sheet.iter().any(|sheet| sheet.to_lowercase() == name)) {
                self.correction(table).role = Some(Role::Unused);
            }
        }
    }

    fn refuse(mut self, mut error: ReadError) -> Refusal {
        // Litter that came alone is what the error is about.
        if self.files.iter().any(|file| file.is_new && !read::is_litter(&file.name)) {
            self.retain(|file| !read::is_litter(&file.name));
        }
        let holds_table = |name: &String| {
            error.tables.iter().any(|table| table.file == *name && table.shape != Shape::Unknown)
                || self.corrections.iter().any(|correction| correction.file == *name)
        };
        self.files.iter_mut().filter(|file| file.is_new).for_each(|file| file.is_spent = !holds_table(&file.name));
        error.tables.retain(|table| !self.is_removed(table));
        Refusal { tables: self, error }
    }

    /// The files are a project's own from now on. It may be sent on, so they lose the folders that they came from.
    pub(super) fn settle(&mut self) {
        let names: Vec<String> = self.files.iter().map(|file| base_name(&file.name).to_owned()).collect();
        self.files.iter_mut().for_each(|file| file.is_new = false);
        self.borrowed = None;
        let of_files = self.files.iter_mut().map(|file| &mut file.name);
        let of_tables = self.reports.iter_mut().map(|table| &mut table.file);
        for name in of_files.chain(of_tables).chain(self.corrections.iter_mut().map(|it| &mut it.file)) {
            if names.iter().filter(|other| *other == base_name(name)).count() == 1 {
                *name = base_name(name).to_owned();
            }
        }
    }
}

/// What the table's columns give.
pub(super) fn meanings(table: &TableReport) -> impl Iterator<Item = Meaning> {
    table.columns.iter().map(|column| column.meaning).filter(|&meaning| meaning != Meaning::Unused)
}
