//! The search for the best derivation. It only proposes: the checker reads whatever it finds.

mod assemble;
mod candidates;
mod closure;
mod effort;
mod fact;
mod moves;
mod programs;
mod search;
mod sizes;
mod sources;
mod spreads;

pub(crate) use assemble::assemble;
pub(crate) use closure::by_rules;
pub use effort::Effort;
pub(crate) use search::Search;
pub(crate) use sources::{Answer, Sources};
