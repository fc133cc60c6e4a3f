//! Finds a table's header, and gives each column its meaning from the header and the cells below.

use rustc_hash::FxHashSet;

use super::columns::{Column, Columns, End};
use super::guess::{self, Topic};
use super::vocabulary::{self as vocab, CHOSEN, PARTIAL, STAND_IN, USUAL, VAGUE, has_any, words};
use crate::io::read::cells::{Row, coordinate, number};
use crate::io::read::meaning::Meaning::{self, *};
use crate::io::read::options::{ColumnChoice, ColumnCorrection};
use crate::io::read::receipt::Shape;

/// How many rows of titles and comments may stand above a header.
pub const MOST_TITLE_ROWS: usize = 50;
/// Beyond this many, columns get no meaning.
const MOST_COLUMNS: usize = 1000;

/// What is known of a table besides its cells.
pub struct Clues<'a> {
    /// The sheet's name, or else the file's.
    pub name: &'a str,
    pub choices: &'a [ColumnChoice],
    pub corrections: &'a [ColumnCorrection],
}

/// The columns of a table. Their shape is unknown if nothing was recognised.
pub fn recognise(sample: &[Row], clues: &Clues) -> Columns {
    let by_header = best_header(sample, clues);
    let mut columns = by_header.unwrap_or_else(|| without_known_header(sample, clues));
    let body: Vec<&Row> = sample.iter().filter(|row| row.number >= columns.first_row).collect();
    apply_corrections(&mut columns, clues.corrections);
    match columns.shape() {
        Shape::List | Shape::Shipments => settle_list_values(&mut columns, &body, guess::topic(clues.name)),
        Shape::Nodes if !columns.has_node_values() => take_value_from_name(&mut columns, &body, clues.name),
        _ => {}
    }
    for end in [&End::NODE, &End::ORIGIN, &End::DESTINATION] {
        columns.drop_spare_coordinates(end);
    }
    columns
}

pub fn is_same_header(header: &str, chosen: &str) -> bool {
    header == chosen || header.to_lowercase().split_whitespace().eq(chosen.to_lowercase().split_whitespace())
}

/// The row that names the most meanings. A comment loses a tie; otherwise the earlier row wins it.
fn best_header(sample: &[Row], clues: &Clues) -> Option<Columns> {
    let mut best: Option<((usize, bool, usize), Columns)> = None;
    for (place, row) in sample.iter().enumerate().take(MOST_TITLE_ROWS) {
        let (filled, numbers) = (row.filled().count(), row.numbers());
        // Below a firm header, names such as "Site 1" or "x" are data. Only a wider row of words shows it was a title.
        let firm_width = best.as_ref().and_then(|(_, columns)| columns.firm_width());
        if numbers > 0 && filled < numbers + 2
            || filled > MOST_COLUMNS
            || firm_width.is_some_and(|it| numbers > 0 || filled <= it)
        {
            continue;
        }
        let body: Vec<&Row> = sample[place + 1..].iter().collect();
        if 2 * body.iter().filter(|below| below.filled().count() > 2 * filled).count() > body.len() {
            continue;
        }
        let own = headers_of(row, &body);
        let grouped = place.checked_sub(1).map(|above| as_list(row, &with_groups(&own, &sample[above]), &body, clues));
        for columns in [as_list(row, &own, &body, clues), as_nodes(row, &own, &body, clues)].into_iter().chain(grouped)
        {
            let is_list = matches!(columns.shape(), Shape::List | Shape::Shipments);
            let is_convincing = match numbers {
                0 => is_list || place == 0 || columns.as_sure_as(VAGUE) > 0,
                _ => columns.as_sure_as(USUAL) > 1,
            };
            // The ends of a list also read as ids, names and coordinates, which must not outvote them.
            let meanings = columns.as_sure_as(0) + if is_list { 2 } else { 0 };
            let score = (meanings, !row.first_cell().starts_with('#'), filled);
            if columns.shape() != Shape::Unknown && is_convincing && best.as_ref().is_none_or(|best| score > best.0) {
                best = Some((score, columns));
            }
        }
    }
    best.map(|(_, columns)| columns)
}

