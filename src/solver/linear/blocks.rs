//! Block-diagonal matrices, with all diagonal blocks merged into one list of linear rows.

use super::matrix::Matrix;
use super::real::Real;
use super::scalars::{self, with_fma};
use super::threads;

#[derive(Clone, Debug)]
pub struct Blocks<T: Real> {
    pub dense: Vec<Matrix<T>>,
    pub linear: Vec<T>,
}

impl<T: Real> Blocks<T> {
    pub fn zeros(sizes: impl Iterator<Item = usize>, linear_rows: usize) -> Self {
        Self { dense: sizes.map(Matrix::zeros).collect(), linear: vec![T::ZERO; linear_rows] }
    }

    /// `value I`, in the shape of `self`.
    pub fn scalar_like(&self, value: T) -> Self {
        let mut scalar = Self::zeros(self.dense.iter().map(Matrix::size), self.linear.len());
        scalar.add_identity(value);
        scalar
    }

    /// The number of rows.
    pub fn order(&self) -> usize {
        self.dense.iter().map(Matrix::size).sum::<usize>() + self.linear.len()
    }

    /// The multiply-adds in a product of the dense blocks.
    pub fn product_work(&self) -> usize {
        self.dense.iter().map(|block| block.size().pow(3)).sum()
    }

    /// A matrix in the shape of `self`, from a rule for each dense block and one for each linear row.
    pub fn build_like(&self, dense: impl Fn(usize) -> Matrix<T> + Sync, linear: impl Fn(usize) -> T) -> Self {
        let mut rows = vec![T::ZERO; self.linear.len()];
        with_fma(
            #[inline(always)]
            || {
                for (index, row) in rows.iter_mut().enumerate() {
                    *row = linear(index);
                }
            },
        );
        Self { dense: threads::map(self.dense.len(), self.product_work(), dense), linear: rows }
    }

    pub fn add_identity(&mut self, factor: T) {
        self.dense.iter_mut().for_each(|block| block.add_identity(factor));
        self.linear.iter_mut().for_each(|row| *row = *row + factor);
    }

    /// `self + factor * other`.
    pub fn plus(mut self, factor: f64, other: &Self) -> Self {
        for (block, added) in self.dense.iter_mut().zip(&other.dense) {
            block.add_scaled(factor.into(), added);
        }
        scalars::add_scaled(&mut self.linear, factor.into(), &other.linear);
        self
    }

    /// The trace inner product.
    pub fn dot(&self, other: &Self) -> T {
        let linear = scalars::dot_slices(&self.linear, &other.linear);
        self.dense.iter().zip(&other.dense).fold(linear, |sum, (a, b)| sum + a.dot(b))
    }

    pub fn times(&self, other: &Self) -> Self {
        self.build_like(
            |block| self.dense[block].times(&other.dense[block]),
            #[inline(always)]
            |row| self.linear[row] * other.linear[row],
        )
    }

    /// The symmetric part of `self * other`.
    pub fn symmetric_product(&self, other: &Self) -> Self {
        self.build_like(
            |block| self.dense[block].times(&other.dense[block]).symmetrized(),
            #[inline(always)]
            |row| self.linear[row] * other.linear[row],
        )
    }

    /// The largest absolute entry, or NaN if there is one.
    pub fn largest(&self) -> f64 {
        scalars::largest(self.dense.iter().flat_map(Matrix::entries).chain(self.linear.iter().copied()).map(T::to_f64))
    }

    pub fn converted<U: Real>(&self) -> Blocks<U> {
        Blocks { dense: self.dense.iter().map(Matrix::converted).collect(), linear: scalars::converted(&self.linear) }
    }
}
