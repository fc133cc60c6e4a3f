//! Where nothing says how many hubs to open, a plan has as many as today's network.

use std::sync::Arc;

use super::Work;
use crate::model::options::HubCount;
use crate::model::words::count;
use crate::model::{Design, Network, Problem, ProblemOptions};

/// Sets the hub count where the problem would otherwise make one up, and returns the sentence that says so.
pub fn assume_hubs_as_today(
    options: &mut ProblemOptions,
    network: &Arc<Network>,
    today: Option<&Design>,
) -> Option<String> {
    let today = today.filter(|_| options.hubs.is_none())?.hubs.len();
    let problem = Problem::for_evaluation(network.clone(), options).ok()?;
    let hubs = problem.hub_count_to_assume(today).filter(|&hubs| hubs > 0)?;
    options.hubs = Some(HubCount::exactly(hubs));
    let reason = if hubs == today {
        "as many as today".into()
    } else {
        format!("as near to today's {today} as the limits allow")
    };
    Some(format!(
        "With no fixed costs and no hub count, the design has {}, {reason}. Set --hubs or --fixed-cost to change that.",
        count(hubs, "hub")
    ))
}

/// Undoes [`assume_hubs_as_today`], so that options which are kept go on following today's network. Returns the same
/// sentence.
pub fn forget_hubs_as_today(
    options: &mut ProblemOptions,
    network: &Arc<Network>,
    today: Option<&Design>,
) -> Option<String> {
    let mut assumed = ProblemOptions { hubs: None, ..options.clone() };
    let sentence = assume_hubs_as_today(&mut assumed, network, today).filter(|_| assumed == *options)?;
    options.hubs = None;
    Some(sentence)
}

impl Work {
    /// Like [`assume_hubs_as_today`], unless the design was found for these very options, as `solve` finds it.
    pub fn assume_hubs(&self, options: &mut ProblemOptions, network: &Arc<Network>) -> Option<String> {
        let solved_for = self.solved_for.as_ref().and_then(|entries| entries.settings().ok());
        let is_settled = solved_for.is_some_and(|settings| settings.problem == *options);
        assume_hubs_as_today(options, network, self.today.as_ref().filter(|_| !is_settled))
    }
}

impl Problem {
    /// With a further sentence among its assumptions.
    pub(crate) fn assuming(mut self, sentence: Option<String>) -> Self {
        self.assumptions.extend(sentence);
        self
    }
}