/// R leaves out the header of its row numbers.
fn headers_of(row: &Row, body: &[&Row]) -> Vec<String> {
    let is_numbered = |(place, below): (usize, &&Row)| {
        below.fields == row.fields.map(|fields| fields + 1) && below.cell(0) == (place + 1).to_string()
    };
    let shifted = body.len() > 1 && body.iter().enumerate().all(is_numbered);
    let width = body.iter().map(|below| below.width()).fold(row.width(), usize::max).min(MOST_COLUMNS);
    let header = |column: usize| column.checked_sub(usize::from(shifted)).map_or("", |column| row.cell(column));
    (0..width).map(|column| header(column).to_owned()).collect()
}

/// Headers joined with the merged cells above them, as "Origin" above "lat" and "lon".
fn with_groups(headers: &[String], above: &Row) -> Vec<String> {
    if above.filled().filter(|(_, group)| guess::end_of(group).is_some()).count() < 2 {
        return Vec::new();
    }
    let mut group = "";
    let join = |(column, header): (usize, &String)| {
        group = Some(above.cell(column)).filter(|cell| !cell.is_empty()).unwrap_or(group);
        let is_amount = matches!(guess::of_list_column(header), Some((Flow | Distance, USUAL..)));
        if is_amount { header.clone() } else { format!("{group} {header}").trim().to_owned() }
    };
    headers.iter().enumerate().map(join).collect()
}

fn unassigned(header: Option<&Row>, first_row: usize, headers: &[String]) -> Columns {
    let column = |header: &String| Column { header: header.clone(), meaning: Unused, confidence: 0, suggested: Unused };
    Columns { header: header.cloned(), first_row, all: headers.iter().map(column).collect(), undecided: Vec::new() }
}

fn mostly(body: &[&Row], column: usize, test: impl Fn(&str) -> bool) -> bool {
    let cells = || body.iter().take(20).map(|row| row.cell(column)).filter(|cell| !cell.is_empty());
    2 * cells().filter(|cell| test(cell)).count() > cells().count()
}

fn holds_points(body: &[&Row], column: usize) -> bool {
    let is_point = |cell: &str| !number::is_number(cell) && coordinate::point(cell, false).is_some();
    // Whole numbers with a space between them are rather a line of a matrix.
    mostly(body, column, |cell| cell.contains(['.', ',', '°', '(']) && is_point(cell))
}

/// A header that is not a sure sign of an amount needs numbers below it.
fn is_borne_out((meaning, confidence): guess::Guess, body: &[&Row], column: usize) -> bool {
    let is_amount = [Flow, Distance, FixedCost, Capacity, Size, X, Y].contains(&meaning);
    !is_amount || confidence > USUAL || mostly(body, column, number::is_value)
}

fn as_nodes(header: &Row, headers: &[String], body: &[&Row], clues: &Clues) -> Columns {
    let mut columns = unassigned(Some(header), header.number + 1, headers);
    for (column, text) in headers.iter().enumerate() {
        let guess = guess::of_node_column(text).filter(|&guess| is_borne_out(guess, body, column));
        match guess {
            Some((Id, _)) | None if text.is_empty() => {}
            _ if holds_points(body, column) && guess.is_none_or(|guess| guess.0 != Id) => {
                columns.offer(column, Point, VAGUE);
            }
            Some((meaning, confidence)) => columns.offer(column, meaning, confidence),
            None => {}
        }
    }
    apply_choices(&mut columns, clues.choices, &Meaning::OF_NODES);
    // One end of a pair shows a list with a column missing, not a node table.
    let has_end =
        headers.iter().any(|text| matches!(guess::of_list_column(text), Some((Origin | Destination, vocab::CERTAIN))));
    if has_end && columns.coordinates(&End::NODE).is_none() && columns.confidence(Id) < vocab::CERTAIN {
        return unassigned(Some(header), header.number + 1, headers);
    }
    columns
}

