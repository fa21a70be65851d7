//! Results, as people and scripts read them.

mod chain;
mod details;
mod escape;
mod folder;
mod latex;
mod plain;
mod record;
mod survey;
mod table;
mod template;
mod verdict;
mod writer;

pub use folder::{Report, ReportOptions, report};
pub(crate) use record::Record;
pub use survey::ReportEntry;
pub(crate) use verdict::VerdictRecord;
pub use writer::Format;
pub(crate) use writer::Writer;
