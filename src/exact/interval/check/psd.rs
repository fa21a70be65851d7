//! Proves a symmetric rational matrix positive semidefinite. Entries need positive denominators, but not lowest terms.

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

/// Bits of the rounded factor, tried in turn.
const PRECISIONS: [u64; 4] = [62, 126, 254, 1022];
/// About ten seconds of exact elimination, in products of 64-bit words.
const MAX_ELIMINATION_WORK: u128 = 30_000_000_000;

/// `true` is a proof. `false` means indefinite, or else singular and too large to eliminate exactly.
pub fn is_proven(matrix: &[Vec<BigRational>]) -> bool {
    let (zero, mut rows): (Vec<usize>, Vec<usize>) = (0..matrix.len()).partition(|&i| matrix[i][i].is_zero());
    if zero.iter().any(|&i| !matrix[i].iter().all(Zero::is_zero)) || rows.iter().any(|&i| matrix[i][i].is_negative()) {
        return false;
    }
    for (attempt, bits) in PRECISIONS.into_iter().enumerate() {
        let rounded = rounded_down(matrix, &rows, bits);
        let shift = BigInt::from(rows.len() + 1) << (bits + 2);
        if remainder(&rounded, &shift).is_some_and(|remainder| is_dominant(&remainder)) {
            return true;
        }
        // No more precision will help a matrix that cannot be factored even with its diagonal raised.
        if remainder(&rounded, &-shift).is_none() {
            return false;
        }
        if attempt == 0 {
            rows = without_multiples(matrix, &rows);
        }
    }
    survives_elimination(matrix, &rows)
}

/// The lower triangle of a congruent matrix with a diagonal near `4^bits`, each entry rounded down by less than 1.
fn rounded_down(matrix: &[Vec<BigRational>], rows: &[usize], bits: u64) -> Vec<Vec<BigInt>> {
    let exponent = |i: usize| {
        bits as i64 - (matrix[i][i].numer().bits() as i64 - matrix[i][i].denom().bits() as i64 + 2).div_euclid(2)
    };
    let entry = |i: usize, j: usize| {
        let (value, power) = (&matrix[i][j], exponent(i) + exponent(j));
        (value.numer() << power.max(0)).div_floor(&(value.denom() << (-power).max(0)))
    };
    rows.iter().enumerate().map(|(place, &i)| rows[..=place].iter().map(|&j| entry(i, j)).collect()).collect()
}

/// The lower triangle of `A - L L^T`, exactly, where `L` is a Cholesky factor of `A - shift I` rounded to integers.
fn remainder(a: &[Vec<BigInt>], shift: &BigInt) -> Option<Vec<Vec<BigInt>>> {
    let dot = |left: &[BigInt], right: &[BigInt]| left.iter().zip(right).map(|(l, r)| l * r).sum::<BigInt>();
    let (mut factor, mut remainder) = (Vec::<Vec<BigInt>>::new(), Vec::new());
    for (i, a_row) in a.iter().enumerate() {
        let (mut row, mut rest) = (Vec::new(), Vec::new());
        for (j, earlier) in factor.iter().enumerate() {
            let (quotient, left) = (&a_row[j] - dot(&row, earlier)).div_rem(&earlier[j]);
            // The pivot would be negative anyway, and the numbers must not grow without limit.
            if quotient.bits() > a_row[i].bits() {
                return None;
            }
            row.push(quotient);
            rest.push(left);
        }
        let pivot = &a_row[i] - dot(&row, &row);
        let root = Some(&pivot - shift).filter(Signed::is_positive)?.sqrt();
        rest.push(pivot - &root * &root);
        row.push(root);
        factor.push(row);
        remainder.push(rest);
    }
    Some(remainder)
}

/// Whether the matrix is diagonally dominant, so PSD, even after each entry is raised by up to 1.
fn is_dominant(lower: &[Vec<BigInt>]) -> bool {
    (0..lower.len()).all(|i| {
        let others = (0..lower.len()).filter(|&j| j != i).map(|j| lower[i.max(j)][i.min(j)].abs() + 1);
        lower[i][i] >= others.sum::<BigInt>()
    })
}

