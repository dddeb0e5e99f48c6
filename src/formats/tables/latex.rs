//! A LaTeX `tabular` or matrix as a table.

use super::{Table, parse_cells};
use crate::{error::Result, formats::notation::without_row_spacing};

/// Macros whose argument is no cell's text.
const RULES: [&str; 5] = ["begin", "end", "cline", "cmidrule", "rowcolor"];

/// The first that the text has.
pub fn from_latex(name: &str, text: &str) -> Option<Result<Table>> {
    let starts =
        ["tabular}", "array}", "matrix}", "\\bordermatrix{"].map(|it| Some((text.find(it)?, it)));
    let (at, mark) = starts.into_iter().flatten().min().filter(|_| text.contains('\\'))?;
    let mut body = text[at + mark.len()..].split("\\end{").next()?;
    if !mark.contains("matrix") {
        // The columns' alignments, which may hold braces of their own.
        let mut depth = 0;
        let end = body.find(|it| {
            depth += i32::from(it == '{') - i32::from(it == '}');
            it == '}' && depth == 0
        })?;
        body = &body[end + 1..];
    }
    let body: String = body.lines().map(without_comment).flat_map(|it| [it, " "]).collect();
    let rows = without_row_spacing(&body).replace("\\&", "\0");
    let rows = rows.split("\\\\").flat_map(|it| it.split("\\cr "));
    let rows: Vec<Vec<String>> = rows.map(|row| row.split('&').map(plain).collect()).collect();
    body.contains('&').then(|| parse_cells(name, &rows))
}

fn without_comment(line: &str) -> &str {
    let start = line.match_indices('%').find(|(at, _)| !line[..*at].ends_with('\\'));
    start.map_or(line, |(at, _)| &line[..at])
}

fn plain(cell: &str) -> String {
    let mut parts = cell.split('\\');
    let first = parts.next();
    let rest = parts.map(|part| {
        let after = part.trim_start_matches(char::is_alphabetic);
        match &part[..part.len() - after.len()] {
            "infty" => "inf",
            "checkmark" | "times" | "bullet" => "x",
            // Left as it is, this is refused as no number.
            "frac" => part,
            name if RULES.contains(&name) => after.split_once('}').map_or("", |it| it.1),
            _ => after,
        }
    });
    let text: String = first.into_iter().chain(rest).collect();
    text.replace(['$', '{', '}', '~'], "").replace('\0', "&").trim().into()
}
