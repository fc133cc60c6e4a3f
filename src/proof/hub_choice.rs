//! The last step of every Lagrangian here: open the hubs of least reduced cost, within the hub count.

use crate::model::options::HubCount;

/// A site that is not yet ruled out.
#[derive(Clone, Copy)]
pub struct Site {
    pub node: usize,
    /// Whether every design of this branch opens it.
    pub is_forced: bool,
    pub reduced_cost: f64,
    pub is_chosen: bool,
}

impl Site {
    pub fn new(node: usize, is_forced: bool) -> Self {
        Self { node, is_forced, reduced_cost: 0.0, is_chosen: is_forced }
    }
}

#[derive(Clone, Copy, Default)]
pub struct HubChoice {
    /// The sum of the chosen reduced costs. Infinite if the hub count cannot be met.
    pub total: f64,
    /// The most that is saved by making room for one more hub.
    displaced: f64,
    /// The least that is paid for making up for one hub fewer.
    replacement: f64,
}

impl HubChoice {
    pub fn make(sites: &mut [Site], count: HubCount) -> Self {
        let forced = sites.iter().filter(|site| site.is_forced).count();
        if forced > count.max || sites.len() < count.min || count.min > count.max {
            return Self { total: f64::INFINITY, ..Self::default() };
        }
        sites.iter_mut().for_each(|site| site.is_chosen = site.is_forced || site.reduced_cost < 0.0);
        let paying = sites.iter().filter(|site| site.is_chosen).count();
        let chosen = paying.clamp(count.min, count.max);
        if chosen != paying {
            let mut free: Vec<&mut Site> = sites.iter_mut().filter(|site| !site.is_forced).collect();
            free.sort_by(|a, b| a.reduced_cost.total_cmp(&b.reduced_cost));
            free.into_iter().enumerate().for_each(|(rank, site)| site.is_chosen = forced + rank < chosen);
        }
        let mut choice = Self {
            total: 0.0,
            displaced: if chosen < count.max { 0.0 } else { f64::NEG_INFINITY },
            replacement: if chosen > count.min { 0.0 } else { f64::INFINITY },
        };
        for site in sites {
            if !site.is_chosen {
                choice.replacement = choice.replacement.min(site.reduced_cost);
                continue;
            }
            choice.total += site.reduced_cost;
            if !site.is_forced {
                choice.displaced = choice.displaced.max(site.reduced_cost);
            }
        }
        choice
    }

    /// How much the bound rises if the site is made to open.
    pub fn opening_penalty(&self, site: &Site) -> f64 {
        if site.is_chosen { 0.0 } else { site.reduced_cost - self.displaced }
    }

    /// How much the bound rises if the site is made to close.
    pub fn closing_penalty(&self, site: &Site) -> f64 {
        match (site.is_forced, site.is_chosen) {
            (true, _) => f64::INFINITY,
            (false, true) => self.replacement - site.reduced_cost,
            (false, false) => 0.0,
        }
    }

    /// How far the site's reduced cost can move, at the same time as all the others, before the choice changes.
    pub fn leeway(&self, site: &Site) -> f64 {
        let leeway = (site.reduced_cost - 0.5 * (self.displaced + self.replacement)).abs();
        if leeway.is_finite() && !site.is_forced { leeway } else { 0.0 }
    }
}

/// The most that rounding can have added to a bound. Each of its sums nests at most `terms` additions, whose
/// operands come to at most `magnitude` in absolute value. The factor leaves room for the products within them.
pub fn rounding_margin(terms: usize, magnitude: f64) -> f64 {
    8.0 * (terms + 8) as f64 * f64::EPSILON * magnitude
}
