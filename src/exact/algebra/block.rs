//! One block of a block diagonalisation.

use std::fmt;
use std::ops::RangeInclusive;

use itertools::iproduct;
use num_bigint::BigInt;
use num_traits::Zero;

use super::numbers::{beta, binomial, power, signed};
use super::terwilliger::Scheme;
use super::{Terwilliger, Triple};

/// A block of a [`Terwilliger`] algebra. It prints as its indices: `a=0,k=1`, or `k=0,l=1` in the Johnson scheme.
#[derive(Clone, Debug)]
pub struct Block {
    algebra: Terwilliger,
    indices: Indices,
}

#[derive(Clone, Debug)]
enum Indices {
    /// `letters[t - a][p]` is the sum over `g` in `alpha`, which no row or column changes.
    Hamming {
        q: usize,
        n: usize,
        a: usize,
        k: usize,
        letters: Vec<Vec<BigInt>>,
    },
    Johnson {
        w: usize,
        v: usize,
        k: usize,
        l: usize,
    },
}

impl Terwilliger {
    /// The distinct blocks. The first holds the all-ones vector of each sphere.
    pub fn blocks(self) -> Vec<Block> {
        match self.0 {
            Scheme::Hamming { q, n } => (0..=if q == 2 { 0 } else { n })
                .flat_map(|a| (a..=(n + a) / 2).map(move |k| Block::hamming(self, q, n, a, k)))
                .collect(),
            Scheme::Johnson { w, v } => iproduct!(0..=w / 2, 0..=v / 2)
                .filter(|&(k, l)| l <= w - k)
                .map(|(k, l)| Block::johnson(self, w, v, k, l))
                .collect(),
        }
    }
}

impl Block {
    fn hamming(algebra: Terwilliger, q: usize, n: usize, a: usize, k: usize) -> Self {
        // sum_g (-1)^(a-g) C(a,g) C(t-a,p-g) (q-2)^(t-a-p+g) is the coefficient of z^p in (z-1)^a (z+q-2)^(t-a).
        let mut letters = vec![(0..=a).map(|g| signed(a - g, binomial(a, g).clone())).collect::<Vec<_>>()];
        for last in 0..n - k {
            let mut next = vec![BigInt::ZERO];
            next.extend(letters[last].iter().cloned());
            next.iter_mut().zip(&letters[last]).for_each(|(sum, term)| *sum += term * (q - 2));
            letters.push(next);
        }
        Self { algebra, indices: Indices::Hamming { q, n, a, k, letters } }
    }

    fn johnson(algebra: Terwilliger, w: usize, v: usize, k: usize, l: usize) -> Self {
        Self { algebra, indices: Indices::Johnson { w, v, k, l } }
    }

    /// `(a, k)` in the Hamming scheme and `(k, l)` in the Johnson scheme.
    pub fn indices(&self) -> (usize, usize) {
        match self.indices {
            Indices::Hamming { a, k, .. } => (a, k),
            Indices::Johnson { k, l, .. } => (k, l),
        }
    }

    /// The distances from the base word that label the rows and columns.
    pub fn rows(&self) -> RangeInclusive<usize> {
        match self.indices {
            Indices::Hamming { n, a, k, .. } => k..=n + a - k,
            Indices::Johnson { w, v, k, l } => k.max(l)..=(w - k).min(v - l),
        }
    }

    /// How often the block is repeated in the full matrix.
    pub fn multiplicity(&self) -> BigInt {
        let harmonics = |n, k: usize| binomial(n, k) - k.checked_sub(1).map_or(&BigInt::ZERO, |k| binomial(n, k));
        match self.indices {
            Indices::Hamming { q, n, a, k, .. } => binomial(n, a) * power(q - 2, a) * harmonics(n - a, k - a),
            Indices::Johnson { w, v, k, l } => harmonics(w, k) * harmonics(v, l),
        }
    }

    /// Entry `(i, j)` of this block of `sum x(triple) M(triple)`, as the nonzero coefficients of the `x(triple)`.
    ///
    /// In the Hamming scheme they are Gijswijt's `alpha(i,j,t,p,a,k)`, with `(q-1)^(i+j-t)` for the power that holds a
    /// square root. In the Johnson scheme they are Schrijver's `beta^{w,t}_{i,j,k} beta^{v,p}_{i,j,l}`.
    /// Outside [`Self::rows`] there are none.
    pub fn entry(&self, i: usize, j: usize) -> Vec<(Triple, BigInt)> {
        if !self.rows().contains(&i) || !self.rows().contains(&j) {
            return Vec::new();
        }
        let triples = self.algebra.triples_at(i, j);
        let mut terms: Vec<_> = match self.indices {
            Indices::Hamming { q, n, a, k, ref letters } => {
                let mut supports = beta(n - a, i - a, j - a, k - a);
                supports.iter_mut().zip(a..).for_each(|(factor, t)| *factor *= power(q - 1, i + j - t));
                triples.filter(|x| x.t >= a).map(|x| (x, &supports[x.t - a] * &letters[x.t - a][x.p])).collect()
            }
            Indices::Johnson { w, v, k, l } => {
                let (dropped, added) = (beta(w, i, j, k), beta(v, i, j, l));
                triples.map(|x| (x, &dropped[x.t] * &added[x.p])).collect()
            }
        };
        terms.retain(|(_, coefficient)| !coefficient.is_zero());
        terms
    }

    /// Dividing entry `(i, j)` by `sqrt(norm(i) norm(j))` gives the block that has the full matrix's eigenvalues.
    pub fn norm(&self, i: usize) -> BigInt {
        self.entry(i, i).into_iter().filter(|(x, _)| *x == Triple::diagonal(i)).map(|(_, identity)| identity).sum()
    }
}

impl fmt::Display for Block {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self.indices {
            Indices::Hamming { a, k, .. } => write!(f, "a={a},k={k}"),
            Indices::Johnson { k, l, .. } => write!(f, "k={k},l={l}"),
        }
    }
}
