//! Feasibility adjustment: changes a hub set only as far as a constraint demands.

use std::sync::Arc;

use super::routes::Routes;
use super::{Context, Individual};
use crate::model::Design;

/// How often hubs are exchanged before a design that has all the hubs it may have is left infeasible.
const EXCHANGES: usize = 3;

impl Context {
    /// The hubs of a given design that are sites, and those that must be open.
    pub fn allowed_hubs(&self, design: &Design) -> Vec<usize> {
        let problem = &self.tables.problem;
        let optional = design.hubs.iter().filter(|&&hub| problem.is_site(hub) && !problem.must_open(hub));
        problem.open.iter().chain(optional).copied().collect()
    }

    /// Meets the constraints that need no allocation. `hubs` are distinct sites and include those that must be open.
    pub fn repair_hubs(&mut self, mut hubs: Vec<usize>) -> Vec<usize> {
        self.meet_hub_count(&mut hubs);
        self.reach_every_node(&mut hubs);
        hubs
    }

    /// Opens or exchanges hubs while the allocation breaks a constraint. `allocate` is the run's allocation step.
    pub fn repair_allocated(
        &mut self,
        mut best: Arc<Individual>,
        mut allocate: impl FnMut(&mut Self, Vec<usize>) -> Arc<Individual>,
    ) -> Arc<Individual> {
        let (mut opened, mut exchanges) = (0, 0);
        while !best.fitness.is_feasible() && exchanges < EXCHANGES {
            let mut hubs = best.hubs.clone();
            let room = self.tables.problem.most_hubs_to_search() - hubs.len();
            // Each round allocates anew, so a design that needs many more hubs gets them in growing batches.
            let sites = self.relieving_sites(&best, (1 + opened / 3).min(room.max(1)));
            if sites.is_empty() {
                break;
            }
            if room == 0 {
                let Some(place) = self.least_needed(&hubs) else { break };
                hubs.swap_remove(place);
                exchanges += 1;
            }
            opened += sites.len();
            hubs.extend(sites);
            let next = allocate(self, hubs);
            if room > 0 || next.fitness.beats(&best.fitness) {
                best = next;
            }
        }
        best
    }

    fn meet_hub_count(&mut self, hubs: &mut Vec<usize>) {
        while hubs.len() > self.tables.problem.most_hubs_to_search() {
            let place = self.least_needed(hubs).expect("the hubs that must be open fit the count");
            hubs.swap_remove(place);
        }
        while hubs.len() < self.tables.problem.hubs.min {
            let site = self.closed_site(hubs).expect("the sites suffice for the count");
            hubs.push(site);
        }
    }

    /// While the count allows, opens a random site for a random node that no hub can serve.
    fn reach_every_node(&mut self, hubs: &mut Vec<usize>) {
        if !self.tables.problem.limits_reach() {
            return;
        }
        let mut stranded: Vec<usize> = (0..self.tables.size()).collect();
        let mut counted = 0;
        while hubs.len() < self.tables.problem.most_hubs_to_search() {
            for &hub in &hubs[counted..] {
                let access = &self.rows(hub).access;
                stranded.retain(|&node| access[node].is_infinite());
            }
            counted = hubs.len();
            let Some(site) = self.pick(&stranded).and_then(|node| self.site_for(node, hubs)) else { return };
            hubs.push(site);
        }
    }

    fn site_for(&mut self, node: usize, hubs: &[usize]) -> Option<usize> {
        let serves = |&site: &usize| self.tables.problem.can_serve(site, node) && !hubs.contains(&site);
        let sites: Vec<usize> = self.tables.sites.iter().copied().filter(serves).collect();
        self.pick(&sites)
    }

    /// Up to `count` closed sites that would help a node in trouble, or failing that any closed site.
    fn relieving_sites(&mut self, individual: &Individual, count: usize) -> Vec<usize> {
        let tables = self.tables.clone();
        let problem = &tables.problem;
        let mut troubled: Vec<usize> = (0..tables.size()).collect();
        troubled.retain(|&node| !problem.can_serve(individual.hub_of(node), node));
        if let Some(node) = self.pick(&troubled) {
            return self.site_for(node, &individual.hubs).into_iter().collect();
        }
        let closed = tables.sites.iter().copied().filter(|site| individual.hubs.binary_search(site).is_err());
        let mut helpful: Vec<usize> = if problem.limits_routes() {
            let routes = Routes::new(&tables, (0..tables.size()).map(|node| individual.hub_of(node)).collect());
            closed.filter(|&site| routes.faults_of(&tables, site, individual.hub_of(site)) > 0).collect()
        } else {
            closed.filter(|&site| problem.capacity[site] >= problem.capacity[individual.hub_of(site)]).collect()
        };
        if helpful.is_empty() {
            return self.closed_site(&individual.hubs).into_iter().collect();
        }
        (0..count.min(helpful.len())).map(|_| helpful.swap_remove(self.below(helpful.len()))).collect()
    }

    /// The place of a hub that may close. Under a radius, it is the only hub of as few nodes as possible.
    fn least_needed(&mut self, hubs: &[usize]) -> Option<usize> {
        if !self.tables.problem.limits_reach() {
            return self.closable(hubs);
        }
        let rows: Vec<_> = hubs.iter().map(|&hub| self.rows(hub).clone()).collect();
        let mut dependants = vec![0; hubs.len()];
        for node in 0..self.tables.size() {
            let mut serving = (0..hubs.len()).filter(|&place| rows[place].access[node].is_finite());
            if let (Some(only), None) = (serving.next(), serving.next()) {
                dependants[only] += 1;
            }
        }
        let mut places: Vec<usize> =
            (0..hubs.len()).filter(|&place| !self.tables.problem.must_open(hubs[place])).collect();
        let fewest = places.iter().map(|&place| dependants[place]).min()?;
        places.retain(|&place| dependants[place] == fewest);
        self.pick(&places)
    }
}
