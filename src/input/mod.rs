//! What users name and hand in: problems, lists of them, graphs, codes, and folders of files.

mod assumption;
pub(crate) mod code;
pub(crate) mod folder;
pub(crate) mod graph;
pub(crate) mod list;
pub(crate) mod notation;
