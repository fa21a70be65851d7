//! Many problems or files in one run: naming them, sharing them out, and the folder that keeps the results.

mod bounds;
mod check;
mod dimacs;
mod generate;
pub(crate) mod known;
mod list;
mod manifest;
mod names;
mod notation;
mod pairs;
mod schedule;
mod shard;
pub(crate) mod store;
mod verify;

pub use bounds::{BatchOptions, prove_all};
pub use check::{CheckOptions, Checked, check_files};
#[cfg(any(test, fuzzing))]
pub(crate) use dimacs::read_dimacs;
pub use generate::{Generated, generate};
pub(crate) use list::read_list;
pub(crate) use schedule::run_each;
pub use shard::Shard;
pub use verify::{verify, verify_folder};
