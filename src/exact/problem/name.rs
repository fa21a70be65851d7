//! Reads the name of a problem.

use std::sync::Arc;

use itertools::Itertools;

use super::{Graph, Kind, MAX_LENGTH, Problem};
use crate::exact::error::{InputError, excerpt, require};

const MAX_NUMBER: usize = 1_000_000;
const FORMS: &str =
    "write A3(12,4), A(17,6,7), K4(7,1), N(4,3,3), L5(4,3), avoid(16,8), cap(5) or alpha(graph.col), in quotes";

impl Problem {
    /// One problem on codes, such as `A3(12,4)`. It opens no file, so it is safe for names in other people's files.
    pub fn from_name(text: &str) -> Result<Self, InputError> {
        require!(!text.contains(".."), "{} is a range, and a single problem is needed here", excerpt(text));
        let placed = |error| InputError(format!("{}: {error}", excerpt(text)));
        let name = Name::read(text).map_err(placed)?;
        let numbers: Vec<_> = name.numbers.iter().copied().map(read_number).try_collect().map_err(placed)?;
        Self::new((name.kind)(&numbers))
    }

    /// The stable set problem of a graph that is already at hand.
    pub(crate) fn from_graph(name: &str, graph: Graph) -> Result<Self, InputError> {
        require!(!name.contains(char::is_control), "{}: a graph's name may not hold control characters", excerpt(name));
        Self::new(Kind::StableSet { name: name.to_owned(), graph: Arc::new(graph) })
    }

    /// The name in `alpha(name)`.
    pub(crate) fn graph_name(text: &str) -> Option<&str> {
        let (head, rest) = text.trim().split_once('(')?;
        head.trim().eq_ignore_ascii_case("alpha").then_some(rest.strip_suffix(')')?.trim())
    }
}

/// The parts of `LETTERS q (ARGUMENTS)`.
pub(crate) struct Name<'a> {
    /// q, and then the arguments.
    pub numbers: Vec<&'a str>,
    /// The problem for as many numbers as that.
    pub kind: fn(&[usize]) -> Kind,
}

impl<'a> Name<'a> {
    pub fn read(text: &'a str) -> Result<Self, InputError> {
        let parts = text.trim().strip_suffix(')').and_then(|rest| rest.split_once('('));
        let (head, arguments) = parts.ok_or_else(|| InputError(format!("this is not a problem; {FORMS}")))?;
        let (name, subscript) = head.split_at(head.find(|c: char| !c.is_ascii_alphabetic()).unwrap_or(head.len()));
        let subscript = subscript.trim();
        let q = if subscript.is_empty() { "2" } else { subscript.strip_prefix('_').unwrap_or(subscript).trim() };
        let q = q.strip_prefix('{').and_then(|rest| rest.strip_suffix('}')).unwrap_or(q);
        let kind: fn(&[usize]) -> Kind = match (name.to_ascii_lowercase().as_str(), arguments.split(',').count()) {
            ("a", 2) => |x| Kind::Packing { q: x[0], n: x[1], d: x[2] },
            ("a", 3) => {
                require!(read_number(q) == Ok(2), "constant weight codes are binary here; write A(n,d,w)");
                |x| Kind::ConstantWeight { n: x[1], d: x[2], w: x[3] }
            }
            ("k", 2) => |x| Kind::Covering { q: x[0], n: x[1], r: x[2] },
            ("avoid", 2..=MAX_LENGTH) => {
                |x| Kind::Avoid { q: x[0], n: x[1], distances: x[2..].iter().copied().sorted().dedup().collect() }
            }
            ("n", 3) if subscript.is_empty() => |x| Kind::Mixed { n2: x[1], n3: x[2], d: x[3] },
            ("l", 2) if !subscript.is_empty() => |x| Kind::Lee { q: x[0], n: x[1], d: x[2] },
            ("cap", 1) if subscript.is_empty() => |x| Kind::Cap { n: x[1] },
            (name, _) => return Err(InputError(usage(name))),
        };
        Ok(Self { numbers: [q].into_iter().chain(arguments.split(',')).collect(), kind })
    }
}

fn usage(name: &str) -> String {
    match name {
        "a" => "A takes a length and a distance, as in A3(12,4), or also a weight, as in A(17,6,7)".to_owned(),
        "k" => "K takes a length and a covering radius, as in K4(7,1)".to_owned(),
        "avoid" => "avoid takes a length and the forbidden distances, as in avoid3(7,3,6)".to_owned(),
        "n" => "N takes the numbers of binary and of ternary places and a distance, as in N(4,3,3)".to_owned(),
        "l" => "L takes the number of letters, a length and a Lee distance, as in L5(4,3)".to_owned(),
        "cap" => "cap takes a dimension alone, as in cap(5)".to_owned(),
        _ => format!("this is not a known kind of problem; {FORMS}"),
    }
}

pub(crate) fn read_number(text: &str) -> Result<usize, InputError> {
    let text = text.trim();
    require!(!text.is_empty(), "a number is missing");
    let is_whole = text.bytes().all(|byte| byte.is_ascii_digit());
    require!(is_whole, "{} is not a whole number, or a range such as 6..16", excerpt(text));
    text.parse().ok().filter(|&value| value <= MAX_NUMBER).ok_or_else(|| {
        InputError(format!("{} is too large: n may be {MAX_LENGTH}, and no number over {MAX_NUMBER}", excerpt(text)))
    })
}
