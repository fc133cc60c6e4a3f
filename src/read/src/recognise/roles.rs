//! Chooses one table for each role among those that claim it.

use super::chosen::{Roles, replace, set_aside};
use super::claims::{
    Claim, DECLINED, NOT_RECOGNISED, Rank, check_names, claim, set_strays_aside, settle_untold, siblings,
    take_trips_as_flows, unfit, yield_to_sure_flows,
};
use super::fit::{fit_columns_to_roles, fit_times, settle_opening_cost};
use super::guess::{self, Topic};
use super::{Table, areas, fleet, joined, times};
use crate::log::Log;
use crate::options::{ReadOptions, Role};
use crate::phrase::{printable, some_of};
use crate::question::Question;
use crate::receipt::Shape;

pub fn assign(tables: &mut [Table], options: &ReadOptions, log: &mut Log) -> Roles {
    check_names(tables, options, log);
    let mut claims: Vec<Claim> = tables.iter().map(|table| claim(table, tables, options, log)).collect();
    yield_to_sure_flows(tables, &mut claims);
    set_strays_aside(tables, &mut claims);
    take_trips_as_flows(tables, &mut claims);
    joined::take_other_places_as_nodes(tables, &mut claims);
    let waiting = settle_untold(tables, &mut claims, log);
    times::tell_from_distances(tables, &mut claims);
    let mut roles = Roles { waiting, ..choose_all(tables, &claims, log) };
    make_room_for_whole_networks(tables, &mut roles, log);
    drop_costs_beside_coordinates(tables, &claims, &mut roles);
    fit_columns_to_roles(tables, &mut roles, log);
    fit_times(tables, &mut roles, options, false);
    roles.node_values = (0..tables.len()).filter(|&index| tables[index].role == Role::NodeValues).collect();
    settle_opening_cost(tables, log);
    refuse_unrecognised(tables, &claims, &roles, log);
    warn_of_unread_fleets(tables, options, log);
    refuse_empty_handed(&roles, options, log);
    roles
}

/// Among files that are to add to a network that is already there.
pub fn assign_additions(tables: &mut [Table], options: &ReadOptions, log: &mut Log) -> Roles {
    check_names(tables, options, log);
    let addition = |table: &Table| match claim(table, tables, options, log) {
        Claim::To(Role::Distances, rank) if table.holds_times() => Claim::To(Role::Times, rank),
        Claim::To(role, rank) if Role::ADDITIONS.contains(&role) => Claim::To(role, rank),
        Claim::Nothing(reason) => Claim::Nothing(reason),
        _ => Claim::Nothing("the network is already there"),
    };
    let claims: Vec<Claim> = tables.iter().map(addition).collect();
    let mut roles = choose_all(tables, &claims, log);
    fit_times(tables, &mut roles, options, true);
    warn_of_unread_fleets(tables, options, log);
    refuse_empty_handed(&roles, options, log);
    roles
}

fn choose_all(tables: &mut [Table], claims: &[Claim], log: &mut Log) -> Roles {
    for (table, claim) in tables.iter_mut().zip(claims) {
        table.declined = *claim == DECLINED;
        match *claim {
            Claim::To(role, _) => table.role = role,
            Claim::Nothing(reason) => table.remark = reason.to_owned(),
            Claim::Untold => table.remark = "nothing tells whether it holds flows or distances".to_owned(),
        }
    }
    let [nodes, flows, distances, times, vehicles, hub_sizes] =
        [Role::Nodes, Role::Flows, Role::Distances, Role::Times, Role::Vehicles, Role::HubSizes]
            .map(|role| choose(tables, claims, role, log));
    let areas = choose(tables, claims, Role::Areas, log);
    areas.into_iter().for_each(|index| areas::fit(&mut tables[index]));
    Roles { nodes, flows, distances, times, vehicles, hub_sizes, areas, ..Roles::default() }
}

/// The latest table with the best claim to the role. The others become unused, except for more of the nodes.
fn choose(tables: &mut [Table], claims: &[Claim], role: Role, log: &mut Log) -> Option<usize> {
    let standing = |index: usize| match claims[index] {
        Claim::To(claimed, rank) if claimed == role => Some(((tables[index].batch, rank), index)),
        _ => None,
    };
    let rivals: Vec<_> = (0..tables.len()).filter_map(standing).collect();
    let best = rivals.iter().map(|&(standing, _)| standing).max()?;
    let winner = rivals.iter().find(|(standing, _)| *standing == best)?.1;
    let (name, label) = (tables[winner].name(), role.label());
    let first = tables[winner].role_answer(&format!("Use {name}"), role);
    let is_tie = rivals.iter().filter(|(standing, _)| *standing == best).count() > 1;
    // A workbook with times for several modes of transport still makes a network.
    if is_tie && role == Role::Times && best.1 < Rank::Chosen && tables[winner].sheet().is_some() {
        log.warn(format!(
            "Several sheets hold times, so none is used. Choose one, as with {}.",
            tables[winner].option(role)
        ));
        rivals.iter().for_each(|&(_, index)| set_aside(&mut tables[index], "another sheet holds times too"));
        return None;
    }
    for ((batch, rank), index) in rivals.into_iter().filter(|&(_, index)| index != winner) {
        let is_meant = rank == Rank::Chosen || rank > Rank::Hidden && best.1 < Rank::Chosen;
        if role == Role::Nodes && is_meant && joined::joins(&tables[winner], &tables[index], tables) {
            continue;
        }
        let table = &mut tables[index];
        if batch < best.0 {
            replace(table);
            continue;
        }
        // Two files are a doubt even if one has the better name: the user gave both.
        if rank == best.1 || table.sheet().is_none() && rank >= Rank::Plain && best.1 < Rank::Chosen {
            let answers = [first.clone(), table.role_answer(&format!("Use {}", table.name()), role)];
            let text = format!("{name} and {} both hold {label}. Join them, or choose one.", table.name());
            log.ask(Question::new(text, answers));
        } else if table.sheet().is_none() && table.columns().is_some_and(|columns| columns.as_sure_as(0) == 1) {
            log.ask(unfit(table, None));
        } else if rank >= Rank::Plain && best.1 < Rank::Chosen || table.sheet().is_none() {
            log.warn(format!("{} is not used: the {label} are read from {name}.", table.name()));
        }
        set_aside(table, &format!("the {label} are read from another table"));
    }
    Some(winner)
}

