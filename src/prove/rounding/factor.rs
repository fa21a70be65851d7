//! Writes a nearly positive semidefinite matrix as a sum of squares, in double-double arithmetic.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::FromPrimitive;

use crate::exact::certificate::Dyadic;
use crate::solver::linear::{Double, Matrix, Real, to_double};

/// The bits that a multiplier keeps at first: all that double-double computes reliably.
pub(super) const BITS: i64 = 100;
/// In a scaled program, numbers beyond `2^±RANGE` are noise.
pub(super) const RANGE: i64 = 400;
/// An entry may exceed its pivot by this factor through rounding alone.
const ROUNDING: f64 = 1.0 + 1e-14;

/// Vectors `v` with `sum v v^T` close to `y`, by Cholesky's method with the largest pivot first.
pub(super) fn square_root(y: &[Vec<BigRational>]) -> Vec<Vec<Double>> {
    let size = y.len();
    let mut factor = Matrix::zeros(size);
    let mut pivots: Vec<Double> = (0..size).map(|r| in_range(&y[r][r])).collect();
    let mut open: Vec<usize> = (0..size).collect();
    let mut vectors = Vec::new();
    while let Some(pivot) =
        open.iter().copied().max_by(|&a, &b| pivots[a].settled().high.total_cmp(&pivots[b].settled().high))
    {
        let k = vectors.len();
        open.iter().for_each(|&r| factor.set(k, r, in_range(&y[r.max(pivot)][r.min(pivot)])));
        if !factor.factor_row(k, pivot, 0.0) {
            break;
        }
        let (root, mut vector) = (factor.get(k, pivot).high, vec![Double::ZERO; size]);
        for &r in &open {
            let entry = factor.get(k, r);
            // No entry of a semidefinite matrix exceeds the largest pivot; one that does is an error that would grow.
            vector[r] = if entry.high.abs() <= root * ROUNDING { entry } else { root.copysign(entry.high).into() };
            pivots[r] = pivots[r].plus_product(-vector[r], vector[r]);
        }
        (0..size).for_each(|r| factor.set(k, r, vector[r]));
        open.retain(|&r| r != pivot);
        vectors.push(vector);
    }
    vectors
}

/// The value in double-double, or 0 outside the range.
pub(super) fn in_range(value: &BigRational) -> Double {
    let log = value.numer().bits() as i64 - value.denom().bits() as i64;
    if log.abs() > RANGE { Double::ZERO } else { to_double(value) }
}

/// The value cut to [`BITS`] bits, or 0 outside the range.
pub(super) fn dyadic(value: Double) -> Dyadic {
    let size = value.high.abs().log2();
    if size.is_nan() || size.abs() > RANGE as f64 {
        return Dyadic::default();
    }
    let shift = BITS - size.ceil() as i64;
    let part = |x: f64| BigInt::from_f64((x * 2f64.powi(shift as i32)).round()).unwrap_or_default();
    Dyadic::new(part(value.high) + part(value.low), -shift)
}
