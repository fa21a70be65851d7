//! Which solver is run, and how.

use std::path::PathBuf;
use std::time::Duration;

use super::external::{self, Profile};
use super::neos::{self, NeosOptions};
use super::{Answer, Job, Solver, SolverError, builtin};
use crate::exact::error::{InputError, require};
use crate::sdpa::Sdp;

/// How a program is solved. Start from the default and set the fields that you need.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// The solver; the built-in one by default.
    pub solver: Solver,
    /// The program of an external solver, or the folder that holds it, if it is not on the `PATH`.
    pub solver_path: Option<PathBuf>,
    /// The time allowed for each problem, all attempts together.
    pub timeout: Option<Duration>,
    /// For [`Solver::Neos`].
    pub neos: NeosOptions,
}

impl Options {
    pub(crate) fn solve(&self, job: Job) -> Result<Answer, SolverError> {
        match Profile::of(self.solver) {
            Some(profile) => external::solve(profile, &profile.locate(self.solver_path.as_deref())?, job),
            None if self.solver == Solver::Neos => neos::solve(&self.neos, job),
            None => builtin::solve(job),
        }
    }

    /// Finds what would make every problem of a batch fail, or what would be ignored.
    pub(crate) fn validate(&self) -> Result<(), InputError> {
        let has_path = self.solver_path.is_some();
        require!(
            !has_path || self.solver != Solver::Builtin,
            "--solver-path needs --solver to say which solver that program is"
        );
        if self.solver != Solver::Neos {
            require!(self.neos == NeosOptions::default(), "the --neos-* options need --solver neos");
            return Ok(());
        }
        require!(!has_path, "--solver neos runs no program here; leave out --solver-path");
        self.neos.account().and_then(|_| self.neos.store()).map(drop).map_err(|error| InputError(format!("{error:#}")))
    }
}

impl Solver {
    /// An external solver's program on the `PATH`.
    pub(crate) fn program(self) -> Option<PathBuf> {
        Profile::of(self)?.locate(None).ok()
    }

    /// An external solver's parameter file, fitted to the program if there is one.
    pub(crate) fn parameters(self, sdp: Option<&Sdp>) -> Option<String> {
        let profile = Profile::of(self)?;
        Some(sdp.map_or_else(|| profile.parameters.to_owned(), |sdp| external::parameters::fitted(profile, sdp)))
    }

    /// How to get an external solver. The built-in one and NEOS need no installing.
    pub(crate) fn installation(self) -> Option<&'static str> {
        Profile::of(self).map(|profile| profile.installation)
    }
}
