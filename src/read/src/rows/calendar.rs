//! The dates of a flow list, and the periods that they fall into.

use chrono::{Datelike, Days, NaiveDate, Weekday};
use rustc_hash::FxHashMap;

use super::filters;
use crate::cells::Row;
use crate::cells::date::{self, Stamp};
use crate::log::Log;
use crate::meaning::Meaning;
use crate::model::Per;
use crate::options::ReadOptions;
use crate::phrase::{count, quoted};
use crate::question::{Answer, Question};
use crate::recognise::vocabulary::{CERTAIN, has, has_any, words};
use crate::recognise::{Columns, Table, is_same_header, mostly};
use crate::sieve::Test;

const DATE: &str = "date dates day dt timestamp datetime datum tag jour fecha dia data";
const DAY: &str = "day weekday dayofweek dow dayofmonth dayno tag wochentag jour dia";
const MONTH: &str = "month monat mois mes";
const YEAR: &str = "year jahr annee ano";
const WEEK: &str = "week weekno calendarweek woche kw kalenderwoche semaine semana";
const PERIOD: &str = "week woche kw semaine semana period periode yearmonth";
/// Flow is planned for the day on which it leaves.
const LEAVING: &str = "ship shipped shipping shipment pickup collection departure dispatch despatch load loading \
    versanddatum abholdatum ladedatum expedition envio";
const ARRIVING: &str = "delivery delivered arrival due invoice lieferdatum zustelldatum livraison entrega";
/// These date the row, and not its flow.
const OF_RECORD: &str = "valid effective expiry expires expiration until since updated update modified changed \
    extracted exported gultig gueltig stand contract";

/// Gives the column that dates the flows its meaning, unless the user has.
pub fn choose_column(table: &mut Table) {
    let body: Vec<&Row> = table.body().iter().collect();
    let Some(columns) = table.columns().filter(|columns| !columns.has(Meaning::Date)) else { return };
    let merit = |column: usize| {
        let header = words(&columns.all[column].header);
        let is_named = has_any(DATE, &header) || header.iter().any(|it| it.ends_with("date") || it.ends_with("datum"));
        let fits = |cell: &str| match date::stamp(cell) {
            Some(Stamp::Day(_) | Stamp::Either { .. }) => is_named || date::is_date(cell),
            Some(Stamp::Week(_) | Stamp::Month(_)) => is_named || has_any(MONTH, &header) || has_any(PERIOD, &header),
            Some(Stamp::Weekday(_) | Stamp::Numbered(_)) => counted(&header).is_some(),
            None => false,
        };
        let is_day = mostly(&body, column, |it| matches!(date::stamp(it), Some(Stamp::Day(_) | Stamp::Either { .. })));
        let is_full = columns.all[column].filled > 0.5;
        let is_of_cancelling = matches!(filters::mark(columns, column), Some(Test::Filled { .. }));
        (is_full && !is_of_cancelling && mostly(&body, column, fits) && !has_any(OF_RECORD, &header)).then(|| {
            (
                is_day,
                std::cmp::Reverse(counted(&header).map(|per| per as u8)),
                has_any(LEAVING, &header),
                !has_any(ARRIVING, &header),
                std::cmp::Reverse(column),
            )
        })
    };
    let best = (0..columns.all.len()).filter(|&column| columns.is_free(column)).filter_map(merit).max();
    if let Some(((.., std::cmp::Reverse(column)), columns)) = best.zip(table.columns_mut()) {
        columns.set(column, Meaning::Date, CERTAIN);
    }
}

/// What the numbers below this header count.
fn counted(header: &[String]) -> Option<Per> {
    let kinds = [(DAY, Per::Day), (WEEK, Per::Week), (MONTH, Per::Month), (YEAR, Per::Year)];
    kinds.into_iter().find(|(list, _)| has(list, &header.concat())).map(|(_, per)| per)
}

