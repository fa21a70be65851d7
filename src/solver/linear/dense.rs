//! Products and factorisations of one block, by tiles that stay in registers.

use std::ops::Range;

use pulp::{Arch, Simd, WithSimd};

use super::matrix::Matrix;
use super::packs;
use super::real::{LANES, Real};
use super::tile::{ROWS, add_to_tile, weights};

/// From this order on, a column of packs is copied before it is read again and again.
const COPIED_ORDER: usize = 96;

/// A left factor counts as sparse if at most one entry in this many is nonzero.
const SPARSE: usize = 8;

impl<T: Real> Matrix<T> {
    pub fn times(&self, other: &Self) -> Self {
        self.sparse_times(other).unwrap_or_else(|| product((self, Nonzero::All), (other, Nonzero::All), Output::Any))
    }

    /// The product, if `self` is large and mostly zero.
    pub(super) fn sparse_times(&self, other: &Self) -> Option<Self> {
        let nonzero =
            |i: usize| (0..self.size()).map(move |k| (self.get(i, k), k)).filter(|term| term.0.to_f64() != 0.0);
        let mut all = (0..self.size()).flat_map(nonzero);
        if self.size() < SPARSE * LANES || all.nth(self.size().pow(2) / SPARSE).is_some() {
            return None;
        }
        let mut product = Self::zeros(self.size());
        for i in 0..self.size() {
            other.add_rows_to(product.row_mut(i), nonzero(i).collect::<Vec<_>>().iter().copied());
        }
        Some(product)
    }

    /// `self^T self`, for a lower triangular `self`.
    pub fn lower_gram(&self) -> Self {
        product((&self.transposed(), Nonzero::Upper), (self, Nonzero::Lower), Output::Symmetric)
    }

    /// The upper triangular `R` with `R^T R = self`, if every pivot is above `noise` roundings.
    pub fn cholesky(self, noise: f64) -> Option<Self> {
        cholesky(self, noise)
    }

    /// The lower triangular `W` with `W self W^T = I`, if `self` is positive definite.
    pub fn inverse_root(&self) -> Option<Self> {
        Some(inverse_of_transpose(&self.clone().cholesky(0.0)?))
    }
}

/// Where a factor may have nonzero entries.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Nonzero {
    All,
    Lower,
    Upper,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Output {
    Any,
    /// One triangle is computed, and the other is its mirror image.
    Symmetric,
}

type Factor<'a, T> = (&'a Matrix<T>, Nonzero);

pub(super) fn product<T: Real>(left: Factor<T>, right: Factor<T>, output: Output) -> Matrix<T> {
    Arch::new().dispatch(Product { left, right, output })
}

struct Product<'a, T: Real> {
    left: Factor<'a, T>,
    right: Factor<'a, T>,
    output: Output,
}

impl<T: Real> WithSimd for Product<'_, T> {
    type Output = Matrix<T>;

    #[inline(always)]
    fn with_simd<S: Simd>(self, simd: S) -> Matrix<T> {
        let Self { left: (left, in_left), right: (right, in_right), output } = self;
        let (size, stride) = (left.size(), left.stride);
        let (mut product, mut copy) = (Matrix::zeros(size), Vec::new());
        for pack in 0..stride {
            let (column, step) = if size >= COPIED_ORDER {
                copy.clear();
                copy.extend(right.packs[pack..].iter().step_by(stride));
                (&copy[..], 1)
            } else {
                (&right.packs[pack..], stride)
            };
            let from = if in_right == Nonzero::Lower { pack * LANES } else { 0 };
            let to = if in_right == Nonzero::Upper { size.min((pack + 1) * LANES) } else { size };
            for first in (if output == Output::Symmetric { pack * LANES } else { 0 }..size).step_by(ROWS) {
                let last = size.min(first + ROWS) - 1;
                let from = if in_left == Nonzero::Upper { from.max(first) } else { from };
                let to = if in_left == Nonzero::Lower { to.min(last + 1) } else { to };
                let row = |offset: usize| left.row(last.min(first + offset));
                let (rows, mut tile) = ([row(0), row(1), row(2), row(3)], [T::ZERO_PACK; ROWS]);
                if packs::is_narrow::<T>() {
                    add_products::<T, S, ROWS>(simd, &mut tile, rows, (column, step), from..to);
                } else {
                    // Wider sums would not fit in the registers together.
                    for (sum, &rows) in tile.as_chunks_mut().0.iter_mut().zip(rows.as_chunks().0) {
                        add_products::<T, S, 1>(simd, sum, rows, (column, step), from..to);
                    }
                }
                (first..last + 1).zip(&tile).for_each(|(i, sum)| product.packs[i * stride + pack] = *sum);
            }
        }
        if output == Output::Symmetric {
            for i in 0..size {
                (0..i).for_each(|j| product.set(j, i, product.get(i, j)));
            }
        }
        product
    }
}

