//! Opens problem files, and tells them from other files by their names and contents.

use std::path::Path;

use super::{ProblemFile, ReadError, problem, solution};
use crate::system::text::{self, Text};
use crate::system::{Error, Monitor};

const PROBLEM_ENDINGS: [&str; 2] = [".dat-s", ".dat"];

/// A solver's output in the place of a problem is named as such.
pub fn read_problem(text: &str) -> Result<ProblemFile, ReadError> {
    problem::read(text).map_err(|error| match solution::kind_of_output(text).filter(|_| !problem::has_header(text)) {
        Some(kind) => ReadError::new(format!("this is {kind}, not a problem; give the problem file first")),
        None => error,
    })
}

/// Also warns where a solver would read the file differently.
pub fn read_problem_file(path: &Path, monitor: &Monitor) -> Result<ProblemFile, Error> {
    parse_problem_file(path, &text::read_noting_oddity(path)?, monitor)
}

pub fn parse_problem_file(path: &Path, text: &Text, monitor: &Monitor) -> Result<ProblemFile, Error> {
    let file = read_problem(&text.content).map_err(|fault| Error::reading(path, fault))?;
    let oddity = text.oddity.map(|oddity| format!("CSDP, SDPA and DSDP fail on a file with {oddity}"));
    for warning in oddity.iter().chain(&file.warnings) {
        monitor.warn(format_args!("{}: {warning}", path.display()));
    }
    Ok(file)
}

fn without_ending<'a>(name: &'a str, ending: &str) -> Option<&'a str> {
    let (start, end) = name.split_at_checked(name.len().checked_sub(ending.len())?)?;
    end.eq_ignore_ascii_case(ending).then_some(start)
}

fn without_problem_ending(name: &str) -> Option<&str> {
    let name = without_ending(name, ".gz").unwrap_or(name);
    PROBLEM_ENDINGS.iter().find_map(|ending| without_ending(name, ending))
}

pub fn is_named_as_problem(path: &Path) -> bool {
    without_problem_ending(&crate::system::files::name_of(path)).is_some()
}

/// `NAME` of `NAME.dat-s`, or the whole name if it has no such ending.
pub fn problem_stem(problem: &Path) -> String {
    let name = crate::system::files::name_of(problem);
    without_problem_ending(&name).unwrap_or(&name).to_owned()
}
