//! The flows: from a table, or else by gravity.

use super::links::Links;
use super::sites::Sites;
use super::survey::Survey;
use super::values::{self, is_amount};
use crate::cells::number::Value;
use crate::log::{Faults, Log};
use crate::meaning::Meaning;
use crate::model::{Flows, Per, Periods};
use crate::options::{ReadOptions, Role};
use crate::phrase::{count, percent, quoted, some_of};
use crate::question::{Answer, Question};
use crate::receipt::Shape;
use crate::recognise::Table;
use crate::rows::calendar::{Calendar, Schedule};
use crate::rows::walk;
use crate::units::measure::{Dimension, Measure, YEAR};
use crate::units::{Basis, Stated, Unit, Wording};

/// Flows on their way in, in the form that they will keep.
enum Store {
    Dense(Vec<f64>),
    Pairs(Vec<(u32, u32, f64)>),
}

#[derive(Default)]
struct Tally {
    stored: usize,
    empty: usize,
    /// How many cells are no amounts, and the fault of the first.
    unreadable: Option<(usize, String)>,
    total: f64,
    lost: f64,
    /// The flow that each unknown label sends and receives.
    lost_by_label: Vec<f64>,
}

/// Settles the period that the flows cover, and their unit. Costs and capacities are then set against both.
pub fn settle(
    table: &Table,
    survey: &mut Survey,
    has_vehicles: bool,
    options: &ReadOptions,
    basis: &mut Basis,
    log: &mut Log,
) -> Result<Option<Schedule>, String> {
    let header = table.columns().and_then(|columns| Some(&columns.all[columns.find(Meaning::Flow)?].header));
    let stated = header.and_then(|header| Unit::read(header, Meaning::Flow, Wording::Header)?.per_time);
    let stated = [Per::Day, Per::Week, Per::Month, Per::Year]
        .into_iter()
        .find(|&it| stated.is_some() && Measure::of_period(it) == stated);
    let settle = |calendar: Calendar| calendar.settle(table, stated, has_vehicles, options, log);
    let schedule = survey.calendar.take().map(settle).transpose()?.flatten();
    let is_unstated = survey.flow.as_ref().is_none_or(|amounts| amounts.unit.per_time.is_none());
    if let Some(Schedule { per, grain, labels, is_year, .. }) = &schedule {
        let all = || Measure::of_period(*grain).map(|grain| grain.times(labels.len() as f64));
        let year = (*is_year && options.days_per_year.is_none()).then_some(YEAR);
        basis.period = Measure::of_period(*per).or(year).or_else(all).map(Stated::by_flows);
        survey.flow.iter_mut().for_each(|amounts| amounts.unit.per_time = None);
    } else if let Some(per) = options.per.filter(|&per| per != Per::All && is_unstated) {
        let name = table.name();
        log.warn(format!(
            "{name} has no dates, so its flows are taken as one {per}'s. --column date=HEADER names them."
        ));
    }
    let account = survey.flow.as_mut().and_then(|amounts| amounts.settle(basis, log));
    log.assumptions.extend(account);
    basis.other_flows = other_flows(table, basis);
    Ok(schedule)
}

/// A list may give parcels and their weight, of which only one fits the vehicles.
fn other_flows(table: &Table, basis: &Basis) -> Vec<(Dimension, Answer)> {
    let Some((columns, load)) = table.columns().zip(basis.load.as_ref()) else { return Vec::new() };
    let answer = |column: usize| {
        let measure = Unit::read(&columns.all[column].header, Meaning::Flow, Wording::Header)?.measure?;
        let answer = table.answer(&format!("Plan by {}", columns.name(column)), &[(Meaning::Flow, column)]);
        (measure.dimension != load.unit.dimension).then_some((measure.dimension, answer))
    };
    columns.rivals(Meaning::Flow).filter_map(answer).collect()
}

