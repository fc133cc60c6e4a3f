//! Recognises a table of vehicles or of hub sizes.

use super::clues::{Clues, MOST_TITLE_ROWS, headers_of, is_same_header, mostly, unassigned};
use super::vocabulary::{self as vocab, CERTAIN, CHOSEN, USUAL, VAGUE, has, has_any, words};
use super::{Columns, guess};
use crate::cells::{Row, number};
use crate::meaning::Meaning::{self, *};
use crate::options::Role;
use crate::receipt::Shape;

const VEHICLE: &str = "vehicle vehicles vehicletype truck trucks trucktype lorry aircraft equipment fleet fahrzeug \
    fahrzeuge fahrzeugtyp fahrzeugtypen fahrzeugart lkw flotte fuhrpark vehicule vehicules camion camions vehiculo \
    vehiculos camiones flota";
const SIZE: &str = "size sizes hubsize hubsizes grosse groesse grossen groessen hubgrosse hubgroesse hubgrossen \
    hubgroessen grossenklasse ausbaustufe ausbaustufen taille tailles tamano tamanos";
const KIND: &str = "type typ art class klasse category kategorie tier level model modell mode categorie modele tipo \
    clase categoria modelo";
const LOAD: &str = "payload load nutzlast ladung zuladung charge chargeutile carga throughput durchsatz debit \
    spaces positions stellplatze stellplaetze";
const LEAST: &str = "min minimum minimal minimale minimo minima";
const TRIP: &str = "trip trips run departure tour journey dispatch flight fahrt abfahrt einsatz trajet voyage depart \
    viaje trayecto";
const PER_DISTANCE: &str = "mi mile m metre meter nm kilometre kilometro variable variabel variables";
const HOURLY: &str = "h hr hour hourly std stunde stunden heure horaire hora min minute";
const FIXED: &str = "fixed fix fixe fixes fijo fijos";
const PRICE: &str = "price rate preis satz prix tarif precio tarifa eur usd gbp chf per pro je par por";
const RANGE: &str = "range reach reichweite autonomie portee autonomia alcance";
const LINKS: &str = "links link linktypes legs leg verbindungen verbindung strecken streckenart relationen liaisons \
    liaison enlaces enlace tramos";
const EMISSIONS: &str = "emission emissions emissionen emisiones carbon";

pub fn recognise(sample: &[Row], clues: &Clues) -> Option<Columns> {
    let is_corrected = clues.corrections.iter().any(|it| it.meaning != Unused && is_only_of_vehicles(it.meaning));
    let told = match clues.role {
        Some(Role::Vehicles) => Some(Shape::Vehicles),
        Some(Role::HubSizes) => Some(Shape::HubSizes),
        None | Some(Role::Unused) => is_corrected.then_some(Shape::Vehicles),
        Some(_) => return None,
    };
    let mut found = Vec::new();
    for (place, row) in sample.iter().enumerate().take(MOST_TITLE_ROWS) {
        let body: Vec<&Row> = sample[place + 1..].iter().collect();
        let is_header = row.numbers() == 0 && (2..100).contains(&row.filled().count());
        for kind in
            [Shape::Vehicles, Shape::HubSizes].into_iter().filter(|&it| is_header && told.is_none_or(|told| told == it))
        {
            let mut columns = by_header(row, &body, kind, clues);
            choose(&mut columns, clues, false);
            found.extend((told.is_some() || is_evident(&columns, &body, clues)).then_some(columns));
        }
        if row.numbers() > 0 && row.filled().count() > 2 {
            break;
        }
    }
    let best = found.into_iter().min_by_key(|it| (usize::MAX - it.as_sure_as(VAGUE), usize::MAX - it.all.len()));
    let mut columns = best.or_else(|| in_order(sample, told?, clues))?;
    choose(&mut columns, clues, true);
    Some(columns)
}

fn is_only_of_vehicles(meaning: Meaning) -> bool {
    Meaning::OF_VEHICLES.contains(&meaning) && !Meaning::OF_NODES.contains(&meaning)
}

fn meanings(kind: Shape) -> &'static [Meaning] {
    if kind == Shape::Vehicles { &Meaning::OF_VEHICLES } else { &Meaning::OF_HUB_SIZES }
}

fn by_header(header: &Row, body: &[&Row], kind: Shape, clues: &Clues) -> Columns {
    let headers = headers_of(header, body);
    let mut columns = unassigned(Some(header), header.number + 1, &headers, body, clues);
    columns.kind = Some(kind);
    for (column, text) in headers.iter().enumerate() {
        let guess = if kind == Shape::Vehicles { of_vehicles(text) } else { of_sizes(text) };
        let is_count = |meaning| meaning == Name && kind == Shape::Vehicles && mostly(body, column, number::is_number);
        match guess {
            Some((meaning, _)) if is_count(meaning) => columns.offer(column, Name, vocab::PARTIAL),
            Some((meaning, confidence)) => columns.offer(column, meaning, confidence),
            None => {}
        }
    }
    let is_text = |&column: &usize| columns.is_free(column) && mostly(body, column, |cell| !number::is_value(cell));
    if let Some(column) = (0..headers.len()).find(is_text).filter(|_| !columns.has(Name)) {
        columns.set(column, Name, vocab::PARTIAL);
    }
    columns
}

