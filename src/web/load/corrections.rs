//! From a choice in the receipt to the corrections that the reader takes.
//!
//! A role or a meaning that is taken changes places with the one it displaces, so that one choice mends swapped columns.

use serde::{Deserialize, Serialize};
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use crate::io::read::{ColumnCorrection, Correction, Meaning, Role, TableReport};

/// At most one for each table.
#[derive(Serialize, Deserialize, Tsify)]
pub struct Corrections(pub Vec<Correction>);

/// What the user chose for one table.
#[derive(Deserialize, Tsify)]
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
}

impl Corrections {
    fn of(&mut self, table: &TableReport) -> &mut Correction {
        let place = self.0.iter().position(|correction| concerns(correction, table)).unwrap_or(self.0.len());
        if place == self.0.len() {
            self.0.push(Correction { file: table.file.clone(), sheet: table.sheet.clone(), ..Correction::default() });
        }
        &mut self.0[place]
    }

    fn choose_role(&mut self, tables: &[TableReport], table: &TableReport, role: Role) {
        let is_single = !matches!(role, Role::NodeValues | Role::Unused);
        if let Some(rival) = tables.iter().find(|other| is_single && other.role == role) {
            self.of(rival).role = Some(table.role);
        }
        self.of(table).role = Some(role);
    }

    fn choose_meaning(&mut self, table: &TableReport, index: usize, meaning: Meaning) {
        let previous = table.columns.iter().find(|column| column.index == index).map(|column| column.meaning);
        let rival = table.columns.iter().find(|column| meaning != Meaning::Unused && column.meaning == meaning);
        let displaced = rival.zip(previous).map(|(rival, meaning)| ColumnCorrection { index: rival.index, meaning });
        let columns = &mut self.of(table).columns;
        for change in displaced.into_iter().chain([ColumnCorrection { index, meaning }]) {
            columns.retain(|column| column.index != change.index);
            columns.push(change);
        }
    }
}

fn concerns(correction: &Correction, table: &TableReport) -> bool {
    correction.file == table.file && correction.sheet == table.sheet
}

/// The corrections after a choice for the table at this place among those on show.
#[wasm_bindgen]
pub fn correct(
    corrections: Ts<Corrections>,
    tables: Vec<Ts<TableReport>>,
    place: usize,
    choice: Ts<TableChoice>,
) -> Result<Ts<Corrections>, JsError> {
    let mut corrections = corrections.to_rust()?;
    let tables = tables.iter().map(Ts::to_rust).collect::<Result<Vec<_>, _>>()?;
    let table = tables.get(place).ok_or_else(|| JsError::new("There is no such table."))?;
    match choice.to_rust()? {
        TableChoice::Role { role } => corrections.choose_role(&tables, table, role),
        TableChoice::Column { index, meaning } => corrections.choose_meaning(table, index, meaning),
        TableChoice::Reset => corrections.0.retain(|correction| !concerns(correction, table)),
    }
    Ok(Ts::from_rust(&corrections)?)
}