fn as_list(header: &Row, headers: &[String], body: &[&Row], clues: &Clues) -> Columns {
    let mut columns = unassigned(Some(header), header.number + 1, headers);
    for (column, text) in headers.iter().enumerate() {
        let point = guess::end_of(text).filter(|_| holds_points(body, column));
        let point = point.map(|end| (if end == Origin { OriginPoint } else { DestinationPoint }, USUAL));
        let guess = point.or_else(|| guess::of_list_column(text));
        if let Some((meaning, confidence)) = guess.filter(|&guess| is_borne_out(guess, body, column)) {
            columns.offer(column, meaning, confidence);
        }
    }
    apply_choices(&mut columns, clues.choices, &Meaning::OF_LISTS);
    pair_repeated_coordinates(&mut columns);
    let is_node_table = |columns: &Columns| {
        let has =
            |meaning| headers.iter().any(|text| guess::of_node_column(text).is_some_and(|guess| guess.0 == meaning));
        columns.shape() == Shape::List
            && !columns.has(Flow)
            && !columns.has(Distance)
            && has(Lat)
            && (has(Id) || has(Name))
    };
    if is_node_table(&columns) { unassigned(Some(header), header.number + 1, headers) } else { columns }
}

/// In `from, lat, lon, to, lat, lon` the order tells whose coordinates they are.
fn pair_repeated_coordinates(columns: &mut Columns) {
    let Some((origin, destination)) = columns.find(Origin).zip(columns.find(Destination)) else { return };
    let (first, second) =
        if origin < destination { (End::ORIGIN, End::DESTINATION) } else { (End::DESTINATION, End::ORIGIN) };
    for (place, meaning) in End::NODE.coordinates().into_iter().enumerate() {
        let has_meaning = |&column: &usize| {
            let guess = guess::of_node_column(&columns.all[column].header);
            columns.all[column].confidence < USUAL && guess.is_some_and(|guess| guess.0 == meaning)
        };
        if let [a, b] = (0..columns.all.len()).filter(has_meaning).collect::<Vec<_>>()[..] {
            columns.offer(a, first.coordinates()[place], VAGUE);
            columns.offer(b, second.coordinates()[place], VAGUE);
        }
    }
}

fn apply_choices(columns: &mut Columns, choices: &[ColumnChoice], family: &[Meaning]) {
    for choice in choices.iter().filter(|choice| family.contains(&choice.meaning)) {
        if let Some(column) = columns.all.iter().position(|column| is_same_header(&column.header, &choice.header)) {
            columns.set(column, choice.meaning, CHOSEN);
        }
    }
}

/// A meaning of the other kind of table takes the recognised meanings away.
fn apply_corrections(columns: &mut Columns, corrections: &[ColumnCorrection]) {
    for correction in corrections {
        let is_of_nodes = |meaning: Meaning| Meaning::OF_NODES.contains(&meaning);
        for column in columns.all.iter_mut().filter(|column| column.meaning != Unused) {
            if correction.meaning != Unused && is_of_nodes(column.meaning) != is_of_nodes(correction.meaning) {
                (column.meaning, column.confidence) = (Unused, 0);
            }
        }
        columns.set(correction.index, correction.meaning, CHOSEN);
    }
}

/// A table with no header, or with one in unknown words.
fn without_known_header(sample: &[Row], clues: &Clues) -> Columns {
    let mut counts: Vec<usize> = sample.iter().map(|row| row.filled().count()).collect();
    counts.sort();
    let usual = counts.get(counts.len() / 2).copied().unwrap_or(0);
    let rows: Vec<&Row> = sample.iter().skip_while(|row| row.filled().count() < usual).collect();
    let Some((&first, below)) = rows.split_first() else { return Columns::default() };
    let header = Some(first).filter(|row| row.numbers() == 0);
    let body = if header.is_some() { below } else { &rows };
    let headers = headers_of(header.unwrap_or(&Row::default()), body);
    let mut columns = unassigned(header, first.number + usize::from(header.is_some()), &headers);
    for choice in clues.choices {
        let by_number = choice.header.parse::<usize>().ok().and_then(|number| number.checked_sub(1));
        let by_header = headers.iter().position(|header| is_same_header(header, &choice.header));
        if let Some(column) = by_header.or(by_number) {
            columns.set(column, choice.meaning, CHOSEN);
        }
    }
    let filled: Vec<usize> = (0..headers.len()).filter(|&column| mostly(body, column, |_| true)).collect();
    match filled[..] {
        _ if columns.shape() != Shape::Unknown => {}
        [from, to, value] if mostly(body, value, number::is_number) && is_list(body, from, to) => {
            columns.offer(from, Origin, STAND_IN);
            columns.offer(to, Destination, STAND_IN);
        }
        [_] | [_, _] | [_, _, _] if guess::node_value(clues.name).is_some() => {
            take_value_from_name(&mut columns, body, clues.name);
            if columns.has_node_values() {
                let labels = filled.iter().filter(|&&column| columns.is_free(column)).copied().collect::<Vec<_>>();
                labels.into_iter().zip([Id, Name]).for_each(|(column, meaning)| columns.offer(column, meaning, VAGUE));
            }
        }
        _ => {}
    }
    columns
}

