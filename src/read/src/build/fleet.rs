//! The rows of a table of vehicles or of hub sizes.

use super::costs;
use super::node_rows::{self, Wanted};
use super::values::{self, Style, is_amount};
use crate::cells::Row;
use crate::cells::number::{self, Value};
use crate::ids::folded;
use crate::log::{Faults, Log};
use crate::meaning::Meaning::{self, *};
use crate::model::options::{self, Rows};
use crate::model::{HubSize, LinkKind, OptionSet, ProblemOptions, Vehicle};
use crate::options::{Decimal, ReadOptions, Role};
use crate::phrase::{amount, printable, quoted};
use crate::question::Question;
use crate::recognise::vocabulary::{CHOSEN, has, words};
use crate::recognise::{Roles, Table};
use crate::units::measure::Measure;
use crate::units::{Amounts, Basis};

const KINDS: [(&str, &[LinkKind]); 5] = [
    ("feeder feeders zubringer vorlauf nachlauf desserte dessertes alimentador alimentadores", &[LinkKind::Feeder]),
    ("trunk trunks linehaul hauptlauf principal principale troncal troncales", &[LinkKind::Trunk]),
    ("direct direkt direktverkehr directe directes directs directo directos", &[LinkKind::Direct]),
    ("all any alle tous toutes todos", &LinkKind::ALL),
    ("and und et y or oder ou o only nur link links", &[]),
];

const AVERAGE: &str = "average averages avg mean median ø durchschnitt mittelwert moyenne promedio";

/// Puts the vehicles and the hub sizes among the options, from their tables or from the rows that were given.
pub fn read(
    tables: &mut [Table],
    roles: &Roles,
    options: &ReadOptions,
    defaults: &mut ProblemOptions,
    basis: &mut Basis,
    log: &mut Log,
) -> Result<(), String> {
    if let Some(index) = roles.vehicles {
        defaults.vehicles = Some(rows(&mut tables[index], options, basis, log, |cells| {
            let mut vehicle = Vehicle::new(cells.name(), cells.capacity());
            vehicle.cost_per_trip = cells.cost(CostPerTrip);
            vehicle.cost_per_distance = cells.cost(CostPerDistance);
            vehicle.cost_per_hour = cells.cost(CostPerHour);
            vehicle.range = cells.limit(Range);
            vehicle.links = cells.links();
            vehicle.co2_per_distance = cells.amount(Co2PerDistance).unwrap_or(0.0);
            vehicle
        })?);
    }
    if let Some(index) = roles.hub_sizes {
        defaults.hub_sizes = Some(rows(&mut tables[index], options, basis, log, |cells| {
            HubSize::new(cells.name(), cells.limit(Capacity), cells.cost(FixedCost))
        })?);
    }
    if let Some(index) = roles.hub_sizes.filter(|&it| tables[it].columns().is_some_and(|it| !it.has(FixedCost))) {
        log.warn(format!("{}: the sizes cost nothing. Give them a fixed_cost.", tables[index].name()));
    }
    for role in [Role::Vehicles, Role::HubSizes] {
        let Some(rows) = options.rows(role) else { continue };
        defaults.set(&role.flag(), rows).map_err(|error| error.to_string())?;
    }
    Ok(())
}

