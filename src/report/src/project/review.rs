//! Decides whether files correct a project's network or start another.

use serde::{Deserialize, Serialize};

use super::reading::{Outcome, Refusal, TableReader};
use super::{Attachments, Project, ProjectError, Tables};
use crate::model::{Distances, Geometry, Network};
use crate::plan::{Entries, Kinship, Likeness};
use crate::read::write::NetworkTable;
use crate::read::{ReadOptions, Role, Shape, TableReport};

/// What the user has said that the files are.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
pub enum Intent {
    #[default]
    Unsaid,
    Correct,
    Start,
}

/// Each project in here is only the tables and their network, with no work.
#[derive(Debug)]
#[allow(clippy::large_enum_variant, reason = "there is one for each review")]
pub enum Verdict {
    /// To be handed to [`Project::correct`].
    Corrects(Project),
    Starts(Project),
    /// The files can be read as a correction, but may be another network. The tables are those that wait meanwhile.
    Unsure(Project, Tables),
    Refused(Refusal),
}

/// Files that come to a project, or to none.
pub struct Review<'a> {
    pub project: Option<&'a Project>,
    /// The project's [`tables_to_extend`](Project::tables_to_extend), with any files that wait and any new choices.
    pub tables: Tables,
    /// The files that have just come.
    pub added: Tables,
    /// Holds the bytes of both.
    pub attachments: Attachments,
    pub flags: ReadOptions,
    pub intent: Intent,
}

impl Verdict {
    /// The tables that wait, if all that they lack is a network to add to, as vehicles do.
    pub fn additions(&self) -> Option<&Tables> {
        let Self::Refused(Refusal { tables, error }) = self else { return None };
        let mut roles = error.tables.iter().map(|table| table.role).filter(|&role| role != Role::Unused).peekable();
        (roles.peek().is_some() && roles.all(|role| Role::ADDITIONS.contains(&role))).then_some(tables)
    }
}

impl Review<'_> {
    /// `progress` hears of the share that is read. It starts again where the files have to be read twice.
    pub fn verdict(self, progress: &mut dyn FnMut(f64)) -> Verdict {
        let Self { project, mut tables, added, attachments, flags, intent } = self;
        let mut reader = TableReader { attachments: &attachments, flags: &flags, progress };
        let earlier = project.map(|project| project.tables.clone()).unwrap_or_default();
        let conclude = |outcome: Outcome, verdict: fn(Project) -> Verdict| match outcome {
            Ok((tables, reading)) => verdict(Project::of_tables(tables, reading, attachments.clone())),
            Err(refusal) => Verdict::Refused(*refusal),
        };
        let ask = |outcome: Outcome| match outcome {
            Ok((tables, reading)) => {
                Verdict::Unsure(Project::of_tables(tables.clone(), reading, attachments.clone()), tables)
            }
            Err(refusal) => Verdict::Refused(*refusal),
        };
        let lends = !(earlier.reading.is_empty()
            && earlier.positions.is_empty()
            && earlier.flow_unit.is_unstated()
            && tables.settings.is_empty());
        if lends && tables.files.iter().any(|file| !file.is_new) {
            tables.borrowed.get_or_insert_default().reading.clone_from(&earlier.reading);
        }
        let afresh = Tables::default();
        let Some(project) = project.filter(|_| intent != Intent::Start) else {
            return conclude(reader.read(tables.only_new(), added, &afresh), Verdict::Starts);
        };
        // Files that wait by themselves are already another network's, and borrow no more.
        let is_apart = !tables.files.is_empty() && tables.files.iter().all(|it| it.is_new) && tables.borrowed.is_none();
        let joined = reader.read(tables, added, if is_apart && intent == Intent::Unsaid { &afresh } else { &earlier });
        let (tables, shown) = match &joined {
            Ok((tables, _)) => (tables, &tables.reports),
            Err(refusal) => (&refusal.tables, &refusal.error.tables),
        };
        let in_use = shown.iter().filter(|table| table.role != Role::Unused);
        let (new, old): (Vec<_>, Vec<_>) = in_use.partition(|table| tables.is_new(table));
        let has_role = |tables: &[&TableReport], role| tables.iter().any(|table| table.role == role);
        let is_whole = |table: &&TableReport| matches!(table.shape, Shape::Shipments | Shape::Benchmark);
        let names_the_nodes = has_role(&new, Role::Nodes) || new.iter().any(is_whole) || !has_role(&old, Role::Nodes);
        if intent == Intent::Correct || new.is_empty() || !names_the_nodes {
            return conclude(joined, Verdict::Corrects);
        }

        let has_own_flows = !has_role(&old, Role::Flows);
        let is_alone = old.is_empty() && tables.borrowed.is_none();
        let kinship = |outcome: &Outcome| {
            let (_, reading) = outcome.as_ref().ok()?;
            Some(Likeness::new(&project.network, &reading.network).kinship(has_own_flows))
        };
        match kinship(&joined) {
            Some(Kinship::Same) => conclude(joined, Verdict::Corrects),
            Some(Kinship::Other) if is_alone => {
                let new_only = joined.map(|(tables, reading)| {
                    (Tables { flow_unit: reading.receipt.flow_unit.clone(), ..tables.only_new() }, reading)
                });
                conclude(new_only, Verdict::Starts)
            }
            together @ (Some(Kinship::Other) | None) if has_own_flows && !is_alone => {
                let alone = reader.read(tables.only_new(), Tables::default(), &afresh);
                match (kinship(&alone), together) {
                    (Some(Kinship::Other), _) | (None, Some(Kinship::Other)) => conclude(alone, Verdict::Starts),
                    _ => ask(joined),
                }
            }
            _ => ask(joined),
        }
    }
}

impl Project {
    /// The tables that new ones join. A network that has none, as from format version 1, is written out as tables.
    pub fn tables_to_extend(&self, attachments: &mut Attachments) -> Result<Tables, ProjectError> {
        if !self.tables.files.is_empty() {
            return Ok(self.tables.clone());
        }
        let mut file = |table: NetworkTable| {
            let mut bytes = Vec::new();
            table.write(&self.network, &mut bytes).map_err(|error| ProjectError::Unwritable(error.to_string()))?;
            Ok((table.file_name().to_owned(), attachments.add(bytes)))
        };
        let files = NetworkTable::needed_for(&self.network).into_iter().map(&mut file);
        let mut tables = Tables::of(files.collect::<Result<Vec<_>, ProjectError>>()?);
        tables.settle();
        // Its options fit its distances as they are, even if those are metres.
        let may_be_metres =
            self.network.geometry == Geometry::Geographic && matches!(self.network.distances, Distances::Table(_));
        tables.reading.extend(may_be_metres.then(|| ("keep-lengths".into(), "on".into())));
        Ok(Tables {
            settings: Entries::of(&self.network.defaults).0,
            flow_unit: self.tables.flow_unit.clone(),
            ..tables
        })
    }

    /// Whether a network that was read without this project is its own, corrected.
    pub fn is_corrected_by(&self, network: &Network) -> bool {
        self.about.sample.is_none() && Likeness::new(&self.network, network).kinship(true) == Kinship::Same
    }
}
