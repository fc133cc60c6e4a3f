//! Takes consignments from their postcodes to the depots that serve them.

use std::collections::{BTreeMap, BTreeSet};

use rustc_hash::{FxHashMap, FxHashSet};

use super::links::skip_unknown;
use super::survey::Survey;
use crate::limits::{MAX_IDS, too_many_nodes};
use crate::log::{Faults, Log};
use crate::meaning::Meaning;
use crate::options::ReadOptions;
use crate::phrase::{count, quoted, some_of};
use crate::question::Question;
use crate::recognise::Table;
use crate::rows::labels::Label;
use crate::rows::pass::each_row;

const MOST_ZEROS_LOST: usize = 2;

/// The depot of each postcode, of each beginning of postcodes, and of each range such as `10000-14999` or `10-14`.
#[derive(Default)]
struct Areas {
    depots: FxHashMap<String, (String, usize)>,
    ranges: Vec<Range>,
    names: FxHashSet<String>,
    /// The lengths of the entries that are numbers.
    lengths: BTreeSet<usize>,
    /// If one entry has kept a zero at its front, none has lost one.
    keeps_zeros: bool,
}

/// The postcodes whose first `digits` lie between the `ends`.
struct Range {
    ends: [u64; 2],
    digits: usize,
    depot: String,
}

/// Gives each label of the list its depot's id. Returns the postcodes that have no depot.
pub fn map_to_depots(
    tables: &mut [Table],
    index: usize,
    survey: &mut Survey,
    options: &ReadOptions,
    log: &mut Log,
) -> Result<FxHashSet<String>, String> {
    let is_postcode = |text: &&str| text.contains(|c: char| c.is_ascii_digit());
    let country = common_country(survey.labels.all.iter().map(|label| label.text.as_str()).filter(is_postcode));
    let areas = Areas::read(&mut tables[index], country.as_deref(), log)?;
    let (name, list, labels) = (tables[index].name(), &tables[survey.table], &mut survey.labels.all);
    let code = |label: &Label| plain(&label.text, country.as_deref());
    let lengths = usual_lengths(labels.iter().map(code)).chain(areas.lengths.iter().copied()).collect();
    let (mut mapped, mut unmapped) = (0, Vec::new());
    for label in labels {
        if let Some(depot) = areas.depot(&code(label), &lengths) {
            (label.text, label.alias, mapped) = (depot.to_owned(), None, mapped + 1);
        } else if label.text.contains(|c: char| c.is_ascii_digit()) && !areas.names.contains(&label.text) {
            unmapped.push(&*label);
        }
    }
    if let Some(first) = unmapped.first().filter(|_| !options.skip_unknown) {
        let (place, codes) = (list.at_row(first.row), some_of(unmapped.iter().map(|label| quoted(&label.text))));
        let text = format!("{place}: {name} has no depot for {codes}. Add them there, or leave their rows out.");
        return Err(log.refuse(Question::new(text, [skip_unknown()])));
    }
    log.assume(format!(
        "{}: the flow of {} is that of their depots in {name}.",
        list.name(),
        count(mapped, "postcode")
    ));
    Ok(unmapped.into_iter().map(|label| label.text.clone()).collect())
}

impl Areas {
    /// `country` is that of all the flows' postcodes, if they name one.
    fn read(table: &mut Table, country: Option<&str>, log: &mut Log) -> Result<Self, String> {
        let all = |meaning| table.columns().into_iter().flat_map(move |columns| columns.all_with(meaning));
        let (postcode, last, depot) = (all(Meaning::Place).next(), all(Meaning::Place).nth(1), all(Meaning::Id).next());
        let (mut areas, mut faults, mut rows) = (Self::default(), Faults::default(), 0);
        each_row(table, &mut log.progress, |row| {
            let (typed, depot) = (row.cell(postcode.unwrap_or(0)), row.cell(depot.unwrap_or(0)));
            rows += 1;
            if rows > MAX_IDS {
                return Err(too_many_nodes(&table.name()));
            }
            areas.names.insert(depot.to_owned());
            let typed = country.and_then(|letters| typed.strip_prefix(letters)).unwrap_or(typed);
            areas.keeps_zeros |= typed.starts_with('0');
            let last = last.map(|column| row.cell(column)).filter(|last| !last.is_empty());
            if let Some(range) = last.map(|last| (typed, last)).or(halves(typed)).and_then(|it| Range::new(it, depot)) {
                areas.lengths.insert(range.digits);
                areas.ranges.push(range);
            } else if let Some(last) = last.filter(|&last| last != typed) {
                let (place, first, last) = (table.at_row(row.number), quoted(typed), quoted(last));
                faults.add(|| format!("{place}: {first} to {last} is no range. Give two numbers, the lower first."));
            } else if !typed.is_empty() && !depot.is_empty() {
                let code = plain(typed, None);
                areas.lengths.extend(is_number(&code).then_some(code.len()));
                let (first, first_row) = areas.depots.entry(code).or_insert((depot.to_owned(), row.number));
                if first != depot {
                    let (place, code, first) = (table.at_row(row.number), quoted(typed), quoted(first));
                    faults.add(|| format!("{place}: {code} belongs to {first} in row {first_row}. Keep one row."));
                }
            }
            Ok(())
        })?;
        // In columns of their own, both ends may have lost their zeros.
        for range in areas.ranges.iter_mut().filter(|_| last.is_some() && !areas.keeps_zeros) {
            range.digits = full_length(range.digits, &areas.lengths);
        }
        log.absorb(&table.name(), faults);
        table.rows = rows;
        Ok(areas)
    }