/// Leaves out each row that is a multiple of an earlier one. The whole is PSD if what remains is.
fn without_multiples(matrix: &[Vec<BigRational>], rows: &[usize]) -> Vec<usize> {
    let same_product = |a: &BigRational, b: &BigRational, c: &BigRational, d: &BigRational| {
        a.numer() * b.numer() * c.denom() * d.denom() == c.numer() * d.numer() * a.denom() * b.denom()
    };
    let is_multiple = |j: usize, i: usize| {
        let agrees = |k: usize| same_product(&matrix[j][k], &matrix[i][i], &matrix[i][k], &matrix[i][j]);
        agrees(j) && rows.iter().all(|&k| agrees(k))
    };
    let mut kept: Vec<usize> = Vec::new();
    for &j in rows {
        if !kept.iter().any(|&i| is_multiple(j, i)) {
            kept.push(j);
        }
    }
    kept
}

/// Bareiss's fraction-free elimination, on the lower triangle over one common denominator.
fn survives_elimination(matrix: &[Vec<BigRational>], rows: &[usize]) -> bool {
    // Elimination on m rows of w words takes about m^5 w^2 / 30 products.
    let most_bits = (64 * 64 * 30 * MAX_ELIMINATION_WORK / (rows.len() as u128).pow(5).max(1)).isqrt() as u64;
    let lower = || rows.iter().enumerate().map(|(place, &i)| rows[..=place].iter().map(move |&j| &matrix[i][j]));
    let mut common = BigInt::one();
    for value in lower().flatten() {
        common *= value.denom() / value.denom().gcd(&(&common % value.denom()));
        if (common.bits() + value.numer().bits()).saturating_sub(value.denom().bits()) > most_bits {
            return false;
        }
    }
    let mut a: Vec<Vec<BigInt>> =
        lower().map(|row| row.map(|value| value.numer() * (&common / value.denom())).collect()).collect();
    let mut previous = BigInt::one();
    for k in 0..a.len() {
        let column: Vec<BigInt> = a[k..].iter().map(|row| row[k].clone()).collect();
        if column.iter().all(Zero::is_zero) {
            continue;
        }
        if !column[0].is_positive() {
            return false;
        }
        for i in 1..column.len() {
            for j in 1..=i {
                a[k + i][k + j] = (&column[0] * &a[k + i][k + j] - &column[i] * &column[j]) / &previous;
            }
        }
        previous.clone_from(&column[0]);
    }
    true
}

#[cfg(test)]
mod tests {
    use proptest::collection::vec;
    use proptest::prelude::*;

    use super::*;
    use crate::testing::seeded;

    /// The definition, by rational elimination.
    fn is_psd(mut a: Vec<Vec<BigRational>>) -> bool {
        while let Some(last) = a.pop() {
            let pivot = &last[a.len()];
            if !pivot.is_positive() {
                if last[..=a.len()].iter().all(Zero::is_zero) {
                    continue;
                }
                return false;
            }
            for (row, first) in a.iter_mut().zip(&last) {
                row.iter_mut().zip(&last).for_each(|(value, second)| *value -= first * second / pivot);
            }
        }
        true
    }

    proptest! {
        #![proptest_config(seeded(400))]

        /// Gram matrices of every rank, badly scaled, with one entry moved by as little as 2^-2500.
        #[test]
        fn agrees_with_rational_elimination_at_the_boundary(
            vectors in (1..6usize).prop_flat_map(|rank| vec((vec(-2..3i64, rank), -40..40i32), 1..6)),
            (i, j, sign) in (0..6usize, 0..6usize, -1..2i64),
            exponent in prop_oneof![0..130i32, 0..2500i32],
        ) {
            let integer = |value: i64| BigRational::from_integer(value.into());
            let entry = |(u, a): &(Vec<i64>, i32), (v, b): &(Vec<i64>, i32)| {
                integer(u.iter().zip(v).map(|(u, v)| u * v).sum()) * integer(3).pow(a + b)
            };
            let mut matrix: Vec<Vec<_>> = vectors.iter().map(|u| vectors.iter().map(|v| entry(u, v)).collect()).collect();
            let (i, j) = (i % matrix.len(), j % matrix.len());
            matrix[i][j] += integer(sign) * integer(2).pow(-exponent) * integer(3).pow(vectors[i].1 + vectors[j].1);
            matrix[j][i] = matrix[i][j].clone();
            prop_assert_eq!(is_proven(&matrix), is_psd(matrix.clone()));
        }
    }
}
