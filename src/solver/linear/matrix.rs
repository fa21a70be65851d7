//! One dense block.

use std::ops::Range;

use pulp::{Arch, Simd, WithSimd};

use super::cholesky::factor_row;
use super::packs;
use super::real::{LANES, Real};
use super::tile::{ROWS, add_to_tile};

/// A square matrix by rows, each padded with zeros to whole packs.
#[derive(Clone, Debug)]
pub struct Matrix<T: Real> {
    size: usize,
    stride: usize,
    packs: Vec<T::Pack>,
}

impl<T: Real> Matrix<T> {
    pub fn zeros(size: usize) -> Self {
        let stride = size.div_ceil(LANES);
        Self { size, stride, packs: vec![T::ZERO_PACK; size * stride] }
    }

    #[inline(always)]
    pub fn from_fn(size: usize, entry: impl Fn(usize, usize) -> T) -> Self {
        let mut matrix = Self::zeros(size);
        for i in 0..size {
            for j in 0..size {
                matrix.set(i, j, entry(i, j));
            }
        }
        matrix
    }

    #[inline(always)]
    pub fn size(&self) -> usize {
        self.size
    }

    #[inline(always)]
    pub fn get(&self, i: usize, j: usize) -> T {
        T::lane(&self.packs[i * self.stride + j / LANES], j % LANES)
    }

    #[inline(always)]
    pub fn set(&mut self, i: usize, j: usize, value: T) {
        T::set_lane(&mut self.packs[i * self.stride + j / LANES], j % LANES, value);
    }

    pub fn set_both(&mut self, i: usize, j: usize, value: T) {
        self.set(i, j, value);
        self.set(j, i, value);
    }

    /// The inner product with the symmetric matrix that is 1 at `(i, j)` and `(j, i)`.
    #[inline(always)]
    pub fn both_triangles(&self, i: usize, j: usize) -> T {
        if i == j { self.get(i, i) } else { self.get(i, j) + self.get(j, i) }
    }

    #[inline(always)]
    pub fn row(&self, i: usize) -> &[T::Pack] {
        &self.packs[i * self.stride..][..self.stride]
    }

    #[inline(always)]
    pub fn row_mut(&mut self, i: usize) -> &mut [T::Pack] {
        &mut self.packs[i * self.stride..][..self.stride]
    }

    pub fn entries(&self) -> impl Iterator<Item = T> {
        (0..self.size).flat_map(move |i| (0..self.size).map(move |j| self.get(i, j)))
    }

    /// Adds `weight * row(k)` to `target` for each `(weight, k)`.
    #[inline(always)]
    pub fn add_rows_to(&self, target: &mut [T::Pack], terms: impl Iterator<Item = (T, usize)> + Clone) {
        let (packs, stride) = (self.packs.as_chunks::<1>().0, self.stride);
        packs::add_combinations(
            target.as_chunks_mut().0.iter_mut().enumerate().map(|(column, sum)| {
                (sum, terms.clone().map(move |(weight, k)| (weight, &packs[k * stride + column])))
            }),
        );
    }

    /// `self += factor * other`.
    pub fn add_scaled(&mut self, factor: T, other: &Self) {
        packs::add_scaled(&mut self.packs, factor, &other.packs);
    }

    /// The trace inner product.
    pub fn dot(&self, other: &Self) -> T {
        packs::dot(&self.packs, &other.packs)
    }

    pub fn times(&self, other: &Self) -> Self {
        self.times_within(other, |_| 0..self.size)
    }

    /// The product, for a lower triangular `self`.
    pub fn lower_times(&self, other: &Self) -> Self {
        self.times_within(other, |i| 0..i + 1)
    }

    /// `self^T self`, for a lower triangular `self`.
    pub fn lower_gram(&self) -> Self {
        self.transposed().times_within(self, |i| i..self.size)
    }

