//! Writes sparse SDPA files in the one spelling that CSDP, SDPA and DSDP all read alike, and their solutions.

use std::io::{self, Write};

use itertools::Itertools;
use num_traits::Zero;

use super::{Sdp, Solution};
use crate::exact::decimal;

/// Writes `sdp` under the given comment lines, which must be short and ASCII.
pub fn write_sparse(sdp: &Sdp, comments: &[String], out: &mut dyn Write) -> io::Result<()> {
    for comment in comments {
        writeln!(out, "* {comment}")?;
    }
    writeln!(out, "{}\n{}", sdp.costs.len(), sdp.blocks.len())?;
    writeln!(out, "{}", sdp.blocks.iter().format(" "))?;
    writeln!(out, "{}", sdp.costs.iter().map(decimal::in_full).format(" "))?;
    for entry in &sdp.entries {
        let (matrix, block, row, column) = entry.position();
        writeln!(out, "{matrix} {} {} {} {}", block + 1, row + 1, column + 1, decimal::in_full(&entry.value))?;
    }
    Ok(())
}

/// Writes CSDP's layout: x, then the slack that x gives, then Y. Diagonal zeros are kept, so the file shows its end.
pub fn write_solution(sdp: &Sdp, solution: &Solution, out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, "{}", solution.x.iter().map(decimal::in_full).format(" "))?;
    for (matrix, blocks) in [(1, &sdp.slack(&solution.x)), (2, &solution.y)] {
        for (number, block) in (1..).zip(blocks) {
            for (row, column, value) in block.upper_triangle() {
                if row == column || !value.is_zero() {
                    writeln!(out, "{matrix} {number} {} {} {}", row + 1, column + 1, decimal::in_full(value))?;
                }
            }
        }
    }
    Ok(())
}
