//! One dense block.

use super::cholesky::factor_row;
use super::packs;
use super::real::{LANES, Real};
use super::scalars::with_fma;

/// A square matrix by rows, each padded with zeros to whole packs.
#[derive(Clone, Debug)]
pub struct Matrix<T: Real> {
    size: usize,
    pub(super) stride: usize,
    pub(super) packs: Vec<T::Pack>,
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

    #[inline(always)]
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

    pub fn transposed(&self) -> Self {
        Self::from_fn(self.size, |i, j| self.get(j, i))
    }

    /// The mean of the matrix and its transpose.
    pub fn symmetrized(mut self) -> Self {
        let half = T::from(0.5);
        with_fma(
            #[inline(always)]
            || {
                for i in 0..self.size {
                    for j in 0..i {
                        self.set_both(i, j, (self.get(i, j) + self.get(j, i)) * half);
                    }
                }
            },
        );
        self
    }

    /// `self += factor * I`.
    pub fn add_identity(&mut self, factor: T) {
        (0..self.size).for_each(|i| self.set(i, i, self.get(i, i) + factor));
    }

    /// `self *= factor`.
    pub fn scale(&mut self, factor: T) {
        packs::scale(&mut self.packs, factor);
    }

    /// Makes row `k` the next row of a Cholesky factor, and tells whether its pivot was positive. See [`factor_row`].
    pub fn factor_row(&mut self, k: usize, column: usize, noise: f64) -> bool {
        let (above, rest) = self.packs.as_chunks_mut::<1>().0.split_at_mut(k * self.stride);
        factor_row::<T, 1>(above, &mut rest[..self.stride], column, noise).to_f64() != 0.0
    }

    pub fn converted<U: Real>(&self) -> Matrix<U> {
        let convert = |pack| {
            let mut converted = U::ZERO_PACK;
            for lane in 0..LANES {
                U::set_lane(&mut converted, lane, U::from_double(T::lane(pack, lane).to_double()));
            }
            converted
        };
        Matrix { size: self.size, stride: self.stride, packs: self.packs.iter().map(convert).collect() }
    }
}

impl Matrix<f64> {
    #[inline(always)]
    pub(super) fn floats(&self, i: usize) -> &[f64] {
        &bytemuck::cast_slice(self.row(i))[..self.size]
    }

    #[inline(always)]
    pub(super) fn floats_mut(&mut self, i: usize) -> &mut [f64] {
        let size = self.size;
        &mut bytemuck::cast_slice_mut(self.row_mut(i))[..size]
    }
}
