//! The individuals of one generation: selection, the plus update and injection.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};
use serde::{Deserialize, Serialize};

use super::Selection;
use crate::search::{Context, Individual};

/// So many designs with the same hubs survive ahead of worse ones with other hubs.
const MOST_VARIANTS: usize = 1;

/// How a member came into the present generation.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "kebab-case")]
pub enum Origin {
    /// The initial population, or a restart.
    Start,
    Incumbent,
    Crossover,
    Mutation,
    Injection,
}

#[derive(Clone, Debug)]
pub struct Member {
    pub individual: Arc<Individual>,
    pub origin: Origin,
}

#[derive(Default)]
pub struct Population {
    pub members: Vec<Member>,
}

impl Population {
    /// Keeps the best `size` of the incumbents and the offspring. Clones come last, and of equals the older first.
    pub fn plus_update(&mut self, offspring: &[Member], size: usize) {
        self.members.iter_mut().for_each(|member| member.origin = Origin::Incumbent);
        self.members.extend_from_slice(offspring);
        self.members.sort_by(|a, b| a.individual.fitness.order(&b.individual.fitness));
        let mut seen = FxHashSet::with_capacity_and_hasher(self.members.len(), Default::default());
        let clones: Vec<Member> = self.members.extract_if(.., |member| !seen.insert(member.individual.key)).collect();
        // Variants of one hub set must not crowd out all other hub sets. Under the linear model there are none.
        let mut kin = FxHashMap::<u64, usize>::default();
        let is_surplus = |member: &mut Member| {
            let count = kin.entry(member.individual.genome_key()).or_default();
            *count += 1;
            *count > MOST_VARIANTS
        };
        let surplus: Vec<Member> = self.members.extract_if(.., is_surplus).collect();
        self.members.extend(surplus.into_iter().chain(clones));
        self.members.truncate(size);
    }

    pub fn select(&self, context: &mut Context, selection: Selection) -> Arc<Individual> {
        let mut any = || &self.members[context.below(self.members.len())].individual;
        match selection {
            Selection::Uniform => any(),
            Selection::Tournament => std::cmp::min_by(any(), any(), |a, b| a.fitness.order(&b.fitness)),
            Selection::Roulette => self.spin(context),
        }
        .clone()
    }

    /// The worst feasible member keeps a small chance. While none is feasible, all have the same.
    fn spin(&self, context: &mut Context) -> &Arc<Individual> {
        let (best, worst) =
            self.objectives().fold((f64::INFINITY, 0.0), |(best, worst), next| (next.min(best), next.max(worst)));
        let chance = |individual: &Individual| match individual.fitness.is_feasible() {
            true if worst > best => 0.05 + 0.95 * (worst - individual.fitness.objective) / (worst - best),
            true => 1.0,
            false => f64::from(u8::from(best.is_infinite())),
        };
        loop {
            let individual = &self.members[context.below(self.members.len())].individual;
            if context.chance() < chance(individual) {
                return individual;
            }
        }
    }

    /// The best `count` with different hubs, the best first.
    pub fn best_distinct(&self, count: usize) -> Vec<Arc<Individual>> {
        let mut best: Vec<_> = self.members.iter().map(|member| member.individual.clone()).collect();
        best.sort_by(|a, b| a.fitness.order(&b.fitness));
        let mut seen = FxHashSet::default();
        best.into_iter().filter(|individual| seen.insert(individual.key)).take(count).collect()
    }

    pub fn mean_objective(&self) -> Option<f64> {
        let feasible = self.objectives().count();
        (feasible > 0).then(|| self.objectives().sum::<f64>() / feasible as f64)
    }

    pub fn diversity(&self) -> f64 {
        let mut holders = FxHashMap::<usize, u64>::default();
        let (mut hubs, mut shared) = (0, 0);
        for hub in self.members.iter().flat_map(|member| &member.individual.hubs) {
            let earlier = holders.entry(*hub).or_default();
            shared += 2 * *earlier;
            *earlier += 1;
            hubs += 1;
        }
        let comparisons = hubs * (self.members.len() as u64).saturating_sub(1);
        if comparisons == 0 { 0.0 } else { 1.0 - shared as f64 / comparisons as f64 }
    }

    fn objectives(&self) -> impl Iterator<Item = f64> + '_ {
        let fitnesses = self.members.iter().map(|member| member.individual.fitness);
        fitnesses.filter(|fitness| fitness.is_feasible()).map(|fitness| fitness.objective)
    }
}
