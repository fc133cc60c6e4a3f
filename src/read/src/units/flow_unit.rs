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

    /// Both units of load, where they differ. Reading leaves only those that do not convert, such as kg and pallets.
    pub fn other_load<'u>(&'u self, earlier: &'u Self) -> Option<(&'u str, &'u str)> {
        self.load.as_deref().zip(earlier.load.as_deref()).filter(|(own, earlier)| own != earlier)
    }

    /// The part that `stated` converts into, or else `stated` itself.
    pub(super) fn in_place_of(&self, stated: Measure) -> Measure {
        let name = if stated.dimension.is_load() { &self.load } else { &self.period };
        let fits = |dimension: Dimension| dimension == stated.dimension;
        name.as_deref().and_then(|name| Measure::with_plural(name, fits)).unwrap_or(stated)
    }
}
