//! Joins the nodes of several tables, such as customers and candidate sites.

use rustc_hash::FxHashMap;

use super::sites::{Site, Sites};
use super::spread::Spread;
use crate::ids::composed;
use crate::log::Log;
use crate::model::Geometry;
use crate::phrase::{quoted, some_of};

impl Sites {
    /// Each comes with whether its table lists the candidates. If only some do, the others' nodes are none.
    pub fn join(mut parts: Vec<(Sites, bool)>, log: &mut Log) -> Result<Self, String> {
        let has_candidates = parts.iter().any(|(_, lists_candidates)| *lists_candidates);
        for (part, _) in parts.iter_mut().filter(|(_, lists_candidates)| has_candidates && !lists_candidates) {
            part.all.iter_mut().for_each(|site| site.node.candidate = false);
            log.warn(format!(
                "{}: its nodes cannot be hubs, as another table lists the candidates. A column \"candidate\" changes that.",
                part.source
            ));
        }
        let mut parts = parts.into_iter().map(|(part, _)| part);
        let first = parts.next().ok_or("There is no table of nodes.")?;
        parts.try_fold(first, |joined, part| joined.with(part, log))
    }

    fn with(mut self, other: Sites, log: &mut Log) -> Result<Self, String> {
        let both = format!("{} and {}", self.source, other.source);
        self.geometry = match (self.geometry, other.geometry) {
            (Geometry::None, Geometry::Geographic) | (Geometry::Geographic, Geometry::None) => Geometry::Geographic,
            (own, others) if own == others => own,
            _ => return Err(format!("{both}: one has x and y, and the other degrees or towns. Give both the same.")),
        };
        let places: FxHashMap<String, usize> = self.all.iter().map(|site| composed(&site.node.id)).zip(0..).collect();
        let mut clashes = Vec::new();
        for site in other.all {
            let Some(known) = places.get(&composed(&site.node.id)).map(|&place| &mut self.all[place]) else {
                self.all.push(site);
                continue;
            };
            let is_apart = known.located
                && site.located
                && !Spread::new(known.node.position).add(site.node.position, self.geometry);
            if is_apart || !known.absorb(site) {
                clashes.push(quoted(&known.node.id));
            }
        }
        if !clashes.is_empty() {
            return Err(format!(
                "{both} both hold nodes, and give different places or values to {}. Give each node an id of its own, \
                 or choose one table with --nodes FILE.",
                some_of(clashes)
            ));
        }
        log.assume(format!("The nodes of {both} are joined."));
        Ok(Self { source: both, ..self })
    }
}

impl Site {
    /// Takes what only the other knows of this node. Returns whether they agree on the rest.
    fn absorb(&mut self, other: Site) -> bool {
        let (own, node) = (&mut self.node, other.node);
        if !self.located {
            (own.position, self.located) = (node.position, other.located);
        }
        own.candidate |= node.candidate;
        own.name = own.name.take().or(node.name);
        (own.cut_off, own.due) = (own.cut_off.or(node.cut_off), own.due.or(node.due));
        self.hub = self.hub.take().or(other.hub);
        self.faults.extend(other.faults);
        let amounts = [
            (&mut own.fixed_cost, node.fixed_cost),
            (&mut own.capacity, node.capacity),
            (&mut own.handling_cost, node.handling_cost),
            (&mut own.opening_cost, node.opening_cost),
            (&mut own.closing_cost, node.closing_cost),
            (&mut self.size, other.size),
        ];
        amounts.into_iter().all(|(own, other)| other.is_none_or(|other| *own.get_or_insert(other) == other))
    }
}
