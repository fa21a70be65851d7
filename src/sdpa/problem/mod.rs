//! Reads sparse and dense SDPA problem files. What could be read in two ways is refused.

mod dense;
mod header;
mod lines;
mod quirks;
mod sparse;
#[cfg(test)]
mod tests;

use super::{ReadError, Sdp};
use lines::Lines;
use quirks::Quirks;

#[derive(Clone, Debug)]
pub struct ProblemFile {
    pub sdp: Sdp,
    /// The comment lines above the data, without their marks.
    pub comments: Vec<String>,
    /// Chiefly the places where a solver is known to read the file differently.
    pub warnings: Vec<String>,
}

pub fn read(text: &str) -> Result<ProblemFile, ReadError> {
    let mut quirks = Quirks::default();
    let mut lines = Lines::new(text);
    let comments = lines.opening_comments(&mut quirks);
    let header = header::read(&mut lines, &mut quirks)?;
    let entries = if dense::is_dense(&lines, &header) {
        dense::read(&mut lines, &header, &mut quirks)?
    } else {
        sparse::read(&mut lines, &header, &mut quirks)?
    };
    let sdp = Sdp { costs: header.costs, blocks: header.blocks, entries };
    let warnings = quirks.into_warnings(&sdp);
    Ok(ProblemFile { sdp, comments, warnings })
}

/// Whether `text` opens as a problem does, and no solution can.
pub fn has_header(text: &str) -> bool {
    let (mut lines, mut quirks) = (Lines::new(text), Quirks::default());
    header::read(&mut lines, &mut quirks).is_ok()
}
