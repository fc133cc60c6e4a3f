//! The unit of a network's flows, which later flow tables are converted to.

use serde::{Deserialize, Serialize};

use super::measure::{Dimension, Measure};

/// Each part is named in the plural, as in "kg" and "days". It is `None` where no table states it.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct FlowUnit {
    pub load: Option<String>,
    pub period: Option<String>,
}

impl FlowUnit {
    pub fn is_unstated(&self) -> bool {
        *self == Self::default()
    }

    /// The part that `stated` converts into, or else `stated` itself.
    pub(super) fn in_place_of(&self, stated: Measure) -> Measure {
        let name = if stated.dimension.is_load() { &self.load } else { &self.period };
        let fits = |dimension: Dimension| dimension == stated.dimension;
        name.as_deref().and_then(|name| Measure::with_plural(name, fits)).unwrap_or(stated)
    }
}
