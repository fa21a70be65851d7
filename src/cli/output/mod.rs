//! Results go to standard output; progress, warnings and errors go to standard error.

mod bars;
mod printer;

use std::fmt::Display;
use std::io::{self, Write};

use anyhow::{Context, Result};
pub(super) use bars::clear as clear_bars;
pub(super) use printer::Format;

use crate::system::escape::for_terminal;
use crate::system::{Event, Monitor};

/// Shows the library's events.
pub(super) fn monitor() -> Monitor {
    Monitor::new(|event| match event {
        Event::Note(message) => note(message),
        Event::Warning(message) => warn(message),
        progress => bars::show(progress),
    })
}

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
    // With standard error closed there is nowhere left to say so.
    let _ = bars::above(|| io::stderr().write_all(line.as_bytes()));
}

pub(super) fn print_text(text: &str) -> Result<()> {
    let mut out = io::stdout();
    bars::above(|| out.write_all(text.as_bytes()).and_then(|()| out.flush())).context("cannot write to standard output")
}
