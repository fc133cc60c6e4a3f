//! Numbers and users' text as they appear in messages.

/// A figure with its thousands grouped and at most four decimals.
pub fn amount(value: f64) -> String {
    if value != 0.0 && !(1e-3..1e15).contains(&value.abs()) {
        return format!("{value:e}");
    }
    let text = format!("{:.4}", value.abs());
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

/// "1 row", "1,200 rows".
pub fn count(number: usize, noun: &str) -> String {
    format!("{} {noun}{}", amount(number as f64), if number == 1 { "" } else { "s" })
}

/// The text without the control characters that would upset a terminal.
pub fn printable(text: &str) -> String {
    text.chars().map(|c| if c.is_control() { ' ' } else { c }).collect()
}

/// Users' text in quotes, cut short if it is long.
pub fn quoted(text: &str) -> String {
    format!("\"{}\"", shortened(text))
}

pub fn shortened(text: &str) -> String {
    match text.char_indices().nth(60) {
        Some((end, _)) => format!("{}…", printable(&text[..end])),
        None => printable(text),
    }
}

/// The first few items, and how many more there are.
pub fn some_of(items: impl IntoIterator<Item = String>) -> String {
    let mut items = items.into_iter();
    let shown = items.by_ref().take(3).collect::<Vec<_>>().join(", ");
    match items.count() {
        0 => shown,
        more => format!("{shown} and {} more", amount(more as f64)),
    }
}

pub fn percent(share: f64) -> String {
    if share > 0.0 && share < 0.0005 { "less than 0.1%".to_owned() } else { format!("{:.1}%", 100.0 * share) }
}
