//! Double-double arithmetic: about 31 digits from two `f64`.
//!
//! Every operation is inlined, so that it takes on the instruction set of the kernel that uses it. The error of a sum
//! is small against its terms, not its result, which is all that backward stable linear algebra needs.

use std::ops::{Add, Div, Mul, Neg, Sub};

/// The number `high + low`, where `high` is that sum rounded to `f64`.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub struct Double {
    pub high: f64,
    pub low: f64,
}

impl Double {
    /// `a + b` with no error (Knuth).
    #[inline(always)]
    pub fn sum(a: f64, b: f64) -> Self {
        let high = a + b;
        let from_b = high - a;
        Self { high, low: (a - (high - from_b)) + (b - from_b) }
    }

    /// `large + small` with no error, if they are in that order (Dekker).
    #[inline(always)]
    pub(super) fn ordered_sum(large: f64, small: f64) -> Self {
        let high = large + small;
        Self { high, low: small - (high - large) }
    }
}

impl From<f64> for Double {
    #[inline(always)]
    fn from(high: f64) -> Self {
        Self { high, low: 0.0 }
    }
}

impl Neg for Double {
    type Output = Self;

    #[inline(always)]
    fn neg(self) -> Self {
        Self { high: -self.high, low: -self.low }
    }
}

impl Add for Double {
    type Output = Self;

    #[inline(always)]
    fn add(self, other: Self) -> Self {
        let sum = Self::sum(self.high, other.high);
        Self::ordered_sum(sum.high, sum.low + (self.low + other.low))
    }
}

impl Sub for Double {
    type Output = Self;

    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        self + -other
    }
}

impl Mul for Double {
    type Output = Self;

    #[inline(always)]
    fn mul(self, other: Self) -> Self {
        let high = self.high * other.high;
        let error = self.high.mul_add(other.high, -high);
        Self::ordered_sum(high, self.low.mul_add(other.high, self.high.mul_add(other.low, error)))
    }
}

impl Div for Double {
    type Output = Self;

    #[inline(always)]
    fn div(self, other: Self) -> Self {
        let quotient = self.high / other.high;
        let remainder = self - other * quotient.into();
        Self::ordered_sum(quotient, remainder.high / other.high)
    }
}
