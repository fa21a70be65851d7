//! Dixon's exact solution of linear equations: digit by digit in a prime base, and then as fractions.
//!
//! Its work grows with the length of the answer, which here is far shorter than the determinant.

use itertools::Itertools;
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, ToPrimitive, Zero};

use crate::system::{Deadline, Stop};

/// The largest prime under `2^59`: a `u128` holds 1024 products of residues, and no program has that many variables.
const PRIME: u64 = (1 << PRIME_BITS) - 55;
const PRIME_BITS: u32 = 59;

/// Fractions with one positive denominator.
pub(super) struct Fractions {
    pub numerators: Vec<BigInt>,
    pub denominator: BigInt,
}

impl Fractions {
    /// The numerator of the inner product.
    pub fn dot(&self, row: &[BigInt]) -> BigInt {
        self.numerators.iter().zip(row).map(|(a, b)| a * b).sum()
    }

    pub fn is_nonnegative(&self) -> bool {
        !self.numerators.iter().any(BigInt::is_negative)
    }
}

/// The `x` with `matrix x = right`, or `None` if the matrix is singular modulo the prime.
pub(super) fn solve(matrix: &[Vec<BigInt>], right: Vec<BigInt>, deadline: Deadline) -> Result<Option<Fractions>, Stop> {
    let Some(inverse) = inverse(matrix) else { return Ok(None) };
    // `matrix x + modulus rest = right` holds throughout.
    let (mut x, mut modulus, mut rest) = (vec![BigInt::ZERO; right.len()], BigInt::one(), right.clone());
    let mut next_try = 0;
    loop {
        deadline.check()?;
        let residues = rest.iter().map(residue).collect_vec();
        let digits = inverse.iter().map(|row| reduced(row.iter().zip(&residues).map(|(&a, &b)| wide(a, b)).sum()));
        let digits = digits.collect_vec();
        for (rest, row) in rest.iter_mut().zip(matrix) {
            row.iter().zip(&digits).for_each(|(entry, &digit)| *rest -= entry * digit);
            *rest /= PRIME;
        }
        x.iter_mut().zip(digits).for_each(|(x, digit)| *x += &modulus * digit);
        modulus *= PRIME;
        if modulus.bits() > next_try {
            // Trying at lengths that grow by half keeps both the tries and the needless digits few.
            next_try = modulus.bits() * 3 / 2;
            let solves = |x: &Fractions| matrix.iter().zip(&right).all(|(row, b)| x.dot(row) == b * &x.denominator);
            if let Some(solution) = fractions(&x, &modulus).filter(solves) {
                return Ok(Some(solution));
            }
        }
    }
}

/// Fractions with these residues, if there are any whose terms are under the root of half the modulus.
fn fractions(residues: &[BigInt], modulus: &BigInt) -> Option<Fractions> {
    let limit = BigInt::one() << (modulus.bits() / 2 - 1);
    let mut found = Fractions { numerators: vec![], denominator: BigInt::one() };
    for residue in residues {
        // Euclid's algorithm, on pairs whose first is the second times the residue. Most need no step.
        let mut last = (modulus.clone(), BigInt::ZERO);
        let mut pair = (residue * &found.denominator % modulus, BigInt::one());
        while pair.0 >= limit {
            let (quotient, remainder) = last.0.div_rem(&pair.0);
            let next = (remainder, last.1 - quotient * &pair.1);
            (last, pair) = (pair, next);
        }
        let factor = pair.1.abs();
        found.denominator *= &factor;
        if found.denominator >= limit {
            return None;
        }
        found.numerators.iter_mut().for_each(|numerator| *numerator *= &factor);
        found.numerators.push(pair.0 * pair.1.signum());
    }
    Some(found)
}

/// Modulo the prime, by Gauss and Jordan's elimination.
fn inverse(matrix: &[Vec<BigInt>]) -> Option<Vec<Vec<u64>>> {
    let size = matrix.len();
    let beside_identity = |r: usize| matrix[r].iter().map(residue).chain((0..size).map(|c| (c == r).into())).collect();
    let mut rows: Vec<Vec<u64>> = (0..size).map(beside_identity).collect();
    for c in 0..size {
        let r = (c..size).find(|&r| !rows[r][c].is_zero())?;
        rows.swap(c, r);
        let reciprocal = (rows[c][c] as i64).extended_gcd(&(PRIME as i64)).x.rem_euclid(PRIME as i64) as u64;
        let pivot = rows[c].iter().map(|&entry| reduced(wide(entry, reciprocal))).collect_vec();
        for row in &mut rows {
            let factor = PRIME - row[c];
            for (entry, &other) in row.iter_mut().zip(&pivot).filter(|(_, other)| **other != 0) {
                *entry = reduced(u128::from(*entry) + wide(factor, other));
            }
        }
        rows[c] = pivot;
    }
    Some(rows.into_iter().map(|mut row| row.split_off(size)).collect())
}

fn residue(number: &BigInt) -> u64 {
    let residue = (number.magnitude() % PRIME).to_u64().unwrap_or(0);
    if number.is_negative() { (PRIME - residue) % PRIME } else { residue }
}

fn wide(a: u64, b: u64) -> u128 {
    u128::from(a) * u128::from(b)
}

/// Folding the high bits down twice leaves one word, which is much faster to divide.
fn reduced(number: u128) -> u64 {
    let fold = |n: u128| (n >> PRIME_BITS) * ((1 << PRIME_BITS) - u128::from(PRIME)) + n % (1 << PRIME_BITS);
    fold(fold(number)) as u64 % PRIME
}
