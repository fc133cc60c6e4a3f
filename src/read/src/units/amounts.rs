//! A column of amounts, or a whole matrix, read in the network's units.

use super::basis::{Basis, Doubt};
use super::measure::{Measure, Ratio};
use super::stated;
use super::unit::{Kind, Unit, Wording};
use crate::cells::number::{self, Value};
use crate::cells::number_format::NumberFormat;
use crate::cells::{Row, currency};
use crate::log::Log;
use crate::meaning::Meaning;
use crate::options::{Decimal, ReadOptions, Role};
use crate::phrase::{amount, quoted};
use crate::question::{Answer, Question};
use crate::recognise::Table;

/// Beyond this many, what stands beside the numbers are remarks.
const MOST_SPELLINGS: usize = 40;

/// It is shown every cell by [`observe`](Self::observe), then settled, and then asked for values.
#[derive(Clone)]
pub struct Amounts {
    pub meaning: Meaning,
    /// `None` for a matrix.
    pub column: Option<usize>,
    /// As in `vehicles.csv: column "capacity (t)"`.
    pub name: String,
    /// What `--unit` calls it.
    key: String,
    leave_out: Option<Answer>,
    /// What holds for a cell that states nothing.
    pub unit: Unit,
    /// Whether the user gave that.
    pub is_chosen: bool,
    unit_column: Option<usize>,
    formats: Vec<NumberFormat>,
    spellings: Vec<Spelling>,
}

/// One way in which cells state their unit. Stating none is one too.
#[derive(Clone)]
struct Spelling {
    /// Before the number, after it, and in the column of units.
    marks: [String; 3],
    format: Option<u8>,
    own: Unit,
    /// Whether the column of units has a word that is no measure, such as "box".
    is_unknown: bool,
    ratio: Ratio,
}

impl Amounts {
    pub fn new(table: &Table, column: Option<usize>, meaning: Meaning, options: &ReadOptions) -> Result<Self, String> {
        let columns = table.columns().zip(column);
        let header = columns.map(|(columns, column)| columns.all[column].header.as_str()).filter(|it| !it.is_empty());
        let name = match columns {
            Some((columns, column)) => format!("{}: column {}", table.name(), columns.name(column)),
            None => format!("{}: the matrix", table.name()),
        };
        let chosen = stated::chosen(table, column, meaning, options).map(|choice| match choice.unit.as_str() {
            "none" => Ok(Unit::default()),
            text => Unit::read(text, meaning, Wording::Alone).ok_or_else(|| {
                format!(
                    "{name} cannot be in {}, as --unit says. Give a unit such as {}, or none.",
                    quoted(text),
                    example(meaning)
                )
            }),
        });
        let chosen = chosen.transpose()?;
        let mut unit = chosen.unwrap_or_else(|| stated::unit(table, column, meaning));
        // A vehicle holds its load on every trip.
        unit.per_time.take_if(|_| meaning == Meaning::Capacity && table.role == Role::Vehicles);
        let is_needed = matches!(meaning, Meaning::Flow | Meaning::Distance)
            || meaning == Meaning::Capacity && table.columns().is_some_and(|columns| columns.kind.is_some());
        let leave_out = column.filter(|_| !is_needed).map(|it| table.answer("Leave it out", &[(Meaning::Unused, it)]));
        Ok(Amounts {
            meaning,
            column,
            name,
            key: header.unwrap_or(meaning.name()).to_owned(),
            leave_out,
            unit,
            is_chosen: chosen.is_some(),
            unit_column: column.filter(|_| chosen.is_none()).and_then(|it| stated::unit_column(table, it, meaning)),
            formats: table.cells().map(|sheet| sheet.marks.formats.clone()).unwrap_or_default(),
            spellings: Vec::new(),
        })
    }

    /// The same cells, to be read as they stand.
    pub fn without_unit(self) -> Self {
        Amounts { unit: Unit::default(), unit_column: None, ..self }
    }

