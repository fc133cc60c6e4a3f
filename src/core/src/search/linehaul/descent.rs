//! Passes that take every move that gains.

use super::editor::Editor;
use super::lanes::Lanes;
use super::moves::Move;
use super::screen::Shift;
use super::state::OUT;
use super::tuning::descent::{
    DESCENT_LANES_PER_NODE, MOST_NODES_RESCUED, MOST_PAIRS_RESCUED, MOST_PAIRS_RESCUED_AT_NEED, MOST_SETTLING_PASSES,
    MOST_VIOLATION_RESCUED, SIZE_STEP_SHARE, SLACK_STEPS,
};

impl Editor {
    /// One pass over the nodes, hubs, relays and direct links around the hubs that have changed, if any have.
    pub fn descend_once(&mut self, lanes: &Lanes) -> bool {
        let changed = self.take_changed();
        if !changed.contains(&true) {
            return false;
        }
        self.pass_over_nodes(&changed);
        for slot in (0..changed.len()).filter(|&slot| changed[slot]) {
            for site in self.relocations(slot) {
                self.try_move(Move::Relocation { slot, site }, self.least_gain());
            }
            self.try_downsizing(slot);
        }
        self.pass_over_relays(&changed);
        self.pass_over_lanes(lanes, &changed, DESCENT_LANES_PER_NODE * self.instance.size());
        self.state.add_up(&self.instance);
        true
    }

    /// The same pass around every hub.
    pub fn descend_everywhere(&mut self, lanes: &Lanes) {
        self.state.hubs.iter_mut().for_each(|hub| hub.has_changed = true);
        self.descend_once(lanes);
        for _ in 0..MOST_SETTLING_PASSES {
            if !self.measure_peaks() {
                break;
            }
            self.downsize_changed();
            self.descend_once(lanes);
        }
    }

    /// The thin trunks of a new hub are best relayed before any node is judged by them.
    pub fn relay_around_changed(&mut self) {
        self.pass_over_relays(&self.changed());
        self.state.add_up(&self.instance);
    }

    /// Lets the nodes settle, and nothing else.
    pub fn settle_allocation(&mut self) {
        for _ in 0..MOST_SETTLING_PASSES {
            let changed = self.take_changed();
            self.pass_over_nodes(&changed);
        }
    }

    /// The greedy pass that gives an allocation its direct links and relays.
    pub fn route_greedily(&mut self, lanes: &Lanes) {
        self.state.hubs.iter_mut().for_each(|hub| hub.has_changed = true);
        self.route_around_changed(lanes);
    }

    /// The same for the hubs that have changed.
    pub fn route_around_changed(&mut self, lanes: &Lanes) {
        // Else all flow over a trunk that is too long would get direct links, before a relay had its turn.
        if self.instance.is_scheduled && self.is_penalised() {
            self.relay_around_changed();
        }
        self.pass_over_lanes(lanes, &self.changed(), usize::MAX);
        self.relay_around_changed();
    }

    /// Moves each node to the nearest hub at which it breaks less, if there is one.
    pub fn mend_allocation(&mut self) {
        for node in 0..self.instance.size() {
            if !self.is_penalised() {
                break;
            }
            if !self.state.is_hub(node) {
                let threshold = -self.instance.scale;
                self.near_slots(node).find_map(|slot| {
                    self.try_move(Move::Shifts(&[Shift { node, slot, over_change: f64::MIN }]), threshold)
                });
            }
        }
        self.state.add_up(&self.instance);
    }

    /// What a move may seem to cost with full trunks, and still pay by saving part-loads.
    pub fn slack(&self) -> f64 {
        if self.is_penalised() { 0.5 * self.instance.least_penalty() } else { SLACK_STEPS * self.trunk_step() }
    }

    /// The height of a typical step of the trunks' staircases, or that of the hubs' sizes if it is more.
    pub fn trunk_step(&self) -> f64 {
        let state = &self.state;
        let places = state.slot_pairs().map(|(low, high)| low * state.width + high);
        let steps = places
            .filter(|&place| state.trunks[place].score > 0.0)
            .map(|place| state.trunk_connections[place].least_cost);
        let (sum, count) = steps.fold((0.0, 0.0), |(sum, count), step| (sum + step, count + 1.0));
        let sizes = self.instance.problem.hub_sizes().windows(2).map(|sizes| sizes[1].fixed_cost - sizes[0].fixed_cost);
        sizes.fold(sum / f64::max(count, 1.0), |most, step| most.max(SIZE_STEP_SHARE * step))
    }

    /// Whether the design breaks a constraint, as far as its score tells.
    pub fn is_penalised(&self) -> bool {
        self.state.score - self.instance.cover_charge(&self.state.sites()) > self.instance.least_penalty()
    }

    fn changed(&self) -> Vec<bool> {
        self.state.hubs.iter().map(|hub| hub.has_changed).collect()
    }

