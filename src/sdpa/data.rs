//! The plain data that passes between files, solvers and proofs.

use num_rational::BigRational;

/// Minimise `c.x` subject to `sum x_i F_i - F_0` PSD. The dual maximises `<F_0,Y>` over PSD `Y` with `<F_i,Y> = c_i`.
#[derive(Clone, Debug, PartialEq)]
pub struct Sdp {
    /// `c`, one cost per variable.
    pub costs: Vec<BigRational>,
    pub blocks: Vec<BlockShape>,
    /// Nonzero entries of the upper triangles, each position once, sorted by [`Entry::position`].
    pub entries: Vec<Entry>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BlockShape {
    Dense(usize),
    Diagonal(usize),
}

impl BlockShape {
    pub fn size(self) -> usize {
        match self {
            Self::Dense(size) | Self::Diagonal(size) => size,
        }
    }
}

/// One entry of one `F_i`. Off the diagonal it stands for both triangles.
#[derive(Clone, Debug, PartialEq)]
pub struct Entry {
    /// 0 for `F_0`; `i` for the matrix of the variable whose cost is `costs[i - 1]`.
    pub matrix: u32,
    /// Blocks, rows and columns count from 0, and `row <= column`.
    pub block: u32,
    pub row: u32,
    pub column: u32,
    pub value: BigRational,
}

impl Entry {
    pub fn position(&self) -> (u32, u32, u32, u32) {
        (self.matrix, self.block, self.row, self.column)
    }
}

/// A solver's approximate answer, with every digit that it gave. Nothing about it is trusted.
#[derive(Clone, Debug, PartialEq)]
pub struct Solution {
    pub x: Vec<BigRational>,
    /// `Y`, in the shapes of [`Sdp::blocks`].
    pub y: Vec<DualBlock>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum DualBlock {
    /// Full rows of a symmetric matrix.
    Dense(Vec<Vec<BigRational>>),
    Diagonal(Vec<BigRational>),
}
