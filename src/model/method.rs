//! The methods, and the problems that each applies to.

use std::fmt;
use std::str::FromStr;

use itertools::Itertools;

use crate::error::{InputError, excerpt, require};
use crate::problem::{Kind, MAX_LENGTH, Problem};

/// A family of programs. It prints and parses as its name on the command line.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Method {
    /// Delsarte's linear program.
    Delsarte,
    /// Schrijver's program on triples of words.
    Schrijver,
    /// Schrijver's program, normalised by `x_0^2 <= tr M'`.
    SchrijverSquare,
    /// Schrijver's program, normalised by `tr M' = 1`.
    SchrijverTrace,
    /// Laurent's strengthening of Schrijver's program.
    Laurent,
    /// The matrix cut `N+` of the theta-prime body.
    NPlus,
    /// The stronger matrix cut `N~`.
    NTilde,
    /// The best counting bound of the covering inequalities.
    Linear,
    /// The linear covering program on pairs of words.
    PairsLp,
    /// The semidefinite covering program on pairs of words.
    Pairs,
    /// The covering program on triples of words.
    Triples,
    /// Gijswijt and Polak's covering program.
    Lasserre,
    /// Lovász's theta number.
    Theta,
    /// Schrijver's theta-prime number.
    ThetaPrime,
}

use Method::*;

const NAMES: [(Method, &str); 14] = [
    (Delsarte, "delsarte"),
    (Schrijver, "schrijver"),
    (SchrijverSquare, "schrijver-square"),
    (SchrijverTrace, "schrijver-trace"),
    (Laurent, "laurent"),
    (NPlus, "nplus"),
    (NTilde, "ntilde"),
    (Linear, "linear"),
    (PairsLp, "pairs-lp"),
    (Pairs, "pairs"),
    (Triples, "triples"),
    (Lasserre, "lasserre"),
    (Theta, "theta"),
    (ThetaPrime, "theta-prime"),
];

impl Method {
    /// The methods that apply to a problem.
    pub fn all_for(problem: &Problem) -> &'static [Self] {
        match problem.0 {
            Kind::Packing { .. } | Kind::Avoid { .. } => {
                &[Delsarte, Schrijver, SchrijverSquare, SchrijverTrace, Laurent, NPlus, NTilde]
            }
            Kind::ConstantWeight { .. } => &[Delsarte, Schrijver],
            Kind::Cap { .. } => &[Schrijver],
            Kind::Covering { .. } => &[Linear, PairsLp, Pairs, Triples, Lasserre],
            Kind::StableSet { .. } => &[Theta, ThetaPrime],
        }
    }

    /// The method used when none is named.
    pub fn default_for(problem: &Problem) -> Self {
        match problem.0 {
            Kind::Covering { .. } => Lasserre,
            Kind::StableSet { .. } => ThetaPrime,
            _ => Schrijver,
        }
    }

    /// Refuses a problem of another kind, or one whose program would not fit in a few gigabytes.
    pub(super) fn admit(self, problem: &Problem) -> Result<(), InputError> {
        let methods = Self::all_for(problem);
        require!(methods.contains(&self), "{self} does not apply to {problem}; use {}", methods.iter().join(", "));
        let Some((q, n)) = problem.space() else { return Ok(()) };
        let longest = match self {
            Delsarte | Linear | PairsLp | Pairs | Theta | ThetaPrime => MAX_LENGTH,
            Triples | Lasserre if q == 2 => 40,
            Triples | Lasserre => 18,
            _ if matches!(problem.0, Kind::ConstantWeight { .. }) => 64,
            _ if q == 2 => 128,
            _ => 32,
        };
        let way_out = match methods[0] {
            first if first == self => String::new(),
            first => format!("; --method {first} goes up to {MAX_LENGTH}"),
        };
        require!(n <= longest, "{problem}: {self} is limited to n <= {longest} for such problems{way_out}");
        Ok(())
    }
}

impl fmt::Display for Method {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.pad(NAMES[*self as usize].1)
    }
}

impl FromStr for Method {
    type Err = InputError;

    fn from_str(text: &str) -> Result<Self, InputError> {
        NAMES.iter().find(|(_, name)| name.eq_ignore_ascii_case(text.trim())).map(|pair| pair.0).ok_or_else(|| {
            InputError(format!("{} is not a method; use {}", excerpt(text), NAMES.iter().map(|pair| pair.1).join(", ")))
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_method_prints_as_the_name_it_is_read_from() {
        for (method, name) in NAMES {
            assert_eq!((method.to_string().as_str(), name.parse()), (name, Ok(method)));
        }
        assert!("lovasz".parse::<Method>().is_err());
    }
}
