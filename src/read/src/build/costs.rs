//! No cost is dropped or taken as 0 unless the user says so: parts add up, and what is in doubt is asked.

use super::sites::Sites;
use crate::cells::Row;
use crate::cells::number::{self, Value};
use crate::log::Log;
use crate::meaning::Meaning::{self, *};
use crate::options::{Decimal, EmptyCost, ReadOptions, Role};
use crate::phrase::{amount, quoted, some_of};
use crate::question::{Answer, Question};
use crate::recognise::vocabulary::{self as vocab, CERTAIN, CHOSEN, has, has_any, words};
use crate::recognise::{Columns, Table, is_money, mostly};
use crate::units::{Unit, Wording};

/// What costs are made of.
const PARTS: &str = "toll tolls fuel diesel energy maintenance tyres tires repair driver wage wages labour labor staff \
    rent lease leasing insurance depreciation surcharge utilities electricity overhead maut kraftstoff treibstoff wartung fahrer lohn personal miete \
    peage peages carburant loyer peaje combustible alquiler";
const EARNINGS: &str = "revenue revenues sales turnover profit margin income value gdp umsatz erlos erloes gewinn \
    recettes ventes ingresos ventas";
const RENT: &str = "rent lease miete loyer alquiler";
/// Two costs that differ by such a word are alternatives.
const VARIANTS: &str = "loaded laden empty unladen full net gross min max minimum maximum low high old new current \
    previous next last planned budget actual own hired incl excl with without deadhead backhaul bobtail repositioning leer leerfahrt vide vacio beladen netto brutto alt neu";

/// Settles which columns of a table of nodes, vehicles or hub sizes make up each cost.
pub fn choose_columns(table: &mut Table, log: &mut Log) {
    let meanings: &[Meaning] = match table.role {
        Role::Vehicles => &[CostPerTrip, CostPerDistance, CostPerHour],
        Role::Nodes | Role::NodeValues => &[FixedCost, HandlingCost],
        Role::HubSizes => &[FixedCost],
        _ => return,
    };
    meanings.iter().for_each(|&meaning| join_rivals(table, meaning, log));
    if table.role == Role::Vehicles {
        table.columns_mut().into_iter().for_each(doubt_bare_cost);
    }
    let Some(columns) = table.columns() else { return };
    // Where no header speaks of money, any column of numbers may be the cost.
    let is_priced = meanings.iter().any(|&meaning| columns.has(meaning)) || columns.headers().any(is_money);
    for column in (0..columns.all.len()).filter(|&column| is_unexplained(table, columns, column, is_priced)) {
        let answer = |&meaning: &Meaning| {
            let parts: Vec<_> = columns.all_with(meaning).chain([column]).map(|part| (meaning, part)).collect();
            let verb = if parts.len() > 1 { "Add it to" } else { "It is" };
            table.answer(&format!("{verb} the {}", meaning.name().replace('_', " ")), &parts)
        };
        let text =
            format!("{}: column {} may be a cost, but does not say of what.", table.name(), columns.name(column));
        log.ask(Question::new(
            text,
            meanings.iter().map(answer).chain([table.answer("Leave it out", &[(Unused, column)])]),
        ));
    }
}

/// A lone "cost" is per trip only beside one per km.
fn doubt_bare_cost(columns: &mut Columns) {
    let is_bare = |&column: &usize| has(vocab::COST, &words(&columns.all[column].header).concat());
    let is_open = columns.confidence(CostPerTrip) != CHOSEN && !columns.has(CostPerDistance);
    if let Some(column) = columns.find(CostPerTrip).filter(is_bare).filter(|_| is_open) {
        columns.clear(CostPerTrip);
        columns.all[column].suggested = Unused;
    }
}

fn has_amounts(table: &Table, column: usize) -> bool {
    let body: Vec<&Row> = table.body().iter().collect();
    mostly(&body, column, number::is_number) && body.iter().any(|row| !number::is_value_of_zero(row.cell(column)))
}

