//! `project.json`: the version, the settings and the work.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::error::{Fault, ProjectError};
use super::work::StoredWork;
use super::{About, MANIFEST, OptionTexts, Project, VERSION};
use crate::model::{Network, OptionError, OptionSet};
use crate::solver::Settings;

const FORMAT: &str = "hubwright-project";

/// What every version, past or future, starts with.
#[derive(Deserialize)]
struct Header {
    format: String,
    version: u64,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Manifest {
    format: String,
    version: u64,
    title: String,
    source: Source,
    options: StoredOptions,
    work: StoredWork,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct Source {
    description: String,
    sample: Option<String>,
    credit: Option<String>,
    distance: String,
    assumptions: Vec<String>,
    warnings: Vec<String>,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct StoredOptions {
    /// Problem, search and stop options. An unknown name is refused, since a result may depend on it.
    solver: OptionTexts,
    /// Labels, and how the page shows things.
    display: OptionTexts,
}

impl Manifest {
    pub fn parse(text: &str) -> Result<Self, Fault> {
        let damaged = |error| Fault::at(MANIFEST, error);
        let Header { format, version } = serde_json::from_str(text).map_err(damaged)?;
        match version {
            _ if format != FORMAT => Err(Fault::at(MANIFEST, format!("its format is not \"{FORMAT}\""))),
            0 => Err(Fault::at(MANIFEST, "there is no version 0")),
            VERSION => serde_json::from_str(text).map_err(damaged),
            later => Err(Fault::Later(later)),
        }
    }

    pub fn of(project: &Project) -> Result<Self, ProjectError> {
        let Project { network, work, .. } = project;
        work.check(network.size()).map_err(ProjectError::Unwritable)?;
        let About { title, description, sample, credit, distance, assumptions, warnings } = project.about.clone();
        Ok(Self {
            format: FORMAT.into(),
            version: VERSION,
            title,
            source: Source { description, sample, credit, distance, assumptions, warnings },
            options: StoredOptions::of(&project.options),
            work: StoredWork::of(work, network),
        })
    }

    pub fn into_project(self, network: Network) -> Result<Project, Fault> {
        let work = self.work.restore(&network)?;
        let Source { description, sample, credit, distance, assumptions, warnings } = self.source;
        let about = About { title: self.title, description, sample, credit, distance, assumptions, warnings };
        Ok(Project { about, network: Arc::new(network), options: self.options.restore()?, work })
    }
}

impl StoredOptions {
    fn of(options: &OptionTexts) -> Self {
        let (solver, display) = options.clone().into_iter().partition(|(name, _)| Settings::has(name));
        Self { solver, display }
    }

    fn restore(mut self) -> Result<OptionTexts, Fault> {
        // Not refused, since a later version may give a solver option the name of one that was stored for display.
        self.display.retain(|name, _| !Settings::has(name));
        match self.solver.keys().find(|name| !Settings::has(name)) {
            Some(name) => Err(Fault::at(MANIFEST, OptionError::unknown(name, &Settings::specs()))),
            None => Ok(self.display.into_iter().chain(self.solver).collect()),
        }
    }
}
