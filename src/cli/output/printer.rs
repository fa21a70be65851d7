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
        match self.format {
            Format::Text => return print_text(&for_terminal(result)),
            Format::Json => return print_text(&(serde_json::to_string(result)? + "\n")),
            _ => self.held.push(Fields::of(result)?),
        }
        if self.format == Format::Csv && self.columns.is_some() { self.flush_csv() } else { Ok(()) }
    }

    pub fn finish(mut self) -> Result<()> {
        let table = Table::of_results(&self.held, &self.keys());
        let tables = Vec::from_iter((!table.columns.is_empty()).then_some(table));
        match self.format {
            Format::Text | Format::Json => Ok(()),
            Format::Csv => self.flush_csv(),
            Format::Markdown => print_text(&report::markdown(&tables)),
            Format::Latex => print_text(&report::latex(&tables)?),
            Format::Html => print_text(&report::html(&tables)?),
        }
    }

    fn keys(&self) -> Vec<String> {
        self.columns.clone().unwrap_or_else(|| report::keys_of(&self.held))
    }

    fn flush_csv(&mut self) -> Result<()> {
        let keys = self.keys();
        let heading = (!std::mem::replace(&mut self.has_heading, true) && !keys.is_empty()).then(|| csv_line(&keys));
        let rows = self.held.drain(..).map(|fields| csv_line(keys.iter().map(|key| fields.get(key))));
        print_text(&heading.into_iter().chain(rows).collect::<String>())
    }
}