/// The flows, and those of each period if there are several.
pub fn fill(
    table: &Table,
    links: &Links,
    schedule: Option<&Schedule>,
    nodes: usize,
    options: &ReadOptions,
    log: &mut Log,
) -> Result<(Flows, Option<Periods>), String> {
    let survey = &links.survey;
    let mut store = if Flows::is_dense(nodes, survey.flows) {
        Store::Dense(vec![0.0; nodes * nodes])
    } else {
        Store::Pairs(Vec::with_capacity(survey.flows))
    };
    // A sum that nobody chose keeps its days, for vehicles that come later.
    let kept = schedule.filter(|it| it.labels.len() > 1 && it.is_complete() && options.per != Some(Per::All));
    let mut periods = vec![Vec::new(); kept.map_or(0, |schedule| schedule.labels.len())];
    let mut tally = Tally { lost_by_label: vec![0.0; links.nodes.len()], ..Tally::default() };
    let mut faults = Faults::default();
    walk(table, &mut survey.labels.clone(), &mut log.progress, |entry| {
        let (ends, cell) = ([entry.origin, entry.destination], survey.flow.as_ref().zip(entry.flow));
        match cell.map_or(Value::Number(1.0), |(amounts, column)| amounts.value(entry.row, column, survey.decimal)) {
            Value::Number(0.0) => {}
            Value::Empty => tally.empty += 1,
            Value::Number(amount) if is_amount(amount) => match ends.map(|label| links.nodes[label]) {
                [Some(origin), Some(destination)] => {
                    (tally.stored, tally.total) = (tally.stored + 1, tally.total + amount);
                    match &mut store {
                        Store::Dense(amounts) => amounts[origin * nodes + destination] += amount,
                        Store::Pairs(pairs) => pairs.push((origin as u32, destination as u32, amount)),
                    }
                    if let Some(period) = kept.and_then(|schedule| schedule.period(entry.row)) {
                        periods[period].push(([origin as u16, destination as u16], amount));
                    }
                }
                _ => tally.lose(ends, amount),
            },
            _ if options.skip_unknown && ends.iter().any(|label| links.unknown.binary_search(label).is_ok()) => {}
            _ => {
                let fault = || values::fault(table, entry.row, entry.flow.unwrap_or(0), "flow", survey.decimal);
                tally.unreadable.get_or_insert_with(|| (0, fault())).0 += 1;
                if !options.skip_unreadable {
                    faults.add(|| fault() + " --skip-unreadable leaves out such rows.");
                }
            }
        }
        Ok(())
    })?;
    log.absorb(&table.name(), faults);
    let divisor = schedule.filter(|it| it.per != Per::All).map_or(1.0, |schedule| schedule.labels.len() as f64);
    let flows = match store {
        Store::Dense(mut amounts) => {
            amounts.iter_mut().for_each(|amount| *amount /= divisor);
            Flows::from_matrix(nodes, amounts)
        }
        Store::Pairs(mut pairs) => {
            pairs.iter_mut().for_each(|pair| pair.2 /= divisor);
            Flows::from_pairs(nodes, pairs)
        }
    };
    tally.report_unknown(table, links, options, log);
    tally.report_unreadable(table, options, log);
    tally.report(table, &flows, schedule.is_some(), log);
    let periods = kept.map(|Schedule { per, grain, labels, .. }| {
        let mut periods =
            Periods::new(if *per == Per::All { *grain } else { *per }, labels.iter().cloned().zip(periods));
        periods.is_summed = *per == Per::All;
        periods
    });
    Ok((flows, periods))
}

impl Tally {
    fn lose(&mut self, [origin, destination]: [usize; 2], amount: f64) {
        (self.total, self.lost) = (self.total + amount, self.lost + amount);
        self.lost_by_label[origin] += amount;
        if destination != origin {
            self.lost_by_label[destination] += amount;
        }
    }

