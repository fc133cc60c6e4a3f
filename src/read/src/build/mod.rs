//! Streams the recognised tables into a network.
//!
//! A table of pairs is gone through twice. The survey finds its ids, its size and its number style, so that the limits
//! are checked before anything is allocated. The second pass writes its values straight into their final place.

mod addresses;
mod areas;
mod benchmark;
mod complete;
mod costs;
mod distances;
mod doubts;
mod draft;
mod fleet;
mod flows;
mod gather;
mod join;
mod lanes;
mod legs;
mod lengths;
mod links;
mod locate;
pub mod node_rows;
mod node_values;
mod positions;
mod repeats;
mod roads;
mod sanity;
mod sites;
mod spread;
mod survey;
mod times;
pub mod values;

pub use draft::Draft;

use super::limits::check_nodes;
use super::log::{Halt, Log};
use super::meaning::Meaning;
use super::options::{ReadOptions, Role};
use super::receipt::Shape;
use super::recognise::{Columns, Roles, Table, joined};
use crate::model::{DistanceUnit, Distances, Network, Node, Per, ProblemOptions};
use crate::question::{Answer, Question};
use crate::rows::{calendar, filters};
use crate::units::measure::{DAY, Dimension, KM};
use crate::units::{self, Basis, Stated};
use lengths::Lines;
use links::Links;
use sites::{Site, Sites};
use survey::Survey;
use times::Times;

pub fn draft(tables: &mut [Table], roles: &Roles, options: &ReadOptions, log: &mut Log) -> Result<Draft, Halt> {
    complete::check(tables, roles, log)?;
    roles.flows.into_iter().for_each(|flows| calendar::choose_column(&mut tables[flows]));
    let basis = &mut prepare(tables, options, log)?;
    for table in tables.iter_mut().filter(|table| table.role != Role::Unused) {
        if let Some(columns) = table.columns_mut().filter(|_| roles.flows.is_some()) {
            columns.clear(Meaning::Size);
        }
    }
    let mut draft = match roles.flows.filter(|&flows| tables[flows].shape() == Shape::Benchmark) {
        Some(benchmark) => from_benchmark(tables, benchmark, roles, options, basis, log),
        None => from_tables(tables, roles, options, basis, log),
    }?;
    costs::settle_empty(&mut draft.sites, tables, options, log);
    if let Some(index) = roles.times.filter(|&index| tables[index].role == Role::Times && draft.times.is_none()) {
        draft.times = own_times(tables, index, &draft.sites, options, basis, log)?;
    }
    fleet::read(tables, roles, options, &mut draft.defaults, basis, log)?;
    mark_unit(&draft.distances, basis, &mut draft.defaults);
    // Costs that were set against the sum would not fit the average day.
    draft.periods.take_if(|periods| periods.is_summed && basis.uses_period);
    if options.roads && roles.distances.or(roles.times).is_none() {
        log.warn("--roads changes nothing, as no table gives distances or times.".to_owned());
    }
    check_period(roles, options, basis, log);
    disclose(tables, log)?;
    log.flow_unit = basis.flow_unit();
    Ok(draft)
}

/// The network with the times, vehicles and hub sizes of these tables in place of its own.
pub fn add(
    mut network: Network,
    tables: &mut [Table],
    roles: &Roles,
    options: &ReadOptions,
    log: &mut Log,
) -> Result<Network, Halt> {
    let basis = &mut prepare(tables, options, log)?;
    if matches!(network.distances, Distances::GreatCircle { .. }) {
        basis.length = Some(lengths::of_distances(KM));
    }
    let site = |node: &Node| Site { node: node.clone(), ..Site::new("", None, 0) };
    let all = network.nodes.iter().map(site).collect();
    let sites = Sites { all, geometry: network.geometry, source: "the network".to_owned() };
    let times = roles.times.map(|index| own_times(tables, index, &sites, options, basis, log)).transpose()?;
    fleet::read(tables, roles, options, &mut network.defaults, basis, log)?;
    mark_unit(&network.distances, basis, &mut network.defaults);
    check_period(roles, options, basis, log);
    disclose(tables, log)?;
    Ok(draft::with_times(network, times.flatten(), log)?)
}

/// Applies the options that concern the rows and the units of all tables.
fn prepare(tables: &mut [Table], options: &ReadOptions, log: &mut Log) -> Result<Basis, Halt> {
    filters::choose(tables, options, log);
    units::check_choices(tables, options, log);
    log.halt_on_faults().map(|()| Basis::new(options))
}

