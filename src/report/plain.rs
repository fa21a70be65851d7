//! Tables as aligned text and as Markdown.

use itertools::Itertools;

use super::escape;
use super::table::{Cell, Table};

pub(crate) fn text(tables: &[Table]) -> String {
    let one = |table: &Table| {
        // Marks have a column of their own, so that digits stay in line.
        let marks = |column: usize| table.rows.iter().map(|row| width(&row[column].marks)).max().unwrap_or(0);
        let marks = (0..table.columns.len()).map(marks).collect_vec();
        let cell = |column: usize, cell: &Cell| {
            let gap = if marks[column] == 0 { "" } else { " " };
            format!("{}{gap}{:2$}", escape::visible(&cell.text), cell.marks, marks[column])
        };
        let rows = aligned(table, cell).into_iter().map(|row| row.join("  ").trim_end().to_owned());
        let notes = table.notes.iter().map(|note| escape::visible(note));
        std::iter::once(table.title.to_string()).chain(rows).chain(notes).join("\n") + "\n"
    };
    tables.iter().map(one).join("\n")
}

pub(crate) fn markdown(tables: &[Table]) -> String {
    let cell = |_: usize, cell: &Cell| {
        let (text, stress) = (escape::markdown(&cell.text), if cell.bold { "**" } else { "" });
        match escape::markdown(&cell.marks) {
            marks if marks.is_empty() => format!("{stress}{text}{stress}"),
            marks => format!("{stress}{text}{stress}<sup>{marks}</sup>"),
        }
    };
    let one = |table: &Table| {
        let mut rows = aligned(table, cell);
        let rule = |(column, heading): (usize, &String)| {
            "-".repeat(width(heading).max(2) - 1) + if table.is_numeric(column) { ":" } else { "-" }
        };
        rows.insert(1, rows[0].iter().enumerate().map(rule).collect());
        let title = Some(table.title.to_string()).filter(|title| !title.is_empty()).map(|title| format!("### {title}"));
        let body = rows.iter().map(|row| format!("| {} |", row.join(" | "))).join("\n");
        title.into_iter().chain([body]).chain(table.notes.iter().map(|note| escape::markdown(note))).join("\n\n") + "\n"
    };
    tables.iter().map(one).join("\n")
}

/// The heading and the rows, with the cells of each column padded to one width.
fn aligned(table: &Table, spell: impl Fn(usize, &Cell) -> String) -> Vec<Vec<String>> {
    /// One long reason should not stretch every row.
    const WIDEST_PADDING: usize = 80;
    let heading = table.columns.iter().cloned().map(Cell::from).collect_vec();
    let spell_row = |row: &Vec<Cell>| row.iter().enumerate().map(|(column, cell)| spell(column, cell)).collect_vec();
    let mut rows = std::iter::once(&heading).chain(&table.rows).map(spell_row).collect_vec();
    for column in 0..heading.len() {
        let widest = rows.iter().map(|row| width(&row[column])).max().unwrap_or(0).min(WIDEST_PADDING);
        let is_numeric = table.is_numeric(column);
        for text in rows.iter_mut().map(|row| &mut row[column]) {
            *text = if is_numeric { format!("{text:>widest$}") } else { format!("{text:<widest$}") };
        }
    }
    rows
}

fn width(text: &str) -> usize {
    text.chars().count()
}
