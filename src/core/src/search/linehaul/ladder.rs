//! A link's staircase in the form that is priced fastest. The search spends most of its time here.

use crate::model::{Knapsack, Mix, Staircase, Step, Tariff, whole_above};

/// Only many, almost equally cheap vehicles need more branches. The search then prices a load a little high.
const MOST_BRANCHES: u32 = 32;
/// A knapsack takes about as much memory as so many steps.
const KNAPSACK_STEPS: usize = 32;
/// Nearly every staircase repeats after so many steps.
const RUNGS: usize = 4;

#[derive(Debug, Default)]
pub struct Ladder {
    /// The capacity of each step from the empty mix, but for the last step, and then infinity.
    capacities: [f64; RUNGS],
    costs: [f64; RUNGS + 1],
    /// The capacity of the last step.
    top: f64,
    /// The vehicle by which the steps repeat.
    period: Step,
    per_capacity: f64,
    /// In place of all the above, where the steps are too many.
    long: Option<Box<Long>>,
}

#[derive(Debug)]
enum Long {
    Listed(Staircase),
    /// Too many steps even to list, so each load is priced by itself.
    Searched(Knapsack),
}

impl Long {
    #[inline]
    fn holding(&self, load: f64) -> Step {
        match self {
            Self::Listed(stairs) => stairs.holding(load),
            Self::Searched(knapsack) => {
                let Mix { capacity, cost, .. } = knapsack.cheapest(load, MOST_BRANCHES).0;
                Step { capacity, cost }
            }
        }
    }

    fn room_below(&self, load: f64) -> f64 {
        match self {
            Self::Listed(stairs) => stairs.below(load).capacity,
            Self::Searched(knapsack) => knapsack.capacity_below(&knapsack.cheapest(load, MOST_BRANCHES).0),
        }
    }
}

impl Ladder {
    pub fn new(tariff: &Tariff, largest_load: f64) -> Self {
        if tariff.offers.is_empty() {
            return Self::default();
        }
        let Some(stairs) = Staircase::new(tariff, largest_load, Staircase::MOST_STEPS) else {
            return Self { long: Some(Box::new(Long::Searched(Knapsack::new(&tariff.offers)))), ..Self::default() };
        };
        match stairs.steps() {
            [_] => Self::default(),
            [earlier @ .., last] if earlier.len() <= RUNGS => Self {
                capacities: std::array::from_fn(|rung| earlier.get(rung).map_or(f64::INFINITY, |step| step.capacity)),
                costs: std::array::from_fn(|rung| earlier.get(rung).unwrap_or(last).cost),
                top: last.capacity,
                period: stairs.period(),
                per_capacity: 1.0 / stairs.period().capacity,
                long: None,
            },
            _ => Self { long: Some(Box::new(Long::Listed(stairs))), ..Self::default() },
        }
    }

    pub fn has_vehicles(&self) -> bool {
        self.top > 0.0 || self.long.is_some()
    }

    /// The steps that it keeps outside itself.
    pub fn extra_steps(&self) -> usize {
        self.long.as_deref().map_or(0, |long| match long {
            Long::Listed(stairs) => stairs.steps().len(),
            Long::Searched(_) => KNAPSACK_STEPS,
        })
    }

    #[inline(always)]
    pub fn cost(&self, load: f64) -> f64 {
        if let Some(long) = &self.long {
            return long.holding(load).cost;
        }
        let (repeats, rung) = self.locate(load);
        self.costs[rung] + repeats * self.period.cost
    }

    /// The capacity of the cheapest mix that holds `load`.
    #[inline]
    pub fn room(&self, load: f64) -> f64 {
        self.long.as_ref().map_or_else(|| self.capacity(load, 0), |long| long.holding(load).capacity)
    }

    /// The dearest mix that is cheaper than the one that holds `load`.
    #[inline]
    pub fn below(&self, load: f64) -> Step {
        if let Some(long) = &self.long {
            return long.holding(long.room_below(load) * (1.0 - 1e-12));
        }
        let (repeats, rung) = self.locate(load);
        let rung = rung.saturating_sub(1);
        Step {
            capacity: self.capacities[rung].min(self.top) + repeats * self.period.capacity,
            cost: self.costs[rung] + repeats * self.period.cost,
        }
    }

    /// The most that a cheaper mix holds.
    #[inline]
    pub fn room_below(&self, load: f64) -> f64 {
        self.long.as_ref().map_or_else(|| self.capacity(load, 1), |long| long.room_below(load))
    }

    #[inline]
    fn capacity(&self, load: f64, rungs_down: usize) -> f64 {
        let (repeats, rung) = self.locate(load);
        self.capacities.get(rung.saturating_sub(rungs_down)).map_or(self.top, |capacity| capacity.min(self.top))
            + repeats * self.period.capacity
    }

    /// Takes no branch on the load, which no processor could predict.
    #[inline(always)]
    fn locate(&self, load: f64) -> (f64, usize) {
        let excess = (load - self.top) * self.per_capacity;
        let repeats = whole_above(if excess > 0.0 { excess } else { 0.0 });
        let rest = load - repeats * self.period.capacity;
        (repeats, self.capacities.iter().map(|&capacity| usize::from(capacity < rest)).sum())
    }
}