/// Whether one of the words is in the list, or begins or ends a German compound: "Kilometerkosten".
fn mentions(list: &str, words: &[String]) -> bool {
    let is_part = |entry: &str, word: &String| entry.len() > 4 && (word.starts_with(entry) || word.ends_with(entry));
    has_any(list, words) || list.split_ascii_whitespace().any(|entry| words.iter().any(|word| is_part(entry, word)))
}

fn of_vehicles(header: &str) -> Option<guess::Guess> {
    let all = words(&header.replace('/', " per "));
    let is_named_cost = mentions(vocab::COST, &all) || header.contains(['€', '$', '£']);
    let is_cost = is_named_cost || has_any(PRICE, &all) && !has_any(vocab::NO_COST, &all) && !is_measure(&all);
    let of_distance = mentions(vocab::DISTANCE, &all) || has_any(PER_DISTANCE, &all) && !has_any("3", &all);
    let is_fixed = has_any(FIXED, &all) || matches!(guess::of_node_column(header), Some((FixedCost, USUAL..)));
    match () {
        () if all.concat().contains("co2") || has_any(EMISSIONS, &all) => Some((Co2PerDistance, CERTAIN)),
        () if is_capacity(header) => Some(of_capacity(header)),
        () if has_any(RANGE, &all) || of_distance && !is_cost && has_any("max maximum maximale", &all) => {
            Some((Range, CERTAIN))
        }
        () if is_cost && !of_distance && mentions(HOURLY, &all) && !mentions(TRIP, &all) && all[0] != "min" => {
            Some((CostPerHour, CERTAIN))
        }
        () if is_cost && of_distance => Some((CostPerDistance, CERTAIN)),
        () if is_cost && mentions(TRIP, &all) => Some((CostPerTrip, CERTAIN)),
        () if is_fixed || has(vocab::COST, &guess::main_words(header).concat()) => Some((CostPerTrip, VAGUE)),
        () if has_any(LINKS, &all) => Some((Links, CERTAIN)),
        () => of_label(header, VEHICLE),
    }
}

/// "km per day" and "hours per trip" are no costs.
fn is_measure(all: &[String]) -> bool {
    all.first().is_some_and(|word| has(vocab::DISTANCE, word) || has(vocab::TIME, word) || has(vocab::AMOUNT, word))
        && all.get(1).is_some_and(|word| has(vocab::PER, word))
}

fn of_sizes(header: &str) -> Option<guess::Guess> {
    match guess::of_node_column(header) {
        _ if is_capacity(header) => Some(of_capacity(header)),
        Some((FixedCost, _)) => Some((FixedCost, CERTAIN)),
        Some((OpeningCost, _)) => Some((FixedCost, VAGUE)),
        _ if mentions(vocab::COST, &words(header)) => Some((FixedCost, vocab::PARTIAL)),
        _ => of_label(header, SIZE),
    }
}

fn is_capacity(header: &str) -> bool {
    let all = words(header);
    let is_load = mentions(LOAD, &all) || matches!(guess::of_node_column(header), Some((Capacity, _)));
    // A French "charge" is a load, and an English one a price.
    let is_french = |word: &String| has("charge utile maximale", word) || has(vocab::FILLER, word);
    let is_money = mentions(vocab::COST, &all) || guess::is_money(header) && !all.iter().all(is_french);
    let has_currency = header.contains(['€', '$', '£']) || has_any("eur usd", &all);
    let is_of_units = all.last().is_some_and(|word| has("unit uom einheit", word)) && !header.contains('(');
    let is_least = has_any(LEAST, &all) && !has_any(vocab::PER, &all) || all.iter().any(|it| it.starts_with("mindest"));
    (is_load || mentions(vocab::CAPACITY, &all))
        && !(is_money || has_currency || is_least || has_any("factor time", &all) || is_of_units)
}

/// A word for a load among unknown ones, as in "load length", is only a guess.
fn of_capacity(header: &str) -> guess::Guess {
    let main = guess::main_words(header);
    let lists = [LOAD, VEHICLE, vocab::FILLER, vocab::AMOUNT, "utile util maximum maximal maximale maxima hub"];
    let is_known = main.iter().all(|word| lists.iter().any(|list| has(list, word))) && words(header) != ["charge"];
    (Capacity, if is_known || mentions(vocab::CAPACITY, &main) { CERTAIN } else { vocab::PARTIAL })
}