    #[inline]
    fn marks<'r>(&self, row: &'r Row, column: usize) -> [&'r str; 3] {
        let [before, _, after] = number::split(row.cell(column));
        [before, after, self.unit_column.map_or("", |column| row.cell(column))]
    }

    #[inline]
    fn spelling(&self, marks: [&str; 3], format: Option<u8>) -> Option<&Spelling> {
        // Most marks are empty, and comparing the bytes of empty strings is slow on some processors.
        let is_same = |(one, other): (&String, &str)| one.len() == other.len() && (one.is_empty() || one == other);
        self.spellings.iter().find(|it| it.format == format && it.marks.iter().zip(marks).all(is_same))
    }

    #[inline]
    pub fn observe(&mut self, row: &Row, column: usize) {
        let (marks, format) = (self.marks(row, column), row.format(column));
        if self.spelling(marks, format).is_none() && self.spellings.len() < MOST_SPELLINGS {
            self.add_spelling(row.cell(column), marks, format);
        }
    }

    #[cold]
    fn add_spelling(&mut self, cell: &str, marks: [&str; 3], format: Option<u8>) {
        let is_duration = || self.meaning == Meaning::Time && number::is_duration(cell);
        if !cell.contains(|c: char| c.is_numeric()) || marks[..2] != ["", ""] && is_duration() {
            return;
        }
        let read = |text: &str| match currency::named(text.trim()).filter(|_| !text.contains('¢')) {
            Some(currency) => Some(Unit { currency: Some(currency), ..Unit::default() }),
            None => Unit::read(text, self.meaning, Wording::Alone),
        };
        let is_plain = |mark: &str| mark.chars().all(|c| !"-−–<>~≈%+?*(".contains(c));
        let Some(in_cell) = read(&[marks[0], marks[1]].join(" ")).filter(|_| is_plain(marks[0]) && is_plain(marks[1]))
        else {
            return;
        };
        let beside = read(marks[2]);
        let shown = format.filter(|_| !self.is_chosen).map(|format| &self.formats[usize::from(format)]);
        let mut own = in_cell.or(shown.map(|it| self.unit_of_format(it, read(&it.literal))).unwrap_or_default());
        own = own.or(beside.unwrap_or_default());
        own.currency.take_if(|_| self.is_chosen || Kind::of(self.meaning) != Kind::Money);
        let (marks, is_unknown) = (marks.map(str::to_owned), beside.is_none());
        self.spellings.push(Spelling { marks, format, own, is_unknown, ratio: Ratio::ONE });
    }

    /// A format may show thousands of what is stored. The unit that it or the header names is that of the figure shown.
    fn unit_of_format(&self, format: &NumberFormat, literal: Option<Unit>) -> Unit {
        let literal = literal.unwrap_or_default();
        match literal.scale.or(self.unit.scale).or(literal.measure.map(|_| 1.0)) {
            Some(scale) if format.divisor > 1.0 => Unit { scale: Some(scale / format.divisor), ..literal },
            _ => literal,
        }
    }

    /// Whether its cells are formatted as pandas formats a duration, which it stores in days.
    pub fn is_formatted_as_days(&self) -> bool {
        let is_whole = |spelling: &Spelling| spelling.format.is_some_and(|it| self.formats[usize::from(it)].is_whole);
        self.spellings.iter().any(is_whole)
    }

    /// A bare number among "277 km" and "12 km" is in km too.
    fn units(&self) -> Vec<Unit> {
        let stated =
            || self.spellings.iter().map(|it| Unit { scale: None, ..it.own }).filter(|it| *it != Unit::default());
        let shared = stated().next().filter(|&first| stated().all(|unit| unit == first)).unwrap_or_default();
        self.spellings.iter().map(|spelling| spelling.own.or(self.unit).or(shared)).collect()
    }

    /// Whether anything states the unit of its numbers.
    pub fn is_stated(&self) -> bool {
        self.is_chosen || self.unit.measure.is_some() || !self.measures().is_empty()
    }

    /// The measures that its numbers are in.
    pub fn measures(&self) -> Vec<Measure> {
        self.units().iter().filter_map(|unit| unit.measure).collect()
    }

    /// The columns of amounts in a table whose rows are at hand, settled.
    pub fn of_rows(
        table: &Table,
        rows: &[Row],
        options: &ReadOptions,
        basis: &mut Basis,
        log: &mut Log,
    ) -> Result<Vec<Self>, String> {
        let columns = table.columns().into_iter().flat_map(|columns| columns.all.iter().enumerate());
        let mut columns: Vec<_> = columns.filter(|(_, column)| column.meaning.is_amount()).collect();
        // Sizes stand in for the flows, which set the units.
        columns.sort_by_key(|(_, column)| column.meaning != Meaning::Size);
        let settled = |(index, meaning)| {
            let mut amounts = Amounts::new(table, Some(index), meaning, options)?;
            rows.iter().for_each(|row| amounts.observe(row, index));
            let account = amounts.settle(basis, log);
            log.assumptions.extend(account);
            Ok(amounts)
        };
        columns.into_iter().map(|(index, column)| (index, column.meaning)).map(settled).collect()
    }

    /// Finds the factor of each spelling, or else asks. Returns the receipt's sentence, if any number changes.
    #[must_use]
    pub fn settle(&mut self, basis: &mut Basis, log: &mut Log) -> Option<String> {
        let subject =
            if self.meaning == Meaning::Flow { "the flows are".to_owned() } else { self.name.replacen(':', ",", 1) };
        let loads = self.measures().into_iter().filter(|_| Kind::of(self.meaning) == Kind::Load);
        if let Some(unit) = loads.min_by(|a, b| a.size.total_cmp(&b.size)) {
            basis.offer_load(unit, subject);
        }
        if let Some(question) = self.unknown_units() {
            log.ask(question);
            return None;
        }
        let mut told = Vec::new();
        for (place, unit) in self.units().into_iter().enumerate() {
            match basis.convert(unit, self.meaning, &self.name) {
                Ok((ratio, target)) => {
                    self.spellings[place].ratio = ratio;
                    told.extend(Some(describe(unit, target, ratio)).filter(|it| !ratio.is_one() && !told.contains(it)));
                }
                Err(doubt) => {
                    let mut question = self.question(doubt);
                    let is_alike =
                        |dimension| [unit.measure, unit.per_load].iter().flatten().any(|it| it.dimension == dimension);
                    let other_flows = basis.other_flows.iter().filter(|(dimension, _)| is_alike(*dimension));
                    question.answers.splice(0..0, other_flows.map(|(_, answer)| answer.clone()));
                    log.ask(question);
                    return None;
                }
            }
        }
        (!told.is_empty()).then(|| format!("{} is converted {}.", self.name, told.join(", and ")))
    }

    /// Boxes and crates in one column cannot be added up.
    fn unknown_units(&self) -> Option<Question> {
        let unknown = &self.spellings.iter().find(|spelling| spelling.is_unknown)?.marks[2];
        let mut others = self.spellings.iter().map(|spelling| &spelling.marks[2]);
        let other = others.find(|other| !other.is_empty() && !other.eq_ignore_ascii_case(unknown))?;
        let (one, other) = (quoted(unknown), quoted(other));
        let text = format!(
            "{} mixes {one} and {other}, and nothing says how the two compare. Keep one kind with --where, unless they count alike.",
            self.name
        );
        Some(Question::new(text, [self.answer("They count alike", "none")]))
    }

    fn question(&self, doubt: Doubt) -> Question {
        match doubt {
            Doubt::Question(question) => question,
            Doubt::Unit(text, units) => {
                let answers = units.into_iter().map(|(label, unit)| self.answer(&label, &unit.to_string()));
                Question::new(format!("{} {text}", self.name), answers.chain(self.leave_out.clone()))
            }
        }
    }

    /// The answer that gives it this unit.
    pub fn answer(&self, label: &str, unit: &str) -> Answer {
        Answer::option(label, "unit", format!("{}={unit}", self.key))
    }

    #[inline]
    pub fn value(&self, row: &Row, column: usize, decimal: Decimal) -> Value {
        let spelling = || self.spelling(self.marks(row, column), row.format(column));
        match number::value(row, column, decimal) {
            Value::Number(number) => Value::Number(spelling().map_or(number, |it| it.ratio.apply(number))),
            Value::Unreadable => match (spelling(), number::parse(number::split(row.cell(column))[1], decimal)) {
                (Some(spelling), Value::Number(number)) => Value::Number(spelling.ratio.apply(number)),
                _ => Value::Unreadable,
            },
            other => other,
        }
    }
}

fn describe(from: Unit, to: Unit, Ratio { times, over }: Ratio) -> String {
    let factor = if times == 1.0 || over > 100.0 * times {
        format!("÷ {}", amount(over / times))
    } else {
        format!("× {}", amount(times / over))
    };
    format!("from {from} to {to} ({factor})")
}

fn example(meaning: Meaning) -> &'static str {
    match Kind::of(meaning) {
        Kind::Length => "m, km or miles",
        Kind::Time => "s, min or h",
        Kind::Load => "kg, t or parcels per day",
        Kind::Money => "k€ per year or € per 100 km",
        Kind::Emission => "g per km",
    }
}
