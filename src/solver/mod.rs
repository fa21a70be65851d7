//! One interface to every solver.

pub mod builtin;
mod external;
mod job;
mod name;
pub(crate) mod neos;

use std::path::PathBuf;

pub use crate::cleanup::handle_interrupts;
pub use job::{Answer, Job, Progress, ProofGoal, SolverError, Status, deadline_after};
pub use name::{Solver, UnknownSolver};

/// A solver, and where to find it.
#[derive(Clone, Debug, Default)]
pub struct Runner {
    pub solver: Solver,
    /// An external solver's program, or the folder that holds it. Without this it is sought on the `PATH`.
    pub program: Option<PathBuf>,
}

impl Runner {
    pub fn solve(&self, job: Job) -> Result<Answer, SolverError> {
        match external::Profile::of(self.solver) {
            Some(profile) => external::solve(profile, &profile.locate(self.program.as_deref())?, job),
            None if self.solver == Solver::Neos => neos::solve(neos::Settings::chosen(), job),
            None => builtin::solve(job),
        }
    }

    /// The program that would be run, or `None` for the built-in solver and for NEOS.
    pub fn locate(&self) -> Result<Option<PathBuf>, SolverError> {
        external::Profile::of(self.solver).map(|profile| profile.locate(self.program.as_deref())).transpose()
    }
}

impl Solver {
    /// How to get an external solver. The built-in one and NEOS need no installing.
    pub(crate) fn installation(self) -> Option<&'static str> {
        external::Profile::of(self).map(|profile| profile.installation)
    }
}