/// The dates that the rows have.
pub struct Calendar {
    column: usize,
    /// What a bare number counts, and the columns of the month and the year that it is in.
    counts: Per,
    month: Option<usize>,
    year: Option<usize>,
    places: FxHashMap<Stamp, usize>,
    stamps: Vec<Stamp>,
    /// How many rows have no date, and the number and the cell of the first.
    undated: Option<(usize, usize, String)>,
}

/// The periods that the rows fall into.
pub struct Schedule {
    calendar: Calendar,
    /// What the flows are averaged over, and what a single date covers.
    pub per: Per,
    pub grain: Per,
    /// Of the periods, or of the dates if all are added up.
    pub labels: Vec<String>,
    /// Whether the dates run through one whole year.
    pub is_year: bool,
    period_of: Vec<usize>,
}

impl Calendar {
    pub fn new(columns: &Columns) -> Option<Self> {
        let column = columns.find(Meaning::Date)?;
        let headed = |list| columns.headers().position(|header| has(list, &words(header).concat()));
        let counts = counted(&words(&columns.all[column].header)).unwrap_or(Per::Day);
        let (month, year) = (headed(MONTH), headed(YEAR));
        Some(Calendar { column, counts, month, year, places: FxHashMap::default(), stamps: Vec::new(), undated: None })
    }

    #[inline]
    fn stamp(&self, row: &Row) -> Option<Stamp> {
        let stamp = date::stamp(row.cell(self.column))?;
        let Stamp::Numbered(number) = stamp else { return Some(stamp) };
        match (self.counts, self.month.map(|month| row.cell(month)), self.year.map(|year| row.cell(year))) {
            // Without its year, a date is put into one that has every day.
            (Per::Day, Some(month), year) => date::stamp(&format!("{}-{month}-{number}", year.unwrap_or("2000"))),
            (Per::Week, _, Some(year)) => date::stamp(&format!("{year}-W{number}")),
            (Per::Month, _, Some(year)) => date::stamp(&format!("{year}-{number}")),
            _ => Some(stamp),
        }
    }

    #[inline]
    pub fn observe(&mut self, row: &Row) {
        let Some(stamp) = self.stamp(row) else {
            self.undated.get_or_insert_with(|| (0, row.number, row.cell(self.column).to_owned())).0 += 1;
            return;
        };
        self.places.entry(stamp).or_insert_with(|| {
            self.stamps.push(stamp);
            self.stamps.len() - 1
        });
    }

