//! The planner's work follows a correction of the data, and says what could not.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use super::carry::Carry;
use super::given::counts_changes;
use super::likeness::Likeness;
use super::{Entries, Finding, OwnData, Work, today_as_read};
use crate::model::words::{count, listed};
use crate::model::{Design, Network, Solution};

/// What a change of the data did, in sentences.
#[derive(Clone, Debug, Default, PartialEq, serde::Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Account {
    pub changes: Vec<String>,
    /// What could not follow.
    pub losses: Vec<String>,
}

impl Work {
    /// Moves the work from one reading of a network to the next. `keep` stores a network and gives its key: scenarios
    /// and sweeps go on belonging to the data that they were made from.
    pub fn follow<E>(
        &mut self,
        (from, to): (&Arc<Network>, &Arc<Network>),
        mut keep: impl FnMut(&Arc<Network>) -> Result<String, E>,
        account: &mut Account,
    ) -> Result<(), E> {
        let (likeness, carry) = (Likeness::new(from, to), Carry::between(from, to));
        let has_same_sites =
            likeness.has_same_sites() && (likeness.has_same_hubs_today() || !self.counts_from_hub_column(from));
        self.follow_today((from, to), likeness.has_same_hub_column(), account);
        if has_same_sites && likeness.has_same_flows() {
            self.renumber(&carry, |settings| *settings = settings.carried(from, to));
            return Ok(());
        }
        let current = self.current.take().filter(|_| self.solved_for.is_none());
        self.current = current
            .and_then(|design| follow_design("The design", &design, (from, to), &mut self.nearest.design, account));
        self.solved_for = None;
        for (what, design) in [("Today's network", &mut self.today), ("The design", &mut self.current)] {
            if let Some(design) = design.as_mut().filter(|design| design.has_routing()) {
                // Listed runs hold on any day: their loads follow from the flow.
                *design = design.clone().with_routing(Vec::new(), Vec::new());
                account.losses.push(format!(
                    "{what} is routed afresh, since its direct flows and relays suited the earlier data."
                ));
            }
        }
        if self.alternatives.take().is_some() {
            account.losses.push("The test of the design held for the earlier data alone. Test it again.".into());
        }

        let kept = self.scenarios.iter_mut().map(|scenario| &mut scenario.data);
        let (mut left_behind, mut keys) = (0, None);
        for data in kept.chain(self.sweeps.iter_mut().map(|sweep| &mut sweep.data)) {
            let was_earlier = data.as_ref().is_some_and(|data| data.is_earlier);
            match data {
                None => {
                    let network = keys.take().map_or_else(|| keep(from), Ok)?;
                    *data = Some(OwnData::earlier(keys.insert(network).clone(), from));
                }
                // Its own flows stand in for the project's, so only other changes leave it behind.
                Some(own) => own.is_earlier |= !has_same_sites,
            }
            left_behind += usize::from(!was_earlier && data.as_ref().is_some_and(|data| data.is_earlier));
        }
        if left_behind > 0 {
            account.changes.push("Scenarios and sweeps keep the data and the figures that they had.".into());
        }
        Ok(())
    }

    /// Whether any kept figure rests on the hubs that the node table gives for today.
    fn counts_from_hub_column(&self, network: &Network) -> bool {
        let points = self.sweeps.iter().flat_map(|sweep| sweep.tasks()).map(|task| task.settings);
        let others =
            self.scenarios.iter().map(|it| &it.settings).chain(self.alternatives.iter().map(|it| &it.settings));
        let mut all = others.chain(&self.solved_for).cloned().chain(points).filter_map(|it| it.settings().ok());
        all.any(|it| it.problem.today_hubs.is_none() && counts_changes(&it.problem, network))
    }

    /// A hub column rules where it says something new, or where today's network came from it.
    fn follow_today(
        &mut self,
        (from, to): (&Arc<Network>, &Arc<Network>),
        is_same_column: bool,
        account: &mut Account,
    ) {
        let is_from_table = self.today.is_some() && self.today == today_as_read(from);
        let Some(in_table) = today_as_read(to).filter(|_| is_from_table || !is_same_column) else {
            self.today = self
                .today
                .take()
                .and_then(|it| follow_design("Today's network", &it, (from, to), &mut self.nearest.today, account));
            return;
        };
        let by_hand = self.today.as_ref().filter(|_| !is_from_table);
        if by_hand.is_some_and(|today| Carry::between(from, to).design(today).as_ref() != Some(&in_table)) {
            account.losses.push("Today's network is now the one in the hub column, in place of yours.".into());
        }
        (self.today, self.nearest.today) = (Some(in_table), Vec::new());
    }

