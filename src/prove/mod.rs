//! From a model or a solver's output to a certificate. A fault here can weaken a bound, but never falsify one.

mod attempts;
pub(crate) mod best;
pub(crate) mod build;
mod census;
mod checkpoint;
pub(crate) mod constructions;
pub(crate) mod cost;
mod induced;
pub(crate) mod interval;
mod lead;
mod outcome;
mod proof;
mod rounding;
pub(crate) mod scaling;
mod solving;
pub(crate) mod special;
pub(crate) mod verify;

#[cfg(test)]
pub(crate) use induced::best_induced;
pub(crate) use lead::Lead;
pub use outcome::Outcome;
pub use proof::Proof;
pub(crate) use proof::Size;
pub(crate) use rounding::Accuracy;
pub(crate) use solving::prove_resuming;
pub use solving::{ProveError, prove, prove_with};