/// Great circles may yet be measured in miles, and the vehicles must then follow.
fn mark_unit(distances: &Distances, basis: &Basis, defaults: &mut ProblemOptions) {
    if basis.uses_length && matches!(distances, Distances::GreatCircle { .. }) {
        defaults.distance_unit = Some(DistanceUnit::Kilometres);
    }
}

fn has_vehicles(roles: &Roles, options: &ReadOptions) -> bool {
    roles.vehicles.is_some() || options.rows(Role::Vehicles).is_some_and(|rows| rows.contains(','))
}

/// Flows that state no period are taken to have that of the costs. But vehicles run each day, so with them it is a doubt.
fn check_period(roles: &Roles, options: &ReadOptions, basis: &Basis, log: &mut Log) {
    let Some(Stated { unit, by }) = basis.period.as_ref().filter(|_| basis.period_by_guess) else { return };
    let period = unit.each();
    if !has_vehicles(roles, options) || *unit == DAY || unit.dimension != Dimension::Period {
        return log
            .assume(format!("{by} is per {period}, so the flows are taken as one {period}'s. --per says otherwise."));
    }
    let text = format!(
        "{by} is per {period}, and the flows do not say what they cover. If it is one day, on how many days of a year \
         does the network run?"
    );
    let alike = [Per::Week, Per::Month, Per::Year].into_iter().find(|per| per.name() == period);
    let alike = alike.map(|per| Answer::option(&format!("The flows are one {per}'s"), "per", per));
    log.ask(Question::new(text, Answer::days_per_year().into_iter().chain(alike)));
}

fn disclose(tables: &[Table], log: &mut Log) -> Result<(), Halt> {
    log.halt_on_faults()?;
    tables.iter().filter(|table| table.role != Role::Unused).for_each(|table| table.disclose(log));
    Ok(())
}

fn own_times(
    tables: &mut [Table],
    index: usize,
    sites: &Sites,
    options: &ReadOptions,
    basis: &mut Basis,
    log: &mut Log,
) -> Result<Option<Times>, String> {
    check_nodes(&tables[index].name(), sites.len(), true)?;
    let links = Links::new(Survey::of(tables, index, options, log)?, tables, sites, options, log)?;
    Times::read(&tables[index], &links, sites, None, options, basis, log)
}

fn from_benchmark(
    tables: &mut [Table],
    benchmark: usize,
    roles: &Roles,
    options: &ReadOptions,
    basis: &mut Basis,
    log: &mut Log,
) -> Result<Draft, Halt> {
    let mut draft = benchmark::read(&mut tables[benchmark], log)?;
    for &index in &roles.node_values {
        draft.sites.add_values(&mut tables[index], options, basis, log)?;
    }
    draft.sites.resolve_hubs(options, log);
    draft.sites.tell_faults(log);
    Ok(draft)
}

