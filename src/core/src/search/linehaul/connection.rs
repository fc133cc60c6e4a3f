//! The two directions between two nodes, priced together because round trips share their vehicles.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::instance::Instance;
use super::ladder::Ladder;
use super::stopovers::Sharing;
use crate::model::{Leg, Link, SLACK};

/// The flow from the first node to the second, and back.
pub type Loads = [f64; 2];

/// The cache is emptied when its staircases have this many steps, at about 25 bytes each.
const CACHED_STEPS: usize = 1 << 20;
/// What a connection weighs in the cache besides its steps.
const OVERHEAD: usize = 10;
/// A cache of feeders' scores is emptied when it takes this much.
const CACHED_SCORE_BYTES: usize = 24 << 20;

#[derive(Debug, Default)]
pub struct Connection {
    out: Ladder,
    /// `None` where it is the same.
    back: Option<Box<Ladder>>,
    /// For each direction of a feeder that may share its runs.
    sharing: Option<Box<[Sharing; 2]>>,
    /// 0 where a direction is missing.
    rates: [f64; 2],
    missing: [bool; 2],
    pub is_round_trip: bool,
    /// Whether this is a feeder that passes the radius, whatever its flow.
    is_too_long: bool,
    /// The cost of a unit of flow in a full vehicle.
    pub full_rates: [f64; 2],
    /// The cost of the cheapest vehicle, both ways on a round trip.
    pub least_cost: f64,
    /// The same for each direction alone.
    least_costs: [f64; 2],
}

impl Connection {
    /// `link` is the first direction: collection for a feeder.
    pub fn new(instance: &Instance, link: Link) -> Self {
        let (problem, network) = (&instance.problem, &instance.problem.network);
        let Link { leg, from, to } = link;
        if from == to {
            return Self::default();
        }
        let largest_load = match leg {
            Leg::Transfer => network.total_flow(),
            Leg::Direct => network.flows.between(from, to).max(network.flows.between(to, from)),
            Leg::Collection | Leg::Distribution => network.sent(from).max(network.received(from)),
        };
        let is_round_trip = problem.has_round_trips(leg.kind());
        let tariffs = [problem.tariff(link), problem.tariff(link.reverse())];
        let finite = |rate: f64| if rate.is_finite() { rate } else { 0.0 };
        let sharing = instance.gaps.get(from).filter(|_| leg == Leg::Collection).map(|&gap| {
            let pace = finite(problem.driving_hours(link) / network.distance(from, to));
            Box::new(tariffs.each_ref().map(|tariff| Sharing::new(problem, tariff, gap, pace)))
        });
        Self {
            sharing,
            out: Ladder::new(&tariffs[0], largest_load),
            back: (tariffs[0].offers != tariffs[1].offers).then(|| Box::new(Ladder::new(&tariffs[1], largest_load))),
            rates: tariffs.each_ref().map(|tariff| finite(tariff.rate)),
            missing: tariffs.each_ref().map(|tariff| tariff.is_missing()),
            is_round_trip,
            is_too_long: leg == Leg::Collection && !network.is_within(from, to, problem.radius),
            full_rates: tariffs.each_ref().map(|tariff| finite(tariff.full_rate())),
            least_cost: tariffs[0].least_cost() * if is_round_trip { 2.0 } else { 1.0 },
            least_costs: tariffs.each_ref().map(|tariff| finite(tariff.least_cost())),
        }
    }

    /// Whether it is within the radius, and can carry flow in both directions.
    #[inline]
    pub fn is_sound(&self) -> bool {
        !(self.is_too_long || self.missing[0] || self.missing[1])
    }

    #[inline(always)]
    pub fn cost(&self, instance: &Instance, loads: Loads) -> f64 {
        let loads = loads.map(|load| if load > instance.problem.least_flow { load } else { 0.0 });
        let vehicles = |side: usize, load: f64| match &self.sharing {
            None => self.ladder(side).cost(load * HOLDS),
            Some(sharing) => sharing[side].cost(self.ladder(side), load * HOLDS),
        };
        let haul = self.rates[0] * loads[0] + self.rates[1] * loads[1];
        haul + match self.is_round_trip {
            true => 2.0 * vehicles(0, if loads[0] > loads[1] { loads[0] } else { loads[1] }),
            false => vehicles(0, loads[0]) + vehicles(1, loads[1]),
        }
    }

    #[cold]
    pub fn violation(&self, instance: &Instance, loads: Loads) -> f64 {
        let stranded = |side: usize| if self.missing[side] { instance.violation(loads[side]) } else { 0.0 };
        stranded(0) + stranded(1) + f64::from(u8::from(self.is_too_long))
    }

    #[inline(always)]
    pub fn score(&self, instance: &Instance, loads: Loads) -> f64 {
        let cost = self.cost(instance, loads);
        if self.is_sound() { cost } else { instance.score((cost, self.violation(instance, loads))) }
    }

    /// What the loads would cost at the rates of full vehicles.
    #[inline(always)]
    pub fn cost_if_full(&self, loads: Loads) -> f64 {
        self.full_rates[0] * self.held(loads, 0) + self.full_rates[1] * self.held(loads, 1)
    }

