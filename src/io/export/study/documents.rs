//! The tables as Markdown and as LaTeX.

use super::{TextTable, tables};
use crate::study::analysis::Analysis;
use crate::study::batch::Batch;

pub fn markdown(batch: &Batch) -> String {
    let analysis = Analysis::of(batch);
    let mut parts = vec![format!("# {}", markdown_text(&batch.study.name))];
    parts.extend(shortfall(&analysis));
    parts.extend(tables(batch, &analysis).iter().map(markdown_table));
    let provenance: Vec<_> = batch.provenance().iter().map(|line| format!("    {}", one_line(line))).collect();
    parts.push(format!("## Provenance\n\n{}", provenance.join("\n")));
    parts.join("\n\n") + "\n"
}

fn markdown_table(table: &TextTable) -> String {
    let row = |cells: &Vec<String>| {
        format!("| {} |", cells.iter().map(|cell| markdown_text(cell)).collect::<Vec<_>>().join(" | "))
    };
    let rule: String = alignments(table, "---|", "--:|");
    let mut lines = vec![format!("## {}\n", markdown_text(&table.title)), row(&table.header), format!("|{rule}")];
    lines.extend(table.rows.iter().map(row));
    lines.extend([&table.note].into_iter().chain(&table.verdict).map(|text| format!("\n{}", markdown_text(text))));
    lines.join("\n")
}

fn markdown_text(text: &str) -> String {
    let escaped = |character: char| match character {
        '<' => "&lt;".into(),
        '&' => "&amp;".into(),
        '\\' | '`' | '*' | '_' | '[' | ']' | '|' | '~' | '$' | '#' => format!("\\{character}"),
        _ => character.to_string(),
    };
    one_line(text).chars().map(escaped).collect()
}

/// Floating tables to `\input`, with the provenance in comments.
pub fn latex(batch: &Batch) -> String {
    let analysis = Analysis::of(batch);
    let packages = r"Needs \usepackage{booktabs,adjustbox}".to_owned();
    let comments = [batch.study.name.clone()].into_iter().chain(shortfall(&analysis)).chain(batch.provenance());
    let comments: String = comments.chain([packages]).map(|line| format!("% {}\n", one_line(&line))).collect();
    [comments].into_iter().chain(tables(batch, &analysis).iter().map(latex_table)).collect::<Vec<_>>().join("\n")
}

fn latex_table(table: &TextTable) -> String {
    let row = |cells: &Vec<String>| {
        format!(r"    {} \\", cells.iter().map(|cell| latex_text(cell)).collect::<Vec<_>>().join(" & "))
    };
    let caption = format!("{}. {} {}", table.title, table.note, table.verdict.as_deref().unwrap_or_default());
    let lines = [
        r"\begin{table}".into(),
        r"  \centering".into(),
        format!(r"  \caption{{{}}}", latex_text(caption.trim_end())),
        r"  \begin{adjustbox}{max width=\linewidth}".into(),
        format!(r"  \begin{{tabular}}{{{}}}", alignments(table, "l", "r")),
        r"    \toprule".into(),
        row(&table.header),
        r"    \midrule".into(),
        table.rows.iter().map(row).collect::<Vec<_>>().join("\n"),
        r"    \bottomrule".into(),
        r"  \end{tabular}".into(),
        r"  \end{adjustbox}".into(),
        r"\end{table}".into(),
    ];
    lines.join("\n") + "\n"
}

fn latex_text(text: &str) -> String {
    let escaped = |character: char| match character {
        '&' | '%' | '$' | '#' | '_' | '{' | '}' => format!("\\{character}"),
        '\\' => r"\textbackslash{}".into(),
        '~' => r"\textasciitilde{}".into(),
        '^' => r"\textasciicircum{}".into(),
        '<' | '>' | '|' => format!("${character}$"),
        // At the start of a row these would be read as arguments of the line break before it.
        '[' | '*' => format!("{{{character}}}"),
        _ => character.to_string(),
    };
    one_line(text).chars().map(escaped).collect()
}

fn alignments(table: &TextTable, left: &str, right: &str) -> String {
    left.repeat(table.name_columns) + &right.repeat(table.header.len() - table.name_columns)
}

fn shortfall(analysis: &Analysis) -> Option<String> {
    let Analysis { done, planned, .. } = analysis;
    (done < planned).then(|| format!("These results are partial: {done} of {planned} runs."))
}

fn one_line(text: &str) -> String {
    text.replace(char::is_control, " ")
}
