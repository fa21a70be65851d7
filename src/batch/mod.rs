//! Many problems in one run: listing them, sharing them out, and the folder that keeps the results.

mod cost;
mod list;
pub(crate) mod manifest;
mod schedule;
mod shard;
pub(crate) mod store;

pub(crate) use list::read_list;
pub(crate) use schedule::{Crash, in_order};
pub(crate) use shard::Shard;