    /// `stated` is the period that the flow's header names. Vehicles run each day, so with them that is the default.
    pub fn settle(
        mut self,
        table: &Table,
        stated: Option<Per>,
        has_vehicles: bool,
        options: &ReadOptions,
        log: &mut Log,
    ) -> Result<Option<Schedule>, String> {
        let (key, name) = table.columns().map(|it| (it.key(self.column), it.name(self.column))).unwrap_or_default();
        let is_widened = stated.is_none() && widen_to_periods(&mut self.stamps, options.per, order(&key, options)?);
        let grain = self
            .stamps
            .iter()
            .map(|stamp| grain_of(stamp, self.counts))
            .chain(stated)
            .max_by_key(|&per| per as u8)
            .unwrap_or(Per::Day);
        let per = options.per.unwrap_or(if has_vehicles { grain } else { Per::All });
        let (subject, sum) =
            (format!("{}: column {name}", table.name()), Answer::option("Add up all rows", "per", "all"));
        if let Some((rows, row, cell)) = self.undated.as_ref().filter(|_| per != Per::All) {
            let (place, rows) = (table.at_cell(*row, self.column), count(*rows, "such row"));
            let text = format!("{place}: {} is no date ({rows}), so the flow belongs to no {per}.", quoted(cell));
            let without = Answer::option("Leave out these rows", "where", format!("{key}!={cell}"));
            return Err(log.refuse(Question::new(text, [without, sum])));
        }
        if self.stamps.is_empty() {
            return Ok(None);
        }
        let needs_dates = per != Per::All && per != grain;
        let [day_first, month_first] =
            [true, false].map(|it| self.stamps.iter().map(|&stamp| day(stamp, it)).collect());
        let days: Option<Vec<NaiveDate>> = match (day_first, month_first, order(&key, options)?) {
            (days, _, Some(true)) | (_, days, Some(false)) | (days, None, _) | (None, days, _) => days,
            (Some(one), Some(other), _) if one != other && needs_dates && per != Per::Year => {
                let answer = |label, order| Answer::option(label, "unit", format!("{key}={order}"));
                let text = format!("{subject} could have the day or the month first, and no date tells.");
                return Err(
                    log.refuse(Question::new(text, [answer("Day first", "d/m/y"), answer("Month first", "m/d/y")]))
                );
            }
            // Either gives the same days under other names, and real days follow each other closely.
            (Some(one), Some(other), _) => Some(if span(&other) < span(&one) { other } else { one }),
        };
        if needs_dates && (days.is_none() || (per as u8) < grain as u8 || grain == Per::Week) {
            let text = format!("{subject} tells the {grain} of each row, but not its {per}.");
            return Err(
                log.refuse(Question::new(text, [Answer::option(&format!("The average {grain}"), "per", grain), sum]))
            );
        }
        let keys = |per| match &days {
            Some(days) => days.iter().map(|&day| period(day, per)).collect(),
            None => self.stamps.iter().map(|stamp| unordered(stamp, self.counts)).collect::<Vec<_>>(),
        };
        let (dates, keys) = (distinct(&keys(grain)), keys(if per == Per::All { grain } else { per }));
        let periods = distinct(&keys);
        let period_of = keys.iter().map(|key| periods.partition_point(|other| other < key)).collect();
        let range = format!("{} to {}", dates[0].1, dates[dates.len() - 1].1);
        let covers = format!("{subject} has {}, from {range}", count(dates.len(), grain.name()));
        if dates.len() > 1 {
            let widened = if is_widened { " If each date stands for only that day, say --per day." } else { "" };
            let parts = needs_dates.then(|| part_periods(&periods, &keys, per)).flatten().unwrap_or_default();
            log.warn(account(&covers, per, grain, periods.len(), options.per.is_some()) + &parts + widened);
        }
        let is_year = days.as_deref().is_some_and(|days| (358..366).contains(&span(days)));
        let labels = periods.into_iter().map(|period| period.1).collect();
        Ok(Some(Schedule { calendar: self, per, grain, labels, is_year, period_of }))
    }
}

impl Schedule {
    pub fn is_complete(&self) -> bool {
        self.calendar.undated.is_none()
    }

    #[inline]
    pub fn period(&self, row: &Row) -> Option<usize> {
        Some(self.period_of[*self.calendar.places.get(&self.calendar.stamp(row)?)?])
    }
}

/// Sums of months or weeks are often dated by their first or last day. Returns whether these are.
fn widen_to_periods(stamps: &mut [Stamp], per: Option<Per>, is_day_first: Option<bool>) -> bool {
    let sure = |&stamp: &Stamp| match stamp {
        Stamp::Day(day) => Some(day),
        Stamp::Either { .. } => day(stamp, is_day_first?),
        _ => None,
    };
    let Some(days) = stamps.iter().map(sure).collect::<Option<Vec<_>>>().filter(|days| days.len() > 2) else {
        return false;
    };
    let gap = span(&days) as f64 / (days.len() - 1) as f64;
    let are_monthly = [Days::new(0), Days::new(1)].into_iter().any(|on| days.iter().all(|&day| (day + on).day() == 1));
    let are_weekly = days.iter().all(|day| day.weekday() == days[0].weekday());
    let widened: fn(NaiveDate) -> Stamp = match per {
        Some(Per::Day) => return false,
        _ if are_monthly && gap <= 31.0 => Stamp::Month,
        None | Some(Per::Week) if are_weekly && gap == 7.0 => Stamp::Week,
        _ => return false,
    };
    stamps.iter_mut().zip(days).for_each(|(stamp, day)| *stamp = widened(day));
    true
}