    /// The narrowest entry that fits wins. A spreadsheet may have taken the zeros from the front of either.
    fn depot(&self, code: &str, lengths: &BTreeSet<usize>) -> Option<&str> {
        let entry = |code: &str| self.depots.get(code).map(|(depot, _)| depot.as_str());
        let letters = code.find(|c: char| c.is_ascii_digit()).unwrap_or(code.len());
        let is_whole = code.len() > 4 && code.ends_with(char::is_alphabetic);
        if letters > 0 && code.is_ascii() && (is_whole || code.len() <= 4) {
            // A British postcode, whose district "B12" is not part of "B1", though "SW1A" is part of "SW1".
            let district = &code[..code.len() - if is_whole { 3 } else { 0 }];
            let sector = &code[..code.len() - if is_whole { 2 } else { 0 }];
            let wider = [district.trim_end_matches(char::is_alphabetic), &code[..letters]];
            return [code, sector, district].into_iter().chain(wider).find_map(entry);
        }
        let width = if is_number(code) { full_length(code.len(), lengths) } else { 0 };
        let code = format!("{code:0>width$}");
        let listed = |end: usize| {
            let is_whole = !self.keeps_zeros && end == full_length(end, &self.lengths) && self.lengths.contains(&end);
            let unpadded = || entry(code.get(..end)?.strip_prefix('0').filter(|_| is_whole)?);
            Some((share(1, end), entry(code.get(..end)?).or_else(unpadded)?))
        };
        let starts: Vec<Option<u64>> = (0..=code.len()).map(|digits| code.get(..digits)?.parse().ok()).collect();
        let in_range = |&Range { ends: [first, last], digits, .. }: &Range| {
            let start = (*starts.get(digits)?)?;
            (first..=last).contains(&start).then(|| share(last - first + 1, digits))
        };
        let ranges = self.ranges.iter().filter_map(|range| Some((in_range(range)?, range.depot.as_str())));
        let fitting = (1..=code.len()).rev().find_map(listed).into_iter().chain(ranges);
        fitting.min_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, depot)| depot)
    }
}

impl Range {
    fn new((first, last): (&str, &str), depot: &str) -> Option<Self> {
        let [first, last] = [first, last].map(|end| plain(end, None));
        let ends = [first.parse().ok()?, last.parse().ok()?];
        (ends[0] <= ends[1]).then(|| Self { ends, digits: last.len(), depot: depot.to_owned() })
    }
}

/// The share of all postcodes that so many beginnings of this length stand for.
fn share(beginnings: u64, length: usize) -> f64 {
    (0..length).fold(beginnings as f64, |share, _| share / 10.0)
}

/// The length of a number with the zeros that it may have lost. A much longer one is of another kind, as ZIP+4 is.
fn full_length(length: usize, lengths: &BTreeSet<usize>) -> usize {
    lengths.range(length..=length + MOST_ZEROS_LOST).next_back().copied().unwrap_or(length)
}

/// The lengths of the postcodes that are numbers. A few longer ones are slips, and say nothing of lost zeros.
fn usual_lengths(codes: impl Iterator<Item = String>) -> impl Iterator<Item = usize> {
    let mut counts = BTreeMap::<usize, usize>::new();
    codes.filter(|code| is_number(code)).for_each(|code| *counts.entry(code.len()).or_default() += 1);
    let most = counts.values().copied().max().unwrap_or(0);
    counts.into_iter().filter(move |&(_, count)| count >= most.min(2) && 5 * count >= most).map(|(length, _)| length)
}

/// The `D-` of `D-70173`, if all have the same. Among several countries, the letters belong to the postcode.
fn common_country<'t>(mut postcodes: impl Iterator<Item = &'t str>) -> Option<String> {
    let (letters, _) = postcodes.next()?.split_once('-')?;
    let start = format!("{letters}-");
    (letters.bytes().all(|it| it.is_ascii_alphabetic()) && postcodes.all(|it| it.starts_with(&start))).then_some(start)
}

/// Without spaces and dashes, the letters of the `country`, and what stands for the rest, as in `80xxx`.
fn plain(postcode: &str, country: Option<&str>) -> String {
    let postcode = country.and_then(|letters| postcode.strip_prefix(letters)).unwrap_or(postcode);
    let code: String =
        postcode.strip_suffix(".0").unwrap_or(postcode).chars().filter(|c| c.is_alphanumeric()).collect();
    let digits = code.trim_end_matches('x');
    if is_number(digits) { digits.to_owned() } else { code.to_uppercase() }
}

fn is_number(code: &str) -> bool {
    !code.is_empty() && code.bytes().all(|byte| byte.is_ascii_digit())
}

/// The ends of a range have the same length, which the halves of a Polish or Portuguese postcode do not.
fn halves(text: &str) -> Option<(&str, &str)> {
    text.split_once(['-', '–']).map(|(first, last)| (first.trim(), last.trim())).filter(|it| it.0.len() == it.1.len())
}
