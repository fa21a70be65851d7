//! From one program to its certificate. A fault here can weaken a bound, but never falsify one.

mod attempts;
pub(crate) mod build;
mod census;
mod checkpoint;
pub(crate) mod cost;
pub(crate) mod extreme;
mod lead;
mod outcome;
mod proof;
pub(crate) mod rounding;
pub(crate) mod scaling;
mod solving;
pub(crate) mod special;
mod tolerance;

pub(crate) use lead::Lead;
pub use outcome::Outcome;
pub use proof::Proof;
pub(crate) use proof::{Dimensions, ROUGH_GAP};
pub(crate) use rounding::Accuracy;
pub(crate) use solving::prove_resuming;
pub use solving::{ProveError, prove, prove_with};
