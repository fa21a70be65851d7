//! Prints a command's results in the chosen format.

use std::fmt::Display;

use anyhow::Result;
use serde::Serialize;

use super::{for_terminal, print_text};
use crate::report::{self, Fields, Table, csv_line};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
pub(in crate::cli) enum Format {
    #[default]
    Text,
    /// One object per line, with numbers as strings
    Json,
    Csv,
    Markdown,
    /// Tables to compile alone, to \input or to copy from
    Latex,
    /// One self-contained page
    Html,
}

impl Format {
    pub fn printer(self) -> Printer {
        Printer { format: self, columns: None, has_heading: false, held: vec![] }
    }
}

/// Writes a command's results to standard output. A table, whose columns are the results' JSON keys, is held back
/// until `finish`.
pub(in crate::cli) struct Printer {
    format: Format,
    columns: Option<Vec<String>>,
    has_heading: bool,
    held: Vec<Fields>,
}

impl Printer {
    /// Tables show these keys alone. CSV then need not wait for the last result.
    pub fn with_columns(self, keys: &[&str]) -> Self {
        Self { columns: Some(keys.iter().map(ToString::to_string).collect()), ..self }
    }

    pub fn print(&mut self, result: &(impl Display + Serialize)) -> Result<()> {
        print_text(&self.take(result)?)
    }

    pub fn finish(self) -> Result<()> {
        print_text(&self.rest()?)
    }

    /// All that printing these results would write.
    pub fn render(mut self, results: impl Iterator<Item = impl Display + Serialize>) -> Result<String> {
        let text: String = results.map(|result| self.take(&result)).collect::<Result<_>>()?;
        Ok(text + &self.rest()?)
    }

    /// What can be written at once.
    fn take(&mut self, result: &(impl Display + Serialize)) -> Result<String> {
        match self.format {
            Format::Text => return Ok(for_terminal(result)),
            Format::Json => return Ok(serde_json::to_string(result)? + "\n"),
            _ => self.held.push(Fields::of(result)?),
        }
        Ok(if self.format == Format::Csv && self.columns.is_some() { self.drain_csv() } else { String::new() })
    }

    fn rest(mut self) -> Result<String> {
        let table = Table::of_results(&self.held, &self.keys());
        let tables = Vec::from_iter((!table.columns.is_empty()).then_some(table));
        Ok(match self.format {
            Format::Text | Format::Json => String::new(),
            Format::Csv => self.drain_csv(),
            Format::Markdown => report::markdown(&tables),
            Format::Latex => report::latex(&tables)?,
            Format::Html => report::html(&tables)?,
        })
    }

    fn keys(&self) -> Vec<String> {
        self.columns.clone().unwrap_or_else(|| report::keys_of(&self.held))
    }

    fn drain_csv(&mut self) -> String {
        let keys = self.keys();
        let heading = (!std::mem::replace(&mut self.has_heading, true) && !keys.is_empty()).then(|| csv_line(&keys));
        let rows = self.held.drain(..).map(|fields| csv_line(keys.iter().map(|key| fields.get(key))));
        heading.into_iter().chain(rows).collect()
    }
}
