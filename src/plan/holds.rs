//! Will it hold? Each scenario's design under every scenario's demand and terms.

use std::sync::Arc;

use serde::Serialize;

use super::{ScenarioCase, routed};
use crate::model::{Design, Problem, ProblemError, ProblemOptions, Violation};

#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct HoldRow {
    /// The name of the scenario that the design is from.
    pub design: String,
    /// In the order of the scenarios.
    pub under: Vec<Hold>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize)]
pub struct Hold {
    pub scenario: String,
    pub is_own: bool,
    /// `None` where it cannot be costed there. Its violations say why.
    pub cost: Option<f64>,
    /// Over the scenario's own design.
    pub extra: Option<f64>,
    pub extra_share: Option<f64>,
    /// How many hubs need a larger size than in the design's own scenario. Their cost is included.
    pub enlarged: usize,
    pub violations: Vec<String>,
}

/// A scenario's own design, costed.
struct Own<'a> {
    case: &'a ScenarioCase<'a>,
    problem: Problem,
    design: Design,
    cost: f64,
    sizes: Vec<(String, f64)>,
}

/// A design keeps its hubs and its allocation. Vehicles, sizes, direct flows and relays follow the demand.
pub fn holds(cases: &[ScenarioCase]) -> Result<Vec<HoldRow>, ProblemError> {
    let owns: Vec<Own> = cases.iter().map(Own::new).collect::<Result<_, _>>()?;
    let row = |of: &Own| HoldRow {
        design: of.case.scenario.name.clone(),
        under: owns.iter().map(|under| under.hold(of)).collect(),
    };
    Ok(owns.iter().map(row).collect())
}

impl<'a> Own<'a> {
    fn new(case: &'a ScenarioCase) -> Result<Self, ProblemError> {
        let problem = case.problem()?;
        let design = case.design(&problem);
        Ok(Self { case, cost: problem.cost(&design).total, sizes: sizes(&problem, &design), design, problem })
    }

    fn hold(&self, other: &Own) -> Hold {
        let (problem, scenario) = (&self.problem, self.case.scenario.name.clone());
        let Some(design) = self.take_over(other) else {
            return Hold { scenario, violations: vec!["None of its hubs is in this data.".into()], ..Hold::default() };
        };
        let cost = Some(problem.cost(&design).total).filter(|cost| cost.is_finite());
        let extra = cost.map(|cost| cost - self.cost).filter(|extra| extra.is_finite());
        let has_grown =
            |(id, capacity): &(String, f64)| other.sizes.iter().any(|own| own.0 == *id && own.1 < *capacity);
        let faults = problem.check(&design).into_iter().filter(|fault| !is_rule_of_choice(fault));
        Hold {
            scenario,
            is_own: std::ptr::eq(self, other),
            cost,
            extra,
            extra_share: extra.filter(|_| self.cost > 0.0).map(|extra| extra / self.cost),
            enlarged: sizes(problem, &design).iter().filter(|size| has_grown(size)).count(),
            violations: faults.map(|fault| fault.sentence(problem)).collect(),
        }
    }

    /// The other's design as it would run here.
    fn take_over(&self, other: &Own) -> Option<Design> {
        if Arc::ptr_eq(&self.case.network, &other.case.network) && terms(&self.problem) == terms(&other.problem) {
            return Some(other.design.clone());
        }
        let design = other.case.design_on(&self.case.network)?;
        Some(routed(&self.problem, &Design::new(design.hubs.clone(), design.rows().map(|(_, hub)| hub).collect())))
    }
}

/// Each hub's id, with the capacity of its size.
fn sizes(problem: &Problem, design: &Design) -> Vec<(String, f64)> {
    if problem.hub_sizes().is_empty() {
        return Vec::new();
    }
    let size = |(&hub, throughput): (&usize, f64)| {
        Some((problem.network().id(hub).to_owned(), problem.hub_size(throughput)?.capacity))
    };
    design.hubs.iter().zip(problem.traffic(design).throughput).filter_map(size).collect()
}

/// Such a rule says which design a scenario may choose, not what a design has to withstand.
fn is_rule_of_choice(fault: &Violation) -> bool {
    use Violation::{Changes, HubCount, NotCandidate, NotOpen};
    matches!(fault, HubCount { .. } | NotOpen { .. } | NotCandidate { .. } | Changes { .. })
}

/// The options without the rules of choice.
fn terms(problem: &Problem) -> ProblemOptions {
    let (hubs, open, closed, allow, min_site_flow, max_changes, today_hubs) = Default::default();
    ProblemOptions { hubs, open, closed, allow, min_site_flow, max_changes, today_hubs, ..problem.options.clone() }
}
