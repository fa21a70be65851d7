//! The problems: their names and limits.

mod graph;
mod name;

use std::fmt;
use std::sync::Arc;

use itertools::Itertools;
use num_bigint::BigUint;

pub(crate) use graph::Graph;
pub(crate) use name::{Name, read_number};

use crate::exact::error::{InputError, require};

pub(crate) const MAX_LENGTH: usize = 256;
const MAX_SPACE_BITS: usize = 256;

/// A question about codes, such as `A3(12,4)` or `K4(7,1)`. Make one with [`str::parse`], `Problem::expand` or
/// [`Problem::from_name`].
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Problem(Kind);

#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) enum Kind {
    Packing { q: usize, n: usize, d: usize },
    ConstantWeight { n: usize, d: usize, w: usize },
    Covering { q: usize, n: usize, r: usize },
    Avoid { q: usize, n: usize, distances: Vec<usize> },
    Cap { n: usize },
    Mixed { n2: usize, n3: usize, d: usize },
    Lee { q: usize, n: usize, d: usize },
    StableSet { name: String, graph: Arc<Graph> },
}

/// A kind of problem, without its numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Family {
    Packing,
    ConstantWeight,
    Covering,
    Avoid,
    Cap,
    Mixed,
    Lee,
    StableSet,
}

impl Problem {
    pub(crate) fn new(kind: Kind) -> Result<Self, InputError> {
        let problem = Self(kind);
        if let Some((q, n)) = problem.space() {
            require!(q >= 2, "{problem}: an alphabet needs at least 2 letters");
            require!((1..=MAX_LENGTH).contains(&n), "{problem}: the length n must be from 1 to {MAX_LENGTH}");
            let fits = BigUint::from(q).pow(n as u32) <= BigUint::from(1u8) << MAX_SPACE_BITS;
            require!(fits, "{problem}: q^n may be at most 2^{MAX_SPACE_BITS}");
        }
        match problem.kind() {
            Kind::Packing { d: 0, .. }
            | Kind::ConstantWeight { d: 0, .. }
            | Kind::Mixed { d: 0, .. }
            | Kind::Lee { d: 0, .. } => {
                Err(InputError(format!("{problem}: the minimum distance d must be at least 1")))
            }
            Kind::ConstantWeight { n, w, .. } if w > n => {
                Err(InputError(format!("{problem}: the weight w exceeds the length n; the order is A(n,d,w)")))
            }
            Kind::Avoid { n, distances, .. } if distances.iter().any(|d| !(1..=*n).contains(d)) => {
                Err(InputError(format!("{problem}: each forbidden distance must be from 1 to n")))
            }
            _ => Ok(problem),
        }
    }

    pub(crate) fn kind(&self) -> &Kind {
        &self.0
    }

    pub(crate) fn family(&self) -> Family {
        match self.0 {
            Kind::Packing { .. } => Family::Packing,
            Kind::ConstantWeight { .. } => Family::ConstantWeight,
            Kind::Covering { .. } => Family::Covering,
            Kind::Avoid { .. } => Family::Avoid,
            Kind::Cap { .. } => Family::Cap,
            Kind::Mixed { .. } => Family::Mixed,
            Kind::Lee { .. } => Family::Lee,
            Kind::StableSet { .. } => Family::StableSet,
        }
    }

    /// `(q, n)` of the Hamming space that holds the code.
    pub(crate) fn space(&self) -> Option<(usize, usize)> {
        match self.0 {
            Kind::Packing { q, n, .. }
            | Kind::Covering { q, n, .. }
            | Kind::Avoid { q, n, .. }
            | Kind::Lee { q, n, .. } => Some((q, n)),
            Kind::Mixed { n2, n3, .. } => Some((3, n2 + n3)),
            Kind::ConstantWeight { n, .. } => Some((2, n)),
            Kind::Cap { n } => Some((3, n)),
            Kind::StableSet { .. } => None,
        }
    }

    pub(crate) fn graph(&self) -> Option<&Graph> {
        if let Kind::StableSet { graph, .. } = &self.0 { Some(graph) } else { None }
    }

    /// A problem's name for a line of text. A graph's name is free text that could pass for a statement of its own,
    /// so an unusual one is quoted.
    pub(crate) fn unmistakable(name: &str) -> String {
        match Self::graph_name(name) {
            Some(label) if !label.chars().all(|c| c.is_alphanumeric() || "._-/".contains(c)) => {
                format!("alpha({label:?})")
            }
            _ => name.to_owned(),
        }
    }

    /// Which side of the true value a bound on this problem lies.
    pub fn relation(&self) -> Relation {
        match self.0 {
            Kind::Covering { .. } => Relation::AtLeast,
            _ => Relation::AtMost,
        }
    }
}

impl fmt::Display for Problem {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let alphabet = |q: &usize| if *q == 2 { String::new() } else { q.to_string() };
        match &self.0 {
            Kind::Packing { q, n, d } => write!(f, "A{}({n},{d})", alphabet(q)),
            Kind::ConstantWeight { n, d, w } => write!(f, "A({n},{d},{w})"),
            Kind::Covering { q, n, r } => write!(f, "K{}({n},{r})", alphabet(q)),
            Kind::Avoid { q, n, distances } => write!(f, "avoid{}({n},{})", alphabet(q), distances.iter().join(",")),
            Kind::Cap { n } => write!(f, "cap({n})"),
            Kind::Mixed { n2, n3, d } => write!(f, "N({n2},{n3},{d})"),
            Kind::Lee { q, n, d } => write!(f, "L{q}({n},{d})"),
            Kind::StableSet { name, .. } => write!(f, "alpha({name})"),
        }
    }
}

/// The direction of a bound.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Relation {
    /// An upper bound, written `<=`.
    AtMost,
    /// A lower bound, written `>=`.
    AtLeast,
}

impl Relation {
    /// Whether `one` says strictly more than `other`.
    pub(crate) fn is_stronger<T: PartialOrd>(self, one: &T, other: &T) -> bool {
        match self {
            Self::AtMost => one < other,
            Self::AtLeast => one > other,
        }
    }
}

impl fmt::Display for Relation {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(match self {
            Self::AtMost => "<=",
            Self::AtLeast => ">=",
        })
    }
}
