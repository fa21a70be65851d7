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
        1 << self.shift(place)
    }

    fn shift(self, place: usize) -> usize {
        128 - self.bits * (place + 1)
    }

    pub fn get(self, packed: u128, place: usize) -> usize {
        (packed >> self.shift(place)) as usize & ((1 << self.bits) - 1)
    }

    /// Adds each count to the place that `target` names for it.
    pub fn moved(self, packed: u128, target: &[usize]) -> u128 {
        let moves = target.iter().enumerate().filter(|&(place, &to)| place != to);
        moves.fold(packed, |sum, (place, &to)| {
            let count = self.get(packed, place) as u128;
            sum - (count << self.shift(place)) + (count << self.shift(to))
        })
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
        // One pair keeps the monomials in order, so the sum is a merge of sorted lists.
        const ENDED: u128 = u128::MAX;
        let head = |(x, y): (usize, usize), from: usize| {
            let at = (from..self.0.len()).find(|&at| counts.get(self.0[at].0, x) > 0);
            at.map_or((ENDED, from), |at| (self.0[at].0 - counts.unit(x) + counts.unit(y), at))
        };
        let mut heads = pairs.iter().map(|&pair| head(pair, 0)).collect_vec();
        let mut terms = Vec::with_capacity(2 * self.0.len());
        while let Some(least) = heads.iter().map(|head| head.0).min().filter(|&least| least != ENDED) {
            let mut sum = Short(0);
            for (next, &pair) in heads.iter_mut().zip(pairs).filter(|(next, _)| next.0 == least) {
                let (monomial, coefficient) = &self.0[next.1];
                sum += &(coefficient * &Short(counts.get(*monomial, pair.0) as i128));
                *next = head(pair, next.1 + 1);
            }
            if !sum.is_zero() {
                terms.push((least, if divisor > 1 { sum.divided(divisor) } else { sum }));
            }
        }
        Self(terms)
    }
}
