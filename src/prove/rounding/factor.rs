//! Writes a nearly positive semidefinite matrix as a sum of squares, in double-double arithmetic.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{FromPrimitive, ToPrimitive};
use qd::Quad;

use crate::exact::certificate::Dyadic;

/// The bits that a multiplier keeps: all that double-double computes reliably.
pub(super) const BITS: i64 = 100;
/// In a scaled program, numbers beyond `2^±RANGE` are noise.
const RANGE: i64 = 400;

/// Vectors `v` with `sum v v^T` close to `y`, by Cholesky's method with the largest pivot first.
pub(super) fn square_root(y: &[Vec<BigRational>]) -> Vec<Vec<Quad>> {
    let size = y.len();
    let mut rest: Vec<Vec<Quad>> = y.iter().enumerate().map(|(r, row)| row[..=r].iter().map(quad).collect()).collect();
    let mut open: Vec<usize> = (0..size).collect();
    let mut vectors = Vec::new();
    while let Some(pivot) = open.iter().copied().max_by(|&a, &b| rest[a][a].0.total_cmp(&rest[b][b].0)) {
        if rest[pivot][pivot].0 <= 0.0 {
            break;
        }
        let root = rest[pivot][pivot].sqrt();
        let mut vector = vec![Quad::ZERO; size];
        for &r in &open {
            let entry = rest[r.max(pivot)][r.min(pivot)] / root;
            // No entry of a semidefinite matrix exceeds the largest pivot; one that does is an error that would grow.
            vector[r] =
                if entry.0.abs() <= root.0 * (1.0 + 1e-14) { entry } else { Quad::from_f64(root.0.copysign(entry.0)) };
        }
        open.retain(|&r| r != pivot);
        for (place, &r) in open.iter().enumerate() {
            open[..=place].iter().for_each(|&c| rest[r][c] -= vector[r] * vector[c]);
        }
        vectors.push(vector);
    }
    vectors
}

/// The nearest double-double, or 0 outside the range.
pub(super) fn quad(value: &BigRational) -> Quad {
    let log = value.numer().bits() as i64 - value.denom().bits() as i64;
    if log.abs() > RANGE {
        return Quad::ZERO;
    }
    let shift = 120 - log;
    let integer = ((value.numer() << shift.max(0)) / (value.denom() << (-shift).max(0))).to_i128().unwrap_or(0);
    let high = integer as f64;
    let unit = 2f64.powi(-shift as i32);
    Quad(high * unit, (integer - high as i128) as f64 * unit)
}

/// `value * 2^log`, cut to [`BITS`] bits, or 0 outside the range.
pub(super) fn dyadic(value: Quad, log: i64) -> Dyadic {
    let size = value.0.abs().log2();
    if size.is_nan() || size.abs() > RANGE as f64 {
        return Dyadic::default();
    }
    let shift = BITS - size.ceil() as i64;
    let part = |x: f64| BigInt::from_f64((x * 2f64.powi(shift as i32)).round()).unwrap_or_default();
    Dyadic::new(part(value.0) + part(value.1), log - shift)
}
