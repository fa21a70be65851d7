//! The table of methods.

use std::fmt;
use std::str::FromStr;
use std::sync::OnceLock;

use itertools::Itertools;

use super::entry::{Builder, Cost, Entry, Longest, Scale};
use super::{covering, delsarte, laurent, matrix_cuts, schrijver, theta};
use crate::exact::error::{InputError, excerpt, require};
use crate::exact::problem::Family::{self, Avoid, Cap, ConstantWeight, Covering, Packing, StableSet};
use crate::exact::problem::{MAX_LENGTH, Problem};

const ANY_LENGTH: Longest = Longest { binary: MAX_LENGTH, nonbinary: MAX_LENGTH, constant_weight: MAX_LENGTH };
const PACKING_TRIPLES: Longest = Longest { binary: 128, nonbinary: 32, constant_weight: 64 };
const COVERING_TRIPLES: Longest = Longest { binary: 40, nonbinary: 18, constant_weight: 0 };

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
        name: "delsarte", program: Builder::Packing(delsarte::program), families: &[Packing, Avoid, ConstantWeight],
        longest: ANY_LENGTH, cost: Cost::Distances, scale: Scale::One,
    }
    /// Schrijver's program on triples of words.
    Schrijver {
        name: "schrijver", program: Builder::Packing(schrijver::program), families: &[Packing, Avoid, ConstantWeight, Cap],
        longest: PACKING_TRIPLES, cost: Cost::Triples(2), scale: Scale::One,
    }
    /// Schrijver's program, normalised by `x_0^2 <= tr M'`.
    SchrijverSquare {
        name: "schrijver-square", program: Builder::Packing(schrijver::square), families: &[Packing, Avoid],
        longest: PACKING_TRIPLES, cost: Cost::Triples(2), scale: Scale::Size,
    }
    /// Schrijver's program, normalised by `tr M' = 1`.
    SchrijverTrace {
        name: "schrijver-trace", program: Builder::Packing(schrijver::unit_trace), families: &[Packing, Avoid],
        longest: PACKING_TRIPLES, cost: Cost::Triples(2), scale: Scale::InverseSize,
    }
    /// Laurent's strengthening of Schrijver's program.
    Laurent {
        name: "laurent", program: Builder::Packing(laurent::program), families: &[Packing, Avoid],
        longest: PACKING_TRIPLES, cost: Cost::Triples(2), scale: Scale::Density,
    }
    /// The matrix cut `N+` of the theta-prime body.
    NPlus {
        name: "nplus", program: Builder::Packing(matrix_cuts::nplus), families: &[Packing, Avoid],
        longest: PACKING_TRIPLES, cost: Cost::Triples(2), scale: Scale::Density,
    }
    /// The stronger matrix cut `N~`.
    NTilde {
        name: "ntilde", program: Builder::Packing(matrix_cuts::ntilde), families: &[Packing, Avoid],
        longest: PACKING_TRIPLES, cost: Cost::Triples(2), scale: Scale::Density,
    }
    /// The best counting bound of the covering inequalities.
    Linear {
        name: "linear", program: Builder::Covering(covering::linear), families: &[Covering],
        longest: ANY_LENGTH, cost: Cost::Distances, scale: Scale::Density,
    }
    /// The linear covering program on pairs of words.
    PairsLp {
        name: "pairs-lp", program: Builder::Covering(covering::pairs_lp), families: &[Covering],
        longest: ANY_LENGTH, cost: Cost::Distances, scale: Scale::Density,
    }
    /// The semidefinite covering program on pairs of words.
    Pairs {
        name: "pairs", program: Builder::Covering(covering::pairs), families: &[Covering],
        longest: ANY_LENGTH, cost: Cost::Distances, scale: Scale::Density,
    }
    /// The covering program on triples of words.
    Triples {
        name: "triples", program: Builder::Covering(covering::triples), families: &[Covering],
        longest: COVERING_TRIPLES, cost: Cost::Triples(3), scale: Scale::Density,
    }
    /// Gijswijt and Polak's covering program.
    Lasserre {
        name: "lasserre", program: Builder::Covering(covering::lasserre), families: &[Covering],
        longest: COVERING_TRIPLES, cost: Cost::Triples(3), scale: Scale::Density,
    }
    /// Lovász's theta number.
    Theta {
        name: "theta", program: Builder::Graph(theta::theta), families: &[StableSet],
        longest: ANY_LENGTH, cost: Cost::NonEdges, scale: Scale::One,
    }
    /// Schrijver's theta-prime number.
    ThetaPrime {
        name: "theta-prime", program: Builder::Graph(theta::theta_prime), families: &[StableSet],
        longest: ANY_LENGTH, cost: Cost::NonEdges, scale: Scale::InverseSize,
    }
    /// No program of its own: it marks a bound that a [`Derivation`](crate::Derivation) proves in steps.
    Best {
        name: "best", program: Builder::None, families: &[],
        longest: ANY_LENGTH, cost: Cost::Distances, scale: Scale::One,
    }
}

impl Method {
    /// The methods that apply to a problem.
    pub fn all_for(problem: &Problem) -> &'static [Self] {
        const FAMILIES: usize = Family::StableSet as usize + 1;
        static LISTS: [OnceLock<Vec<Method>>; FAMILIES] = [const { OnceLock::new() }; FAMILIES];
        let applies = |method: &Self| method.entry().families.contains(&problem.family());
        LISTS[problem.family() as usize].get_or_init(|| Self::ALL.iter().copied().filter(applies).collect())
    }

    /// The method used when none is named.
    pub fn default_for(problem: &Problem) -> Self {
        match problem.family() {
            Packing | ConstantWeight | Avoid | Cap => Self::Schrijver,
            Covering => Self::Lasserre,
            StableSet => Self::ThetaPrime,
        }
    }

    /// Refuses a problem of another kind, or one that is too long.
    pub(super) fn admit(self, problem: &Problem) -> Result<(), InputError> {
        let methods = Self::all_for(problem);
        require!(self != Self::Best, "`best` is no program; run `codebounds best`");
        require!(methods.contains(&self), "{self} does not apply to {problem}; use {}", methods.iter().join(", "));
        let Some((q, n)) = problem.space() else { return Ok(()) };
        let Longest { binary, nonbinary, constant_weight } = self.entry().longest;
        let longest = match (problem.family(), q) {
            (ConstantWeight, _) => constant_weight,
            (_, 2) => binary,
            _ => nonbinary,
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