fn is_unexplained(table: &Table, columns: &Columns, column: usize, is_priced: bool) -> bool {
    let (header, all) = (&columns.all[column].header, words(&columns.all[column].header));
    let says_cost = has_any(vocab::COST, &all) || has_any(RENT, &all) || all.iter().any(|it| it.ends_with("kosten"));
    let has_currency = || table.body().iter().any(|row| number::currency(row.cell(column)).is_some());
    let seems_cost = match table.role {
        // Other money beside nodes is as often what they earn.
        Role::Nodes | Role::NodeValues => {
            let is_beside_cost = columns.has(FixedCost) && !has_any(EARNINGS, &all);
            says_cost || (is_money(header) || has_currency()) && (is_beside_cost || has_any(PARTS, &all))
        }
        _ => says_cost || is_money(header) || has_any(PARTS, &all) || has_currency() || !is_priced && !all.is_empty(),
    };
    columns.is_free(column)
        && columns.all[column].suggested == Unused
        && seems_cost
        && !has_any(vocab::NO_COST, &all)
        && !has_any(vocab::ID, &all)
        && has_amounts(table, column)
}

fn join_rivals(table: &mut Table, meaning: Meaning, log: &mut Log) {
    let (name, word) = (table.name(), meaning.name().replace('_', " "));
    let Some(columns) = table.columns().filter(|columns| (1..CHOSEN).contains(&columns.confidence(meaning))) else {
        return;
    };
    let rivals = columns.rivals(meaning).filter(|&column| has_amounts(table, column));
    let mut all: Vec<usize> = columns.find(meaning).into_iter().chain(rivals).collect();
    all.sort();
    let is_total =
        |&column: &usize| has_any(vocab::TOTAL, &words(&columns.all[column].header)) || is_sum(table, column, &all);
    let totals: Vec<usize> = all.iter().copied().filter(is_total).collect();
    let chosen = match (&all[..], &totals[..]) {
        ([_], _) => return,
        (_, [_]) => totals,
        _ if are_parts(columns, &all, meaning) => {
            log.assume(format!("{name}: the {word} is the sum of {}.", columns.names(&all)));
            all
        }
        _ => {
            let only = |&column: &usize| table.answer(&format!("Only {}", columns.name(column)), &[(meaning, column)]);
            let sum = table.answer("Add them up", &Vec::from_iter(all.iter().map(|&column| (meaning, column))));
            let text = format!("{name}: the columns {} each give a {word}.", columns.names(&all));
            return log.ask(Question::new(text, [sum].into_iter().chain(all.iter().map(only))));
        }
    };
    if let Some(columns) = table.columns_mut() {
        columns.clear(meaning);
        chosen.into_iter().for_each(|it| (columns.all[it].meaning, columns.all[it].confidence) = (meaning, CERTAIN));
    }
}

/// Whether the other columns, of which there are several, add up to this one in every row.
fn is_sum(table: &Table, total: usize, all: &[usize]) -> bool {
    let adds_up = |decimal| {
        let value = |row: &Row, column| match number::value(row, column, decimal) {
            Value::Number(number) => number,
            _ => 0.0,
        };
        let sums = |row: &Row| (value(row, total), all.iter().map(|&column| value(row, column)).sum::<f64>());
        let mut rows = table.body().iter().map(sums);
        rows.clone().any(|(own, _)| own > 0.0) && rows.all(|(own, sum)| (sum - 2.0 * own).abs() <= 0.01 * own)
    };
    all.len() > 2 && [Decimal::Point, Decimal::Comma].into_iter().any(adds_up)
}

