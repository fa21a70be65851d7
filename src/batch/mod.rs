//! Many problems or files in one run: naming them, sharing them out, and the folder that keeps the results.

mod atlas;
mod best;
mod bounds;
mod cache;
mod check;
mod generate;
mod graph;
pub(crate) mod known;
mod list;
mod manifest;
mod names;
mod notation;
mod pairs;
pub(crate) mod request;
mod schedule;
mod shard;
pub(crate) mod store;
mod verify;

pub use best::{BestOptions, Trust, best, best_all};
pub use bounds::{BatchOptions, prove_all};
pub use check::{CheckOptions, Checked, check_files};
pub use generate::{Generated, generate};
#[cfg(any(test, fuzzing))]
pub(crate) use graph::read_dimacs;
pub use request::Request;
pub(crate) use schedule::run_each;
pub use shard::Shard;
pub use verify::{verify, verify_folder};
#[cfg(fuzzing)]
pub(crate) use {graph::graph_in, notation::graph_file};
