//! The program in floating point, and its two linear maps.
//!
//! A *slot* is a position in which some `F_i`, `i >= 1`, is nonzero: an entry in the upper triangle of a dense block,
//! or a linear row. The `F_i` together are one sparse matrix, of slots by variables.

use std::ops::Range;

use super::blocks::Blocks;
use super::matrix::Matrix;
use super::packs;
use super::real::Real;
use super::scalars::{self, largest};
use super::sparse::Sparse;

/// Where the slots lie: first those of each dense block, then every linear row.
#[derive(Clone, Debug)]
pub struct Slots {
    /// `(row, column)` of each slot in a dense block.
    pub positions: Vec<(usize, usize)>,
    pub of_block: Vec<Range<usize>>,
}

impl Slots {
    pub fn first_linear(&self) -> usize {
        self.positions.len()
    }
}

pub struct Program<T: Real> {
    pub costs: Vec<T>,
    /// `F_0`.
    pub constant: Blocks<T>,
    pub slots: Slots,
    pub by_variable: Sparse<T>,
    /// The linear rows once more, by rows. The terms of dense blocks are too many to hold twice.
    pub by_linear_row: Sparse<T>,
}

impl<T: Real> Program<T> {
    pub fn variables(&self) -> usize {
        self.costs.len()
    }

    pub fn slot_count(&self) -> usize {
        self.slots.first_linear() + self.by_linear_row.rows()
    }

    /// `sum x_i F_i`.
    pub fn combination(&self, x: &[T]) -> Blocks<T> {
        self.at_slots(self.by_variable.combination(x, self.slot_count()))
    }

    /// The symmetric matrix that has these values at the slots.
    pub fn at_slots(&self, mut values: Vec<T>) -> Blocks<T> {
        let mut sum = Blocks::zeros(self.constant.dense.iter().map(|block| block.size()), 0);
        sum.linear = values.split_off(self.slots.first_linear());
        for (block, slots) in sum.dense.iter_mut().zip(&self.slots.of_block) {
            for slot in slots.clone() {
                let (i, j) = self.slots.positions[slot];
                block.set_both(i, j, values[slot]);
            }
        }
        sum
    }

    /// `<F_i, matrix> - c_i` for each `i`. The matrix need not be symmetric.
    pub fn dual_residual(&self, matrix: &Blocks<T>) -> Vec<T> {
        let mut values = Vec::with_capacity(self.slot_count());
        for (block, slots) in matrix.dense.iter().zip(&self.slots.of_block) {
            let positions = self.slots.positions[slots.clone()].iter();
            values.extend(positions.map(|&(i, j)| block.both_triangles(i, j)));
        }
        values.extend(&matrix.linear);
        let mut residual = self.by_variable.times(&values);
        scalars::add_scaled(&mut residual, -T::ONE, &self.costs);
        residual
    }

    /// `left middle right`, for symmetric factors. It may be right only where [`Self::dual_residual`] reads it.
    pub fn product_at_slots(&self, left: &Blocks<T>, middle: &Blocks<T>, right: &Blocks<T>) -> Blocks<T> {
        /// An entry on its own costs as much as this many in a product.
        const ENTRY_COST: usize = 8;
        let dense = |block: usize| {
            let (left, half) = (&left.dense[block], middle.dense[block].times(&right.dense[block]));
            let positions = &self.slots.positions[self.slots.of_block[block].clone()];
            if ENTRY_COST * positions.len() > left.size().pow(2) {
                return left.times(&half);
            }
            let (columns, mut product) = (half.transposed(), Matrix::zeros(left.size()));
            for (i, j) in positions.iter().flat_map(|&(i, j)| [(i, j), (j, i)]) {
                product.set(i, j, packs::dot(left.row(i), columns.row(j)));
            }
            product
        };
        left.build_like(
            dense,
            #[inline(always)]
            |row| left.linear[row] * middle.linear[row] * right.linear[row],
        )
    }

    /// The largest absolute entry of each `F_i`.
    pub fn matrix_sizes(&self) -> Vec<f64> {
        (0..self.variables()).map(|i| largest(self.by_variable.row(i).iter().map(|term| term.value.to_f64()))).collect()
    }
}
