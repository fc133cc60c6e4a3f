//! A project takes corrected data, and gives an account of what that changed.

use std::collections::BTreeSet;
use std::sync::Arc;

use super::reading::meanings;
use super::tables::{file_names, is_same_table};
use super::{About, Project, ProjectError, Tables};
use crate::model::Network;
use crate::model::words::{count, joined, listed, number, with_decimals};
use crate::plan::{Account, Carry, Entries, Likeness, Work, carry_options, table_options};
use crate::read::{Meaning, TableReport};

impl Project {
    /// Takes the tables and the network of `corrected`. The name, the settings and the work follow them.
    pub fn correct(&mut self, corrected: Project) -> Result<Account, ProjectError> {
        let Project { about, tables, network, attachments, .. } = corrected;
        let mut account = Account::default();
        tell_of_tables(&self.tables, &tables, &mut account);
        tell_of_nodes(&self.network, &network, &mut account);
        tell_of_flow(&self.network, &network, &mut account);
        if let Some((now, before)) = tables.flow_unit.other_load(&self.tables.flow_unit) {
            let remedy = "Type the capacities and the rates for a unit of flow again";
            account.losses.push(format!("The flows are now in {now}, and were in {before}. {remedy}."));
        }
        if about.distance != self.about.distance && !self.tables.files.is_empty() {
            account.changes.push(format!("Distances are now: {}.", about.distance));
        }
        let lost = carry_options(&mut self.options, &self.network, &network);
        if !lost.is_empty() {
            account.losses.push(format!("These settings named nodes that are gone: {}.", listed(&lost)));
        }
        self.work.labels.take_days_per_year(tables.reading.get("days-per-year"));
        self.give_way_to_tables(&network, &mut account);
        self.attachments.extend(attachments);
        let keep =
            |network: &Arc<Network>| Project::bare(network.clone()).to_bytes().map(|file| self.attachments.add(file));
        self.work.follow((&self.network, &network), keep, &mut account)?;

        let About { title, is_named, credit, .. } = std::mem::take(&mut self.about);
        let credit = credit.or(about.credit.clone());
        (self.about, self.tables, self.network) = (About { title, is_named, credit, ..about }, tables, network);
        self.rejoin()?;
        self.drop_unused_attachments();
        Ok(account)
    }

    /// What was made from these very data, before they changed and changed back, is no longer from earlier data.
    fn rejoin(&mut self) -> Result<(), ProjectError> {
        let Work { scenarios, sweeps, .. } = &mut self.work;
        let kept = scenarios.iter_mut().map(|it| &mut it.data).chain(sweeps.iter_mut().map(|it| &mut it.data));
        let mut all: Vec<_> = kept.collect();
        all.retain(|data| data.as_ref().is_some_and(|it| it.flows.is_none() && it.ids.len() == self.network.size()));
        let keys: BTreeSet<String> = all.iter().filter_map(|data| Some(data.as_ref()?.network.clone())).collect();
        for key in keys {
            // The keys cannot be compared, since a network may have been stored in an earlier format.
            let kept = Project::open("A scenario's network", &self.attachments.get(&key)?)?.network;
            let is_in_order = kept.nodes.iter().map(|it| &it.id).eq(self.network.nodes.iter().map(|it| &it.id));
            let likeness = Likeness::new(&kept, &self.network);
            if is_in_order && likeness.has_same_sites() && likeness.has_same_flows() && likeness.has_same_hubs_today() {
                all.iter_mut().for_each(|data| drop(data.take_if(|data| data.network == key)));
            }
        }
        Ok(())
    }

    /// Vehicles or hub sizes that were typed would otherwise hide a new table of them.
    fn give_way_to_tables(&mut self, network: &Network, account: &mut Account) {
        let [before, after] = [&*self.network, network].map(|network| Entries::of(&network.defaults).0);
        for name in table_options().filter(|&name| after.get(name).is_some_and(|rows| before.get(name) != Some(rows))) {
            if self.options.remove(name).is_some() {
                let what = name.replace('-', " ");
                account
                    .losses
                    .push(format!("The {what} are now those of the new table, in place of the ones that you typed."));
            }
        }
    }
}

