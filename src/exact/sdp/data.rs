//! The numbers of a program, and block-diagonal matrices.

use std::fmt;

use num_rational::BigRational;
use num_traits::Zero;

/// Minimise `c.x` subject to `sum x_i F_i - F_0` PSD. The dual maximises `<F_0,Y>` over PSD `Y` with `<F_i,Y> = c_i`.
#[derive(Clone, Debug, PartialEq)]
pub struct Sdp {
    /// `c`, one cost per variable.
    pub costs: Vec<BigRational>,
    pub blocks: Vec<BlockShape>,
    /// Nonzero entries of the upper triangles, each position once, sorted by [`Entry::position`].
    pub entries: Vec<Entry>,
}

impl Sdp {
    /// With `c = 0`: the same x are feasible, and each costs 0.
    pub fn without_costs(&self) -> Self {
        Self { costs: vec![BigRational::zero(); self.costs.len()], ..self.clone() }
    }

    /// With `F_0 = 0`: its feasible points are the directions in which a feasible x can move for ever.
    pub fn without_constant(&self) -> Self {
        let entries = self.entries.iter().filter(|entry| entry.matrix > 0).cloned().collect();
        Self { costs: self.costs.clone(), blocks: self.blocks.clone(), entries }
    }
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

    /// How many numbers the block holds when written in full.
    pub fn cells(self) -> usize {
        match self {
            Self::Dense(size) => size * size,
            Self::Diagonal(size) => size,
        }
    }
}

/// The size as files give it: negative for a diagonal block.
impl fmt::Display for BlockShape {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Dense(size) => write!(f, "{size}"),
            Self::Diagonal(size) => write!(f, "-{size}"),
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

#[derive(Clone, Debug, PartialEq)]
pub enum DualBlock {
    /// Full rows of a symmetric matrix.
    Dense(Vec<Vec<BigRational>>),
    Diagonal(Vec<BigRational>),
}

impl DualBlock {
    pub fn zero(shape: BlockShape) -> Self {
        match shape {
            BlockShape::Dense(size) => Self::Dense(vec![vec![BigRational::zero(); size]; size]),
            BlockShape::Diagonal(size) => Self::Diagonal(vec![BigRational::zero(); size]),
        }
    }

    pub fn shape(&self) -> BlockShape {
        match self {
            Self::Dense(rows) => BlockShape::Dense(rows.len()),
            Self::Diagonal(values) => BlockShape::Diagonal(values.len()),
        }
    }

    /// The position must be one that the shape has.
    pub fn get(&self, row: usize, column: usize) -> &BigRational {
        match self {
            Self::Dense(rows) => &rows[row][column],
            Self::Diagonal(values) => &values[row],
        }
    }

    /// Sets an entry and its mirror image.
    pub fn set(&mut self, row: usize, column: usize, value: BigRational) {
        match self {
            Self::Dense(rows) => {
                rows[column][row] = value.clone();
                rows[row][column] = value;
            }
            Self::Diagonal(values) => values[row] = value,
        }
    }

    /// The upper triangle as `(row, column, value)`, row by row.
    pub fn upper_triangle(&self) -> impl Iterator<Item = (usize, usize, &BigRational)> {
        let size = self.shape().size();
        (0..size).flat_map(move |row| {
            let end = if matches!(self, Self::Dense(_)) { size } else { row + 1 };
            (row..end).map(move |column| (row, column, self.get(row, column)))
        })
    }
}
