//! Reads problems as the literature writes them, with ranges.

use std::ops::RangeInclusive;
use std::path::Path;
use std::str::FromStr;

use itertools::Itertools;

use super::dimacs::read_dimacs;
use crate::exact::error::{InputError, excerpt, require};
use crate::exact::problem::{Name, Problem, read_number};

const MAX_CELLS: u128 = 100_000;

impl Problem {
    /// Every problem that a notation with ranges stands for, such as `A3(6..16,4..10)`, last number fastest.
    /// `alpha(FILE)` reads the graph from that file.
    pub fn expand(text: &str) -> Result<Vec<Self>, InputError> {
        if let Some(name) = Self::graph_name(text) {
            return Ok(vec![from_graph_file(name)?]);
        }
        let placed = |error| InputError(format!("{}: {error}", excerpt(text)));
        let name = Name::read(text).map_err(placed)?;
        let cells = ranges(&name.numbers).map_err(placed)?.into_iter().multi_cartesian_product();
        let problems: Vec<_> = cells.map(|numbers| Self::new((name.kind)(&numbers))).try_collect()?;
        Ok(problems.into_iter().unique().collect())
    }
}

impl FromStr for Problem {
    type Err = InputError;

    fn from_str(text: &str) -> Result<Self, InputError> {
        let several = |_| InputError(format!("{} is a range, and a single problem is needed here", excerpt(text)));
        Self::expand(text)?.into_iter().exactly_one().map_err(several)
    }
}

fn from_graph_file(name: &str) -> Result<Problem, InputError> {
    require!(!name.is_empty(), "alpha() needs the name of a graph file in DIMACS format");
    let text = crate::system::text::read(Path::new(name)).map_err(|error| InputError(error.to_string()))?;
    Problem::from_graph(name, read_dimacs(&text).map_err(|error| InputError(format!("{name}: {error}")))?)
}

fn ranges(texts: &[&str]) -> Result<Vec<RangeInclusive<usize>>, InputError> {
    let ranges: Vec<_> = texts.iter().copied().map(range).try_collect()?;
    let cells = ranges.iter().map(|range| (range.end() - range.start() + 1) as u128).fold(1, u128::saturating_mul);
    require!(cells <= MAX_CELLS, "this range has {cells} cells and the limit is {MAX_CELLS}; split it");
    Ok(ranges)
}

fn range(text: &str) -> Result<RangeInclusive<usize>, InputError> {
    let (first, last) = text.split_once("..").unwrap_or((text, text));
    let (first, last) = (read_number(first)?, read_number(last.strip_prefix('=').unwrap_or(last))?);
    require!(first <= last, "the range {first}..{last} is empty; put the smaller number first");
    Ok(first..=last)
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    fn names(text: &str) -> Vec<String> {
        Problem::expand(text).unwrap().iter().map(Problem::to_string).collect()
    }

    #[test]
    fn spellings_of_the_literature_agree() {
        for text in ["A3(12,4)", "A_3(12, 4)", "A_{3}(12,4)", "a3(12,4)", " A 3 ( 12 , 4 ) "] {
            assert_eq!(names(text), ["A3(12,4)"]);
        }
        assert_eq!(names("A2(19,6)"), ["A(19,6)"]);
        assert_eq!(names("avoid3(7,6,3,6)"), ["avoid3(7,3,6)"]);
    }

    #[test]
    fn ranges_expand_with_the_last_number_fastest() {
        assert_eq!(names("K2..3(5,1..2)"), ["K(5,1)", "K(5,2)", "K3(5,1)", "K3(5,2)"]);
        assert!("A3(5..6,3)".parse::<Problem>().is_err());
    }

    #[test]
    fn bad_notation_names_its_cause() {
        let cases = [
            ("A1(5,2)", "at least 2 letters"),
            ("A3(12)", "a length and a distance"),
            ("A(100000,3)", "from 1 to 256"),
            ("A(123456789012345678901234567890,3)", "too large"),
            ("A(1..1000000,1..1000)", "1000000000 cells"),
            ("A(9..5,3)", "is empty"),
            ("A(5,0)", "at least 1"),
            ("A(5,-1)", "not a whole number"),
            ("A(5,2,6)", "exceeds the length"),
            ("A3(5,2,2)", "binary"),
            ("avoid(5,6)", "from 1 to n"),
            ("A1000(200,3)", "q^n"),
            ("B(5,2)", "not a known kind"),
            ("A_(5,2)", "missing"),
            ("", "not a problem"),
        ];
        for (text, cause) in cases {
            let message = Problem::expand(text).unwrap_err().to_string();
            assert!(message.contains(cause), "{text}: {message}");
        }
    }

    proptest! {
        #![proptest_config(crate::testing::seeded(512))]

        #[test]
        fn whatever_is_read_prints_as_itself(text in "(A|K|avoid|cap)_?[0-9]?\\([0-9]{1,2}(,[0-9]){0,3}\\)") {
            let read = Problem::from_name(&text);
            prop_assert_eq!(text.parse::<Problem>().ok(), read.clone().ok());
            prop_assert_eq!(read.clone().and_then(|problem| Problem::from_name(&problem.to_string())), read);
        }
    }
}
