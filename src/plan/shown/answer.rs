//! The answer: what a design costs and takes, beside today's network.

use serde::Serialize;

use super::{Fact, ListCell, Listing, Wording};
use crate::model::words::{count, number, share_rounded_down};
use crate::model::{Cost, Objective, Part};
use crate::plan::labels::percent;
use crate::plan::{Operations, Report, Today, nodes_of};

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct ShownAnswer {
    /// All of it in one sentence.
    pub headline: String,
    pub total: String,
    /// What is minimised, where that is not the total cost.
    pub aim: Option<String>,
    /// Stands under the aim, and is then followed by the total. Or else under the total.
    pub caption: String,
    pub parts: Vec<PartRow>,
    pub per_unit: Compared,
    /// Empty for a linear problem.
    pub operations: Vec<Compared>,
    pub saving: Option<String>,
    /// Whether it is feasible, and no dearer than today's network.
    pub saves: bool,
    /// Empty without today's network.
    pub changes: Vec<Fact>,
}

/// A figure of the design, and the same of today's network.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Compared {
    pub label: String,
    pub value: String,
    pub today: Option<String>,
    /// Whether it is one of the parts of the row above.
    pub is_part: bool,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct PartRow {
    pub part: Part,
    pub amount: Compared,
    /// Of the total. 0 where there is none.
    pub share: f64,
    pub percent: String,
}

impl ShownAnswer {
    pub fn new(report: &Report, words: &Wording) -> Self {
        let (labels, today, cost) = (&words.labels, report.today.as_ref(), &report.cost);
        let (hubs, period) = (count(report.hubs.len(), "hub"), labels.per_period());
        let (aim, caption) = match report.minimises {
            Objective::Cost => (None, format!("Total cost{period} with {hubs}")),
            Objective::Cover => {
                let by_cost = report.objective != report.hubs.len() as f64;
                let (aim, least) = match by_cost {
                    true => (labels.money(report.objective), "least fixed cost"),
                    false => (hubs.clone(), "fewest hubs"),
                };
                (Some(aim), format!("The aim is to cover every node with the {least}. Total cost{period} with {hubs}:"))
            }
        };
        let in_money = |label: String, value: f64, today: Option<f64>| Compared {
            label,
            value: labels.money(value),
            today: today.map(|today| labels.money(today)),
            is_part: false,
        };
        let row = |part: Part| {
            let share = share_of(cost[part], cost);
            let amount = in_money(part.label().into(), cost[part], today.map(|today| today.cost[part]));
            PartRow { part, amount, share: share.unwrap_or(0.0), percent: share.map(percent).unwrap_or_default() }
        };
        let per_unit = format!("Per {}", labels.one_unit());
        Self {
            headline: headline(report, words),
            total: labels.money(cost.total),
            aim,
            caption,
            parts: report.parts().into_iter().map(row).collect(),
            per_unit: in_money(per_unit, report.cost_per_unit, today.map(|today| today.cost_per_unit)),
            operations: operations(report, words),
            saving: today.map(|today| saving(today, words)),
            saves: report.violations.is_empty() && today.and_then(|it| it.saving).is_some_and(|saving| saving >= 0.0),
            changes: today.map(|today| changes(today, words)).unwrap_or_default(),
        }
    }
}

fn share_of(amount: f64, cost: &Cost) -> Option<f64> {
    (cost.total.is_finite() && cost.total > 0.0).then(|| amount / cost.total)
}

/// The parts and their total, for text.
pub fn cost_listing(cost: &Cost, today: Option<&Cost>) -> Listing {
    let parts = Part::shown(today.into_iter().chain([cost]));
    let rows: Vec<Option<Part>> = parts.into_iter().map(Some).chain([None]).collect();
    let amount = |cost: &Cost, row: &Option<Part>| row.map_or(cost.total, |part| cost[part]);
    Listing::of("Costs", &rows)
        .words("Cost", |row| row.map_or("Total", Part::label))
        .figures("Amount", "", |row| amount(cost, row))
        .figures("Share", "", |row| ListCell::any_figure(share_of(amount(cost, row), cost), percent))
        .figures("Today", "", |row| today.map(|today| amount(today, row)))
        .done()
}

