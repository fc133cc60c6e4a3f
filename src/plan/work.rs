//! A planner's work on one network, as plain data.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::UnitLabels;
use crate::model::{Design, OptionError, OptionSet, Solution};
use crate::solver::Settings;

/// Options by name, as the user typed them.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[cfg_attr(target_arch = "wasm32", tsify(hashmap_as_object, type = "{ readonly [name: string]: string }"))]
pub struct Entries(pub BTreeMap<String, String>);

impl Entries {
    pub fn of(options: &impl OptionSet) -> Self {
        let given = options.entries().into_iter().filter(|(_, text)| !text.is_empty());
        Self(given.map(|(name, text)| (name.into(), text)).collect())
    }

    pub fn settings(&self) -> Result<Settings, OptionError> {
        Settings::from_entries(&self.0)
    }
}

/// The settings in force are not in here: they are the page's options, or the command's flags.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify), tsify(hashmap_as_object))]
pub struct Work {
    pub labels: UnitLabels,
    pub today: Option<Design>,
    /// The design on the map. After a change by hand or of the settings, it may break a constraint.
    pub current: Option<Design>,
    /// The settings under which the search recommended `current`. `None` once it was changed by hand.
    pub solved_for: Option<Entries>,
    pub scenarios: Vec<Scenario>,
    pub sweep: Option<Sweep>,
    pub alternatives: Option<Alternatives>,
}

/// Its figures are costed afresh whenever they are shown.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify), tsify(hashmap_as_object))]
pub struct Scenario {
    pub name: String,
    pub settings: Entries,
    pub design: Design,
    /// Whether the design was given or changed, as opposed to found under these settings.
    pub by_hand: bool,
}

/// What one search came to: a feasible design, or the reason why it has none.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(tag = "status", rename_all = "kebab-case")]
pub enum Finding {
    Found {
        solution: Solution,
    },
    /// No design can meet the constraints.
    Infeasible {
        reason: String,
    },
    /// The search found nothing feasible, which proves nothing.
    NotFound {
        reason: String,
    },
}

impl Finding {
    pub fn solution(&self) -> Option<&Solution> {
        if let Self::Found { solution } = self { Some(solution) } else { None }
    }

    pub fn reason(&self) -> Option<&str> {
        match self {
            Self::Found { .. } => None,
            Self::Infeasible { reason } | Self::NotFound { reason } => Some(reason),
        }
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify), tsify(hashmap_as_object))]
pub struct Sweep {
    /// The name of the option that was varied.
    pub option: String,
    /// What held for all points.
    pub settings: Entries,
    pub points: Vec<SweepPoint>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct SweepPoint {
    pub value: f64,
    /// `None` until the point has been solved.
    pub finding: Option<Finding>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify), tsify(hashmap_as_object))]
pub struct Alternatives {
    pub settings: Entries,
    /// The design that the others are measured against.
    pub base: Solution,
    /// The best first. Their hub sets really differ from the base's and from each other's.
    pub others: Vec<Solution>,
    pub losses: Vec<HubLoss>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct HubLoss {
    pub hub: usize,
    /// The other hubs take over its nodes, and none opens.
    pub absorbed: Finding,
    /// The whole network is planned again without it.
    pub replanned: Finding,
}

impl Work {
    /// Checks work that comes from outside against a network of so many nodes. The error completes "It is damaged: …".
    pub fn check(&self, nodes: usize) -> Result<(), String> {
        let mut losses = self.alternatives.iter().flat_map(|it| &it.losses);
        if !self.designs().all(|design| design.fits(nodes)) || losses.any(|loss| loss.hub >= nodes) {
            return Err("a design does not belong to the network".into());
        }
        let scenarios = self.scenarios.iter().map(|scenario| &scenario.settings);
        let sweep = self.sweep.iter().map(|sweep| &sweep.settings);
        let alternatives = self.alternatives.iter().map(|alternatives| &alternatives.settings);
        for entries in scenarios.chain(sweep).chain(alternatives).chain(&self.solved_for) {
            entries.settings().map_err(|error| format!("a setting is not valid ({error})"))?;
        }
        Ok(())
    }

    fn designs(&self) -> impl Iterator<Item = &Design> {
        let points = self.sweep.iter().flat_map(|sweep| &sweep.points).filter_map(|point| point.finding.as_ref());
        let losses = self.alternatives.iter().flat_map(|it| &it.losses).flat_map(|it| [&it.absorbed, &it.replanned]);
        let others = self.alternatives.iter().flat_map(|it| it.others.iter().chain([&it.base]));
        let solutions = points.chain(losses).filter_map(Finding::solution).chain(others);
        let scenarios = self.scenarios.iter().map(|scenario| &scenario.design);
        self.today.iter().chain(&self.current).chain(scenarios).chain(solutions.map(|solution| &solution.design))
    }
}
