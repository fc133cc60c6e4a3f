//! The measures that headers and cells name, in English, German, French and Spanish.

use crate::model::Per;
use crate::recognise::vocabulary::has;

/// Only measures of one dimension convert into each other.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dimension {
    Length,
    Time,
    /// What flows and costs cover. Its days are working days, so it is no multiple of an hour.
    Period,
    Weight,
    Volume,
    Pallets,
    Parcels,
    LoadingMetres,
    Containers,
}

use Dimension::*;

impl Dimension {
    pub fn is_load(self) -> bool {
        !matches!(self, Length | Time | Period)
    }

    /// Things that are counted name a column as often as they state its unit.
    pub fn is_counted(self) -> bool {
        matches!(self, Pallets | Parcels)
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Measure {
    /// As in "per km", and as in "in km".
    pub names: [&'static str; 2],
    pub dimension: Dimension,
    /// In metres, seconds, grams or litres. For a period, how many make a year; for a day, that is up to the user.
    pub size: f64,
    /// The 100 of "per 100 km".
    pub count: f64,
}

const fn measure(one: &'static str, many: &'static str, dimension: Dimension, size: f64) -> Measure {
    Measure { names: [one, many], dimension, size, count: 1.0 }
}

pub const METRE: Measure = measure("metre", "metres", Length, 1.0);
pub const KM: Measure = measure("km", "km", Length, 1000.0);
pub const MILE: Measure = measure("mile", "miles", Length, 1609.344);
pub const FOOT: Measure = measure("foot", "feet", Length, 0.3048);
pub const SECOND: Measure = measure("second", "seconds", Time, 1.0);
pub const MINUTE: Measure = measure("minute", "minutes", Time, 60.0);
pub const HOUR: Measure = measure("hour", "hours", Time, 3600.0);
pub const FULL_DAY: Measure = measure("day", "days", Time, 86_400.0);
pub const DAY: Measure = measure("day", "days", Period, 0.0);
pub const WEEK: Measure = measure("week", "weeks", Period, 52.0);
pub const MONTH: Measure = measure("month", "months", Period, 12.0);
pub const YEAR: Measure = measure("year", "years", Period, 1.0);
pub const KG: Measure = measure("kg", "kg", Weight, 1000.0);
pub const TONNE: Measure = measure("tonne", "tonnes", Weight, 1e6);
/// A tonne, except beside pounds, where it may be 2,000 of them.
pub const TON: Measure = measure("ton", "tons", Weight, 1e6);
pub const POUND: Measure = measure("lb", "lb", Weight, 453.59237);
pub const SHORT_TON: Measure = measure("short ton", "short tons", Weight, 907_184.74);

/// Of two measures with one word, the earlier is meant wherever it can be.
const MEASURES: [(Measure, &str); 28] = [
    (KM, "km kms kilometer kilometers kilometre kilometres kilometro kilometros"),
    (MILE, "mi mile miles meile meilen milla millas"),
    (METRE, "m meter meters metre metres metro metros metern"),
    (FOOT, "ft foot feet"),
    (measure("yard", "yards", Length, 0.9144), "yd yds yards"),
    (measure("nautical mile", "nautical miles", Length, 1852.0), "nm nmi nauticalmile nauticalmiles seemeilen"),
    (DAY, "d day days night workday tag tage arbeitstag werktag nacht jour jours nuit dia dias noche"),
    (WEEK, "wk week weeks woche wochen semaine semaines semana semanas"),
    (MONTH, "mo mth month months monat monate mois mes meses"),
    (measure("quarter", "quarters", Period, 4.0), "qtr quarter quarters quartal trimestre"),
    (YEAR, "a y yr year years annum jahr jahre an annee ano anos"),
    (FULL_DAY, "d day days tag tage jour jours dia dias"),
    (HOUR, "h hr hrs hour hours std stunde stunden heure heures hora horas"),
    (MINUTE, "m min mins minute minutes minuten minuto minutos"),
    (SECOND, "s sec secs second seconds sek sekunde sekunden secondes segundos"),
    (measure("millisecond", "milliseconds", Time, 0.001), "ms millisecond milliseconds"),
    (KG, "kg kgs kgm kilo kilos kilogram kilograms kilogramm kilogramme kilogrammes kilogramos"),
    (TONNE, "t mt tne tonne tonnes tonnen metricton metrictons tonelada toneladas"),
    (TON, "ton tons tonnage"),
    (POUND, "lb lbs lbr pound pounds"),
    (SHORT_TON, "shortton shorttons uston ustons"),
    (measure("gram", "grams", Weight, 1.0), "g gram grams gramm grammes gramos"),
    (measure("m³", "m³", Volume, 1000.0), "m3 cbm mtq cubicmetre cubicmetres cubicmeter cubicmeters kubikmeter"),
    (measure("litre", "litres", Volume, 1.0), "l litre litres liter liters litros"),
    (
        measure("pallet", "pallets", Pallets, 1.0),
        "pallet pallets palette paletten palettes palet palets stellplatze palettenstellplatze",
    ),
    (measure("parcel", "parcels", Parcels, 1.0), "parcel parcels package packages paket pakete colis paquetes"),
    (measure("ldm", "ldm", LoadingMetres, 1.0), "ldm lademeter loadingmetres loadingmeters"),
    (measure("TEU", "TEU", Containers, 1.0), "teu teus"),
];

/// Words that say "per" themselves. Those that end in `-` begin a German compound.
const RATES: [(Measure, &str); 6] = [
    (DAY, "daily nightly taglich taeglich tages- quotidien journalier diario"),
    (WEEK, "weekly wochentlich woechentlich wochen- hebdomadaire semanal"),
    (MONTH, "monthly monatlich monats- mensuel mensual"),
    (YEAR, "annual annually yearly pa jahrlich jaehrlich jahres- jahrliche- annuel annuels anual"),
    (HOUR, "hourly stunden- horaire"),
    (KM, "kilometer- kilometrique"),
];

impl Measure {
    /// The measure with this name, among those that fit.
    pub fn named(word: &str, fits: impl Fn(Dimension) -> bool) -> Option<Measure> {
        MEASURES.iter().find(|(measure, words)| fits(measure.dimension) && has(words, word)).map(|entry| entry.0)
    }

    pub fn with_plural(name: &str, fits: impl Fn(Dimension) -> bool) -> Option<Measure> {
        MEASURES.iter().map(|entry| entry.0).find(|measure| fits(measure.dimension) && measure.plural() == name)
    }

    /// What a word such as "annual" or "Kilometerkosten" is per.
    pub fn implied_by(word: &str) -> Option<Measure> {
        let is_meant = |entry: &str| match entry.strip_suffix('-') {
            Some(start) => word.len() > start.len() + 2 && word.starts_with(start),
            None => entry == word,
        };
        RATES.iter().find(|(_, words)| words.split(' ').any(is_meant)).map(|entry| entry.0)
    }

    pub fn of_seconds(seconds: f64) -> Option<Measure> {
        MEASURES.iter().map(|entry| entry.0).find(|measure| measure.dimension == Time && measure.size == seconds)
    }

    pub fn of_period(per: Per) -> Option<Measure> {
        Measure::named(per.name(), |dimension| dimension == Period)
    }

    pub fn times(self, count: f64) -> Measure {
        Measure { count, ..self }
    }

    /// As it follows "per": "km", "100 km", "14 days".
    pub fn each(self) -> String {
        if self.count == 1.0 { self.names[0].to_owned() } else { format!("{} {}", self.count, self.names[1]) }
    }

    pub fn plural(self) -> &'static str {
        self.names[1]
    }
}

/// A factor that is kept as a fraction, so that 192,000 m are exactly 192 km.
#[derive(Clone, Copy, Debug)]
pub struct Ratio {
    pub times: f64,
    pub over: f64,
}

impl Ratio {
    pub const ONE: Ratio = Ratio { times: 1.0, over: 1.0 };

    pub fn new(times: f64, over: f64) -> Self {
        match () {
            () if (times / over).fract() == 0.0 => Ratio { times: times / over, over: 1.0 },
            () if (over / times).fract() == 0.0 => Ratio { times: 1.0, over: over / times },
            () => Ratio { times, over },
        }
    }

    /// How many of `to` make one of `from`.
    pub fn between(from: Measure, to: Measure) -> Self {
        Ratio::new(from.size * from.count, to.size * to.count)
    }

    pub fn and(self, other: Ratio) -> Self {
        Ratio::new(self.times * other.times, self.over * other.over)
    }

    pub fn is_one(self) -> bool {
        self.times == self.over
    }

    #[inline]
    pub fn apply(self, number: f64) -> f64 {
        number * self.times / self.over
    }
}