/// `sums[r] = sum rows[r][k] * column[k step]` over the `inner` indices `k`.
#[inline(always)]
#[allow(clippy::needless_range_loop, reason = "a range is unrolled")]
fn add_products<T: Real, S: Simd, const N: usize>(
    simd: S,
    target: &mut [T::Pack; N],
    rows: [&[T::Pack]; N],
    (column, step): (&[T::Pack], usize),
    inner: Range<usize>,
) {
    let (mut sums, mut k) = (*target, inner.start);
    while k < inner.end {
        let weights: [&T::Pack; N] = std::array::from_fn(|row| &rows[row][k / LANES]);
        let end = inner.end.min((k | (LANES - 1)) + 1);
        for k in k..end {
            let pack = &column[k.wrapping_mul(step)];
            for row in 0..N {
                T::add_products(simd, &mut sums[row], &T::splat(T::lane(weights[row], k % LANES)), pack);
            }
        }
        k = end;
    }
    for sum in &mut sums {
        T::settle(simd, sum);
    }
    *target = sums;
}

/// See [`Matrix::cholesky`]. Only the upper triangle is read.
fn cholesky<T: Real>(matrix: Matrix<T>, noise: f64) -> Option<Matrix<T>> {
    Arch::new().dispatch(Substitution { rows: matrix, factor: None, noise })
}

/// `R^-T`, for an upper triangular `R`.
pub(super) fn inverse_of_transpose<T: Real>(factor: &Matrix<T>) -> Matrix<T> {
    let mut rows = Matrix::zeros(factor.size());
    rows.add_identity(T::ONE);
    Arch::new().dispatch(Substitution { rows, factor: Some(factor), noise: 0.0 }).expect("no pivot is tested")
}

/// `row(i) = (row(i) - sum_{k<i} R[k,i] row(k)) / R[i,i]`. Without a `factor` R, the rows themselves become it. With one,
/// they are lower triangular.
struct Substitution<'a, T: Real> {
    rows: Matrix<T>,
    factor: Option<&'a Matrix<T>>,
    noise: f64,
}

impl<T: Real> WithSimd for Substitution<'_, T> {
    type Output = Option<Matrix<T>>;

    #[inline(always)]
    fn with_simd<S: Simd>(self, simd: S) -> Option<Matrix<T>> {
        let Self { mut rows, factor, noise } = self;
        let (size, stride) = (rows.size(), rows.stride);
        for first in (0..size).step_by(ROWS) {
            let (last, own) = (size.min(first + ROWS) - 1, first / LANES);
            let packs = if factor.is_some() { 0..own + 1 } else { own..stride };
            let diagonal: [T; ROWS] = std::array::from_fn(|row| rows.get(last.min(first + row), last.min(first + row)));
            for pack in packs.clone() {
                let start = |row: usize| rows.packs[last.min(first + row) * stride + pack];
                let mut tile = [start(0), start(1), start(2), start(3)];
                let from = if factor.is_some() { first.min(pack * LANES) } else { 0 };
                let above = from * stride..first * stride;
                let left = factor.unwrap_or(&rows).packs[above.clone()].chunks_exact(stride);
                let terms = left.zip(rows.packs[above].chunks_exact(stride)).map(|(left, right)| {
                    let [a, b, c, d] = weights::<T>(&left[own], first / ROWS);
                    ([-a, -b, -c, -d], &right[pack])
                });
                add_to_tile::<T, S>(simd, &mut tile, terms);
                (first..last + 1).zip(&tile).for_each(|(i, sum)| rows.packs[i * stride + pack] = *sum);
            }
            for i in first..last + 1 {
                let pivot = factor.unwrap_or(&rows).get(i, i);
                let least = noise * T::EPSILON * diagonal[i - first].to_f64().abs();
                if factor.is_none() {
                    (pivot.to_f64().is_normal() && pivot.to_f64() > least).then_some(())?;
                    rows.row_mut(i)[..own].fill(T::ZERO_PACK);
                    (own * LANES..i).for_each(|j| rows.set(i, j, T::ZERO));
                }
                let inverse = T::splat(T::ONE / if factor.is_some() { pivot } else { pivot.sqrt() });
                for pack in &mut rows.row_mut(i)[packs.clone()] {
                    let reduced = std::mem::replace(pack, T::ZERO_PACK);
                    T::add_products(simd, pack, &inverse, &reduced);
                    T::settle(simd, pack);
                }
                for later in i + 1..last + 1 {
                    let weight = T::splat(-factor.unwrap_or(&rows).get(i, later));
                    let (above, rest) = rows.packs.split_at_mut(later * stride);
                    for (sum, pack) in rest[packs.clone()].iter_mut().zip(&above[i * stride..][packs.clone()]) {
                        T::add_products(simd, sum, &weight, pack);
                        T::settle(simd, sum);
                    }
                }
            }
        }
        Some(rows)
    }
}
