//! Reads a table of bounds from CSV, as a spreadsheet or a person saves it.

use itertools::Itertools;

use super::number;
use super::range::{Range, key_of};
use crate::exact::error::{InputError, require};
use crate::exact::problem::Problem;

/// The columns that hold bounds, by the letters and digits of their headings in lower case.
pub(super) struct Headings {
    pub lower: &'static [&'static str],
    pub upper: &'static [&'static str],
}

const NAMING: [&str; 6] = ["problem", "q", "n", "d", "w", "r"];

/// Gives `take` each row's problem and bounds. All above the headings is a title.
pub(super) fn read(
    text: &str,
    headings: &Headings,
    mut take: impl FnMut(String, Range) -> Result<(), InputError>,
) -> Result<(), InputError> {
    let found = text.split_inclusive('\n').enumerate().find_map(|(index, line)| {
        b",;\t|".iter().find_map(|&delimiter| Columns::find(line, delimiter, headings)).map(|found| (index + 1, found))
    });
    let Some((above, columns)) = found else {
        let wanted = "`problem` (or q, n and d) and `lower` or `upper`";
        return Err(InputError(format!("no row has the headings {wanted}; put such a row above the bounds")));
    };
    let at = |line: usize| move |error: InputError| InputError(format!("line {line}: {error}"));
    columns.refuse_doubts().map_err(at(above))?;
    let mut lines = text.lines().zip(1..).skip(above).filter(|(line, _)| !line.trim_start().starts_with('#'));
    while let Some((line, number)) = lines.next() {
        // A quoted cell may hold line breaks.
        let mut row = line.to_owned();
        let mut is_open = row.matches('"').count() % 2 == 1;
        while is_open {
            let unclosed = || at(number)(InputError("a quotation mark is never closed".to_owned()));
            let (more, _) = lines.next().ok_or_else(unclosed)?;
            row.extend(["\n", more]);
            is_open = more.matches('"').count() % 2 == 0;
        }
        for cells in records(&row, columns.delimiter) {
            let entry = columns.entry(cells).map_err(at(number))?;
            entry.map_or(Ok(()), |(key, range)| take(key, range)).map_err(at(number))?;
        }
    }
    Ok(())
}

fn records(text: &str, delimiter: u8) -> Vec<Vec<String>> {
    let mut builder = csv::ReaderBuilder::new();
    let reader = builder.delimiter(delimiter).has_headers(false).flexible(true).from_reader(text.as_bytes());
    // With text in memory and rows of any length, the reader has no way to fail.
    reader.into_records().flatten().map(|record| record.iter().map(|cell| cell.trim().to_owned()).collect()).collect()
}

fn simplified(heading: &str) -> String {
    heading.chars().filter(char::is_ascii_alphanumeric).collect::<String>().to_ascii_lowercase()
}

struct Columns<'a> {
    names: Vec<String>,
    delimiter: u8,
    headings: &'a Headings,
}

impl<'a> Columns<'a> {
    fn find(line: &str, delimiter: u8, headings: &'a Headings) -> Option<Self> {
        let names = records(line, delimiter).pop()?.iter().map(|cell| simplified(cell)).collect_vec();
        let has = |wanted: &[&str]| names.iter().any(|name| wanted.contains(&name.as_str()));
        let is_heading = has(&["problem", "n"]) && (has(headings.lower) || has(headings.upper));
        is_heading.then_some(Self { names, delimiter, headings })
    }

    fn refuse_doubts(&self) -> Result<(), InputError> {
        for (side, known) in [("lower", self.headings.lower), ("upper", self.headings.upper)] {
            let is_read = self.names.iter().any(|name| known.contains(&name.as_str()));
            let is_meant = self.names.iter().any(|name| name.contains(side));
            require!(is_read || !is_meant, "a column seems to hold {side} bounds; head it `{side}`, or remove it");
        }
        let is_read = |name: &str| [&NAMING, self.headings.lower, self.headings.upper].concat().contains(&name);
        let repeated = self.names.iter().duplicates().find(|name| is_read(name));
        repeated.map_or(Ok(()), |name| Err(InputError(format!("two columns are headed `{name}`; rename one"))))
    }

    /// `None` for an empty row, or the headings again.
    fn entry(&self, cells: Vec<String>) -> Result<Option<(String, Range)>, InputError> {
        if cells.iter().all(String::is_empty) || cells.iter().map(|cell| simplified(cell)).eq(self.names.clone()) {
            return Ok(None);
        }
        let cells = self.rejoined(cells);
        let is_too_long = cells.iter().skip(self.names.len()).any(|cell| !cell.is_empty());
        require!(!is_too_long, "the row has more cells than there are headings; quote a cell that holds a separator");
        let cell = |name: &str| {
            let place = self.names.iter().position(|own| own == name)?;
            Some(cells.get(place).map_or("", String::as_str))
        };
        let key = key_in(cell)?;
        let numbers = |names: &[&str]| -> Result<Vec<_>, InputError> {
            let texts = names.iter().filter_map(|name| cell(name));
            texts.filter_map(|text| number::read(text, self.delimiter == b',').transpose()).collect()
        };
        let range = Range {
            lower: numbers(self.headings.lower)?.into_iter().max(),
            upper: numbers(self.headings.upper)?.into_iter().min(),
            sources: cell("source").filter(|source| !source.is_empty()).map(str::to_owned).into_iter().collect(),
        };
        Ok(Some((key, range)))
    }

    /// People type `A3(12,4)` with no quotes, which its comma cuts in two.
    fn rejoined(&self, mut cells: Vec<String>) -> Vec<String> {
        if let Some(place) = self.names.iter().position(|name| name == "problem")
            && cells.get(place).is_some_and(|cell| cell.contains('(') && !cell.contains(')'))
            && let Some(length) = cells[place..].iter().position(|cell| cell.contains(')'))
        {
            let whole = cells[place..=place + length].join(",");
            cells.splice(place..=place + length, [whole]);
        }
        cells
    }
}

/// The key of a row's problem. No file is opened: a graph goes by its name.
fn key_in<'a>(cell: impl Fn(&str) -> Option<&'a str>) -> Result<String, InputError> {
    let filled = |name| cell(name).filter(|text| !text.is_empty());
    // With no column for it, q is 2. An empty cell more likely means "as above", so it is refused.
    let q = cell("q").or(Some("2")).filter(|q| !q.is_empty());
    let name = match (filled("problem"), q, filled("n"), filled("d"), filled("w"), filled("r")) {
        (Some(name), ..) => name.to_owned(),
        (None, Some(q), Some(n), Some(d), None, None) => format!("A{q}({n},{d})"),
        (None, Some(q), Some(n), Some(d), Some(w), None) => format!("A{q}({n},{d},{w})"),
        (None, Some(q), Some(n), None, None, Some(r)) => format!("K{q}({n},{r})"),
        (None, _, None, ..) => return Err(InputError("the row names no problem; fill it in, or remove it".to_owned())),
        _ => return Err(InputError("give n with d, with d and w, or with r, and q if it has a column".to_owned())),
    };
    match Problem::graph_name(&name) {
        Some(graph) => Ok(format!("alpha({graph})")),
        None => Ok(key_of(&Problem::from_name(&name)?)),
    }
}