fn of_label(header: &str, things: &str) -> Option<guess::Guess> {
    let all = guess::main_words(header);
    let is_label =
        |word: &String| [things, KIND, vocab::NAME, vocab::FILLER, "id hub"].iter().any(|list| has(list, word));
    let confidence = if has_any(things, &all) { CERTAIN } else { VAGUE };
    (!all.is_empty() && all.iter().all(is_label)).then_some((Name, confidence))
}

/// Whether nothing but a table of this kind would have such headers, or this name.
fn is_evident(columns: &Columns, body: &[&Row], clues: &Clues) -> bool {
    let is_named = |things| mentions(things, &words(clues.name));
    let suggests = |test: fn(guess::Guess) -> bool| {
        let others = columns.all.iter().filter(|column| column.meaning == Unused);
        others
            .flat_map(|it| guess::of_node_column(&it.header).into_iter().chain(guess::of_list_column(&it.header)))
            .any(test)
    };
    if suggests(|guess| matches!(guess, (Lat | X | Point, _) | (Origin | Destination, USUAL..)))
        || body.is_empty() && !clues.is_only_table
    {
        return false;
    }
    let is_labelled = columns.confidence(Name) == CERTAIN;
    let names_places = columns.headers().any(|header| {
        let header = guess::main_words(header);
        has_any(vocab::PLACE, &header) || has("id hub", &header.concat()) && !is_named(VEHICLE)
    });
    if columns.kind == Some(Shape::HubSizes) {
        // A table called "sizes" may give those of the nodes.
        let has_names = columns.headers().any(|header| has(vocab::NAME, &words(header).concat()));
        let may_name_nodes = has_names && !words(clues.name).concat().contains("hub");
        let is_sized = is_labelled && !suggests(|guess| matches!(guess.0, Id | Name))
            || is_named(SIZE) && columns.confidence(Name) >= VAGUE && !may_name_nodes;
        return is_sized && !names_places && (columns.has(Capacity) || is_named(SIZE) && columns.has(FixedCost));
    }
    let has_rate = [CostPerTrip, CostPerDistance, CostPerHour].iter().any(|&it| columns.confidence(it) >= CERTAIN);
    // Free vehicles in a sheet are rather an inventory.
    let is_whole = columns.has(Capacity) && (has_rate || columns.has(CostPerTrip));
    let is_meant = is_whole || clues.is_only_table && columns.as_sure_as(VAGUE) > 1;
    is_meant && (is_named(VEHICLE) || !names_places && (is_labelled || has_rate))
}

/// The role that the name or the headers of a table promise, though it was not recognised.
pub fn promised(name: &str, sample: &[Row]) -> Option<Role> {
    let name = words(name);
    let has_rates = |row: &Row| {
        let says = |meaning| row.filled().any(|(_, header)| of_vehicles(header) == Some((meaning, CERTAIN)));
        says(Name) && (says(CostPerTrip) || says(CostPerDistance))
    };
    match () {
        () if sample.iter().all(|row| row.numbers() == 0) => None,
        () if mentions(VEHICLE, &name) || sample.iter().take(MOST_TITLE_ROWS).any(has_rates) => Some(Role::Vehicles),
        () => (mentions(SIZE, &name) && name.concat().contains("hub")).then_some(Role::HubSizes),
    }
}

/// A table without a header has the columns in their usual order.
fn in_order(sample: &[Row], kind: Shape, clues: &Clues) -> Option<Columns> {
    let body: Vec<&Row> = sample.iter().skip_while(|row| row.numbers() == 0).collect();
    let first = body.first()?;
    let mut columns = unassigned(None, first.number, &headers_of(&Row::default(), &body), &body, clues);
    columns.kind = Some(kind);
    for (column, &meaning) in (first.first_column()..columns.all.len()).zip(meanings(kind)) {
        columns.set(column, meaning, VAGUE);
    }
    columns.guesses.push("there is no header, so the columns are taken in their usual order.".to_owned());
    Some(columns)
}

/// Applies what the user says. The numbers of columns count only once the table is known to be of this kind.
fn choose(columns: &mut Columns, clues: &Clues, is_known: bool) {
    let family = meanings(columns.shape());
    for choice in clues.choices {
        let meaning = if choice.meaning == Size && columns.shape() == Shape::HubSizes && is_known {
            Name
        } else {
            choice.meaning
        };
        let number = choice.header.parse::<usize>().ok().filter(|_| is_known && columns.header.is_none());
        let by_header = columns.headers().position(|header| is_same_header(header, &choice.header));
        if let Some(column) =
            by_header.or(number.and_then(|it| it.checked_sub(1))).filter(|_| family.contains(&meaning))
        {
            columns.set(column, meaning, CHOSEN);
        }
    }
    for correction in clues.corrections.iter().filter(|it| is_known && family.contains(&it.meaning)) {
        columns.set(correction.index, correction.meaning, CHOSEN);
    }
}
