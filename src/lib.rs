//! Proves bounds on the size of codes.
//!
//! A [`Problem`] and a [`Method`] make a [`Model`], which names one semidefinite program. [`prove`] solves it and
//! turns the solver's approximate dual into a [`Certificate`]. [`Certificate::check`] rebuilds the program and finds,
//! in exact arithmetic, the [`Bound`] that the certificate proves. There is no other way to a `Bound`.
//!
//! ```
//! use codebounds::{Certificate, Method, Model, Options, prove};
//!
//! let model = Model::new("A4(7,4)".parse()?, Method::Schrijver)?;
//! let proof = prove(&model, &Options::default())?;
//! let text = proof.certificate().to_string();
//!
//! // A referee needs the text alone.
//! let bound = text.parse::<Certificate>()?.check()?;
//! assert_eq!(bound.to_string(), "A4(7,4) <= 169");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! [`algebra`] offers the block diagonalisations on their own, and [`Assumption`] adds a constraint of your own.

#![warn(missing_docs)]

pub mod algebra;
mod atomic;
mod batch;
mod certificate;
mod cleanup;
mod cli;
mod decimal;
mod error;
#[cfg(fuzzing)]
#[doc(hidden)]
pub mod fuzzing;
mod interval;
mod model;
mod problem;
mod prove;
mod report;
mod rounding;
mod scaling;
mod sdpa;
mod solver;
#[cfg(test)]
mod testing;
mod text;

pub use certificate::{Bound, Certificate, Rejection};
pub use cli::run_command_line;
pub use error::InputError;
pub use model::{Assumption, Inequality, Method, Model};
pub use problem::{Problem, Relation};
pub use prove::{Options, Proof, ProveError, prove};
pub use solver::{Solver, UnknownSolver};
