//! The plan as one HTML file that is laid out for paper.

use super::table::{Cell, Column, Table};
use super::{PlanExport, problem_summary, questions, sheets, summary};
use crate::plot::text::printable;
use crate::plot::{Figure, map_svg};

const STYLE: &str = include_str!("printout.css");
/// Trunk flows grow with the square of the hubs. The workbook has them all.
const MOST_TRUNKS: usize = 12;

pub fn write(plan: &PlanExport) -> String {
    let title = escaped(&plan.project.about.title);
    let (problem, standing) = (escaped(&problem_summary(plan.problem)), escaped(&plan.standing()));
    let standing_class = if plan.report().violations.is_empty() { "standing" } else { "standing broken" };
    let bound = plan.bound.map(|bound| Cell::from(bound.value).shown());
    let bound = bound.map(|value| format!(" <small>Lower bound on the objective: {value}</small>")).unwrap_or_default();
    let figures = key_figures(plan);
    let frame = Figure { title: String::new(), subtitle: String::new(), width: 900, height: 620, ..plan.figure() };
    let map = map_svg(plan.problem.network(), &plan.scene(), &frame);
    let tables = [
        section(summary::costs(plan), usize::MAX),
        section(sheets::hubs(plan), usize::MAX),
        questions::tables(plan).map(section_with_remarks).concat(),
        section(sheets::trunks(plan), MOST_TRUNKS),
        section(sheets::bands(plan), usize::MAX),
        section(sheets::longest_routes(plan), usize::MAX),
        section(summary::settings(plan), usize::MAX),
        section(summary::notes(plan), usize::MAX),
    ]
    .concat();
    format!(
        r#"<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Hub plan: {title}</title>
<style>
{STYLE}</style>
</head>
<body>
<h1>Hub plan: {title}</h1>
<p class="muted">{problem}</p>
<dl>
{figures}</dl>
<p class="{standing_class}">{standing}{bound}</p>
<figure aria-label="Map of the design">
{map}</figure>
{tables}</body>
</html>
"#
    )
}

fn key_figures(plan: &PlanExport) -> String {
    let report = plan.report();
    let money = |amount: f64| (Cell::from(amount).shown(), report.labels.currency.clone());
    let mut figures = vec![
        ("Hubs", (Cell::from(report.hubs.len()).shown(), String::new())),
        ("Total cost", money(report.cost.total)),
        ("Per unit of flow", money(report.cost_per_unit)),
    ];
    if let Some(today) = &report.today
        && let Some(saving) = today.saving
    {
        let name = if saving < 0.0 { "More than today" } else { "Saving against today" };
        let (amount, currency) = money(saving.abs());
        let share = today.saving_share.map(|share| format!(" ({})", Cell::share(share.abs()).shown()));
        figures.push((name, (amount, currency + &share.unwrap_or_default())));
    }
    let figure = |(name, (value, unit)): (&str, (String, String))| {
        format!("<div><dt>{name}</dt><dd>{value} <small>{}</small></dd></div>\n", escaped(&unit))
    };
    figures.into_iter().map(figure).collect()
}

fn section(table: Table, most_rows: usize) -> String {
    html_table(table.without_blank_columns(), &[], most_rows)
}

/// Sentences have no room beside many figures, so the text columns at the end go under each row.
fn section_with_remarks(table: Table) -> String {
    let mut table = table.without_blank_columns();
    let figures = table.columns.iter().rposition(Column::is_numeric).map_or(table.columns.len(), |last| last + 1);
    let remarks = table.columns.split_off(figures);
    html_table(table, &remarks, usize::MAX)
}

fn html_table(table: Table, remarks: &[Column], most_rows: usize) -> String {
    let rows = table.rows().min(most_rows);
    if rows == 0 {
        return String::new();
    }
    let mut title = table.title.to_owned();
    if rows < table.rows() {
        title += &format!(" <small>the largest {rows} of {}</small>", Cell::from(table.rows()).shown());
    }
    let is_shared = |column: &&Column| rows > 1 && column.cells.iter().all(|it| it.shown() == column.cells[0].shown());
    let (shared, own): (Vec<&Column>, Vec<&Column>) = remarks.iter().partition(is_shared);
    if !shared.is_empty() {
        title += &format!(" <small>{}</small>", remark(&shared, 0));
    }
    let classes: Vec<_> =
        table.columns.iter().map(|it| if it.is_numeric() { r#" class="number""# } else { "" }).collect();
    let columns = || table.columns.iter().zip(&classes);
    let header: String = columns().map(|(it, class)| format!("<th{class}>{}</th>", escaped(&it.heading()))).collect();
    let row = |row: usize| {
        let cells = columns().map(|(it, class)| format!("<td{class}>{}</td>", escaped(&it.cells[row].shown())));
        let remark = remark(&own, row);
        let below = match remark.is_empty() {
            true => remark,
            false => format!("<tr class=\"remark\"><td colspan=\"{}\">{remark}</td></tr>\n", table.columns.len()),
        };
        format!("<tr>{}</tr>\n{below}", cells.collect::<String>())
    };
    let body: String = (0..rows).map(row).collect();
    format!(
        "<section>\n<h2>{title}</h2>\n<table>\n<thead><tr>{header}</tr></thead>\n<tbody>\n{body}</tbody>\n</table>\n</section>\n"
    )
}

fn remark(columns: &[&Column], row: usize) -> String {
    let texts = columns.iter().map(|it| (&it.name, it.cells[row].shown())).filter(|(_, text)| !text.is_empty());
    texts.map(|(name, text)| format!("{name}: {}", escaped(&text))).collect::<Vec<_>>().join(" · ")
}

fn escaped(text: &str) -> String {
    printable(text).replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}
