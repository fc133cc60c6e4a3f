//! Finds the towns that a name may mean.

use rustc_hash::{FxHashMap, FxHashSet};

use super::address::{Address, Division};
use super::gazetteer::{Country, Town};
use super::spelling::{have_same_accents, key, spelt_out, without_whereabouts};
use super::{Basis, Candidate};

/// How likely a town is to be called so, beside its main name.
const BY_SHORT_NAME: f64 = 0.5;
const BY_OTHER_NAME: f64 = 0.15;
const WITH_OTHER_ACCENTS: f64 = 0.2;
/// Tables that have accents at all seldom lose one.
const WITH_OTHER_ACCENTS_BESIDE_ANY: f64 = 0.02;
const MOST_SUGGESTED: usize = 3;

struct Namesake<'a> {
    town: Town<'a>,
    spelling: String,
    fit: f64,
}

/// The towns that have one of the names asked for. One pass finds them all, so the gazetteer needs no index.
pub struct Towns<'a> {
    by_key: FxHashMap<String, Vec<Namesake<'a>>>,
    regions: FxHashSet<String>,
    with_other_accents: f64,
}

impl<'a> Towns<'a> {
    pub fn find<'b>(countries: &[&'a Country<'a>], addresses: impl Iterator<Item = &'b Address>) -> Self {
        let names: Vec<String> = addresses.flat_map(Address::divisions).map(|division| division.town).collect();
        let has_accents = names.iter().any(|name| !name.is_ascii());
        let keys = names.iter().map(|name| key(name));
        let mut by_key: FxHashMap<_, _> = keys.filter(|key| !key.is_empty()).map(|key| (key, Vec::new())).collect();
        let is_needed = !by_key.is_empty();
        for town in countries.iter().filter(|_| is_needed).flat_map(|country| country.towns()) {
            let others = town.spellings.split('|').skip(1).map(|name| (name, BY_OTHER_NAME));
            let short = without_whereabouts(town.name()).map(|name| (name, BY_SHORT_NAME));
            for (name, fit) in [(town.name(), 1.0)].into_iter().chain(short).chain(others) {
                for spelling in [name].into_iter().chain(spelt_out(name).as_deref()) {
                    if let Some(namesakes) = by_key.get_mut(&key(spelling)) {
                        namesakes.push(Namesake { town, spelling: spelling.to_owned(), fit });
                    }
                }
            }
        }
        let with_other_accents = if has_accents { WITH_OTHER_ACCENTS_BESIDE_ANY } else { WITH_OTHER_ACCENTS };
        Self { by_key, regions: countries.iter().flat_map(|country| country.regions()).collect(), with_other_accents }
    }

    /// A word such as a district's name, which is no state or country, is passed over only if nothing else fits.
    pub fn candidates(&self, address: &Address) -> Vec<Candidate<'a>> {
        let divisions = address.divisions();
        let exact = divisions.iter().map(|division| self.named(division, &division.regions, Basis::Name));
        let near = divisions.iter().filter(|it| it.is_marked || it.whereabouts.is_some()).map(|division| {
            let known: Vec<String> = division.regions.iter().filter(|it| self.regions.contains(*it)).cloned().collect();
            self.named(division, &known, Basis::Near)
        });
        exact.chain(near).find(|candidates| !candidates.is_empty()).unwrap_or_default()
    }

    fn named(&self, division: &Division, regions: &[String], basis: Basis) -> Vec<Candidate<'a>> {
        let namesakes = self.by_key.get(&key(&division.town)).map_or(&[][..], Vec::as_slice);
        let candidate = |spellings: &[Namesake<'a>]| {
            let fit = |it: &Namesake| match have_same_accents(&it.spelling, &division.town) {
                true => it.fit,
                false => it.fit * self.with_other_accents,
            };
            let town = spellings[0].town;
            let is_there =
                basis == Basis::Near || division.whereabouts.as_ref().is_none_or(|it| ends_like(town.spellings, it));
            (is_there && regions.iter().all(|region| town.lies_in(region))).then(|| Candidate {
                fit: spellings.iter().map(fit).fold(0.0, f64::max),
                basis,
                is_named_in_full: !regions.is_empty(),
                ..Candidate::of(&town)
            })
        };
        namesakes.chunk_by(|a, b| std::ptr::eq(a.town.spellings, b.town.spellings)).filter_map(candidate).collect()
    }
}

/// Whether `short` has the first letter of the last word of one of these spellings, and others of its letters in order.
fn ends_like(spellings: &str, short: &str) -> bool {
    spellings.split('|').filter_map(|name| name.rsplit_once(' ')).map(|(_, last)| key(last)).any(|last| {
        let mut letters = last.chars();
        last.chars().next() == short.chars().next() && short.chars().all(|letter| letters.any(|it| it == letter))
    })
}

/// For a name that no town has: towns that are spelt almost alike, or are called like one of its words.
pub fn suggestions<'a>(countries: &[&'a Country<'a>], address: &Address) -> Vec<Candidate<'a>> {
    let divisions = address.divisions();
    let Some(name) = divisions.iter().rfind(|division| division.is_marked).map(|it| &it.town) else {
        return Vec::new();
    };
    let (whole, words): (_, Vec<String>) = (key(name), name.split([' ', '-', '_']).map(key).collect());
    let most_slips = (whole.len() / 4).min(2);
    let is_alike = |name: &str| {
        let other = key(name);
        other.len() > 2 && words.contains(&other)
            || other.len().abs_diff(whole.len()) <= most_slips
                && other.chars().next() == whole.chars().next()
                && strsim::osa_distance(&other, &whole) <= most_slips
    };
    let towns = countries.iter().flat_map(|country| country.towns());
    let mut alike: Vec<Town> = towns.filter(|town| town.spellings.split('|').any(is_alike)).collect();
    alike.sort_by(|a, b| b.population().total_cmp(&a.population()));
    alike.iter().take(MOST_SUGGESTED).map(Candidate::of).collect()
}

impl<'a> Candidate<'a> {
    fn of(town: &Town<'a>) -> Self {
        let (label, population) = (town.label(), town.population());
        let (position, country) = (town.position, town.country.code());
        Self { label, position, country, population, fit: 1.0, basis: Basis::Name, is_named_in_full: false }
    }
}
