//! Reads problems as the literature writes them, with ranges.

use std::ops::RangeInclusive;
use std::path::Path;
use std::str::FromStr;
use std::sync::Arc;

use itertools::Itertools;

use super::{Graph, Kind, MAX_LENGTH, Problem};
use crate::error::{InputError, excerpt, require};

const MAX_CELLS: u128 = 100_000;
const MAX_NUMBER: usize = 1_000_000;
const FORMS: &str = "write A3(12,4), A(17,6,7), K4(7,1), avoid(16,8), cap(5) or alpha(graph.col), in quotes";

impl Problem {
    /// Every problem that a notation with ranges stands for, such as `A3(6..16,4..10)`, last number fastest.
    /// `alpha(FILE)` reads the graph from that file.
    pub fn expand(text: &str) -> Result<Vec<Self>, InputError> {
        match graph_name(text) {
            Some(name) => Ok(vec![Self::from_graph_file(name)?]),
            None => Self::expand_codes(text),
        }
    }

    /// One problem on codes. It opens no file, so it is safe for names found in other people's files.
    pub(crate) fn parse_code(text: &str) -> Result<Self, InputError> {
        only(text, Self::expand_codes(text)?)
    }

    /// The stable set problem of a graph that is already at hand.
    pub(crate) fn from_graph(name: &str, graph: Graph) -> Result<Self, InputError> {
        require!(!name.contains(char::is_control), "{}: a graph's name may not hold control characters", excerpt(name));
        Self::new(Kind::StableSet { name: name.to_owned(), graph: Arc::new(graph) })
    }

    /// The name in `alpha(name)`.
    pub(crate) fn graph_name(text: &str) -> Option<&str> {
        graph_name(text)
    }

    fn from_graph_file(name: &str) -> Result<Self, InputError> {
        require!(!name.is_empty(), "alpha() needs the name of a graph file in DIMACS format");
        let text = crate::text::read(Path::new(name)).map_err(|error| InputError(error.to_string()))?;
        let graph = Graph::from_dimacs(&text).map_err(|error| InputError(format!("{name}: {error}")))?;
        Self::from_graph(name, graph)
    }

    fn expand_codes(text: &str) -> Result<Vec<Self>, InputError> {
        let pattern = Pattern::read(text).map_err(|error| InputError(format!("{}: {error}", excerpt(text))))?;
        let ranges = std::iter::once(pattern.alphabet.clone()).chain(pattern.arguments.iter().cloned());
        let problems = ranges.multi_cartesian_product().map(|numbers| Self::new(pattern.family.with(&numbers)));
        Ok(problems.collect::<Result<Vec<_>, _>>()?.into_iter().unique().collect())
    }
}

impl FromStr for Problem {
    type Err = InputError;

    fn from_str(text: &str) -> Result<Self, InputError> {
        only(text, Self::expand(text)?)
    }
}

fn only(text: &str, problems: Vec<Problem>) -> Result<Problem, InputError> {
    let several = |_| InputError(format!("{} is a range, and a single problem is needed here", excerpt(text)));
    problems.into_iter().exactly_one().map_err(several)
}

fn graph_name(text: &str) -> Option<&str> {
    let (head, rest) = text.trim().split_once('(')?;
    head.trim().eq_ignore_ascii_case("alpha").then_some(rest.strip_suffix(')')?.trim())
}

#[derive(Clone, Copy)]
enum Family {
    Packing,
    ConstantWeight,
    Covering,
    Avoid,
    Cap,
}

impl Family {
    /// `numbers` is q followed by the arguments, of which [`Pattern::read`] has checked the count.
    fn with(self, numbers: &[usize]) -> Kind {
        let (q, n) = (numbers[0], numbers[1]);
        match self {
            Self::Packing => Kind::Packing { q, n, d: numbers[2] },
            Self::ConstantWeight => Kind::ConstantWeight { n, d: numbers[2], w: numbers[3] },
            Self::Covering => Kind::Covering { q, n, r: numbers[2] },
            Self::Avoid => Kind::Avoid { q, n, distances: numbers[2..].iter().copied().sorted().dedup().collect() },
            Self::Cap => Kind::Cap { n },
        }
    }
}

