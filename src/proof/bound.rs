//! What is known of the best possible objective, in figures and in words.

use serde::{Deserialize, Serialize};

use crate::model::Criterion;

/// A design is proven optimal once it is at most this share above the bound.
pub const PROOF_TOLERANCE: f64 = 1e-6;

/// No feasible design has an objective below `value`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Bound {
    pub value: f64,
    pub criterion: Criterion,
    /// Whether the prover holds a design that meets the bound. For any other design, ask [`proves`](Self::proves).
    pub proven: bool,
    /// Whether the problem is past the size limit, so that this is the cheaper and looser kind of bound.
    pub coarse: bool,
}

impl Bound {
    /// The most that a feasible design with this objective lies above the best possible, as a share of the bound.
    /// `None` while the bound is 0 and so says nothing.
    pub fn gap(&self, objective: f64) -> Option<f64> {
        if objective <= self.value {
            return Some(0.0);
        }
        (self.value > 0.0).then(|| (objective - self.value) / self.value)
    }

    pub fn proves(&self, objective: f64) -> bool {
        self.gap(objective).is_some_and(|gap| gap <= PROOF_TOLERANCE)
    }

    /// For a table's cell: "proven optimal", "within 0.12%" or "no bound yet".
    pub fn phrase(&self, objective: f64) -> String {
        match self.gap(objective) {
            _ if self.proves(objective) => "proven optimal".into(),
            Some(gap) => format!("within {}", percent_rounded_up(gap)),
            None => "no bound yet".into(),
        }
    }

    /// "Proven optimal." or "At most 0.12% above the best possible.", and a word on a coarse bound.
    pub fn sentence(&self, objective: f64) -> String {
        let caveat = if self.coarse { " At this size the bound is of a cheaper, looser kind." } else { "" };
        let scope = self.scope();
        match self.gap(objective) {
            _ if self.proves(objective) => format!("Proven optimal{scope}."),
            Some(gap) => format!("At most {} above the best possible{scope}.{caveat}", percent_rounded_up(gap)),
            None => "There is no lower bound above 0 yet.".into(),
        }
    }

    /// Follows a claim wherever it could be taken for one about the total cost, which under `cover` only breaks ties.
    pub fn scope(&self) -> String {
        match self.criterion {
            Criterion::TotalCost => String::new(),
            criterion => format!(" in the {}", criterion.name()),
        }
    }
}

/// Two significant digits or all the whole ones, rounded up so that "at most" stays true.
fn percent_rounded_up(share: f64) -> String {
    let percent = 100.0 * share;
    let decimals = (1.0 - libm::log10(percent).floor()).max(0.0);
    let scale = libm::exp10(decimals);
    format!("{:.*}%", decimals as usize, (percent * scale).ceil() / scale)
}
