//! The other designs that explain a plan. They take searches, so they are found once and handed to every report.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::bridge::Crossing;
use super::{Deadline, Nearby, as_given};
use crate::model::{Design, Network, Problem};
use crate::solver::Settings;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Comparisons {
    /// The design of each step from today's network.
    pub bridge: Vec<Design>,
    /// One that promises a little less, where the promise may be what costs.
    pub nearby: Option<Design>,
    /// Whether the time ran out before their searches had ended.
    pub is_cut_short: bool,
}

impl Comparisons {
    /// Of a time limit, this share is theirs.
    pub const SHARE_OF_TIME: f64 = 0.25;

    /// The time that they have under these settings.
    pub fn seconds(settings: &Settings) -> Option<f64> {
        settings.stop.time_limit.map(|limit| Self::SHARE_OF_TIME * limit)
    }

    /// `problem` is `network` under the options in force. `is_found` says whether a search found the plan.
    pub fn find(
        network: &Arc<Network>,
        problem: &Problem,
        (plan, is_found): (&Design, bool),
        today: Option<&Design>,
        deadline: Deadline,
    ) -> Self {
        let first = deadline.share(if today.is_some() { 0.5 } else { 1.0 });
        let nearby = is_found.then(|| Nearby::search(network, problem, plan, first)).flatten();
        let bridge = |today| {
            let (today, nearby) = (&as_given(problem, today).design, nearby.as_ref());
            Crossing { network, problem, today, plan, is_found, nearby }.designs(deadline)
        };
        Self { bridge: today.map(bridge).unwrap_or_default(), nearby, is_cut_short: deadline.has_passed() }
    }

    /// Whether there may be any to find.
    pub fn may_exist(problem: &Problem, today: Option<&Design>) -> bool {
        today.is_some() || problem.promise().is_some_and(|it| it.on_time > 0.0) && !problem.fleet().is_empty()
    }
}
