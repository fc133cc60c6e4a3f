//! The units that a network is kept in, and the factor from any other unit to them.

use super::FlowUnit;
use super::measure::{DAY, Dimension, HOUR, KG, KM, MILE, Measure, POUND, Ratio, SHORT_TON, TON, TONNE};
use super::unit::{Kind, Unit};
use crate::cells::currency;
use crate::meaning::Meaning;
use crate::options::ReadOptions;
use crate::question::{Answer, Question};

/// A unit, and what gave it to the network, as in "the flows".
#[derive(Clone, Debug)]
pub struct Stated<T> {
    pub unit: T,
    pub by: String,
}

impl<T> Stated<T> {
    pub fn by_flows(unit: T) -> Self {
        Stated { unit, by: "the flows are".to_owned() }
    }
}

/// The distances and the flows come first and set these. What they leave open is set by the first column to state it.
#[derive(Default)]
pub struct Basis {
    pub length: Option<Stated<Measure>>,
    /// Stands in place of a length that is not known, and is asked only if a rate depends on it.
    pub length_in_doubt: Option<Question>,
    pub load: Option<Stated<Measure>>,
    pub period: Option<Stated<Measure>>,
    currency: Option<Stated<&'static str>>,
    pub days_per_year: Option<f64>,
    /// Whether a column was set against the length, or against the period.
    pub uses_length: bool,
    pub uses_period: bool,
    /// Whether a cost or a capacity set the period, since the flows state none.
    pub period_by_guess: bool,
    /// The answers that take the flows from another column, each with what that one measures.
    pub other_flows: Vec<(Dimension, Answer)>,
    earlier: FlowUnit,
}

/// Why a unit has no factor.
pub enum Doubt {
    /// A sentence about the column without its subject, and the units that it might be taken in, each with a label.
    Unit(String, Vec<(String, Unit)>),
    Question(Question),
}

impl Basis {
    pub fn new(options: &ReadOptions) -> Self {
        let period = options.per.and_then(Measure::of_period).map(Stated::by_flows);
        Basis { days_per_year: options.days_per_year, period, earlier: options.flow_unit.clone(), ..Basis::default() }
    }

    /// Takes `unit` for all loads, unless they have one. That of an earlier reading comes first where it converts.
    pub fn offer_load(&mut self, unit: Measure, by: String) {
        self.load.get_or_insert(Stated { unit: self.earlier.in_place_of(unit), by });
    }

    pub fn flow_unit(&self) -> FlowUnit {
        let name = |part: &Option<Stated<Measure>>| {
            part.as_ref().filter(|it| it.unit.count == 1.0).map(|it| it.unit.plural().to_owned())
        };
        FlowUnit { load: name(&self.load), period: name(&self.period).filter(|_| !self.period_by_guess) }
    }

    /// Distances stay in km or miles as given, and other lengths become km.
    pub fn usual_length(measures: &[Measure]) -> Measure {
        if measures.contains(&MILE) && !measures.contains(&KM) { MILE } else { KM }
    }

    /// The factor to the network's units, and the unit that it leads to. `column` names the column that asks.
    pub fn convert(&mut self, unit: Unit, meaning: Meaning, column: &str) -> Result<(Ratio, Unit), Doubt> {
        check_rate(unit, meaning)?;
        self.check_currency(unit, column)?;
        let (mut ratio, mut target) = (Ratio::new(unit.scale.unwrap_or(1.0), 1.0), Unit { scale: None, ..unit });
        let is_emission = Kind::of(meaning) == Kind::Emission;
        if let Some(measure) = &mut target.measure {
            let to = if is_emission { KG } else { self.measure_for(*measure, unit, column)? };
            ratio = ratio.and(Ratio::between(std::mem::replace(measure, to), to));
        }
        for measure in [&mut target.per_length, &mut target.per_load].into_iter().flatten() {
            let to = self.measure_for(*measure, unit, column)?;
            ratio = ratio.and(Ratio::between(to, std::mem::replace(measure, to)));
        }
        if let Some(measure) = &mut target.per_time {
            let (to, share) = self.period_for(*measure, unit, meaning, column)?;
            (*measure, ratio) = (to, ratio.and(share));
        }
        Ok((ratio, target))
    }

    fn measure_for(&mut self, measure: Measure, unit: Unit, column: &str) -> Result<Measure, Doubt> {
        let stated = |unit| Stated { unit, by: column.to_owned() };
        match measure.dimension {
            Dimension::Time | Dimension::Period => Ok(HOUR),
            Dimension::Length => {
                self.uses_length = true;
                match &self.length_in_doubt {
                    Some(question) => Err(Doubt::Question(question.clone())),
                    None => Ok(self.length.get_or_insert(stated(Self::usual_length(&[measure.times(1.0)]))).unit),
                }
            }
            _ => load_for(measure, self.load.get_or_insert(stated(measure.times(1.0))), unit),
        }
    }