fn tell_of_tables(before: &Tables, after: &Tables, account: &mut Account) {
    let content = |tables: &'_ Tables, name: &str| {
        tables.files.iter().find(|file| file.name == name).map(|file| file.content.clone())
    };
    let has_same_bytes = |name: &str| content(before, name) == content(after, name);
    // A network without tables was written out as the first batch.
    let is_written_out =
        |name: &str| before.files.is_empty() && after.files.iter().any(|file| file.name == name && file.batch == 0);
    let is_kept = |table: &TableReport| {
        let was_in_use = before.in_use().any(|other| is_same_table(other, table) && other.role == table.role);
        was_in_use && has_same_bytes(&table.file) || is_written_out(&table.file)
    };
    let (earlier, present) = (file_names(before.in_use()), file_names(after.in_use()));
    let (mut told, mut kept) = (Vec::new(), Vec::new());
    for &file in &present {
        let new = after.in_use().filter(|table| table.file == file && !is_kept(table));
        let roles: Vec<&str> = new.map(|table| table.role.label()).collect();
        let which = if earlier.contains(&file) && !has_same_bytes(file) { "the new " } else { "" };
        if roles.is_empty() {
            kept.extend(earlier.contains(&file).then_some(file));
        } else {
            told.push(format!("The {} now come from {which}{file}.", joined(&roles, "and")));
        }
    }
    let gone: Vec<&str> = earlier.iter().copied().filter(|name| !present.contains(name)).collect();
    told.extend((!gone.is_empty()).then(|| format!("No longer in use: {}.", gone.join(", "))));
    if !told.is_empty() {
        told.extend((!kept.is_empty()).then(|| format!("Still in use: {}.", kept.join(", "))));
        account.changes.push(told.join(" "));
    }

    let of_nodes = |table: &&TableReport| table.meanings.contains(&Meaning::Id);
    let given: Vec<Meaning> = after.in_use().flat_map(meanings).collect();
    // The others name and place the nodes, and today's network stays without its column.
    let is_value = |meaning: &Meaning| {
        use Meaning::{Hub, Id, Lat, Lon, Point, Size, X, Y};
        ![Id, Lat, Lon, X, Y, Point, Size, Hub].contains(meaning)
    };
    let lost = before.in_use().filter(of_nodes).flat_map(meanings).filter(is_value).filter(|it| !given.contains(it));
    let lost: Vec<String> = lost.map(|meaning| meaning.name().replace('_', " ")).collect();
    if !lost.is_empty() {
        account.losses.push(format!("No table gives these columns any more: {}.", listed(&lost)));
    }
}

fn tell_of_nodes(before: &Network, after: &Network, account: &mut Account) {
    for (verb, one, other) in [("Added", after, before), ("Removed", before, after)] {
        let carry = Carry::between(one, other);
        let only_here = (0..one.size()).filter(|&node| carry.node(node).is_none());
        let nodes: Vec<String> = only_here.map(|node| one.mention(node)).collect();
        if !nodes.is_empty() {
            account.changes.push(format!("{verb} {}: {}.", count(nodes.len(), "node"), listed(&nodes)));
        }
    }
}

/// A total that stays is worth a word only beside another change.
fn tell_of_flow(before: &Network, after: &Network, account: &mut Account) {
    let totals = [before.total_flow(), after.total_flow()];
    // The order of the rows moves the last digits of a sum.
    if (totals[0] - totals[1]).abs() > 1e-10 * totals[0] {
        let finer = (1..=20).map(|decimals| totals.map(|total| with_decimals(total, decimals)));
        let apart = std::iter::once(totals.map(number)).chain(finer).find(|[was, is]| was != is);
        account.changes.extend(apart.map(|[was, is]| format!("The total flow was {was}, and is now {is}.")));
    } else if !account.changes.is_empty() {
        account.changes.push(format!("The total flow is still {}.", number(totals[1])));
    }
}