    /// What the cheapest vehicle costs in each direction that needs one.
    #[inline(always)]
    pub fn least_cost_of(&self, instance: &Instance, loads: Loads) -> f64 {
        let cost = |side: usize| {
            if self.held(loads, side) > instance.problem.least_flow { self.least_costs[side] } else { 0.0 }
        };
        cost(0) + cost(1)
    }

    pub fn has_vehicles(&self, side: usize) -> bool {
        self.ladder(side).has_vehicles()
    }

    /// What the vehicles of one direction hold. Without vehicles, that is the load itself.
    pub fn room(&self, instance: &Instance, loads: Loads, side: usize) -> f64 {
        match self.held(loads, side) {
            load if load <= instance.problem.least_flow => 0.0,
            load if self.has_vehicles(side) => self.ladder(side).room(load * HOLDS),
            load => load,
        }
    }

    /// The most that a cheaper mix holds in one direction.
    pub fn room_below(&self, loads: Loads, side: usize) -> f64 {
        self.ladder(side).room_below(self.held(loads, side) * HOLDS)
    }

    /// The most that the next dearer mix holds in one direction.
    pub fn room_above(&self, instance: &Instance, loads: Loads, side: usize) -> f64 {
        let beyond = self.room(instance, loads, side) * (1.0 + SLACK) + f64::MIN_POSITIVE;
        if self.has_vehicles(side) { self.ladder(side).room(beyond) } else { f64::INFINITY }
    }

    #[inline(always)]
    fn held(&self, loads: Loads, side: usize) -> f64 {
        if self.is_round_trip { loads[0].max(loads[1]) } else { loads[side] }
    }

    #[inline(always)]
    fn ladder(&self, side: usize) -> &Ladder {
        self.back.as_deref().filter(|_| side == 1).unwrap_or(&self.out)
    }
}

/// Takes the allowance for rounding off a load.
const HOLDS: f64 = 1.0 / (1.0 + SLACK);

/// The connections that a run has priced lately.
#[derive(Default)]
pub struct Connections {
    known: FxHashMap<u64, Arc<Connection>>,
    steps: usize,
    /// Each [`feeder_score`](Self::feeder_score) without direct links.
    scores: BySite<Option<f64>>,
    /// The last one beside direct links, with the loads that it was for.
    lightened: BySite<Option<(Loads, f64)>>,
}

impl Connections {
    #[inline]
    pub fn get(&mut self, instance: &Instance, link: Link) -> &Arc<Connection> {
        if self.steps > CACHED_STEPS {
            (self.known, self.steps) = Default::default();
        }
        let key = (link.leg as u64) << 32 | (link.from as u64) << 16 | link.to as u64;
        self.known.entry(key).or_insert_with(|| {
            let connection = Connection::new(instance, link);
            self.steps += OVERHEAD + connection.ladder(0).extra_steps() + connection.ladder(1).extra_steps();
            Arc::new(connection)
        })
    }

    #[inline]
    pub fn feeder(&mut self, instance: &Instance, node: usize, hub: usize) -> &Arc<Connection> {
        self.get(instance, Link::new(Leg::Collection, node, hub))
    }

    /// The score of a node's feeder if its hub were at `site`. It has loads of its own only beside direct links.
    #[inline]
    pub fn feeder_score(&mut self, instance: &Instance, node: usize, site: usize, direct_loads: Option<Loads>) -> f64 {
        let nodes = instance.size();
        let Some(loads) = direct_loads else {
            let score = self.scores.entry(nodes, site, node);
            return *score.get_or_insert_with(|| whole_feeder_score(instance, node, site));
        };
        if let Some((_, score)) = self.lightened.entry(nodes, site, node).filter(|known| known.0 == loads) {
            return score;
        }
        let score = self.feeder(instance, node, site).score(instance, loads);
        *self.lightened.entry(nodes, site, node) = Some((loads, score));
        score
    }
}

#[cold]
fn whole_feeder_score(instance: &Instance, node: usize, site: usize) -> f64 {
    let (network, feeder) = (&instance.problem.network, Link::new(Leg::Collection, node, site));
    Connection::new(instance, feeder).score(instance, [network.sent(node), network.received(node)])
}

/// A row for each of the sites that were asked for lately, with an entry for each node.
#[derive(Default)]
struct BySite<T> {
    rows: Vec<Vec<T>>,
    bytes: usize,
}

impl<T: Clone + Default> BySite<T> {
    #[inline]
    fn entry(&mut self, nodes: usize, site: usize, node: usize) -> &mut T {
        if self.rows.get(site).is_none_or(Vec::is_empty) {
            self.add_row(nodes, site);
        }
        &mut self.rows[site][node]
    }

    #[cold]
    fn add_row(&mut self, nodes: usize, site: usize) {
        if self.rows.is_empty() || self.bytes > CACHED_SCORE_BYTES {
            (self.rows, self.bytes) = (vec![Vec::new(); nodes], 0);
        }
        self.rows[site] = vec![T::default(); nodes];
        self.bytes += nodes * size_of::<T>();
    }
}
