//! The files that hold semidefinite programs in SDPA's convention, and their solutions.

mod error;
mod point;
mod problem;
mod read;
#[cfg(test)]
pub mod samples;
mod solution;
mod write;

use error::ReadError;
pub use point::{Solution, roughly};
pub use problem::{ProblemFile, has_header};
pub use read::{is_named_as_problem, parse_problem_file, problem_stem, read_problem, read_problem_file};
pub use solution::{Claims, SolutionFile, holds_solution, read_solution};
pub use write::{write_solution, write_sparse};

pub use crate::exact::sdp::{BlockShape, DualBlock, Entry, Sdp, number};
