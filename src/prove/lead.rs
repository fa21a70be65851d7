//! What a program with a size tells the search beyond its bound. None of it is proven.

use std::fmt;

use itertools::Itertools;
use num_rational::BigRational;
use num_traits::{Signed, ToPrimitive};

use super::Proof;
use super::tolerance::no_miss;
use crate::exact::certificate::Bound;
use crate::exact::model::{Model, Size};

/// The solver's last point.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Lead {
    /// The means of `(|C| - M)^2` and of `|C| - M`, without their signs.
    square: f64,
    shift: f64,
    pub distances: Vec<(usize, f64)>,
}

impl Lead {
    /// Whether the program has a solution of the size that was asked for.
    pub fn is_met(&self, model: &Model) -> bool {
        self.square < 2.0 * no_miss(model)
    }

    /// How many further sizes the program should exclude. The root of the least square is convex in `M`, and this is
    /// Newton's step towards its zero.
    pub fn reach(&self) -> f64 {
        self.square / self.shift
    }

    pub fn read(text: &str) -> Option<Self> {
        let numbers: Vec<f64> = text.split(' ').map(|word| word.parse().ok()).collect::<Option<_>>()?;
        let ([square, shift], pairs) = numbers.split_first_chunk()?;
        let distances = pairs.iter().tuples().map(|(&i, &words)| (i as usize, words)).collect();
        Some(Self { square: *square, shift: *shift, distances })
    }
}

impl fmt::Display for Lead {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{:e} {:e}", self.square, self.shift)?;
        self.distances.iter().try_for_each(|(i, words)| write!(f, " {i} {words:e}"))
    }
}

impl Proof {
    pub(crate) fn lead(&self) -> Option<Lead> {
        let size = BigRational::from(self.certificate().model().size().filter(|_| self.rounded.has_x)?.words.clone());
        let from_size = |value: &BigRational| (value - &size).abs().to_f64();
        let distances = self.rounded.distances.clone();
        if self.certificate().model().is_linear() {
            let is_past = self.bound().relation().is_stronger(&self.rounded.primal, &size);
            let shift = if is_past { from_size(&self.rounded.primal)? } else { 0.0 };
            return Some(Lead { square: shift * shift, shift, distances });
        }
        let (square, shift) = (from_size(&self.rounded.primal)?, from_size(&self.rounded.mean_size)?);
        Some(Lead { square, shift, distances })
    }
}

impl Size {
    pub(crate) fn is_excluded_by(&self, bound: &Bound) -> bool {
        bound.relation().is_stronger(bound.integer(), &self.words)
    }
}
