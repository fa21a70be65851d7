//! How each external solver is found and called.

use std::path::{Path, PathBuf};

use crate::solver::{Solver, SolverError};

pub const PROBLEM_FILE: &str = "problem.dat-s";
pub const SOLUTION_FILE: &str = "solution.out";

pub struct Profile {
    /// The names that its program goes by.
    programs: &'static [&'static str],
    pub arguments: &'static [&'static str],
    /// The name and contents of its parameter file.
    pub parameters: (&'static str, &'static str),
    pub family: Family,
    pub installation: &'static str,
}

/// Solvers that report their status alike.
#[derive(Clone, Copy)]
pub enum Family {
    Csdp,
    Sdpa,
    Dsdp,
}

const SDPA_ARGUMENTS: &[&str] = &["-ds", PROBLEM_FILE, "-o", SOLUTION_FILE, "-p", "param.sdpa"];

const CSDP: Profile = Profile {
    programs: &["csdp"],
    arguments: &[PROBLEM_FILE, SOLUTION_FILE],
    parameters: ("param.csdp", include_str!("../../../templates/param.csdp")),
    family: Family::Csdp,
    installation: "apt-get install coinor-csdp",
};

const SDPA: Profile = Profile {
    programs: &["sdpa"],
    arguments: &["-ds", PROBLEM_FILE, "-o", SOLUTION_FILE, "-p", "param.sdpa", "-numThreads", "1"],
    parameters: ("param.sdpa", include_str!("../../../templates/param.sdpa")),
    family: Family::Sdpa,
    installation: "apt-get install sdpa",
};

const SDPA_GMP: Profile = Profile {
    programs: &["sdpa_gmp", "sdpa-gmp"],
    arguments: SDPA_ARGUMENTS,
    parameters: ("param.sdpa", include_str!("../../../templates/param.sdpa-gmp")),
    family: Family::Sdpa,
    installation: "build https://github.com/nakatamaho/sdpa-gmp",
};

const SDPA_DD: Profile = Profile {
    programs: &["sdpa_dd", "sdpa-dd"],
    arguments: SDPA_ARGUMENTS,
    parameters: ("param.sdpa", include_str!("../../../templates/param.sdpa-dd")),
    family: Family::Sdpa,
    installation: "build https://github.com/nakatamaho/sdpa-dd",
};

const SDPA_QD: Profile = Profile {
    programs: &["sdpa_qd", "sdpa-qd"],
    arguments: SDPA_ARGUMENTS,
    parameters: ("param.sdpa", include_str!("../../../templates/param.sdpa-qd")),
    family: Family::Sdpa,
    installation: "build https://github.com/nakatamaho/sdpa-qd",
};

const DSDP: Profile = Profile {
    programs: &["dsdp5", "dsdp"],
    arguments: &[PROBLEM_FILE, "-save", SOLUTION_FILE, "-params", "param.dsdp"],
    parameters: ("param.dsdp", include_str!("../../../templates/param.dsdp")),
    family: Family::Dsdp,
    installation: "apt-get install dsdp",
};

impl Profile {
    pub fn of(solver: Solver) -> Option<&'static Self> {
        match solver {
            Solver::Builtin | Solver::Neos => None,
            Solver::Csdp => Some(&CSDP),
            Solver::Sdpa => Some(&SDPA),
            Solver::SdpaGmp => Some(&SDPA_GMP),
            Solver::SdpaDd => Some(&SDPA_DD),
            Solver::SdpaQd => Some(&SDPA_QD),
            Solver::Dsdp => Some(&DSDP),
        }
    }

    pub fn name(&self) -> &'static str {
        self.programs[0]
    }

    /// The program's absolute path, since it will run in another folder.
    pub fn locate(&self, given: Option<&Path>) -> Result<PathBuf, SolverError> {
        let found = match given {
            None => self.programs.iter().find_map(|name| which::which(name).ok()),
            Some(folder) if folder.is_dir() => self.programs.iter().find_map(|name| executable(&folder.join(name))),
            Some(program) => executable(program).or_else(|| which::which(program).ok()),
        };
        found.and_then(|path| std::path::absolute(path).ok()).ok_or_else(|| {
            let (name, installation) = (self.name(), self.installation);
            SolverError::Unavailable(match given {
                None => format!("{name} was not found on the PATH; install it ({installation}) or give --solver-path"),
                Some(path) => format!("{name} was not found: {} is missing or not executable", path.display()),
            })
        })
    }
}

fn executable(path: &Path) -> Option<PathBuf> {
    which::which(std::path::absolute(path).ok()?).ok()
}
