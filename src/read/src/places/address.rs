//! Takes apart what people write for a place: "Salem OR 97301", "D-20095 Hamburg", "Halle (Saale), Germany".

use super::spelling::key;

/// A state's or a country's name has at most so many words.
const MOST_REGION_WORDS: usize = 3;
/// Longer text is no address.
const MOST_PARTS: usize = 6;
/// "am", "bei", "im", "ob" and "vor", as addresses shorten them.
const ABBREVIATED: [&str; 5] = [" a.", " b.", " i.", " o.", " v."];

#[derive(Debug, Default, PartialEq)]
pub struct Address {
    /// What is left beside the postcode, as commas and brackets divide it.
    parts: Vec<String>,
    /// In capitals, without spaces and dashes.
    pub postcode: Option<String>,
    /// The key of the country's letters before the postcode.
    prefix: Option<String>,
}

/// One way to divide an address into a town and the regions that it lies in.
pub struct Division {
    pub town: String,
    /// As keys.
    pub regions: Vec<String>,
    /// Whether a comma or a bracket sets the regions off.
    pub is_marked: bool,
    /// The key of what is left of the last word of the town's full name: the "br" of "Freiburg i. Br.".
    pub whereabouts: Option<String>,
}

impl Address {
    /// Unless a header has announced a postcode, one of a few characters is taken for a mere number.
    pub fn parse(text: &str, has_postcode: bool) -> Self {
        let mut address = Self::default();
        for part in text.split([',', ';', '(', ')', '/', '\n']).take(MOST_PARTS) {
            let mut words: Vec<&str> =
                part.split_whitespace().take_while(|word| !word.eq_ignore_ascii_case("cedex")).collect();
            if address.postcode.is_none() {
                address.take_postcode(&mut words, has_postcode);
            }
            address.parts.extend(Some(words.join(" ")).filter(|part| !part.is_empty()));
        }
        address
    }

    fn take_postcode(&mut self, words: &mut Vec<&str>, is_announced: bool) {
        let has_digit = |word: &str| word.contains(|c: char| c.is_ascii_digit());
        let Some(start) = words.iter().position(|word| has_digit(word)) else { return };
        let is_dutch = |word: &str| words[start].len() == 4 && word.len() == 2 && !word.contains(char::is_lowercase);
        let end = start + 1 + usize::from(words.get(start + 1).is_some_and(|word| has_digit(word) || is_dutch(word)));
        let typed = words[start..end].concat().to_uppercase();
        // A spreadsheet may have made a number of it.
        let typed = typed.strip_suffix(".0").unwrap_or(&typed);
        let (prefix, code) = match typed.split_once('-') {
            Some((prefix, code)) if !has_digit(prefix) => (Some(prefix), code),
            _ => (None, typed),
        };
        let code = code.replace('-', "");
        let least = if code.bytes().all(|byte| byte.is_ascii_digit()) { 4 } else { 5 };
        if code.bytes().all(|byte| byte.is_ascii_alphanumeric()) && (is_announced || code.len() >= least) {
            (self.postcode, self.prefix) = (Some(code), prefix.map(key));
            words.drain(start..end);
        }
    }

    /// Whether it is worth looking up, as "7" and "N12" are not.
    pub fn may_be_place(&self) -> bool {
        let is_name = |part: &String| part.chars().count() > 1 && !part.contains(|c: char| c.is_ascii_digit());
        self.postcode.is_some() || self.parts.first().is_some_and(is_name)
    }

    /// The keys of all that may name a state or a country.
    pub fn regions(&self) -> impl Iterator<Item = String> {
        self.parts.iter().map(|part| key(part)).chain(self.prefix.clone())
    }

    /// The longest name for the town comes first.
    pub fn divisions(&self) -> Vec<Division> {
        let Some(first) = self.parts.first() else { return Vec::new() };
        let regions = |from: usize| self.regions().skip(from);
        let marked = (1..=self.parts.len()).rev().map(|parts| Division {
            town: self.parts[..parts].join(" "),
            regions: regions(parts).collect(),
            is_marked: true,
            whereabouts: None,
        });
        let unmarked = first.rmatch_indices(' ').take(MOST_REGION_WORDS).map(|(at, _)| Division {
            town: first[..at].to_owned(),
            regions: [key(&first[at..])].into_iter().chain(regions(1)).collect(),
            is_marked: false,
            whereabouts: None,
        });
        let abbreviated = ABBREVIATED.iter().filter_map(|word| first.find(word)).min().map(|at| Division {
            town: first[..at].to_owned(),
            regions: regions(1).collect(),
            is_marked: false,
            whereabouts: first.trim_end_matches('.').rsplit(['.', ' ']).next().map(key),
        });
        marked.chain(abbreviated).chain(unmarked).collect()
    }
}