fn rows<T: options::Row>(
    table: &mut Table,
    options: &ReadOptions,
    basis: &mut Basis,
    log: &mut Log,
    read: impl Fn(&mut Cells) -> T,
) -> Result<Rows<T>, String> {
    choose_capacity(table, options, basis);
    costs::choose_columns(table, log);
    let (name, columns) = (table.name(), table.columns().cloned().unwrap_or_default());
    // A blank column of capacities is there, and its cells get their messages.
    if !columns.has(Capacity) && !columns.all.iter().any(|column| column.suggested == Capacity) {
        let text = format!("{name}: no column holds the capacity. Add one, or name it.");
        return Err(log.refuse(Question::new(text, table.amount_answers(Capacity))));
    }
    let mut rows = node_rows::without_notes(table, &Wanted::new(std::iter::empty()), log)?;
    drop_average(&mut rows, table, log);
    if let Some(row) = rows.get(T::MOST) {
        let (place, found, kinds) = (table.at_row(row.number), amount(rows.len() as f64), table.role.label());
        return Err(format!(
            "{place}: {found} {kinds} are more than the limit of {}. Keep those that matter most.",
            T::MOST
        ));
    }
    let mut style = Style::new(table);
    let amounts = Amounts::of_rows(table, &rows, options, basis, log)?;
    rows.iter().for_each(|row| style.observe(row, amounts.iter().filter_map(|amounts| amounts.column)));
    let decimal = style.decide(table, options, log)?;
    if !columns.has(Name) {
        log.assume(format!("{name}: no column holds names, so the rows are numbered from 1."));
    }
    let (mut faults, mut questions, mut all) = (Faults::default(), Vec::new(), Vec::new());
    for (place, row) in rows.iter().enumerate() {
        match table.misfit(row) {
            Some(misfit) => faults.add(|| misfit),
            None => all.push(read(&mut Cells {
                table,
                row,
                rows: &rows,
                above: &rows[..place],
                amounts: &amounts,
                options,
                decimal,
                faults: &mut faults,
                questions: &mut questions,
            })),
        }
    }
    log.absorb(&name, faults);
    questions.into_iter().take(1).for_each(|question| log.ask(question));
    Ok(Rows(all))
}

/// Of a volume and a weight, the capacity is the one that the flows are measured in.
fn choose_capacity(table: &mut Table, options: &ReadOptions, basis: &Basis) {
    let Some((columns, load)) = table.columns().zip(basis.load.as_ref()) else { return };
    let fits = |&column: &usize| {
        let Ok(mut amounts) = Amounts::new(table, Some(column), Capacity, options) else { return false };
        table.body().iter().for_each(|row| amounts.observe(row, column));
        let is_alike = |dimension| dimension == load.unit.dimension;
        // As in "pallet spaces".
        let is_named = words(&columns.all[column].header).iter().any(|word| Measure::named(word, is_alike).is_some());
        amounts.measures().iter().any(|measure| is_alike(measure.dimension)) || is_named && !amounts.is_stated()
    };
    let best = columns.find(Capacity).into_iter().chain(columns.rivals(Capacity)).find(fits);
    if let Some((best, columns)) = best.zip(table.columns_mut()).filter(|it| it.1.confidence(Capacity) != CHOSEN) {
        columns.set(best, Capacity, columns.all[best].offered);
    }
}

/// Leaves out a row that sums up the others. Between "small" and "large", "average" is a size.
fn drop_average(rows: &mut Vec<Row>, table: &mut Table, log: &mut Log) {
    let Some(column) = table.columns().and_then(|columns| columns.find(Name)).filter(|_| rows.len() > 2) else {
        return;
    };
    let first = if table.role == Role::Vehicles { 0 } else { rows.len() - 1 };
    while let Some(place) =
        (first..rows.len()).find(|&it| rows.len() > 2 && has(AVERAGE, &words(rows[it].cell(column)).concat()))
    {
        let row = rows.remove(place);
        let (place, name) = (table.at_row(row.number), quoted(row.cell(column)));
        log.warn(format!(
            "{place}: left out {name}, which seems to sum up the others. To use it, give it another name."
        ));
    }
    table.rows = rows.len();
}

/// One row, whose faults are noted as its cells are asked for.
struct Cells<'c> {
    table: &'c Table<'c>,
    row: &'c Row,
    rows: &'c [Row],
    above: &'c [Row],
    amounts: &'c [Amounts],
    options: &'c ReadOptions,
    decimal: Decimal,
    faults: &'c mut Faults,
    questions: &'c mut Vec<Question>,
}

