//! Writes sparse SDPA files in the one spelling that CSDP, SDPA and DSDP all read alike.

use std::io::{self, Write};

use itertools::Itertools;

use super::{BlockShape, Sdp};
use crate::decimal;

/// Writes `sdp` under the given comment lines, which must be short and ASCII.
pub fn write_sparse(sdp: &Sdp, comments: &[String], out: &mut dyn Write) -> io::Result<()> {
    for comment in comments {
        writeln!(out, "* {comment}")?;
    }
    writeln!(out, "{}\n{}", sdp.costs.len(), sdp.blocks.len())?;
    let sizes = sdp.blocks.iter().map(|shape| match shape {
        BlockShape::Dense(size) => size.to_string(),
        BlockShape::Diagonal(size) => format!("-{size}"),
    });
    writeln!(out, "{}", sizes.format(" "))?;
    writeln!(out, "{}", sdp.costs.iter().map(decimal::in_full).format(" "))?;
    for entry in &sdp.entries {
        let (matrix, block, row, column) = entry.position();
        writeln!(out, "{matrix} {} {} {} {}", block + 1, row + 1, column + 1, decimal::in_full(&entry.value))?;
    }
    Ok(())
}
