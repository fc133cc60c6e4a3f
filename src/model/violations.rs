//! The constraints that a design breaks, in the user's terms.

use super::options::OptionValue;
use super::words::{count, number};
use super::{Allocation, Design, Problem, Route, Router};

#[doc(hidden)]
impl Problem {
    /// Empty for a feasible design.
    pub fn violations(&self, design: &Design) -> Vec<String> {
        let mut found = Vec::new();
        self.hub_violations(design, &mut found);
        self.radius_violations(design, &mut found);
        self.route_violations(design, &mut found);
        found
    }

    fn hub_violations(&self, design: &Design, found: &mut Vec<String>) {
        let name = |node: usize| self.network.mention(node);
        if !(self.hubs.min..=self.hubs.max).contains(&design.hubs.len()) {
            found.push(format!(
                "The design has {}, but --hubs is {}.",
                count(design.hubs.len(), "hub"),
                self.hubs.text()
            ));
        }
        for &hub in self.open.iter().filter(|&&hub| !design.is_hub(hub)) {
            found.push(format!("{} must be a hub, but is not one.", name(hub)));
        }
        for (&hub, load) in design.hubs.iter().zip(self.loads(design)) {
            if !self.candidate[hub] {
                found.push(format!("{} is a hub, but is not a candidate.", name(hub)));
            }
            if self.allocation == Allocation::Single && design.hub_of[hub] != hub {
                found.push(format!("{} is a hub, but is served by {}.", name(hub), name(design.hub_of[hub])));
            }
            if load > self.load_limit(hub) {
                let (load, capacity) = (number(load), number(self.capacity[hub]));
                found.push(format!("The nodes of {} send {load}, above its capacity of {capacity}.", name(hub)));
            }
        }
    }

    fn radius_violations(&self, design: &Design, found: &mut Vec<String>) {
        let network = &self.network;
        for (node, &hub) in design.hub_of.iter().enumerate() {
            let reaches = |hub: usize| network.is_within(hub, node, self.radius);
            if reaches(hub) || (self.allocation == Allocation::Multiple && design.hubs.iter().any(|&hub| reaches(hub)))
            {
                continue;
            }
            let (name, hub_name, radius) = (network.mention(node), network.mention(hub), self.length(self.radius));
            found.push(match network.distance(node, hub).max(network.distance(hub, node)) {
                f64::INFINITY => {
                    format!("{name} lacks a leg to or from its hub {hub_name}, so it is beyond the radius.")
                }
                far => {
                    format!("{name} is {} from its hub {hub_name}, beyond the radius of {radius}.", self.length(far))
                }
            });
        }
    }

    /// Pairs are many, so each kind of fault gives one sentence, with its worst case.
    fn route_violations(&self, design: &Design, found: &mut Vec<String>) {
        if !self.limits_routes() {
            return;
        }
        let (mut cut, mut long) = (Tally::default(), Tally::default());
        Router::new(self, design).for_each(|route| match route.length() {
            f64::INFINITY => cut.add(route, route.flow),
            length if length > self.max_route => long.add(route, length),
            _ => {}
        });
        let pair = |route: Route| {
            format!("from {} to {}", self.network.mention(route.origin), self.network.mention(route.destination))
        };
        if let Some((route, _)) = cut.worst {
            found.push(format!("{} would use a missing leg, such as that {}.", count(cut.count, "flow"), pair(route)));
        }
        if let Some((route, length)) = long.worst {
            let (routes, limit, longest) =
                (count(long.count, "route"), self.length(self.max_route), self.length(length));
            found.push(format!(
                "The limit of {limit} is broken by {routes}; the longest, {}, is {longest}.",
                pair(route)
            ));
        }
    }
}

#[derive(Default)]
struct Tally {
    count: usize,
    worst: Option<(Route, f64)>,
}

impl Tally {
    fn add(&mut self, route: Route, badness: f64) {
        self.count += 1;
        if self.worst.is_none_or(|(_, worst)| badness > worst) {
            self.worst = Some((route, badness));
        }
    }
}
