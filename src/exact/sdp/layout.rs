//! The two ways in which an SDPA file lists its matrices.

use std::fmt;
use std::str::FromStr;

/// How an SDPA file lists its matrices. A few files can be read both ways, as two different problems.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FileLayout {
    /// One `matrix block row column value` a line.
    Sparse,
    /// Every matrix in full, row by row.
    Dense,
}

impl FromStr for FileLayout {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        match text {
            "sparse" => Ok(Self::Sparse),
            "dense" => Ok(Self::Dense),
            _ => Err("expected sparse or dense".to_owned()),
        }
    }
}

impl fmt::Display for FileLayout {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(if *self == Self::Sparse { "sparse" } else { "dense" })
    }
}
