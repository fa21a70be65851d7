//! Semidefinite programs in SDPA's convention, their solutions, and the files that hold them.

mod data;
mod error;
mod evaluate;
pub mod number;
mod problem;
#[cfg(test)]
pub mod samples;
mod solution;
mod write;

pub use data::{BlockShape, DualBlock, Entry, Sdp, Solution};
use error::ReadError;
pub use evaluate::Sum;
pub use problem::{ProblemFile, has_header, read_problem};
pub use solution::{Claims, SolutionFile, holds_solution, read_solution};
pub use write::{write_solution, write_sparse};
