//! Tables as LaTeX, cut into pieces that fit a page, since a plain `tabular` cannot break.

use itertools::Itertools;
use serde_json::{Value, json};

use super::table::Table;

const PAGE_ROWS: usize = 40;
/// In characters of the small type, on the page of the article class.
const PAGE_WIDTH: usize = 74;
/// A column with more characters than this is set as paragraphs.
const LONGEST_LINE: usize = 40;
const COLUMN_GAP: usize = 3;

pub(crate) fn latex(tables: &[Table]) -> Result<String, minijinja::Error> {
    super::template::render("tables.tex", json!({ "pieces": tables.iter().flat_map(pieces).collect_vec() }))
}

fn pieces(table: &Table) -> Vec<Value> {
    let longest = |column: usize| {
        let texts = table.rows.iter().map(|row| &row[column].text).chain([&table.columns[column]]);
        texts.map(|text| text.chars().count()).max().unwrap_or(0)
    };
    let widths = (0..table.columns.len()).map(longest).collect_vec();
    let column = |&column: &usize| {
        let is_long = widths[column] > LONGEST_LINE;
        let alignment = if table.is_numeric(column) { "r" } else { "l" };
        json!({ "name": table.columns[column], "alignment": if is_long { "p" } else { alignment } })
    };
    let mut pieces = Vec::new();
    for band in bands(&widths) {
        let rows = table.rows.iter().map(|row| band.iter().map(|&column| &row[column]).collect_vec());
        let rows = rows.filter(|row| row.len() == 1 || row[1..].iter().any(|cell| !cell.text.is_empty())).collect_vec();
        let is_tall = band.iter().any(|&column| widths[column] > LONGEST_LINE);
        for rows in rows.chunks(if is_tall { PAGE_ROWS / 5 } else { PAGE_ROWS }) {
            let (columns, continued) = (band.iter().map(column).collect_vec(), !pieces.is_empty());
            pieces.push(
                json!({ "title": table.title, "continued": continued, "columns": columns, "rows": rows, "notes": [] }),
            );
        }
    }
    if let Some(last) = pieces.last_mut() {
        last["notes"] = json!(table.notes);
    }
    pieces
}

/// Groups of columns that fit side by side. Each begins with the first column, which names the rows.
fn bands(widths: &[usize]) -> Vec<Vec<usize>> {
    let room = |column: usize| widths[column].min(LONGEST_LINE) + COLUMN_GAP;
    let (mut bands, mut band) = (Vec::new(), vec![0]);
    for column in 1..widths.len() {
        if band.len() > 1 && band.iter().copied().chain([column]).map(room).sum::<usize>() > PAGE_WIDTH {
            bands.push(std::mem::replace(&mut band, vec![0]));
        }
        band.push(column);
    }
    bands.push(band);
    bands
}