    /// Which hubs have changed. From now on none has.
    pub fn take_changed(&mut self) -> Vec<bool> {
        self.state.hubs.iter_mut().map(|hub| std::mem::take(&mut hub.has_changed)).collect()
    }

    fn pass_over_nodes(&mut self, changed: &[bool]) {
        let (rates, slack) = (self.state.full_rates(&self.instance), self.slack());
        let mut shifts = Vec::new();
        for node in 0..self.instance.size() {
            let own = self.state.nodes[node].slot;
            shifts.clear();
            self.list_shifts(node, &rates, [slack, 0.0], |slot| changed[own] || changed[slot], &mut shifts);
            shifts.iter().find_map(|&shift| self.try_move(Move::Shifts(&[shift]), self.least_gain()));
        }
    }

    fn pass_over_relays(&mut self, changed: &[bool]) {
        if !self.instance.problem.relay || changed.len() < 3 {
            return;
        }
        for (low, high) in self.state.slot_pairs().filter(|&(low, high)| changed[low] || changed[high]) {
            self.improve_relay(low, high);
            if !self.state.trunk_connections[low * self.state.width + high].is_round_trip {
                self.improve_relay(high, low);
            }
        }
    }

    /// Looks at the direct links that there are, and at so many of the best lanes.
    fn pass_over_lanes(&mut self, lanes: &Lanes, changed: &[bool], most: usize) {
        if !self.instance.problem.direct {
            return;
        }
        let is_changed =
            |&(from, to): &(usize, usize)| changed[self.state.nodes[from].slot] || changed[self.state.nodes[to].slot];
        let links = self.state.direct.iter().enumerate();
        let in_use = links.flat_map(|(from, links)| {
            links.iter().filter(|link| link.loads[OUT] > 0.0).map(move |link| (from, link.other))
        });
        let pairs: Vec<_> =
            in_use.chain(lanes.best().iter().take(most).map(|lane| (lane.from, lane.to))).filter(is_changed).collect();
        let mut choices = Vec::new();
        for (from, to) in pairs {
            self.improve_direct(from, to, &mut choices);
        }
        let is_near_feasible = || self.is_penalised() && self.state.violation(&self.instance) < MOST_VIOLATION_RESCUED;
        if most == usize::MAX
            || self.instance.is_small()
            || (self.instance.size() <= MOST_NODES_RESCUED && is_near_feasible())
        {
            self.rescue_by_direct(changed, &mut choices);
        }
    }

    /// A constraint may need direct links for pairs that are too light to be lanes.
    fn rescue_by_direct(&mut self, changed: &[bool], choices: &mut Vec<[f64; 2]>) {
        if self.instance.is_scheduled && self.is_penalised() && self.has_too_many_in_trouble() {
            return;
        }
        for from in 0..self.instance.size() {
            if !self.is_penalised() {
                return;
            }
            let mut destinations = Vec::new();
            self.instance.flows()[OUT].for_each_from(from, |to, _| destinations.push(to));
            for to in destinations.into_iter().filter(|&to| to != from) {
                let is_changed = changed[self.state.nodes[from].slot] || changed[self.state.nodes[to].slot];
                if is_changed && self.is_in_trouble(from, to) {
                    self.improve_direct(from, to, choices);
                }
            }
        }
    }

    fn has_too_many_in_trouble(&self) -> bool {
        let is_in_need = self.scheduler.has_repair_failed
            && self.scheduler.direct_flows_of_best().is_none_or(|flows| flows > MOST_PAIRS_RESCUED / 2);
        let (most, mut count) = (if is_in_need { MOST_PAIRS_RESCUED_AT_NEED } else { MOST_PAIRS_RESCUED }, 0);
        (0..self.instance.size()).any(|from| {
            self.instance.flows()[OUT].for_each_from(from, |to, _| count += usize::from(self.is_in_trouble(from, to)));
            count > most
        })
    }

    /// Whether a pair's way through the hubs passes a limit, or has a link that cannot be run.
    fn is_in_trouble(&self, from: usize, to: usize) -> bool {
        let (instance, state) = (&*self.instance, &self.state);
        let (origin, destination) = (&state.nodes[from], &state.nodes[to]);
        let via = state.pair(origin.slot, destination.slot).via;
        let is_over = |place: usize| {
            origin.ends[place][0] + destination.ends[place][1]
                > state.allowance(instance, place, origin.slot, via, destination.slot)
        };
        let is_cut = origin.slot != destination.slot
            && !state.trunk_connections[state.trunk_place(origin.slot, destination.slot).0].is_sound();
        let is_overfull =
            [origin.slot, destination.slot].iter().any(|&slot| state.hubs[slot].score > instance.least_penalty());
        is_cut
            || is_overfull
            || !origin.feeder.is_sound()
            || !destination.feeder.is_sound()
            || (0..instance.limits.len()).any(is_over)
    }
}