fn from_tables(
    tables: &mut [Table],
    roles: &Roles,
    options: &ReadOptions,
    basis: &mut Basis,
    log: &mut Log,
) -> Result<Draft, Halt> {
    let own_distances = roles.distances.filter(|&index| Some(index) != roles.flows);
    let own_times = roles.times.filter(|&index| tables[index].role == Role::Times);
    let sizes = [roles.flows, own_distances, own_times].into_iter().flatten().map(|index| tables[index].grid.size());
    log.progress.begin(0.98, 2 * sizes.sum::<usize>());
    if roles.nodes.or(roles.distances).is_none() && roles.node_values.is_empty() {
        let lists = roles.flows.filter(|&index| tables[index].shape() == Shape::List && roles.areas.is_none());
        lists.and_then(|index| tables[index].columns_mut()).into_iter().for_each(Columns::use_addresses);
    }
    let mut survey = |index: Option<usize>| index.map(|index| Survey::of(tables, index, options, log)).transpose();
    let (mut flows, distances, times) = (survey(roles.flows)?, survey(own_distances)?, survey(own_times)?);
    let has_vehicles = has_vehicles(roles, options);
    let settle = |it: &mut Survey| flows::settle(&tables[it.table], it, has_vehicles, options, basis, log);
    let schedule = flows.as_mut().map(settle).transpose()?.flatten();

    let by_area = roles.areas.zip(flows.as_mut());
    let unmapped =
        by_area.map(|(index, flows)| areas::map_to_depots(tables, index, flows, options, log)).transpose()?;
    let mut sites = gather_sites(tables, roles, flows.as_ref(), distances.as_ref(), options, basis, log)?;
    if let Some(unmapped) = unmapped.filter(|_| roles.nodes.is_none()) {
        sites.retain(&sites.all.iter().map(|site| !unmapped.contains(&site.node.id)).collect::<Vec<_>>());
    }
    let mut link = |survey| Links::new(survey, tables, &sites, options, log);
    let (mut flows, mut distances) = (flows.map(&mut link).transpose()?, distances.map(&mut link).transpose()?);
    let mut times = times.map(&mut link).transpose()?;
    if options.drop_unused {
        let places = sites.drop_unused(flows.as_ref(), log);
        [&mut flows, &mut distances, &mut times].into_iter().flatten().for_each(|links| links.renumber(&places));
    }
    sites.tell_faults(log);
    check_nodes(&sites.source, sites.len(), roles.distances.or(roles.times).is_some())?;
    positions::check_degrees(&mut sites, tables, log);
    if roles.distances.is_none()
        && let Some(places) = locate::by_name(&mut sites, tables, roles, flows.as_ref(), options, log)?
    {
        [&mut flows, &mut times].into_iter().flatten().for_each(|links| links.renumber_known(&places));
    }
    locate::warn_of_idle_choices(options, log);
    sites.check_positions(roles.distances.is_some(), log);

    let (amounts, periods) = match &flows {
        Some(links) => flows::fill(&tables[links.survey.table], links, schedule.as_ref(), sites.len(), options, log)?,
        None => (flows::gravity(&sites, tables, log)?, None),
    };
    let distance_links = roles.distances.and(distances.as_ref().or(flows.as_ref()));
    let lines = Lines::of(tables, &sites, options)?;
    let (distances, distance, roads) = match distance_links {
        Some(links) => distances::fill(&tables[links.survey.table], links, &sites, &lines, options, basis, log)?,
        None => lines.adopt(basis, log),
    };
    let mut time_links = [times.as_ref(), distance_links, flows.as_ref()].into_iter().flatten();
    let times = match time_links.find(|links| Some(links.survey.table) == roles.times) {
        Some(links) => Times::read(&tables[links.survey.table], links, &sites, roads.as_ref(), options, basis, log)?,
        None => None,
    };
    Ok(Draft { sites, flows: amounts, periods, distances, distance, times, defaults: ProblemOptions::default() })
}

/// The nodes, from the node table or else from the ids that the other tables use, with all their values.
fn gather_sites(
    tables: &mut [Table],
    roles: &Roles,
    flows: Option<&Survey>,
    distances: Option<&Survey>,
    options: &ReadOptions,
    basis: &mut Basis,
    log: &mut Log,
) -> Result<Sites, Halt> {
    let surveys = || flows.into_iter().chain(distances);
    let labelled = surveys().find(|survey| !tables[survey.table].is_bare_matrix());
    // Bare numbers follow the order of whichever table lists the nodes.
    let has_bare_matrix = surveys().any(|survey| tables[survey.table].is_bare_matrix());
    let node_table = roles.nodes.or(roles.node_values.first().copied().filter(|_| labelled.is_none()));
    let shipments = flows.filter(|survey| tables[survey.table].shape() == Shape::Shipments);
    let matrix = labelled.filter(|survey| has_bare_matrix && tables[survey.table].shape() == Shape::Matrix);
    let bare = surveys().find(|survey| tables[survey.table].is_bare_matrix());
    let mut sites = match (node_table, shipments, matrix.or(bare).or(distances).or(flows)) {
        (Some(first), ..) => {
            let (used, mut parts) = (labelled.map(|it| &it.labels), Vec::new());
            for (index, table) in tables.iter_mut().enumerate() {
                if index == first || table.role == Role::Nodes {
                    parts.push((Sites::from_table(table, used, options, basis, log)?, joined::lists_candidates(table)));
                }
            }
            Sites::join(parts, log)?
        }
        (_, Some(survey), _) => Sites::from_shipments(&tables[survey.table], survey, log)?,
        (.., Some(survey)) => Sites::from_labels(&tables[survey.table], &survey.labels, log),
        _ => return Err(Halt::Logged),
    };
    for &index in roles.node_values.iter().filter(|&&index| Some(index) != node_table) {
        sites.add_values(&mut tables[index], options, basis, log)?;
    }
    sites.resolve_hubs(options, log);
    Ok(sites)
}
