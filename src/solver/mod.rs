//! One interface to every solver.

pub mod builtin;
mod job;

pub use job::{Answer, Job, Progress, ProofGoal, SolverError, Status};