/// Fuel and tolls are parts of one cost. The cost per km and that per mile are not, nor those of two years.
fn are_parts(columns: &Columns, all: &[usize], meaning: Meaning) -> bool {
    let subject = |&column: &usize| {
        let mut subject = words(&columns.all[column].header);
        let says_cost = has_any(PARTS, &subject) || subject.iter().any(|it| it.ends_with("kosten"));
        let is_sure = columns.all[column].offered >= CERTAIN && (says_cost || is_money(&columns.all[column].header));
        let is_unit = |word: &String| Unit::read(&format!("per {word}"), meaning, Wording::Alone).is_some();
        let is_variant = has_any(VARIANTS, &subject) || subject.iter().any(|it| it.len() == 4 && it.starts_with("20"));
        subject.retain(|word| !has(vocab::MONEY, word) && !has("distance fixed hub", word) && !is_unit(word));
        (is_sure && !is_variant).then_some(subject)
    };
    let subjects: Option<Vec<_>> = all.iter().map(subject).collect();
    subjects.is_some_and(|all| (1..all.len()).all(|place| !all[..place].contains(&all[place])))
}

/// What the user says that an empty cost is, beside these filled ones.
pub fn stand_in(filled: &[f64], options: &ReadOptions) -> Option<f64> {
    let mean = filled.iter().sum::<f64>() / filled.len().max(1) as f64;
    options.empty_cost.map(|choice| if choice == EmptyCost::Average { mean } else { 0.0 })
}

/// `gap` says which cost is empty.
pub fn ask_for_empty(gap: String) -> Question {
    let answers = [("The average of the others", EmptyCost::Average), ("It costs nothing", EmptyCost::Zero)];
    let text = format!("{gap}, though others have one. Fill it in, or settle it for all.");
    Question::new(text, answers.map(|(label, choice)| Answer::option(label, "empty-cost", choice)))
}

/// A site without a cost among sites that have one would be the free hub. Unless it is said to be a site, it is none.
pub fn settle_empty(sites: &mut Sites, tables: &[Table], options: &ReadOptions, log: &mut Log) {
    let source = |meaning| {
        let mut of_nodes = tables.iter().filter(|table| matches!(table.role, Role::Nodes | Role::NodeValues));
        of_nodes.rfind(|table| table.columns().is_some_and(|columns| columns.has(meaning))).map(Table::name)
    };
    let mut is_hub = vec![false; sites.len()];
    sites.all.iter().filter_map(|site| site.node.hub).for_each(|hub| is_hub[hub] = true);
    let ids = |nodes: &[usize], sites: &Sites| some_of(nodes.iter().map(|&node| quoted(&sites.all[node].node.id)));
    let of_sites: Vec<usize> =
        (0..sites.len()).filter(|&node| sites.all[node].node.candidate || is_hub[node]).collect();
    let unhandled = Vec::from_iter(of_sites.iter().copied().filter(|&it| sites.all[it].node.handling_cost.is_none()));
    if let Some(table) = source(HandlingCost).filter(|_| (1..of_sites.len()).contains(&unhandled.len())) {
        let ids = ids(&unhandled, sites);
        log.warn(format!("{table}: there is no handling cost for {ids}. Give --handling, which holds in its place."));
    }
    let filled: Vec<f64> = of_sites.iter().filter_map(|&node| sites.all[node].node.fixed_cost).collect();
    let empty: Vec<usize> = of_sites.into_iter().filter(|&node| sites.all[node].node.fixed_cost.is_none()).collect();
    let is_gap = !empty.is_empty() && filled.iter().any(|&cost| cost > 0.0);
    let Some(table) = source(FixedCost).filter(|_| is_gap) else { return };
    let is_marked = source(Candidate).is_some();
    let needed: Vec<usize> = empty.iter().copied().filter(|&node| is_marked || is_hub[node]).collect();
    let gap = |nodes: &[usize], sites: &Sites| format!("{table}: there is no fixed cost for {}", ids(nodes, sites));
    match stand_in(&filled, options) {
        Some(cost) => {
            log.assume(format!("{}, so it is {}, as --empty-cost says.", gap(&empty, sites), amount(cost)));
            empty.iter().for_each(|&node| sites.all[node].node.fixed_cost = Some(cost));
        }
        None if needed.is_empty() => {
            let gap = gap(&empty, sites);
            log.warn(format!("{gap}, so no hub opens there. Fill it in, or say --empty-cost average or zero."));
            empty.iter().for_each(|&node| sites.all[node].node.candidate = false);
        }
        None => log.ask(ask_for_empty(gap(&needed, sites))),
    }
}
