//! Writes a nearly positive semidefinite matrix as a sum of squares, in integers of any width.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{Signed, Zero};

use super::factor::RANGE;
use crate::exact::certificate::Dyadic;

/// Vectors `v` of about `bits` bits with `sum v v^T` close to `y`, by Cholesky's method with the largest pivot first.
pub(super) fn square_root(y: &[Vec<BigRational>], bits: i64) -> Vec<Vec<Dyadic>> {
    let diagonal = (0..y.len()).map(|r| &y[r][r]).filter(|value| value.is_positive());
    let Some(top) = diagonal.map(log).max().filter(|top| top.abs() <= RANGE) else { return Vec::new() };
    // Vectors count in units of `2^-shift`, so their products are subtracted exactly.
    let shift = bits - top / 2;
    let mut rest: Vec<Vec<BigInt>> =
        y.iter().enumerate().map(|(r, row)| row[..=r].iter().map(|value| units(value, 2 * shift)).collect()).collect();
    let mut open: Vec<usize> = (0..y.len()).collect();
    let mut vectors = Vec::new();
    while let Some(pivot) = open.iter().copied().max_by_key(|&r| &rest[r][r]).filter(|&r| rest[r][r].is_positive()) {
        let (root, mut vector) = (rest[pivot][pivot].sqrt(), vec![BigInt::zero(); y.len()]);
        for &r in &open {
            // No entry of a semidefinite matrix exceeds the largest pivot; one that does is an error that would grow.
            vector[r] = (&rest[r.max(pivot)][r.min(pivot)] / &root).clamp(-&root, root.clone());
        }
        open.retain(|&r| r != pivot);
        for (count, &r) in (1..).zip(&open) {
            open[..count].iter().for_each(|&c| rest[r][c] -= &vector[r] * &vector[c]);
        }
        vectors.push(vector.into_iter().map(|entry| Dyadic::new(entry, -shift)).collect());
    }
    vectors
}

/// The value cut to `bits` bits, or 0 outside the range.
pub(super) fn dyadic(value: &BigRational, bits: i64) -> Dyadic {
    let shift = bits - log(value);
    if log(value).abs() > RANGE { Dyadic::default() } else { Dyadic::new(units(value, shift), -shift) }
}

fn log(value: &BigRational) -> i64 {
    value.numer().bits() as i64 - value.denom().bits() as i64
}

/// `value * 2^shift`, cut to an integer.
fn units(value: &BigRational, shift: i64) -> BigInt {
    (value.numer() << shift.max(0)) / (value.denom() << (-shift).max(0))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_squares_add_up_to_a_singular_matrix() {
        let ratio = |top: usize, bottom: usize| BigRational::new(top.into(), bottom.into());
        let y: Vec<Vec<_>> = (0..4).map(|r| (0..4).map(|c| ratio(r * c, 3) + ratio(1, 7)).collect()).collect();
        let vectors = square_root(&y, 200);
        for (r, c) in itertools::iproduct!(0..4, 0..4) {
            let sum: BigRational =
                vectors.iter().map(|v| v[r].clone().into_rational() * v[c].clone().into_rational()).sum();
            assert!((sum - &y[r][c]).abs() * (BigInt::from(1) << 190) < ratio(1, 1));
        }
    }
}
