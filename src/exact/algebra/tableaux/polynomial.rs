//! Polynomials with integer coefficients.

use itertools::{Itertools, iproduct};

use super::integer::Integer::{self, Short};

/// Packs a list of small counts, such as exponents, into one number. Sums of lists are then sums of numbers, and the
/// order of numbers is the lexicographic one.
#[derive(Clone, Copy, Debug)]
pub(super) struct Counts {
    /// For each count.
    pub bits: usize,
}

impl Counts {
    /// The list with a 1 at this place.
    pub fn unit(self, place: usize) -> u128 {
        1 << (128 - self.bits * (place + 1))
    }

    pub fn get(self, packed: u128, place: usize) -> usize {
        (packed >> (128 - self.bits * (place + 1))) as usize & ((1 << self.bits) - 1)
    }

    /// Adds each count to the place that `target` names for it.
    pub fn moved(self, packed: u128, target: &[usize]) -> u128 {
        target.iter().enumerate().map(|(place, &to)| self.get(packed, place) as u128 * self.unit(to)).sum()
    }
}

/// Distinct packed exponents, with their nonzero coefficients.
#[derive(Clone, Debug)]
pub(super) struct Polynomial(pub Vec<(u128, Integer)>);

impl Polynomial {
    pub fn one() -> Self {
        Self(vec![(0, Short(1))])
    }

    pub fn sum(terms: impl IntoIterator<Item = (u128, Integer)>) -> Self {
        let mut terms = terms.into_iter().collect_vec();
        terms.sort_by_key(|term| term.0);
        terms.dedup_by(|(monomial, more), (kept, sum)| (monomial == kept).then(|| *sum += more).is_some());
        terms.retain(|term| !term.1.is_zero());
        Self(terms)
    }

    pub fn times(&self, other: &Self) -> Self {
        Self::sum(iproduct!(&other.0, &self.0).map(|((x, a), (y, b))| (x + y, a * b)))
    }

    /// The determinant of the matrix of the unknowns `at(i, j)`, for `i, j < order`.
    pub fn determinant(order: usize, at: impl Fn(usize, usize) -> u128) -> Self {
        Self::sum((0..order).permutations(order).map(|columns| {
            let inversions = columns.iter().array_combinations().filter(|[a, b]| a > b).count();
            (columns.iter().enumerate().map(|(i, &j)| at(i, j)).sum(), Short(if inversions % 2 == 0 { 1 } else { -1 }))
        }))
    }

    /// The sum of `y d/dx` over these pairs of unknowns `(x, y)`, applied to it and divided by `divisor`.
    pub fn derived(&self, counts: Counts, pairs: &[(usize, usize)], divisor: usize) -> Self {
        let terms = iproduct!(pairs, &self.0).filter_map(|(&(x, y), (monomial, coefficient))| {
            let exponent = counts.get(*monomial, x);
            (exponent > 0).then(|| (monomial - counts.unit(x) + counts.unit(y), coefficient * &Short(exponent as i128)))
        });
        let mut sum = Self::sum(terms);
        sum.0.iter_mut().filter(|_| divisor > 1).for_each(|term| term.1 = term.1.divided(divisor));
        sum
    }
}
