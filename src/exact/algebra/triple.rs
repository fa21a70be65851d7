//! The type of three words.

use std::fmt;

/// How two words lie around a base word, up to the symmetries that fix the base word.
///
/// In the Hamming scheme they are at distances `i` and `j` from it, both differ from it in `t` positions, and agree
/// with each other in `p` of those; `p = t` for binary words. In the Johnson scheme `i` and `j` are half the Hamming
/// distances, and the words share `t` of the positions that they drop from the base word and `p` of those they add.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[allow(missing_docs)]
pub struct Triple {
    pub i: usize,
    pub j: usize,
    pub t: usize,
    pub p: usize,
}

impl Triple {
    /// The base word taken twice, and a word at distance `i`.
    pub(crate) fn pair(i: usize) -> Self {
        Self { i, j: 0, t: 0, p: 0 }
    }

    /// One word at distance `i`, taken twice.
    pub(crate) fn diagonal(i: usize) -> Self {
        Self { i, j: i, t: i, p: i }
    }

    /// The distance between the two words, `i + j - t - p`.
    pub fn third(self) -> usize {
        self.i + self.j - self.t - self.p
    }

    pub(crate) fn distances(self) -> [usize; 3] {
        [self.i, self.j, self.third()]
    }

    /// The same three words in another order, given as a permutation of [`Self::distances`]. That keeps `t - p`.
    pub(crate) fn reordered(self, [i, j, third]: [usize; 3]) -> Self {
        let t = (i + j - third + self.t - self.p) / 2;
        Self { i, j, t, p: i + j - third - t }
    }

    /// The order of the three words in which `j <= i <= i + j - t - p`. Variables are named after it.
    pub fn canonical(self) -> Self {
        let mut sorted = self.distances();
        sorted.sort_unstable();
        self.reordered([sorted[1], sorted[0], sorted[2]])
    }

    /// How many of the three words are distinct.
    pub(crate) fn words(self) -> u8 {
        match self.distances().iter().filter(|&&distance| distance == 0).count() {
            0 => 3,
            1 => 2,
            _ => 1,
        }
    }
}

impl fmt::Display for Triple {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{},{},{},{}", self.i, self.j, self.t, self.p)
    }
}