/// Whether two columns draw on the same ids, as the ends of a list do.
fn is_list(body: &[&Row], first: usize, second: usize) -> bool {
    // So few numbers are as likely a matrix with a row too many or too few.
    if body.len() <= 4 && mostly(body, first, number::is_number) {
        return false;
    }
    let cells = |column| body.iter().map(|row| row.cell(column)).collect::<FxHashSet<_>>();
    let (first, second) = (cells(first), cells(second));
    2 * first.intersection(&second).count() > first.len().min(second.len())
}

/// In a sheet called "Fixed hub cost", the last column holds that cost.
fn take_value_from_name(columns: &mut Columns, body: &[&Row], name: &str) {
    let Some(meaning) = guess::node_value(name).filter(|_| columns.coordinates(&End::NODE).is_none()) else { return };
    let fits = |cell: &str| meaning == Candidate || number::is_number(cell);
    if let Some(column) = (0..columns.all.len()).rfind(|&column| columns.is_free(column) && mostly(body, column, fits))
    {
        columns.set(column, meaning, VAGUE);
    }
}

/// Decides between a flow column, a distance column and counting the rows.
fn settle_list_values(columns: &mut Columns, body: &[&Row], topic: Option<Topic>) {
    let is_log = has_repeated_pairs(columns, body) || columns.shape() == Shape::Shipments;
    let of_distances = matches!(topic, Some(Topic::Distances | Topic::Times | Topic::Costs));
    if columns.confidence(Distance) <= STAND_IN && !of_distances {
        if columns.has(Flow) || is_log || topic == Some(Topic::Flows) {
            columns.clear(Distance);
        }
    } else if of_distances && columns.confidence(Flow) <= VAGUE {
        if columns.has(Distance) { columns.clear(Flow) } else { columns.change(Flow, Distance) }
    }
    let counts_rows = is_log || topic == Some(Topic::Flows);
    if columns.has(Flow) || columns.has(Distance) && (of_distances || !counts_rows) {
        return;
    }
    let spare: Vec<usize> = (0..columns.all.len()).filter(|&column| could_be_amount(columns, body, column)).collect();
    match spare[..] {
        [column] => columns.set(column, if of_distances { Distance } else { Flow }, PARTIAL - 1),
        _ if has_repeated_pairs(columns, body) => {}
        _ => columns.undecided = spare,
    }
}

fn has_repeated_pairs(columns: &Columns, body: &[&Row]) -> bool {
    let Some((from, to)) = columns.find(Origin).zip(columns.find(Destination)) else { return false };
    let pairs: FxHashSet<_> = body.iter().map(|row| (row.cell(from), row.cell(to))).collect();
    10 * pairs.len() < 9 * body.len()
}

fn could_be_amount(columns: &Columns, body: &[&Row], column: usize) -> bool {
    let header = words(&columns.all[column].header);
    let numbers: Vec<Option<i64>> = body.iter().map(|row| row.cell(column).parse().ok()).collect();
    let counts_up =
        numbers.len() > 2 && numbers.windows(2).all(|pair| pair[0].is_some_and(|n| n.checked_add(1) == pair[1]));
    columns.is_free(column)
        && columns.all[column].suggested == Unused
        && mostly(body, column, number::is_number)
        && !counts_up
        && (columns.header.is_none() || !header.is_empty())
        && !is_bookkeeping(&header)
}

/// "Week" and "bikeid" are bookkeeping, but "crates per week" is not.
fn is_bookkeeping(header: &[String]) -> bool {
    let subject = header.split(|word| vocab::has(vocab::PER, word)).next().unwrap_or(header);
    [vocab::BOOKKEEPING, vocab::ID, vocab::LAT, vocab::LON].iter().any(|list| has_any(list, subject))
        || subject.iter().any(|word| ["id", "date", "time", "duration", "nummer"].iter().any(|end| word.ends_with(end)))
}
