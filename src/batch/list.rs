//! A file with one problem, or one range, a line.

use std::path::Path;

use crate::exact::error::{InputError, require};
use crate::exact::problem::Problem;

const MAX_PROBLEMS: usize = 1_000_000;

pub(crate) fn read_list(path: &Path) -> Result<Vec<Problem>, InputError> {
    let text = crate::system::text::read(path).map_err(|error| InputError(error.to_string()))?;
    let mut problems = Vec::new();
    for (line, number) in text.lines().zip(1..) {
        let entry = entry_of(line);
        if entry.is_empty() || (problems.is_empty() && entry.eq_ignore_ascii_case("problem")) {
            continue;
        }
        let place = format!("{}, line {number}", path.display());
        let hint = "a line holds one problem or range, or begins with #";
        problems.extend(Problem::expand(entry).map_err(|error| InputError(format!("{place}: {error} ({hint})")))?);
        require!(problems.len() <= MAX_PROBLEMS, "{place}: a list may hold {MAX_PROBLEMS} problems; split it");
    }
    require!(!problems.is_empty(), "{} lists no problem; write one a line, such as A3(12,4)", path.display());
    Ok(problems)
}

/// The line without its comment, and without the quotes and empty cells that a shell habit or a spreadsheet adds.
fn entry_of(line: &str) -> &str {
    // A `#` within the brackets is part of a file's name.
    let is_comment = |&place: &usize| unwrapped(&line[..place]).chars().last().is_none_or(|last| last == ')');
    unwrapped(&line[..line.match_indices('#').map(|(place, _)| place).find(is_comment).unwrap_or(line.len())])
}

fn unwrapped(text: &str) -> &str {
    text.trim_matches(|c: char| c.is_whitespace() || "\"',;\u{feff}".contains(c))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_the_wrapping_is_taken_off() {
        let cases = [
            ("  A3(12,4)  # slow (a minute)", "A3(12,4)"),
            ("\"A3(12,4)\";;", "A3(12,4)"),
            ("'alpha(g#1.col)' # mine", "alpha(g#1.col)"),
            ("# A3(12,4)", ""),
            ("A(5,3), A(6,3)", "A(5,3), A(6,3)"),
        ];
        for (line, entry) in cases {
            assert_eq!(entry_of(line), entry);
        }
    }
}