fn headline(report: &Report, words: &Wording) -> String {
    let (labels, hubs) = (&words.labels, count(report.hubs.len(), "hub"));
    // A route that lacks a leg is the longest.
    let missing = report.longest_routes.first().and_then(|it| it.links.iter().find(|link| !link.distance.is_finite()));
    if let Some(link) = missing {
        let (from, to) = (words.name(link.from.node), words.name(link.to.node));
        return format!(
            "{hubs}, and no total cost: the design needs the leg from {from} to {to}, which is missing. \
             Give that leg a distance, or change the design."
        );
    }
    if !report.cost.total.is_finite() {
        return format!("{hubs}, and no total cost: the design needs a vehicle or a hub size that does not exist.");
    }
    let (total, each) = (labels.money(report.cost.total), labels.money(report.cost_per_unit));
    format!("{hubs}, total cost {total}{}, or {each} per {}", labels.per_period(), labels.one_unit())
}

fn saving(today: &Today, words: &Wording) -> String {
    let size = |saving: f64| {
        let share = today.saving_share.map(|share| format!(" ({})", percent(share))).unwrap_or_default();
        format!("{}{}{share}", words.labels.short_money(saving.abs()), words.labels.per_period())
    };
    let sentence = match today.saving {
        None => "The saving against today has no figure, because one of the two cannot be costed".into(),
        Some(0.0) => "Costs the same as today".into(),
        Some(saving) if saving > 0.0 => format!("Saves {} against today", size(saving)),
        Some(saving) => format!("Costs {} more than today", size(saving)),
    };
    match today.violations.len() {
        0 => sentence,
        broken => format!("{sentence}; today’s network breaks {}", count(broken, "constraint")),
    }
}

fn changes(Today { cost, hubs, change, .. }: &Today, words: &Wording) -> Vec<Fact> {
    let names = |places: &[_]| if places.is_empty() { "none".into() } else { words.names(&nodes_of(places)) };
    vec![
        Fact::new("Today", format!("{} with {}", words.labels.money(cost.total), count(hubs.len(), "hub"))),
        Fact::new("Opens", names(&change.opened)),
        Fact::new("Closes", names(&change.closed)),
        Fact::new("Moves", count(change.moved.len(), "node")),
    ]
}

fn operations(report: &Report, words: &Wording) -> Vec<Compared> {
    let Some(own) = &report.operations else { return Vec::new() };
    let today = report.today.as_ref().and_then(|today| today.operations.as_ref());
    let row = |label: &str, figure: &dyn Fn(&Operations) -> Option<String>| {
        Some(Compared { label: label.into(), value: figure(own)?, today: today.and_then(figure), is_part: false })
    };
    let whole = |value: f64| number(if value >= 100.0 { value.round() } else { value });
    let distance = match words.labels.distance.as_str() {
        unit @ ("km" | "miles") => format!("Vehicle-{unit}"),
        _ => "Vehicle distance".into(),
    };
    let mut rows = vec![
        row("On time", &|it| it.on_time.map(share_rounded_down)),
        row("Vehicles", &|it| Some(number(it.fleet.as_ref()?.count))),
    ];
    for (place, vehicle) in own.vehicles.iter().enumerate() {
        let of_type = row(&vehicle.name, &|it| Some(number(it.vehicles[place].count)));
        rows.push(of_type.map(|row| Compared { is_part: true, ..row }));
    }
    rows.extend([
        row(&distance, &|it| Some(whole(it.fleet.as_ref()?.distance))),
        row("Fill", &|it| it.fleet.as_ref()?.fill.map(percent)),
        row("CO2 (kg)", &|it| it.fleet.as_ref()?.co2.map(whole)),
    ]);
    rows.into_iter().flatten().collect()
}