    /// The data are the same but for the order or the names of the nodes, so every figure still holds.
    fn renumber(&mut self, carry: &Carry, rename: impl Fn(&mut Entries)) {
        let design = |design: &mut Design| *design = carry.design(design).expect("every node is still there");
        let solution = |solution: &mut Solution| design(&mut solution.design);
        let finding = |finding: &mut Finding| {
            if let Finding::Found { solution: found, .. } = finding {
                solution(found);
            }
        };
        self.current.iter_mut().for_each(design);
        self.solved_for.iter_mut().for_each(&rename);
        for scenario in self.scenarios.iter_mut().filter(|scenario| scenario.data.is_none()) {
            design(&mut scenario.design);
            rename(&mut scenario.settings);
        }
        for sweep in self.sweeps.iter_mut().filter(|sweep| sweep.data.is_none()) {
            sweep.points.iter_mut().filter_map(|point| point.finding.as_mut()).for_each(finding);
            rename(&mut sweep.settings);
        }
        if let Some(alternatives) = &mut self.alternatives {
            alternatives.others.iter_mut().chain([&mut alternatives.base]).for_each(solution);
            for loss in &mut alternatives.losses {
                loss.hub = carry.node(loss.hub).expect("every node is still there");
                [&mut loss.absorbed, &mut loss.replanned].into_iter().chain(&mut loss.elsewhere).for_each(finding);
                if let Some(kept) = &mut loss.kept {
                    kept.site = carry.node(kept.site).expect("every node is still there");
                    finding(&mut kept.finding);
                }
            }
            rename(&mut alternatives.settings);
        }
    }
}

/// `nearest` is the design's part of [`Nearest`](super::Nearest).
fn follow_design(
    what: &str,
    design: &Design,
    (from, to): (&Network, &Network),
    nearest: &mut Vec<(String, String)>,
    account: &mut Account,
) -> Option<Design> {
    let carry = Carry::between(from, to);
    let given: BTreeMap<String, String> = std::mem::take(nearest).into_iter().collect();
    let is_open = |&node: &usize| given.get(from.id(node)).is_some_and(|hub| hub == from.id(design.hub_of[node]));
    let settled = Carry::between(from, to).without((0..from.size()).filter(is_open));
    let Some(carried) = settled.design(design) else {
        account.losses.push(format!("{what} could not follow: none of its hubs is left."));
        return None;
    };
    let gone = design.hubs.iter().filter(|&&hub| carry.node(hub).is_none());
    let gone: Vec<String> = gone.map(|&hub| from.mention(hub)).collect();
    if !gone.is_empty() {
        let hubs = count(gone.len(), "hub");
        account.losses.push(format!("{what} lost {hubs}, whose nodes took the nearest other: {}.", listed(&gone)));
    }
    if (0..from.size()).filter_map(|node| carry.node(node)).count() < to.size() {
        account.changes.push(format!("{what} gives each new node its nearest hub."));
    }
    let has_kept_hub = |node: usize| settled.node(node).filter(|_| carry.node(design.hub_of[node]).is_some());
    let kept: BTreeSet<usize> = (0..from.size()).filter_map(has_kept_hub).collect();
    let with_hub = |node: usize| (to.id(node).to_owned(), to.id(carried.hub_of[node]).to_owned());
    *nearest = (0..to.size()).filter(|node| !kept.contains(node)).map(with_hub).collect();
    let moved = nearest.iter().filter(|(node, hub)| given.get(node).is_some_and(|was| was != hub));
    let moved: Vec<String> = moved.map(|(node, hub)| format!("{node} to {hub}")).collect();
    if moved.is_empty() && (0..from.size()).filter_map(|node| carry.node(node)).count() == to.size() && gone.is_empty()
    {
        // Its direct flows and relays may name the nodes that were left open.
        return carry.design(design);
    }
    if !moved.is_empty() {
        account.changes.push(format!("{what} moves nodes to the hub that is now nearest: {}.", listed(&moved)));
    }
    Some(carried)
}
