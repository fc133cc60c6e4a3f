//! The planner's work as it is stored, with nodes by id.

use serde::{Deserialize, Serialize};

use super::error::Fault;
use super::network::Ids;
use super::{MANIFEST, OptionTexts};
use crate::model::{Cost, Design, Network, Solution};
use crate::plan::{Alternatives, Entries, Finding, HubLoss, Scenario, Sweep, SweepPoint, UnitLabels, Work};

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct StoredWork {
    labels: StoredLabels,
    today: Option<StoredDesign>,
    design: Option<StoredDesign>,
    solved_for: Option<OptionTexts>,
    scenarios: Vec<StoredScenario>,
    sweep: Option<StoredSweep>,
    alternatives: Option<StoredAlternatives>,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct StoredLabels {
    currency: String,
    flow: String,
    distance: String,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct StoredDesign {
    hubs: Vec<String>,
    /// Each node's hub, in the order of the nodes.
    allocation: Vec<String>,
}

/// JSON has no infinity, so an amount that uses a missing leg is `null`.
#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct StoredResult {
    objective: Option<f64>,
    fixed: Option<f64>,
    collection: Option<f64>,
    transfer: Option<f64>,
    distribution: Option<f64>,
    total: Option<f64>,
    design: StoredDesign,
}

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
enum StoredFinding {
    Found(StoredResult),
    Infeasible(String),
    NotFound(String),
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct StoredScenario {
    name: String,
    settings: OptionTexts,
    design: StoredDesign,
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    by_hand: bool,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct StoredSweep {
    vary: String,
    settings: OptionTexts,
    points: Vec<StoredPoint>,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct StoredPoint {
    value: f64,
    finding: Option<StoredFinding>,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct StoredAlternatives {
    settings: OptionTexts,
    base: StoredResult,
    others: Vec<StoredResult>,
    losses: Vec<StoredLoss>,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct StoredLoss {
    hub: String,
    absorbed: StoredFinding,
    replanned: StoredFinding,
}

impl StoredWork {
    /// The work must have passed [`Work::check`].
    pub fn of(work: &Work, network: &Network) -> Self {
        // With no `..` here, a new field cannot be left out of the file unnoticed.
        let Work { labels, today, current, solved_for, scenarios, sweep, alternatives } = work;
        let UnitLabels { currency, flow, distance } = labels.clone();
        let design = |design| StoredDesign::of(design, network);
        Self {
            labels: StoredLabels { currency, flow, distance },
            today: today.as_ref().map(design),
            design: current.as_ref().map(design),
            solved_for: solved_for.clone().map(|settings| settings.0),
            scenarios: scenarios.iter().map(|scenario| StoredScenario::of(scenario, network)).collect(),
            sweep: sweep.as_ref().map(|sweep| StoredSweep::of(sweep, network)),
            alternatives: alternatives.as_ref().map(|alternatives| StoredAlternatives::of(alternatives, network)),
        }
    }

    pub fn restore(self, network: &Network) -> Result<Work, Fault> {
        let ids = Ids::new((0..network.size()).map(|node| network.id(node)))?;
        let StoredLabels { currency, flow, distance } = self.labels;
        let work = Work {
            labels: UnitLabels { currency, flow, distance },
            today: self.today.map(|design| design.restore(&ids)).transpose()?,
            current: self.design.map(|design| design.restore(&ids)).transpose()?,
            solved_for: self.solved_for.map(Entries),
            scenarios: self.scenarios.into_iter().map(|scenario| scenario.restore(&ids)).collect::<Result<_, _>>()?,
            sweep: self.sweep.map(|sweep| sweep.restore(&ids)).transpose()?,
            alternatives: self.alternatives.map(|alternatives| alternatives.restore(&ids)).transpose()?,
        };
        work.check(network.size()).map_err(|fault| Fault::at(MANIFEST, fault))?;
        Ok(work)
    }
}

impl StoredDesign {
    fn of(design: &Design, network: &Network) -> Self {
        let named = |nodes: &[usize]| nodes.iter().map(|&node| network.id(node).to_owned()).collect();
        Self { hubs: named(&design.hubs), allocation: named(&design.hub_of) }
    }

    fn restore(self, ids: &Ids) -> Result<Design, Fault> {
        let nodes = |named: &[String]| named.iter().map(|id| ids.find(MANIFEST, id)).collect::<Result<Vec<_>, _>>();
        let mut design = Design::new(nodes(&self.hubs)?, nodes(&self.allocation)?);
        design.hubs.sort();
        Ok(design)
    }
}

impl StoredResult {
    fn of(solution: &Solution, network: &Network) -> Self {
        let finite = |amount: f64| amount.is_finite().then_some(amount);
        Self {
            objective: finite(solution.objective),
            fixed: finite(solution.cost.fixed),
            collection: finite(solution.cost.collection),
            transfer: finite(solution.cost.transfer),
            distribution: finite(solution.cost.distribution),
            total: finite(solution.cost.total),
            design: StoredDesign::of(&solution.design, network),
        }
    }

    fn restore(self, ids: &Ids) -> Result<Solution, Fault> {
        let amount = |stored: Option<f64>| stored.unwrap_or(f64::INFINITY);
        let cost = Cost {
            fixed: amount(self.fixed),
            collection: amount(self.collection),
            transfer: amount(self.transfer),
            distribution: amount(self.distribution),
            total: amount(self.total),
            ..Cost::default()
        };
        Ok(Solution { design: self.design.restore(ids)?, cost, objective: amount(self.objective) })
    }
}

impl StoredFinding {
    fn of(finding: &Finding, network: &Network) -> Self {
        match finding {
            Finding::Found { solution } => Self::Found(StoredResult::of(solution, network)),
            Finding::Infeasible { reason } => Self::Infeasible(reason.clone()),
            Finding::NotFound { reason } => Self::NotFound(reason.clone()),
        }
    }

    fn restore(self, ids: &Ids) -> Result<Finding, Fault> {
        Ok(match self {
            Self::Found(result) => Finding::Found { solution: result.restore(ids)? },
            Self::Infeasible(reason) => Finding::Infeasible { reason },
            Self::NotFound(reason) => Finding::NotFound { reason },
        })
    }
}

impl StoredScenario {
    fn of(Scenario { name, settings, design, by_hand }: &Scenario, network: &Network) -> Self {
        let design = StoredDesign::of(design, network);
        Self { name: name.clone(), settings: settings.0.clone(), design, by_hand: *by_hand }
    }

    fn restore(self, ids: &Ids) -> Result<Scenario, Fault> {
        let Self { name, settings, design, by_hand } = self;
        Ok(Scenario { name, settings: Entries(settings), design: design.restore(ids)?, by_hand })
    }
}

impl StoredSweep {
    fn of(Sweep { option, settings, points }: &Sweep, network: &Network) -> Self {
        let point = |SweepPoint { value, finding }: &SweepPoint| StoredPoint {
            value: *value,
            finding: finding.as_ref().map(|finding| StoredFinding::of(finding, network)),
        };
        Self { vary: option.clone(), settings: settings.0.clone(), points: points.iter().map(point).collect() }
    }

    fn restore(self, ids: &Ids) -> Result<Sweep, Fault> {
        let point = |StoredPoint { value, finding }| {
            Ok(SweepPoint { value, finding: finding.map(|finding| finding.restore(ids)).transpose()? })
        };
        let points = self.points.into_iter().map(point).collect::<Result<_, _>>()?;
        Ok(Sweep { option: self.vary, settings: Entries(self.settings), points })
    }
}

impl StoredAlternatives {
    fn of(Alternatives { settings, base, others, losses }: &Alternatives, network: &Network) -> Self {
        let loss = |HubLoss { hub, absorbed, replanned }: &HubLoss| StoredLoss {
            hub: network.id(*hub).into(),
            absorbed: StoredFinding::of(absorbed, network),
            replanned: StoredFinding::of(replanned, network),
        };
        Self {
            settings: settings.0.clone(),
            base: StoredResult::of(base, network),
            others: others.iter().map(|other| StoredResult::of(other, network)).collect(),
            losses: losses.iter().map(loss).collect(),
        }
    }

    fn restore(self, ids: &Ids) -> Result<Alternatives, Fault> {
        let loss = |StoredLoss { hub, absorbed, replanned }| {
            let hub = ids.find(MANIFEST, &hub)?;
            Ok(HubLoss { hub, absorbed: absorbed.restore(ids)?, replanned: replanned.restore(ids)? })
        };
        Ok(Alternatives {
            settings: Entries(self.settings),
            base: self.base.restore(ids)?,
            others: self.others.into_iter().map(|other| other.restore(ids)).collect::<Result<_, _>>()?,
            losses: self.losses.into_iter().map(loss).collect::<Result<_, _>>()?,
        })
    }
}