/// Shipments bring their own nodes, and a benchmark its distances too.
fn make_room_for_whole_networks(tables: &mut [Table], roles: &mut Roles, log: &mut Log) {
    let Some(flows) = roles.flows else { return };
    let (shape, batch) = (tables[flows].shape(), tables[flows].batch);
    if !matches!(shape, Shape::Shipments | Shape::Benchmark) {
        return;
    }
    // Earlier distances stay only if they were waiting alone, and so belong to no other network.
    let is_of_network = |table: &Table| table.role != Role::Distances && !Role::ADDITIONS.contains(&table.role);
    let has_earlier_network = tables.iter().any(|table| table.batch < batch && is_of_network(table));
    for table in tables.iter_mut().filter(|table| !matches!(table.role, Role::Unused | Role::Vehicles | Role::HubSizes))
    {
        if table.batch < batch && (shape == Shape::Benchmark || has_earlier_network) {
            replace(table);
        } else if table.role == Role::Nodes && !table.locates_nodes() {
            table.role = Role::NodeValues;
        }
    }
    roles.nodes = roles.nodes.filter(|&index| tables[index].role == Role::Nodes);
    roles.distances = roles.distances.filter(|&index| tables[index].role == Role::Distances);
    roles.times = roles.times.filter(|&index| tables[index].role == Role::Times);
    roles.areas = roles.areas.filter(|&index| tables[index].role == Role::Areas);
    match roles.nodes.or(roles.distances).filter(|_| shape == Shape::Benchmark) {
        Some(other) if tables[other].batch > batch => {
            replace(&mut tables[flows]);
            roles.flows = None;
        }
        Some(other) => {
            let (benchmark, other) = (tables[flows].name(), tables[other].name());
            log.faults
                .push(format!("{benchmark} is a whole network and cannot be joined with {other}. Give one of them."));
        }
        None => {}
    }
}

/// A sheet of costs stands in for distances only where there is nothing better.
fn drop_costs_beside_coordinates(tables: &mut [Table], claims: &[Claim], roles: &mut Roles) {
    if let Some(index) = roles.distances
        && claims[index] == Claim::To(Role::Distances, Rank::Poor)
        && tables[index].sheet().is_some()
        && roles.nodes.is_some_and(|nodes| tables[nodes].locates_nodes())
    {
        set_aside(&mut tables[index], "the distances come from the coordinates");
        roles.distances = None;
    }
}

/// A workbook that is named for a role must have a sheet for it.
fn refuse_empty_handed(roles: &Roles, options: &ReadOptions, log: &mut Log) {
    for (role, name) in options.named_tables() {
        let table = match role {
            Role::Times => roles.times,
            Role::Vehicles => roles.vehicles,
            Role::HubSizes => roles.hub_sizes,
            _ => continue,
        };
        if table.is_none() && log.faults.is_empty() {
            let (name, label, flag) = (printable(name), role.label(), role.flag());
            log.faults
                .push(format!("{name}: no sheet was recognised as the {label}. Name it with --sheet \"{flag}=NAME\"."));
        }
    }
}

/// Without its vehicles or sizes, a network is priced by another model.
fn warn_of_unread_fleets(tables: &[Table], options: &ReadOptions, log: &mut Log) {
    let is_unread = |table: &&Table| table.role == Role::Unused && !table.declined && !table.replaced;
    for table in tables.iter().filter(is_unread).filter(|table| table.shape() != Shape::Matrix) {
        let is_lacking = |&role: &Role| options.rows(role).is_none() && tables.iter().all(|other| other.role != role);
        if let Some(role) = fleet::promised(table.short_name(), &table.sample).filter(is_lacking) {
            log.warn(format!(
                "{} is not used, as its capacity and costs were not recognised. If it holds the {}, say {} and name \
                 its columns, as with --column capacity=HEADER.",
                table.name(),
                role.label(),
                table.option(role)
            ));
        }
    }
}

/// A file must be of some use. A sheet need not be, unless its name promises what is missing.
fn refuse_unrecognised(tables: &[Table], claims: &[Claim], roles: &Roles, log: &mut Log) {
    for (table, _) in tables.iter().zip(claims).filter(|(_, claim)| **claim == NOT_RECOGNISED) {
        let promised = match guess::topic(table.short_name()) {
            Some(Topic::Flows) if roles.flows.is_none() => Some(Role::Flows),
            Some(Topic::Distances) if roles.distances.is_none() => Some(Role::Distances),
            _ => None,
        };
        if promised.is_some() || siblings(table, tables).all(|sibling| sibling.remark == table.remark) {
            log.ask(unfit(table, promised));
        }
    }
    let untold = tables.iter().zip(claims).filter(|(_, claim)| **claim == Claim::Untold).map(|(table, _)| table.name());
    if let (None, names) = (roles.waiting, some_of(untold))
        && !names.is_empty()
    {
        log.warn(format!(
            "{names}: not used, as nothing tells what it holds. --sheet \"distances=NAME\" gives a sheet a role."
        ));
    }
}
