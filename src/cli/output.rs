//! Results go to standard output; progress, warnings and errors go to standard error.

mod bars;
mod printer;

use std::fmt::Display;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
pub(super) use bars::{BatchBar, SolverBar};
use itertools::Itertools;
pub(super) use printer::{Format, Printer};

use crate::batch::store::{self, Checked};
use crate::certificate::Certificate;
use crate::report::visible;

pub(super) fn note(message: impl Display) {
    say("note", message);
}

pub(super) fn warn(message: impl Display) {
    say("warning", message);
}

pub(super) fn complain(error: &anyhow::Error) {
    let reader_left = error.downcast_ref::<io::Error>().is_some_and(|error| error.kind() == io::ErrorKind::BrokenPipe);
    if !reader_left {
        say("error", format_args!("{error:#}"));
    }
}

fn say(kind: &str, message: impl Display) {
    let line = for_terminal(format_args!("{kind}: {message}"));
    if cfg!(test) {
        // Only this macro's output is captured by the test harness.
        return eprint!("{line}");
    }
    // With standard error closed there is nowhere left to say so.
    let _ = bars::above(|| io::stderr().write_all(line.as_bytes()));
}

/// Whole lines, with nothing in them that a terminal would take for a command.
fn for_terminal(text: impl Display) -> String {
    text.to_string().lines().map(|line| visible(&line.replace('\t', " "))).join("\n") + "\n"
}

pub(super) fn print_text(text: &str) -> Result<()> {
    let mut out = io::stdout();
    bars::above(|| out.write_all(text.as_bytes()).and_then(|()| out.flush())).context("cannot write to standard output")
}

/// Creates the folder and tries it, so that no solving is lost to a folder that cannot be written.
pub(super) fn prepare_folder(folder: &Path) -> Result<()> {
    // A full disk still takes an empty file.
    std::fs::create_dir_all(folder)
        .and_then(|()| tempfile::tempfile_in(folder)?.write_all(b"\n"))
        .with_context(|| format!("cannot write in the folder {}; choose another --out", folder.display()))
}

/// Stores the certificate, unless a better one is there: then that stays, and what it proves comes with the path.
pub(super) fn store_or_yield(folder: &Path, certificate: &Certificate) -> Result<(PathBuf, Option<Checked>)> {
    let path = store::path_of(folder, certificate.model());
    let kept = store::keep(&path, certificate).with_context(|| format!("cannot write {}", path.display()))?;
    if let Some(moved) = &kept.moved {
        note(format_args!("the unusable {} is now {}", path.display(), moved.display()));
    }
    if let Some(Checked { bound, .. }) = &kept.better {
        note(format_args!("{} stays, as its value {} is better than the new one", path.display(), bound.value_text()));
    }
    Ok((path, kept.better))
}
