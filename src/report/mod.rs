//! Results, as people and scripts read them.

mod details;
mod record;

pub(crate) use details::details;
pub(crate) use record::{Record, Status};
