//! Prints a command's results in the chosen format.

use std::fmt::Display;

use anyhow::Result;
use serde::Serialize;

use super::print_text;
use crate::report::{self, Writer};

/// The values of `--format`.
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

impl From<Format> for report::Format {
    fn from(format: Format) -> Self {
        match format {
            Format::Text => Self::Text,
            Format::Json => Self::Json,
            Format::Csv => Self::Csv,
            Format::Markdown => Self::Markdown,
            Format::Latex => Self::Latex,
            Format::Html => Self::Html,
        }
    }
}

impl Format {
    pub fn printer(self) -> Printer {
        self.printer_of(None)
    }

    /// Tables show these keys alone.
    pub fn printer_of(self, columns: Option<&[&str]>) -> Printer {
        Printer(Writer::new(self.into(), columns))
    }
}

pub(in crate::cli) struct Printer(Writer);

impl Printer {
    pub fn print(&mut self, result: &(impl Display + Serialize)) -> Result<()> {
        print_text(&self.0.take(result)?)
    }

    pub fn finish(self) -> Result<()> {
        print_text(&self.0.rest()?)
    }
}
