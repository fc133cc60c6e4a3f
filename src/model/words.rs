//! Numbers and nodes as they appear in sentences.

use super::{Network, Problem};

/// A number for people: thousands grouped, and four significant digits or all the whole ones.
pub fn number(value: f64) -> String {
    if !value.is_finite() {
        return value.to_string();
    }
    let decimals = decimals(value);
    let text = format!("{:.decimals$}", value.abs());
    let (whole, fraction) = text.split_once('.').unwrap_or((&text, ""));
    let mut grouped = String::from(if value < 0.0 { "-" } else { "" });
    for (place, digit) in whole.chars().enumerate() {
        if place > 0 && (whole.len() - place) % 3 == 0 {
            grouped.push(',');
        }
        grouped.push(digit);
    }
    match fraction.trim_end_matches('0') {
        "" => grouped,
        fraction => format!("{grouped}.{fraction}"),
    }
}

/// Rounded up to the digits that [`number`] shows, so that a limit suggested to the user really works.
pub fn round_up(value: f64) -> f64 {
    let scale = libm::exp10(decimals(value) as f64);
    (value * scale).ceil() / scale
}

fn decimals(value: f64) -> usize {
    if value == 0.0 { 0 } else { (3.0 - libm::log10(value.abs()).floor()).clamp(0.0, 15.0) as usize }
}

/// "1 hub", "2 hubs".
pub fn count(count: usize, noun: &str) -> String {
    format!("{} {noun}{}", number(count as f64), if count == 1 { "" } else { "s" })
}

impl Network {
    /// The node's name, with its id where that differs.
    pub(crate) fn mention(&self, node: usize) -> String {
        let (id, label) = (self.id(node), self.label(node));
        if id == label { id.into() } else { format!("{label} ({id})") }
    }

    pub(super) fn quote(&self, node: usize) -> String {
        let (id, label) = (self.id(node), self.label(node));
        if id == label { format!("\"{id}\"") } else { format!("\"{id}\" ({label})") }
    }
}

impl Problem {
    /// A distance with its unit.
    pub(crate) fn length(&self, distance: f64) -> String {
        self.unit().map_or_else(|| number(distance), |unit| format!("{} {unit}", number(distance)))
    }
}