    fn report_unknown(&self, table: &Table, links: &Links, options: &ReadOptions, log: &mut Log) {
        let (mut unknown, idle): (Vec<usize>, Vec<usize>) =
            links.unknown.iter().partition(|&&it| links.survey.has_flow(it));
        unknown.sort_by(|&a, &b| self.lost_by_label[b].total_cmp(&self.lost_by_label[a]));
        let concerns = |label: Option<usize>| {
            let lost = label.map_or(self.lost, |label| self.lost_by_label[label]);
            format!(" That concerns {} of the flow.", percent(lost / self.total.max(f64::MIN_POSITIVE)))
        };
        links.report_unknown(&unknown, table, options, concerns, log);
        if !idle.is_empty() {
            let ids = some_of(idle.iter().map(|&label| quoted(&links.survey.labels.all[label].text)));
            log.warn(format!("{}: left out ids that are not among the nodes and have no flow: {ids}.", table.name()));
        }
    }

    fn report_unreadable(&self, table: &Table, options: &ReadOptions, log: &mut Log) {
        let Some((cells, first)) = &self.unreadable else { return };
        let (name, cells) = (table.name(), count(*cells, "flow"));
        if options.skip_unreadable {
            log.warn(format!("{name}: left out {cells} that cannot be read. The first is this. {first}"));
        } else if self.stored > 0 {
            let text = format!("{name}: {cells} cannot be read. Correct the table, or go on without.");
            log.offer(Question::new(text, [Answer::switch("Leave them out", "skip-unreadable")]));
        }
    }

    fn report(&self, table: &Table, flows: &Flows, is_dated: bool, log: &mut Log) {
        let name = table.name();
        if self.stored == 0 && log.faults.is_empty() {
            log.faults
                .push(format!("{name}: there is no flow at all. Give at least one pair of nodes an amount above 0."));
        }
        if self.stored > flows.pairs() && !is_dated {
            let repeats = count(self.stored - flows.pairs(), "row");
            log.warn(format!("{name}: rows for the same pair were added up ({repeats} more than there are pairs)."));
        }
        if self.empty > 0 && table.shape() != Shape::Matrix {
            log.assume(format!("{name}: an empty flow is no flow ({}).", count(self.empty, "row")));
        }
    }
}

pub fn gravity(sites: &Sites, tables: &[Table], log: &mut Log) -> Result<Flows, String> {
    let has_sizes = sites.all.iter().any(|site| site.size.is_some());
    let sizes: Vec<f64> = sites.all.iter().map(|site| if has_sizes { site.size.unwrap_or(0.0) } else { 1.0 }).collect();
    if !sizes.iter().any(|&size| size > 0.0) {
        return Err(format!(
            "{}: every size is 0, so there is no flow at all. Add sizes or a flow table.",
            sites.source
        ));
    }
    let what =
        if has_sizes { "its own size" } else { "1, as there is no column of sizes such as demand or population" };
    let advice = tables.iter().filter(|_| !has_sizes).find_map(possible_sizes).unwrap_or_default();
    log.warn(format!("There is no flow table, so flows follow gravity: each node sends and receives {what}.{advice}"));
    let sizeless =
        some_of(sites.all.iter().filter(|site| has_sizes && site.size.is_none()).map(|site| quoted(&site.node.id)));
    if !sizeless.is_empty() {
        log.warn(format!("{}: an empty size is no flow: {sizeless}.", sites.source));
    }
    let unused = some_of(
        tables.iter().filter(|it| it.role == Role::Unused && !it.replaced && it.sample.len() > 2).map(Table::name),
    );
    if !unused.is_empty() {
        log.warn(format!("If the flows are in {unused}, name its columns with --column origin=HEADER and so on."));
    }
    Ok(Flows::gravity(sizes))
}

/// Offers the unused columns of numbers in a table of nodes.
fn possible_sizes(table: &Table) -> Option<String> {
    let columns = table.columns().filter(|_| matches!(table.role, Role::Nodes | Role::NodeValues))?;
    let has_numbers = |column| table.body().iter().any(|row| row.is_number(column));
    let is_spare = |&column: &usize| columns.all[column].meaning == Meaning::Unused && has_numbers(column);
    let spare: Vec<usize> = (0..columns.all.len()).filter(is_spare).collect();
    let option = columns.option(Meaning::Size, *spare.first()?);
    let names = some_of(spare.iter().map(|&column| columns.name(column)));
    Some(format!(" The numbers in {names} are not used. If they are volumes, say so, as with {option}."))
}
