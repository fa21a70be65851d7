//! The solvers that can be chosen, and their names.

use std::fmt;
use std::str::FromStr;

use itertools::Itertools;

/// A semidefinite programming solver. Whichever is chosen, its answer is checked exactly.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Solver {
    /// The high-precision solver in this crate.
    #[default]
    Builtin,
    /// CSDP, the program `csdp`.
    Csdp,
    /// SDPA, the program `sdpa`.
    Sdpa,
    /// SDPA in arbitrary precision, the program `sdpa_gmp`.
    SdpaGmp,
    /// SDPA in double-double precision, the program `sdpa_dd`.
    SdpaDd,
    /// SDPA in quad-double precision, the program `sdpa_qd`.
    SdpaQd,
    /// DSDP, the program `dsdp5`.
    Dsdp,
    /// The NEOS server, where nothing is private. It needs an e-mail address in the environment variable `NEOS_EMAIL`;
    /// `NEOS_SOLVER` (`csdp`, `sdpa` or `sdpa-gmp`), `NEOS_SERVER` and `NEOS_DIR` are optional.
    Neos,
}

impl Solver {
    pub(crate) const ALL: [Self; 8] =
        [Self::Builtin, Self::Csdp, Self::Sdpa, Self::SdpaGmp, Self::SdpaDd, Self::SdpaQd, Self::Dsdp, Self::Neos];

    fn name(self) -> &'static str {
        match self {
            Self::Builtin => "builtin",
            Self::Csdp => "csdp",
            Self::Sdpa => "sdpa",
            Self::SdpaGmp => "sdpa-gmp",
            Self::SdpaDd => "sdpa-dd",
            Self::SdpaQd => "sdpa-qd",
            Self::Dsdp => "dsdp",
            Self::Neos => "neos",
        }
    }
}

impl fmt::Display for Solver {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

/// A name that is no solver's.
#[derive(Clone, Debug, thiserror::Error)]
#[error("there is no solver `{}`; choose from {}", .0, Solver::ALL.iter().format(", "))]
pub struct UnknownSolver(String);

impl FromStr for Solver {
    type Err = UnknownSolver;

    /// Also takes the names of the programs, such as `sdpa_gmp` and `dsdp5`, in either case.
    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let name = text.trim().to_ascii_lowercase().replace('_', "-");
        let name = match name.as_str() {
            "dsdp5" => "dsdp",
            "built-in" => "builtin",
            name => name,
        };
        Self::ALL.into_iter().find(|solver| solver.name() == name).ok_or_else(|| UnknownSolver(text.to_owned()))
    }
}