struct Pattern {
    family: Family,
    alphabet: RangeInclusive<usize>,
    arguments: Vec<RangeInclusive<usize>>,
}

impl Pattern {
    fn read(text: &str) -> Result<Self, InputError> {
        let parts = text.trim().strip_suffix(')').and_then(|rest| rest.split_once('('));
        let (head, arguments) = parts.ok_or_else(|| InputError(format!("this is not a problem; {FORMS}")))?;
        let (name, subscript) = head.split_at(head.find(|c: char| !c.is_ascii_alphabetic()).unwrap_or(head.len()));
        let subscript = subscript.trim();
        let digits = subscript.strip_prefix('_').unwrap_or(subscript).trim();
        let digits = digits.strip_prefix('{').and_then(|rest| rest.strip_suffix('}')).unwrap_or(digits);
        let count = arguments.split(',').count();
        let family = match (name.to_ascii_lowercase().as_str(), count) {
            ("a", 2) => Family::Packing,
            ("a", 3) => Family::ConstantWeight,
            ("k", 2) => Family::Covering,
            ("avoid", 2..=MAX_LENGTH) => Family::Avoid,
            ("cap", 1) if subscript.is_empty() => Family::Cap,
            (name, _) => return Err(InputError(usage(name))),
        };
        let alphabet = if subscript.is_empty() { 2..=2 } else { range(digits)? };
        let binary_only = matches!(family, Family::ConstantWeight);
        require!(!binary_only || alphabet == (2..=2), "constant weight codes are binary here; write A(n,d,w)");
        let arguments: Vec<_> = arguments.split(',').map(range).try_collect()?;
        let sizes = arguments.iter().chain([&alphabet]).map(|range| (range.end() - range.start() + 1) as u128);
        let cells = sizes.fold(1, u128::saturating_mul);
        require!(cells <= MAX_CELLS, "this range has {cells} cells and the limit is {MAX_CELLS}; split it");
        Ok(Self { family, alphabet, arguments })
    }
}

fn usage(name: &str) -> String {
    match name {
        "a" => "A takes a length and a distance, as in A3(12,4), or also a weight, as in A(17,6,7)".to_owned(),
        "k" => "K takes a length and a covering radius, as in K4(7,1)".to_owned(),
        "avoid" => "avoid takes a length and the forbidden distances, as in avoid3(7,3,6)".to_owned(),
        "cap" => "cap takes a dimension alone, as in cap(5)".to_owned(),
        _ => format!("this is not a known kind of problem; {FORMS}"),
    }
}

fn range(text: &str) -> Result<RangeInclusive<usize>, InputError> {
    let (first, last) = text.split_once("..").unwrap_or((text, text));
    let (first, last) = (number(first)?, number(last.strip_prefix('=').unwrap_or(last))?);
    require!(first <= last, "the range {first}..{last} is empty; put the smaller number first");
    Ok(first..=last)
}

fn number(text: &str) -> Result<usize, InputError> {
    let text = text.trim();
    require!(!text.is_empty(), "a number is missing");
    let is_whole = text.bytes().all(|byte| byte.is_ascii_digit());
    require!(is_whole, "{} is not a whole number, or a range such as 6..16", excerpt(text));
    text.parse().ok().filter(|&value| value <= MAX_NUMBER).ok_or_else(|| {
        InputError(format!("{} is too large: n may be {MAX_LENGTH}, and no number over {MAX_NUMBER}", excerpt(text)))
    })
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
            if let Ok(problem) = Problem::parse_code(&text) {
                prop_assert_eq!(Problem::parse_code(&problem.to_string()), Ok(problem));
            }
        }
    }
}
