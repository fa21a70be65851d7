//! Results go to standard output; warnings and errors go to standard error.

use std::fmt::Display;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use serde::Serialize;

use crate::certificate::Certificate;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
pub(super) enum Format {
    #[default]
    Text,
    /// One object per line, with numbers as strings
    Json,
}

impl Format {
    pub fn printer(self) -> Printer {
        Printer { format: self }
    }
}

/// Writes a command's results to standard output.
pub(super) struct Printer {
    format: Format,
}

impl Printer {
    pub fn print(&mut self, result: &(impl Display + Serialize)) -> Result<()> {
        let line = match self.format {
            Format::Text => result.to_string(),
            Format::Json => serde_json::to_string(result)?,
        };
        writeln!(io::stdout(), "{line}").context("cannot write to standard output")
    }

    pub fn finish(self) -> Result<()> {
        io::stdout().flush().context("cannot write to standard output")
    }
}

pub(super) fn warn(message: impl Display) {
    // With standard error closed there is nowhere left to say so.
    let _ = writeln!(io::stderr(), "warning: {message}");
}

pub(super) fn complain(error: &anyhow::Error) {
    let reader_left = error.downcast_ref::<io::Error>().is_some_and(|error| error.kind() == io::ErrorKind::BrokenPipe);
    if !reader_left {
        let _ = writeln!(io::stderr(), "error: {error:#}");
    }
}

/// Creates the folder and tries it, so that no solving is lost to a folder that cannot be written.
pub(super) fn prepare_folder(folder: &Path) -> Result<()> {
    std::fs::create_dir_all(folder)
        .and_then(|()| tempfile::tempfile_in(folder).map(drop))
        .with_context(|| format!("cannot write in the folder {}; choose another --out", folder.display()))
}

pub(super) fn store_certificate(folder: &Path, certificate: &Certificate) -> Result<PathBuf> {
    let path = folder.join(format!("{}.cert", certificate.model().file_stem()));
    crate::atomic::write(&path, |out| write!(out, "{certificate}"))
        .with_context(|| format!("cannot write {}", path.display()))?;
    Ok(path)
}
