//! The Terwilliger algebras of the Hamming and Johnson schemes.

use itertools::iproduct;
use num_bigint::BigInt;

use super::Triple;
use super::numbers::{MAX_LENGTH, binomial, eberlein, krawtchouk, power};
use crate::exact::error::{InputError, require};

/// The matrices on a scheme's words that are invariant under the symmetries fixing one word.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Terwilliger(pub(super) Scheme);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Scheme {
    Hamming {
        q: usize,
        n: usize,
    },
    /// Binary words with `w` ones and `v >= w` zeros.
    Johnson {
        w: usize,
        v: usize,
    },
}

impl Terwilliger {
    /// For the words of length `n` over `q >= 2` letters.
    pub fn hamming(q: usize, n: usize) -> Result<Self, InputError> {
        require!(q >= 2 && n <= MAX_LENGTH + 1, "the Hamming scheme needs q >= 2 and n <= {}", MAX_LENGTH + 1);
        Ok(Self(Scheme::Hamming { q, n }))
    }

    /// For the binary words of length `n` and weight `w`. A weight over `n/2` stands for the complements.
    pub fn johnson(n: usize, w: usize) -> Result<Self, InputError> {
        require!(w <= n && n <= MAX_LENGTH, "the Johnson scheme needs w <= n <= {MAX_LENGTH}");
        Ok(Self(Scheme::Johnson { w: w.min(n - w), v: w.max(n - w) }))
    }

    pub(crate) fn is_johnson(self) -> bool {
        matches!(self.0, Scheme::Johnson { .. })
    }

    /// The largest distance between two words.
    pub fn diameter(self) -> usize {
        match self.0 {
            Scheme::Hamming { n, .. } => n,
            Scheme::Johnson { w, .. } => w,
        }
    }

    /// The number of words.
    pub fn order(self) -> BigInt {
        (0..=self.diameter()).map(|i| self.sphere(i)).sum()
    }

    /// The number of words at distance `i` from a given one.
    pub fn sphere(self, i: usize) -> BigInt {
        if i > self.diameter() { BigInt::ZERO } else { self.eigenvalue(i, 0) }
    }

    /// The eigenvalue of the distance-`i` matrix on eigenspace `j`: a Krawtchouk or an Eberlein polynomial.
    pub(crate) fn eigenvalue(self, i: usize, j: usize) -> BigInt {
        match self.0 {
            Scheme::Hamming { q, n } => krawtchouk(q, n, i, j),
            Scheme::Johnson { w, v } => eberlein(w, v, i, j),
        }
    }

    /// The dimension of eigenspace `j`.
    pub(crate) fn multiplicity(self, j: usize) -> BigInt {
        match self.0 {
            Scheme::Johnson { w, v } if j > 0 => binomial(w + v, j) - binomial(w + v, j - 1),
            _ => self.sphere(j),
        }
    }

    /// Every type that occurs, in lexicographic order: the basis of the algebra.
    pub fn triples(self) -> impl Iterator<Item = Triple> {
        let distances = 0..=self.diameter();
        iproduct!(distances.clone(), distances).flat_map(move |(i, j)| self.triples_at(i, j))
    }

    pub(super) fn triples_at(self, i: usize, j: usize) -> impl Iterator<Item = Triple> {
        let overlaps = move |positions: usize| (i + j).saturating_sub(positions)..=i.min(j);
        overlaps(self.diameter()).flat_map(move |t| {
            let agreements = match self.0 {
                Scheme::Hamming { q: 2, .. } => t..=t,
                Scheme::Hamming { .. } => 0..=t,
                Scheme::Johnson { v, .. } => overlaps(v),
            };
            agreements.map(move |p| Triple { i, j, t, p })
        })
    }

    /// The number of ones in a basis matrix, which is 0 for a type that does not occur.
    pub fn count(self, Triple { i, j, t, p }: Triple) -> BigInt {
        if i.max(j) > self.diameter() || t.max(p) > i.min(j) {
            return BigInt::ZERO;
        }
        let supports = |n: usize, t: usize| binomial(n, i) * binomial(i, t) * binomial(n - i, j - t);
        match self.0 {
            Scheme::Hamming { .. } if p > t => BigInt::ZERO,
            Scheme::Hamming { q, n } => supports(n, t) * binomial(t, p) * power(q - 1, i + j - t) * power(q - 2, t - p),
            Scheme::Johnson { w, v } => supports(w, t) * supports(v, p),
        }
    }
}
