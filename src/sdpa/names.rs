//! What a file's name says of it.

use std::path::Path;

use crate::system::files::name_of;

const PROBLEM_ENDINGS: [&str; 3] = [".dat-s", ".dat", ".sdpa"];

fn without_ending<'a>(name: &'a str, ending: &str) -> Option<&'a str> {
    let (start, end) = name.split_at_checked(name.len().checked_sub(ending.len())?)?;
    end.eq_ignore_ascii_case(ending).then_some(start)
}

/// The name before one of `endings`. Browsers and mail programs add `.txt`.
fn stem(path: &Path, endings: &[&str]) -> Option<String> {
    let name = name_of(path);
    let name = [".gz", ".txt"].iter().fold(&name[..], |name, added| without_ending(name, added).unwrap_or(name));
    endings.iter().find_map(|ending| without_ending(name, ending)).map(str::to_owned)
}

pub fn is_named_as_problem(path: &Path) -> bool {
    stem(path, &PROBLEM_ENDINGS).is_some()
}

pub(super) fn is_named_as_sparse(path: &Path) -> bool {
    stem(path, &[".dat-s"]).is_some()
}

/// SDPA's initial point, which has the layout of a solution.
pub fn is_named_as_start(path: &Path) -> bool {
    stem(path, &[".ini-s", ".ini"]).is_some()
}

/// `NAME` of `NAME.dat-s`, or the whole name if it has no such ending.
pub fn problem_stem(problem: &Path) -> String {
    stem(problem, &PROBLEM_ENDINGS).unwrap_or_else(|| name_of(problem))
}
