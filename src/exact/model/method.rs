//! The table of methods.

use std::fmt;
use std::str::FromStr;
use std::sync::OnceLock;

use itertools::Itertools;

use super::entry::{Builder, Cost, Entry, Longest, Scale};
use super::sets::Geometry;
use super::{covering, delsarte, laurent, matrix_cuts, quadruples, schrijver, theta};
use crate::exact::error::{InputError, excerpt, require};
use crate::exact::problem::Family::{self, Avoid, Cap, ConstantWeight, Covering, Lee, Mixed, Packing, StableSet};
use crate::exact::problem::{MAX_LENGTH, Problem};

const ANY_LENGTH: Longest = Longest { binary: MAX_LENGTH, nonbinary: MAX_LENGTH, constant_weight: MAX_LENGTH };
const PACKING_TRIPLES: Longest = Longest { binary: 128, nonbinary: 32, constant_weight: 64 };
const COVERING_TRIPLES: Longest = Longest { binary: 40, nonbinary: 18, constant_weight: 0 };
const QUADRUPLES: Longest = Longest { binary: 32, nonbinary: 15, constant_weight: 32 };
const FOUR_WORDS: &[Family] = &[Packing, Avoid, ConstantWeight, Mixed];

/// Makes the variants of [`Method`] and their entries from one list, so that neither can lack the other.
macro_rules! methods {
    ($($(#[$doc:meta])* $method:ident { $($field:tt)* })*) => {
        /// A family of programs. It prints and parses as its name on the command line.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
        #[non_exhaustive]
        pub enum Method { $($(#[$doc])* $method,)* }

        impl Method {
            const ALL: &[Self] = &[$(Self::$method),*];

            pub(crate) fn entry(self) -> Entry {
                match self { $(Self::$method => Entry { $($field)* },)* }
            }
        }
    };
}

methods! {
    /// Delsarte's linear program.
    Delsarte {
        name: "delsarte",
        programs: &[
            (&[Packing, Avoid, ConstantWeight], Builder::Packing(delsarte::program)),
            (&[Mixed, Lee], Builder::Sets(3, quadruples::delsarte)),
        ],
        longest: ANY_LENGTH, cost: Cost::Distances, scale: Scale::One,
    }
    /// Schrijver's program on triples of words.
    Schrijver {
        name: "schrijver",
        programs: &[(&[Packing, Avoid, ConstantWeight, Cap], Builder::Packing(schrijver::program))],
        longest: PACKING_TRIPLES, cost: Cost::Triples(2), scale: Scale::One,
    }
    /// Schrijver's program, normalised by `x_0^2 <= tr M'`.
    SchrijverSquare {
        name: "schrijver-square", programs: &[(&[Packing, Avoid], Builder::Packing(schrijver::square))],
        longest: PACKING_TRIPLES, cost: Cost::Triples(2), scale: Scale::Size,
    }
    /// Schrijver's program, normalised by `tr M' = 1`.
    SchrijverTrace {
        name: "schrijver-trace", programs: &[(&[Packing, Avoid], Builder::Packing(schrijver::unit_trace))],
        longest: PACKING_TRIPLES, cost: Cost::Triples(2), scale: Scale::InverseSize,
    }
    /// Laurent's strengthening of Schrijver's program.
    Laurent {
        name: "laurent",
        programs: &[
            (&[Packing, Avoid], Builder::Packing(laurent::program)),
            (&[ConstantWeight, Mixed, Lee], Builder::Sets(3, quadruples::laurent)),
        ],
        longest: PACKING_TRIPLES, cost: Cost::Triples(2), scale: Scale::Density,
    }
    /// The matrix cut `N+` of the theta-prime body.
    NPlus {
        name: "nplus", programs: &[(&[Packing, Avoid], Builder::Packing(matrix_cuts::nplus))],
        longest: PACKING_TRIPLES, cost: Cost::Triples(2), scale: Scale::Density,
    }
    /// The stronger matrix cut `N~`.
    NTilde {
        name: "ntilde", programs: &[(&[Packing, Avoid], Builder::Packing(matrix_cuts::ntilde))],
        longest: PACKING_TRIPLES, cost: Cost::Triples(2), scale: Scale::Density,
    }
    /// The best counting bound of the covering inequalities.
    Linear {
        name: "linear", programs: &[(&[Covering], Builder::Covering(covering::linear))],
        longest: ANY_LENGTH, cost: Cost::Distances, scale: Scale::Density,
    }
    /// The linear covering program on pairs of words.
    PairsLp {
        name: "pairs-lp", programs: &[(&[Covering], Builder::Covering(covering::pairs_lp))],
        longest: ANY_LENGTH, cost: Cost::Distances, scale: Scale::Density,
    }
    /// The semidefinite covering program on pairs of words.
    Pairs {
        name: "pairs", programs: &[(&[Covering], Builder::Covering(covering::pairs))],
        longest: ANY_LENGTH, cost: Cost::Distances, scale: Scale::Density,
    }
    /// The covering program on triples of words.
    Triples {
        name: "triples", programs: &[(&[Covering], Builder::Covering(covering::triples))],
        longest: COVERING_TRIPLES, cost: Cost::Triples(3), scale: Scale::Density,
    }
    /// Gijswijt and Polak's covering program.
    Lasserre {
        name: "lasserre", programs: &[(&[Covering], Builder::Covering(covering::lasserre))],
        longest: COVERING_TRIPLES, cost: Cost::Triples(3), scale: Scale::Density,
    }
    /// Lovász's theta number.
    Theta {
        name: "theta", programs: &[(&[StableSet], Builder::Graph(theta::theta))],
        longest: ANY_LENGTH, cost: Cost::NonEdges, scale: Scale::One,
    }
    /// Schrijver's theta-prime number.
    ThetaPrime {
        name: "theta-prime", programs: &[(&[StableSet], Builder::Graph(theta::theta_prime))],
        longest: ANY_LENGTH, cost: Cost::NonEdges, scale: Scale::InverseSize,
    }
    /// The whole program on four words.
    Quadruples {
        name: "quadruples",
        programs: &[
            (FOUR_WORDS, Builder::Sets(4, quadruples::quadruples)),
            (&[Covering], Builder::CoveringSets(covering::quadruples)),
        ],
        longest: QUADRUPLES, cost: Cost::OnPairs, scale: Scale::Density,
    }
    /// Its matrix on pairs of words alone.
    PairsOfPairs {
        name: "pairs-of-pairs", programs: &[(FOUR_WORDS, Builder::Sets(4, quadruples::pairs_of_pairs))],
        longest: QUADRUPLES, cost: Cost::OnPairs, scale: Scale::Density,
    }
    /// Its matrices around one and two fixed words.
    TwoFixed {
        name: "two-fixed", programs: &[(FOUR_WORDS, Builder::Sets(4, quadruples::two_fixed))],
        longest: QUADRUPLES, cost: Cost::AroundPairs, scale: Scale::Density,
    }
    /// No program of its own: it marks a bound that a [`Derivation`](crate::Derivation) proves in steps.
    Best {
        name: "best", programs: &[],
        longest: ANY_LENGTH, cost: Cost::Distances, scale: Scale::One,
    }
}

impl Method {
    pub(super) fn builder(self, problem: &Problem) -> Option<Builder> {
        self.entry().programs.iter().find(|(families, _)| families.contains(&problem.family())).map(|pair| pair.1)
    }

    /// The number of words in the sets of its program for this problem, if that is reduced by tableaux.
    pub(crate) fn set_size(self, problem: &Problem) -> Option<usize> {
        match self.builder(problem)? {
            Builder::Sets(words, _) => Some(words),
            Builder::CoveringSets(_) => Some(4),
            Builder::Packing(_) | Builder::Covering(_) | Builder::Graph(_) => None,
        }
    }

    /// The methods that apply to a problem, with those on four words.
    pub fn every_for(problem: &Problem) -> Vec<Self> {
        Self::ALL.iter().copied().filter(|method| method.builder(problem).is_some()).collect()
    }

    /// The methods that apply to a problem, without those on four words, which cost far more.
    pub fn all_for(problem: &Problem) -> &'static [Self] {
        const FAMILIES: usize = Family::StableSet as usize + 1;
        static LISTS: [OnceLock<Vec<Method>>; FAMILIES] = [const { OnceLock::new() }; FAMILIES];
        let is_small = |method: &Self| method.set_size(problem) != Some(4);
        LISTS[problem.family() as usize].get_or_init(|| Self::every_for(problem).into_iter().filter(is_small).collect())
    }

    /// The method used when none is named.
    pub fn default_for(problem: &Problem) -> Self {
        match problem.family() {
            Packing | ConstantWeight | Avoid | Cap => Self::Schrijver,
            Mixed | Lee => Self::Laurent,
            Covering => Self::Lasserre,
            StableSet => Self::ThetaPrime,
        }
    }

    /// Refuses a problem of another kind, or one that is too long.
    pub(super) fn admit(self, problem: &Problem) -> Result<(), InputError> {
        let methods = Self::every_for(problem);
        require!(self != Self::Best, "`best` is no program; run `codebounds best`");
        require!(methods.contains(&self), "{self} does not apply to {problem}; use {}", methods.iter().join(", "));
        let Some((q, n)) = problem.space() else { return Ok(()) };
        let Longest { binary, nonbinary, constant_weight } = self.entry().longest;
        let longest = match (problem.family(), q) {
            (Mixed | Lee, _) => nonbinary.min(PACKING_TRIPLES.nonbinary),
            (ConstantWeight, _) => constant_weight,
            (_, 2) => binary,
            _ => nonbinary,
        };
        let way_out = match methods[0] {
            first if first == self || first.set_size(problem).is_some() => String::new(),
            first => format!("; --method {first} goes up to {MAX_LENGTH}"),
        };
        require!(n <= longest, "{problem}: {self} is limited to n <= {longest} for such problems{way_out}");
        let geometry = self.set_size(problem).map(|words| Geometry::new(problem, words)).transpose();
        geometry.map_err(|error| InputError(format!("{problem}: {error}")))?;
        Ok(())
    }
}

impl fmt::Display for Method {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.pad(self.entry().name)
    }
}

impl FromStr for Method {
    type Err = InputError;

    fn from_str(text: &str) -> Result<Self, InputError> {
        Self::ALL.iter().copied().find(|method| method.entry().name.eq_ignore_ascii_case(text.trim())).ok_or_else(
            || {
                InputError(format!(
                    "{} is not a method; use {}",
                    excerpt(text),
                    Self::ALL.iter().filter(|method| **method != Self::Best).join(", ")
                ))
            },
        )
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_method_prints_as_the_name_it_is_read_from() {
        for &method in Method::ALL {
            assert_eq!(method.to_string().parse(), Ok(method));
        }
        assert!("lovasz".parse::<Method>().is_err());
    }
}
