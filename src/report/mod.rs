//! Results, as people and scripts read them.

mod details;
mod escape;
mod known;
mod latex;
mod plain;
mod record;
mod survey;
mod table;
mod template;

pub(crate) use details::details;
pub(crate) use escape::{csv_line, visible};
pub(crate) use known::KnownTable;
pub(crate) use latex::latex;
pub(crate) use plain::{markdown, text};
pub(crate) use record::{Record, Status};
pub(crate) use survey::{Baseline, Finding, Proven, Row, Survey};
pub(crate) use table::{Fields, Table, keys_of};
pub(crate) use template::html;
