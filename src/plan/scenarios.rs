//! Scenarios side by side.

use std::sync::Arc;

use serde::Serialize;

use super::{Place, Scenario, Today, problem_for};
use crate::model::{Cost, Design, Network, ProblemError};

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct ScenarioRow {
    pub name: String,
    /// Those of its settings that not all scenarios share, each as `name=value`.
    pub differences: Vec<String>,
    pub hubs: Vec<Place>,
    pub cost: Cost,
    pub cost_per_unit: f64,
    /// Today's network under this scenario's demand and factors.
    pub today: Option<Today>,
    pub violations: Vec<String>,
}

/// Costs each scenario under its own settings.
pub fn compare_scenarios(
    network: &Arc<Network>,
    scenarios: &[Scenario],
    today: Option<&Design>,
) -> Result<Vec<ScenarioRow>, ProblemError> {
    let is_shared = |name: &str, text: &String| scenarios.iter().all(|other| other.settings.0.get(name) == Some(text));
    let row = |Scenario { name, settings, design, .. }: &Scenario| {
        let problem = problem_for(network.clone(), &settings.settings()?.problem)?;
        let cost = problem.cost(design);
        let own = settings.0.iter().filter(|(name, text)| !is_shared(name, text));
        Ok(ScenarioRow {
            name: name.clone(),
            differences: own.map(|(name, text)| format!("{name}={text}")).collect(),
            hubs: design.hubs.iter().map(|&hub| Place::new(network, hub)).collect(),
            cost,
            cost_per_unit: cost.total / problem.network().total_flow(),
            today: today.map(|today| Today::new(&problem, today, design, cost.total)),
            violations: problem.violations(design),
        })
    };
    scenarios.iter().map(row).collect()
}
