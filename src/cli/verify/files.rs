//! Reads problem files for the commands that take them, and tells by name which files belong to them.

use std::path::Path;

use anyhow::{Context, Result};

use crate::cli::output;
use crate::sdpa::{self, ProblemFile};
use crate::text::{self, Text};

const PROBLEM_ENDINGS: [&str; 2] = [".dat-s", ".dat"];

/// Also warns where a solver would read the file differently.
pub(in crate::cli) fn read_problem(path: &Path) -> Result<ProblemFile> {
    parse_problem(path, &text::read_noting_oddity(path)?)
}

pub(in crate::cli) fn parse_problem(path: &Path, text: &Text) -> Result<ProblemFile> {
    let file = sdpa::read_problem(&text.content).with_context(|| format!("cannot read {}", path.display()))?;
    let oddity = text.oddity.map(|oddity| format!("CSDP, SDPA and DSDP fail on a file with {oddity}"));
    for warning in oddity.iter().chain(&file.warnings) {
        output::warn(format_args!("{}: {warning}", path.display()));
    }
    Ok(file)
}

fn name(path: &Path) -> String {
    path.file_name().unwrap_or_default().to_string_lossy().into_owned()
}

fn without_ending<'a>(name: &'a str, ending: &str) -> Option<&'a str> {
    let (start, end) = name.split_at_checked(name.len().checked_sub(ending.len())?)?;
    end.eq_ignore_ascii_case(ending).then_some(start)
}

fn without_problem_ending(name: &str) -> Option<&str> {
    let name = without_ending(name, ".gz").unwrap_or(name);
    PROBLEM_ENDINGS.iter().find_map(|ending| without_ending(name, ending))
}

pub(in crate::cli) fn is_named_as_problem(path: &Path) -> bool {
    without_problem_ending(&name(path)).is_some()
}

/// `NAME` of `NAME.dat-s`, or the whole name if it has no such ending.
pub(super) fn stem(problem: &Path) -> String {
    let name = name(problem);
    without_problem_ending(&name).unwrap_or(&name).to_owned()
}

/// The stems that a file could belong to, longest first: `a.b` and `a` for `a.b.sol`.
pub(super) fn possible_stems(file: &Path) -> Vec<String> {
    let name = name(file);
    name.rmatch_indices('.').map(|(end, _)| name[..end].to_owned()).collect()
}

/// The place among `problems` of the one that `file` is named after.
pub(in crate::cli) fn owner_of(file: &Path, problems: &[&Path]) -> Option<usize> {
    possible_stems(file).iter().find_map(|wanted| problems.iter().position(|problem| stem(problem) == *wanted))
}

/// Named after both files, so that two outputs for one problem keep a certificate each.
pub(super) fn certificate_name(problem: &Path, solution: &Path) -> String {
    let (stem, name) = (stem(problem), name(solution));
    format!("{stem}.{}.cert", name.strip_prefix(&format!("{stem}.")).unwrap_or(&name))
}