impl Cells<'_> {
    fn column(&self, meaning: Meaning) -> Option<usize> {
        self.table.columns()?.find(meaning)
    }

    fn refuse(&mut self, meaning: Meaning, problem: String) {
        let row = self.row.number;
        let place = self.column(meaning).map_or_else(|| self.table.at_row(row), |it| self.table.at_cell(row, it));
        self.faults.add(|| format!("{place}: {problem}."));
    }

    fn name(&mut self) -> String {
        let Some(column) = self.column(Name) else { return (self.above.len() + 1).to_string() };
        let name = printable(self.row.cell(column));
        if name.is_empty() {
            self.refuse(Name, "the row has no name. Give it one".to_owned());
        } else if let Some(other) = self.above.iter().find(|other| folded(other.cell(column)) == folded(&name)) {
            let problem =
                format!("{} is also the name in row {}. Give each row a name of its own", quoted(&name), other.number);
            self.refuse(Name, problem);
        }
        name
    }

    /// `None` where the cell is empty, or has a fault.
    fn amount(&mut self, meaning: Meaning) -> Option<f64> {
        let all = self.amounts;
        self.part(all.iter().find(|amounts| amounts.meaning == meaning)?)
    }

    fn part(&mut self, amounts: &Amounts) -> Option<f64> {
        let (meaning, column) = (amounts.meaning, amounts.column?);
        let is_limit = meaning == Range || meaning == Capacity && self.table.role == Role::HubSizes;
        let value = amounts.value(self.row, column, self.decimal);
        match value {
            Value::Number(amount) if is_amount(amount) && amount <= 1e18 => {
                Some(if value == number::value(self.row, column, self.decimal) { amount } else { tidy(amount) })
            }
            Value::Empty => None,
            Value::Infinite | Value::NotAvailable if is_limit => None,
            Value::NotAvailable if meaning == Co2PerDistance => None,
            Value::Number(amount) if amount < 0.0 && matches!(meaning, Range | Capacity) => Some(0.0),
            _ => {
                let what = meaning.name().replace('_', " ");
                self.faults.add(|| values::fault(self.table, self.row, column, &what, self.decimal));
                Some(1.0)
            }
        }
    }

    /// The sum of its columns. A dash is 0, as in accounts, but an empty cell among filled ones is a gap.
    fn cost(&mut self, meaning: Meaning) -> f64 {
        let (all, mut parts) = (self.amounts, Vec::new());
        for (amounts, column) in all.iter().filter(|it| it.meaning == meaning).filter_map(|it| Some((it, it.column?))) {
            let value = |row| {
                if let Value::Number(cost) = amounts.value(row, column, self.decimal) { Some(cost) } else { None }
            };
            let filled: Vec<f64> = self.rows.iter().filter_map(value).collect();
            let is_gap = self.row.cell(column).is_empty() && filled.iter().any(|&cost| cost > 0.0);
            let cost = if is_gap { costs::stand_in(&filled, self.options) } else { self.part(amounts).or(Some(0.0)) };
            if cost.is_none() {
                let (place, what) = (self.table.at_cell(self.row.number, column), meaning.name().replace('_', " "));
                self.questions.push(costs::ask_for_empty(format!("{place}: the {what} is empty")));
            }
            parts.extend(cost);
        }
        if let [cost] = parts[..] { cost } else { tidy(parts.iter().sum::<f64>() + 0.0) }
    }

    fn limit(&mut self, meaning: Meaning) -> f64 {
        let limit = self.amount(meaning).unwrap_or(f64::INFINITY);
        if limit < 1e-18 {
            self.refuse(meaning, format!("the {} must be above 0. For no limit, leave the cell empty", meaning.name()));
        }
        limit
    }

    fn capacity(&mut self) -> f64 {
        let capacity = self.amount(Capacity).unwrap_or(0.0);
        if capacity < 1e-18 {
            self.refuse(Capacity, "a vehicle needs a capacity above 0. Give it in the unit of the flows".to_owned());
        }
        capacity
    }

    fn links(&mut self) -> Vec<LinkKind> {
        let text = self.column(Links).map_or("", |column| self.row.cell(column));
        let mut listed = Vec::new();
        for word in words(&text.to_lowercase().replace("line haul", "trunk").replace("line-haul", "trunk")) {
            match KINDS.iter().find(|(list, _)| has(list, &word)) {
                Some((_, kinds)) => listed.extend_from_slice(kinds),
                None if number::is_nothing(text) && word != "none" => {}
                None => {
                    let remedy = "Write any of feeder, trunk and direct, or leave the cell empty for all three";
                    self.refuse(Links, format!("{} is no kind of link. {remedy}", quoted(&word)));
                }
            }
        }
        LinkKind::ALL.into_iter().filter(|kind| listed.is_empty() || listed.contains(kind)).collect()
    }
}

/// Without the last bits that a sum or a conversion leaves, since these figures are shown and edited.
fn tidy(amount: f64) -> f64 {
    format!("{amount:.13e}").parse().unwrap_or(amount)
}
