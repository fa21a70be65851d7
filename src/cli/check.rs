//! `codebounds check`.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};

use super::Outcome;
use super::output::{self, Format};
use super::solving::Threads;
use crate::certificate::Certificate;
use crate::report::{Record, Status};

#[derive(clap::Args)]
pub(super) struct Arguments {
    /// Certificates, or folders in which every *.cert file is checked
    #[arg(required = true, value_name = "CERTIFICATE")]
    paths: Vec<PathBuf>,

    #[command(flatten)]
    threads: Threads,

    #[arg(long, value_enum, default_value_t)]
    format: Format,
}

pub(super) fn run(arguments: &Arguments) -> Result<Outcome> {
    let mut files = Vec::new();
    for path in &arguments.paths {
        files.extend(if path.is_dir() { certificates_in(path)? } else { vec![path.clone()] });
    }
    arguments.threads.start()?;
    let mut printer = arguments.format.printer();
    let mut outcome = Outcome::Success;
    for file in &files {
        outcome = outcome.max(match crate::text::read(file) {
            Ok(text) => {
                let record = check(&text).stored_at(file);
                printer.print(&record)?;
                Outcome::of(&record)
            }
            Err(error) => {
                output::complain(&error.into());
                Outcome::BadInput
            }
        });
    }
    printer.finish()?;
    Ok(outcome)
}

/// The `*.cert` files of a folder, by name.
pub(super) fn certificates_in(folder: &Path) -> Result<Vec<PathBuf>> {
    let entries = std::fs::read_dir(folder).and_then(|entries| entries.map(|entry| Ok(entry?.path())).collect());
    let mut files: Vec<PathBuf> = entries.with_context(|| format!("cannot read the folder {}", folder.display()))?;
    files.retain(|file| file.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("cert")));
    files.sort();
    ensure!(!files.is_empty(), "the folder {} holds no *.cert file; `bound --out` writes them", folder.display());
    Ok(files)
}

fn check(text: &str) -> Record {
    let certificate: Certificate = match text.parse() {
        Ok(certificate) => certificate,
        Err(rejection) => return Record::without_bound(Status::Rejected, None, rejection),
    };
    match certificate.check() {
        Ok(bound) => Record { solver: certificate.solver, ..Record::from_bound(&bound) },
        Err(rejection) => Record::without_bound(Status::Rejected, Some(certificate.model()), rejection),
    }
}