/// A sentence on the first and the last period, if they have far fewer dates than the fullest. `keys` has each date's.
fn part_periods(periods: &[Period], keys: &[Period], per: Per) -> Option<String> {
    let dates = |period: &Period| keys.iter().filter(|&key| key == period).count();
    let (fullest, ends) = (periods.iter().map(dates).max()?, [periods.first()?, periods.last()?]);
    let parts: Vec<&str> = ends.into_iter().filter(|&it| 3 * dates(it) < 2 * fullest).map(|it| it.1.as_str()).collect();
    let parts = Some(parts.join(" and ")).filter(|parts| !parts.is_empty())?;
    Some(format!(" The rows cover only part of {parts}, which lowers the average {per}. --per day does not."))
}

fn account(covers: &str, per: Per, grain: Per, periods: usize, is_chosen: bool) -> String {
    match per {
        Per::All if is_chosen => format!("{covers}. The flows are their sum, as --per says."),
        Per::All => {
            format!("{covers}. The flows are their sum. Vehicles, or --per {grain}, make them the average {grain}.")
        }
        _ if is_chosen => {
            let periods = count(periods, per.name());
            format!("{covers}. The flows are the average {per} of the {periods} with rows, as --per says.")
        }
        _ => format!("{covers}. As there are vehicles, the flows are the average {per}. --per all adds them up."),
    }
}

/// Whether the user says that the day comes first.
fn order(key: &str, options: &ReadOptions) -> Result<Option<bool>, String> {
    let is_meant = |column: &str| is_same_header(column, key) || column == Meaning::Date.name();
    let Some(choice) = options.units.iter().rfind(|choice| is_meant(&choice.column)) else { return Ok(None) };
    match choice.unit.chars().next() {
        Some('d' | 'D') => Ok(Some(true)),
        Some('m' | 'M') => Ok(Some(false)),
        _ => Err(format!("--unit: dates are in d/m/y or in m/d/y, not in {}.", quoted(&choice.unit))),
    }
}

fn grain_of(stamp: &Stamp, counts: Per) -> Per {
    match stamp {
        Stamp::Week(_) => Per::Week,
        Stamp::Month(_) => Per::Month,
        Stamp::Numbered(_) => counts,
        _ => Per::Day,
    }
}

fn day(stamp: Stamp, is_day_first: bool) -> Option<NaiveDate> {
    match stamp {
        Stamp::Day(day) | Stamp::Week(day) | Stamp::Month(day) => Some(day),
        Stamp::Either { year, first, second } => {
            let (day, month) = if is_day_first { (first, second) } else { (second, first) };
            date::date(year.into(), month.into(), day.into())
        }
        Stamp::Weekday(_) | Stamp::Numbered(_) => None,
    }
}

fn span(days: &[NaiveDate]) -> i64 {
    days.iter().max().zip(days.iter().min()).map_or(0, |(&last, &first)| (last - first).num_days())
}

/// A period's place in time, and its label.
type Period = (i32, String);

fn period(day: NaiveDate, per: Per) -> Period {
    let (year, month, week) = (day.year(), day.month(), day.iso_week());
    match per {
        Per::Week => (100 * week.year() + week.week() as i32, format!("{}-W{:02}", week.year(), week.week())),
        Per::Month => (100 * year + month as i32, format!("{year}-{month:02}")),
        Per::Year => (year, year.to_string()),
        _ => (day.num_days_from_ce(), day.to_string()),
    }
}

/// Days that are in no one calendar, as weekdays are, keep their own names.
fn unordered(stamp: &Stamp, counts: Per) -> Period {
    match *stamp {
        Stamp::Weekday(day) => (day.into(), Weekday::try_from(day).map(|day| day.to_string()).unwrap_or_default()),
        Stamp::Numbered(number) => (number as i32, format!("{counts} {number}")),
        Stamp::Either { year, first, second } => (year.into(), format!("{first:02}/{second:02}/{year}")),
        Stamp::Day(day) | Stamp::Week(day) | Stamp::Month(day) => period(day, Per::Day),
    }
}

fn distinct(periods: &[Period]) -> Vec<Period> {
    let mut distinct = periods.to_vec();
    distinct.sort();
    distinct.dedup();
    distinct
}
