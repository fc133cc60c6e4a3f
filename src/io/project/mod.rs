//! The project file: a network with its settings, scenarios and designs. `docs/project-files.md` defines the format.
//!
//! Files must open for ever, so what is stored has types of its own, in [`manifest`], [`work`] and [`network`].
//! A change to them needs a new [`VERSION`], and the old version must still be read.

mod archive;
mod error;
mod manifest;
mod network;
mod work;

use std::collections::BTreeMap;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

pub use error::ProjectError;

use super::read::{ReadOptions, Reading, Receipt, Source};
use super::samples::Sample;
use crate::model::{Geometry, Network, OptionError, OptionSet};
use crate::plan::{Entries, Work};
use crate::solver::{Settings, StopOptions};
use archive::{Reader, Writer};
use error::Fault;
use manifest::Manifest;

pub const EXTENSION: &str = "hubwright";
const VERSION: u64 = 1;
const MANIFEST: &str = "project.json";

/// Options by name, as the user typed them. A value is checked when it is used, so a typing error cannot lock a file.
pub type OptionTexts = BTreeMap<String, String>;

#[derive(Clone, Debug)]
pub struct Project {
    pub about: About,
    pub network: Arc<Network>,
    /// Those of the problem, the search and the stop, and any others that the page's address holds.
    pub options: OptionTexts,
    pub work: Work,
}

/// Where a network came from, and what was said when it was read.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct About {
    pub title: String,
    pub description: String,
    pub sample: Option<String>,
    pub credit: Option<String>,
    /// Where distances come from, in words.
    pub distance: String,
    pub assumptions: Vec<String>,
    pub warnings: Vec<String>,
}

/// Whether a file is meant as a project, by its name or by its first bytes.
pub fn is_project(name: &str, start: &[u8]) -> bool {
    name.rsplit_once('.').is_some_and(|(_, extension)| extension.eq_ignore_ascii_case(EXTENSION))
        || archive::starts_with_part(start, MANIFEST)
}

/// The project among files that were given together. It must be the only one of them, and takes no options.
pub fn among<'a>(files: &'a [Source], options: &ReadOptions) -> Result<Option<&'a Source>, ProjectError> {
    match files.iter().find(|file| is_project(&file.name, &file.bytes)) {
        Some(project) if files.len() > 1 => Err(ProjectError::NotAlone(project.name.clone())),
        Some(project) if *options != ReadOptions::default() => Err(ProjectError::NoTable(project.name.clone())),
        found => Ok(found),
    }
}

impl Project {
    /// A project with no work done yet.
    pub fn new(title: String, reading: Reading) -> Self {
        let Receipt { distance, assumptions, warnings, .. } = reading.receipt;
        let about = About { title, distance, assumptions, warnings, ..About::default() };
        Self { about, network: Arc::new(reading.network), options: OptionTexts::new(), work: Work::default() }
    }

    pub fn of_sample(sample: Sample, reading: Reading) -> Self {
        let mut project = Self::new(sample.title().into(), reading);
        project.about.description = sample.description().into();
        project.about.sample = Some(sample.name().into());
        project.about.credit = sample.credit().map(String::from);
        project
    }

    /// `name` names the file in messages.
    pub fn open(name: &str, file: &[u8]) -> Result<Self, ProjectError> {
        crate::io::needs_file_formats();
        Self::read(file, None).map_err(|fault| fault.in_file(name))
    }

    /// Opens a file with a later [`manifest`](Self::manifest) in place of its own.
    pub fn open_revised(name: &str, file: &[u8], manifest: &str) -> Result<Self, ProjectError> {
        crate::io::needs_file_formats();
        Self::read(file, Some(manifest)).map_err(|fault| fault.in_file(name))
    }

    fn read(file: &[u8], revised: Option<&str>) -> Result<Self, Fault> {
        let mut archive = Reader::new(file)?;
        let mut manifest = Manifest::parse(&archive.text(MANIFEST)?)?;
        if let Some(text) = revised {
            manifest = Manifest::parse(text)?;
        }
        manifest.into_project(network::read(&mut archive)?)
    }

    /// The same project always gives the same bytes.
    pub fn to_bytes(&self) -> Result<Vec<u8>, ProjectError> {
        crate::io::needs_file_formats();
        let mut archive = Writer::new();
        archive.text(MANIFEST, &self.manifest()?)?;
        network::write(&self.network, &mut archive)?;
        archive.finish()
    }

    /// The small part of the file that changes with the work.
    pub fn manifest(&self) -> Result<String, ProjectError> {
        Ok(serde_json::to_string_pretty(&Manifest::of(self)?).expect("a manifest is plain data"))
    }

    pub fn receipt(&self) -> Receipt {
        let network = &self.network;
        Receipt {
            nodes: network.size(),
            candidates: network.nodes.iter().filter(|node| node.candidate).count(),
            pairs: network.flows.pairs(),
            total_flow: network.total_flow(),
            distance: self.about.distance.clone(),
            schematic: network.geometry == Geometry::None,
            assumptions: self.about.assumptions.clone(),
            warnings: self.about.warnings.clone(),
            ..Receipt::default()
        }
    }

    /// The given options, with the open ones taken from the project.
    pub fn fill<T: OptionSet>(&self, given: &T) -> Result<T, OptionError> {
        let given_entries = given.entries();
        let is_open = |name: &str| T::has(name) && given_entries.iter().all(|&(other, _)| other != name);
        Ok(given.or(&T::from_entries(self.options.iter().filter(|(name, _)| is_open(name)))?))
    }

    /// Takes these settings in place of its own, and keeps the page's other options.
    pub fn set_settings(&mut self, settings: &Settings) {
        self.options.retain(|name, _| !Settings::has(name));
        self.options.extend(Entries::of(settings).0);
    }

    /// Makes a scenario's settings and design the project's own.
    pub fn take_scenario(&mut self, name: &str) -> Result<(), ProjectError> {
        let scenarios = &self.work.scenarios;
        let Some(scenario) = scenarios.iter().find(|scenario| scenario.name == name).cloned() else {
            let known = scenarios.iter().map(|scenario| format!("\"{}\"", scenario.name)).collect();
            return Err(ProjectError::NoScenario { name: name.into(), known });
        };
        self.set_settings(&Settings::default());
        self.options.extend(scenario.settings.0);
        (self.work.current, self.work.solved_for) = (Some(scenario.design), None);
        Ok(())
    }

    /// Like [`fill`](Self::fill), but any stop criterion that is given replaces all of the project's.
    pub fn settings(&self, given: &Settings) -> Result<Settings, OptionError> {
        let stop = if given.stop == StopOptions::default() { self.fill(&given.stop)? } else { given.stop.clone() };
        Ok(Settings { problem: self.fill(&given.problem)?, search: self.fill(&given.search)?, stop })
    }
}
