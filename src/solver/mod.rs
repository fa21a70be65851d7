//! One interface to every solver.

pub mod builtin;
mod external;
mod file;
mod job;
pub(crate) mod linear;
mod name;
pub(crate) mod neos;
mod options;
pub(crate) mod residuals;

pub use file::{Solved, solve_file, solve_file_as};
pub use job::{Answer, Counting, Job, ProofGoal, SolverError, Status};
pub use name::{Solver, UnknownSolver};
pub use options::Options;