    fn times_within(&self, other: &Self, nonzero: impl Fn(usize) -> Range<usize>) -> Self {
        if packs::is_narrow::<T>() {
            return Arch::new().dispatch(Product { left: self, right: other, nonzero: &nonzero });
        }
        let mut product = Self::zeros(self.size);
        for i in 0..self.size {
            let row = self.row(i);
            other.add_rows_to(product.row_mut(i), nonzero(i).map(|k| (packs::get(row, k), k)));
        }
        product
    }

    pub fn transposed(&self) -> Self {
        Self::from_fn(self.size, |i, j| self.get(j, i))
    }

    /// The mean of the matrix and its transpose.
    pub fn symmetrized(mut self) -> Self {
        let mut sum = self.transposed();
        sum.add_scaled(T::ONE, &self);
        packs::set_scaled(&mut self.packs, T::from(0.5), &sum.packs);
        self
    }

    /// Makes row `k` the next row of a Cholesky factor, and tells whether its pivot was positive. See [`factor_row`].
    pub fn factor_row(&mut self, k: usize, column: usize, noise: f64) -> bool {
        let (above, rest) = self.packs.as_chunks_mut::<1>().0.split_at_mut(k * self.stride);
        factor_row::<T, 1>(above, &mut rest[..self.stride], column, noise).to_f64() != 0.0
    }

    /// The upper triangular `R` with `R^T R = self`, if every pivot is above `noise` roundings.
    pub fn cholesky(mut self, noise: f64) -> Option<Self> {
        for i in 0..self.size {
            self.factor_row(i, i, noise).then_some(())?;
            (0..i).for_each(|j| self.set(i, j, T::ZERO));
        }
        Some(self)
    }

    /// The lower triangular `W` with `W self W^T = I`, if `self` is positive definite.
    pub fn inverse_root(&self) -> Option<Self> {
        let factor = self.clone().cholesky(0.0)?;
        let mut root = Self::zeros(self.size);
        let mut row = vec![T::ZERO_PACK; self.stride];
        for i in 0..self.size {
            row.fill(T::ZERO_PACK);
            packs::set(&mut row, i, T::ONE);
            root.add_rows_to(&mut row[..=i / LANES], (0..i).map(|k| (-factor.get(k, i), k)));
            packs::add_scaled(root.row_mut(i), T::ONE / factor.get(i, i), &row);
        }
        Some(root)
    }

    pub fn converted<U: Real>(&self) -> Matrix<U> {
        Matrix::from_fn(self.size, |i, j| U::from_double(self.get(i, j).to_double()))
    }
}

/// A product by tiles, which repay their padding only where loads are the limit.
struct Product<'a, T: Real> {
    left: &'a Matrix<T>,
    right: &'a Matrix<T>,
    /// The columns outside which a row of `left` is zero. Neither end falls from one row to the next.
    nonzero: &'a dyn Fn(usize) -> Range<usize>,
}

impl<T: Real> WithSimd for Product<'_, T> {
    type Output = Matrix<T>;

    #[inline(always)]
    fn with_simd<S: Simd>(self, simd: S) -> Matrix<T> {
        let Self { left, right, nonzero } = self;
        let mut product = Matrix::zeros(left.size);
        for first in (0..left.size).step_by(ROWS) {
            let last = left.size.min(first + ROWS) - 1;
            let row = |offset: usize| left.row(last.min(first + offset));
            let (a, b, c, d) = (row(0), row(1), row(2), row(3));
            let inner = nonzero(first).start..nonzero(last).end;
            for pack in 0..left.stride {
                let mut tile = [T::ZERO_PACK; ROWS];
                let terms = inner.clone().map(|k| {
                    let weights = [packs::get(a, k), packs::get(b, k), packs::get(c, k), packs::get(d, k)];
                    (weights, &right.packs[k * right.stride + pack])
                });
                add_to_tile::<T, S>(simd, &mut tile, terms);
                (first..=last).zip(&tile).for_each(|(i, sum)| product.row_mut(i)[pack] = *sum);
            }
        }
        product
    }
}