    /// The network's period, and how many of `from` it holds.
    fn period_for(
        &mut self,
        from: Measure,
        unit: Unit,
        meaning: Meaning,
        column: &str,
    ) -> Result<(Measure, Ratio), Doubt> {
        if meaning == Meaning::CostPerHour {
            return Ok((HOUR, Ratio::between(HOUR, from)));
        }
        self.uses_period |= meaning != Meaning::Flow;
        let first = match meaning {
            Meaning::Flow | Meaning::Size => Stated::by_flows(self.earlier.in_place_of(from)),
            _ if self.days_per_year.is_some() => Stated::by_flows(DAY),
            _ => {
                self.period_by_guess |= self.period.is_none();
                Stated { unit: from, by: column.to_owned() }
            }
        };
        let Stated { unit: to, by } = self.period.get_or_insert(first).clone();
        let clash = format!("is per {}, but {by} per {}", from.each(), to.each());
        if from.dimension != to.dimension {
            let instead = (format!("Per {}", to.each()), Unit { per_time: Some(to), ..unit });
            return Err(Doubt::Unit(format!("{clash}, and nothing says how many hours that has."), vec![instead]));
        }
        let in_year = |period: Measure| if period.size == DAY.size { self.days_per_year } else { Some(period.size) };
        match (in_year(from), in_year(to)) {
            _ if from.dimension == Dimension::Time => Ok((to, Ratio::between(to, from))),
            _ if from.size == to.size => Ok((to, Ratio::new(to.count, from.count))),
            (Some(from_in_year), Some(to_in_year)) => {
                Ok((to, Ratio::new(to.count * from_in_year, from.count * to_in_year)))
            }
            _ => {
                let text = format!("{column} {clash}. On how many days of a year does the network run?");
                Err(Doubt::Question(Question::new(text, Answer::days_per_year())))
            }
        }
    }

    /// There are no rates of exchange here.
    fn check_currency(&mut self, unit: Unit, column: &str) -> Result<(), Doubt> {
        let Some(own) = unit.currency else { return Ok(()) };
        let Stated { unit: other, by } = self.currency.get_or_insert(Stated { unit: own, by: column.to_owned() });
        if currency::agree(own, other) {
            return Ok(());
        }
        let clash = match by == column {
            true => format!("mixes {other} and {own}"),
            false => format!("is in {own}, but {by} in {other}"),
        };
        let instead = (format!("All of it is {other}"), Unit { currency: Some(other), ..unit });
        Err(Doubt::Unit(
            format!("{clash}. Exchange the amounts into one currency, unless they are in one."),
            vec![instead],
        ))
    }
}

fn load_for(measure: Measure, Stated { unit: load, by }: &Stated<Measure>, unit: Unit) -> Result<Measure, Doubt> {
    let with = |other: Measure| match unit.measure {
        Some(_) => Unit { measure: Some(other), ..unit },
        None => Unit { per_load: Some(other.times(measure.count)), ..unit },
    };
    let clash = format!("is in {unit}, but {by} in {}", load.plural());
    if measure.dimension != load.dimension {
        let instead = (format!("It means {}", load.plural()), with(*load));
        return Err(Doubt::Unit(format!("{clash}, and nothing says how the two compare."), vec![instead]));
    }
    if measure.times(1.0) == TON && *load == POUND {
        let tons = [("Short tons of 2,000 lb", SHORT_TON), ("Tonnes of 1,000 kg", TONNE)];
        let tons = tons.map(|(label, ton)| (label.to_owned(), with(ton)));
        return Err(Doubt::Unit(format!("{clash}. Which tons are meant?"), tons.into()));
    }
    if measure.times(1.0) == POUND && *load == TON {
        let answer = |(label, ton): (&str, Measure)| Answer::option(label, "unit", format!("flow={}", ton.plural()));
        let answers = [("Short tons of 2,000 lb", SHORT_TON), ("Tonnes of 1,000 kg", TONNE)].map(answer);
        return Err(Doubt::Question(Question::new(
            format!("A column is in pounds, but {by} in tons. Which tons are meant?"),
            answers,
        )));
    }
    Ok(*load)
}

/// A rate may only be per what its meaning is per.
fn check_rate(unit: Unit, meaning: Meaning) -> Result<(), Doubt> {
    use Meaning::*;
    let (fitting, needed) = match meaning {
        CostPerTrip => (Unit { per_length: None, per_load: None, per_time: None, ..unit }, "the cost of one trip"),
        CostPerDistance | Co2PerDistance => {
            (Unit { per_load: None, per_time: None, ..unit }, "for the whole vehicle and a distance")
        }
        CostPerHour => {
            let per_time = unit.per_time.filter(|time| time.dimension == Dimension::Time);
            (Unit { per_length: None, per_load: None, per_time, ..unit }, "the cost of an hour")
        }
        HandlingCost => (Unit { per_length: None, per_time: None, ..unit }, "the cost of a unit of flow"),
        FixedCost | OpeningCost | ClosingCost => {
            (Unit { per_length: None, per_load: None, ..unit }, "the cost of the whole hub")
        }
        Range => (Unit { measure: unit.measure.filter(|it| it.dimension == Dimension::Length), ..unit }, "a distance"),
        _ => return Ok(()),
    };
    if fitting == unit {
        return Ok(());
    }
    let instead = (format!("It is {needed}"), fitting);
    Err(Doubt::Unit(format!("states \"{unit}\", but must be {needed}."), vec![instead]))
}
