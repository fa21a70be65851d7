//! Double-double arithmetic: about 31 digits from two `f64`.
//!
//! Every operation is inlined, so that it takes on the instruction set of the kernel that uses it. The error of a sum
//! is small against its terms, not its result, which is all that backward stable linear algebra needs.

use std::ops::{Add, Div, Mul, Neg, Sub};

use pulp::Simd;

use super::real::{Lanes, Real};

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
    fn ordered_sum(large: f64, small: f64) -> Self {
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

#[derive(Clone, Copy, Debug)]
pub struct DoubleLanes {
    high: Lanes,
    low: Lanes,
}

impl Real for Double {
    type Pack = DoubleLanes;

    const ZERO: Self = Self { high: 0.0, low: 0.0 };
    const ONE: Self = Self { high: 1.0, low: 0.0 };
    const ZERO_PACK: DoubleLanes = DoubleLanes { high: f64::ZERO_PACK, low: f64::ZERO_PACK };
    const EPSILON: f64 = f64::EPSILON * f64::EPSILON;

    #[inline(always)]
    fn from_double(value: Double) -> Self {
        value
    }

    #[inline(always)]
    fn to_double(self) -> Double {
        self
    }

    #[inline(always)]
    fn to_f64(self) -> f64 {
        self.high
    }

    /// One Newton step from the root in `f64`. The argument is positive.
    #[inline(always)]
    fn sqrt(self) -> Self {
        let root = self.high.sqrt();
        let remainder = (-root).mul_add(root, self.high) + self.low;
        Self::ordered_sum(root, remainder / (2.0 * root))
    }

    /// Knuth's sum, in which one fused operation finds all of the product that `high` did not take. Errors pile up in
    /// `low` unnormalised, which leaves one addition on the critical path of a long sum.
    #[inline(always)]
    fn plus_product(self, a: Self, b: Self) -> Self {
        let high = self.high + a.high * b.high;
        let taken = high - self.high;
        let sum_error = self.high - (high - taken);
        let left = a.low.mul_add(b.high, a.high.mul_add(b.low, a.high.mul_add(b.high, -taken)));
        Self { high, low: self.low + (sum_error + left) }
    }

    #[inline(always)]
    fn settled(self) -> Self {
        Self::ordered_sum(self.high, self.low)
    }

    #[inline(always)]
    fn add_products<S: Simd>(simd: S, sums: &mut DoubleLanes, a: &DoubleLanes, b: &DoubleLanes) {
        let (highs, lows) = (sums.high.registers_mut::<S>(), sums.low.registers_mut::<S>());
        for (k, (high, low)) in highs.iter_mut().zip(lows).enumerate() {
            let (a_high, a_low) = (a.high.registers::<S>()[k], a.low.registers::<S>()[k]);
            let (b_high, b_low) = (b.high.registers::<S>()[k], b.low.registers::<S>()[k]);
            let product = simd.mul_f64s(a_high, b_high);
            let sum = simd.add_f64s(*high, product);
            let taken = simd.sub_f64s(sum, *high);
            let sum_error = simd.sub_f64s(*high, simd.sub_f64s(sum, taken));
            let left = simd.mul_add_f64s(a_high, b_high, simd.neg_f64s(taken));
            let left = simd.mul_add_f64s(a_low, b_high, simd.mul_add_f64s(a_high, b_low, left));
            (*high, *low) = (sum, simd.add_f64s(*low, simd.add_f64s(sum_error, left)));
        }
    }

    #[inline(always)]
    fn settle<S: Simd>(simd: S, sums: &mut DoubleLanes) {
        for (high, low) in sums.high.registers_mut::<S>().iter_mut().zip(sums.low.registers_mut::<S>()) {
            let sum = simd.add_f64s(*high, *low);
            (*high, *low) = (sum, simd.sub_f64s(*low, simd.sub_f64s(sum, *high)));
        }
    }

    #[inline(always)]
    fn splat(value: Self) -> DoubleLanes {
        DoubleLanes { high: f64::splat(value.high), low: f64::splat(value.low) }
    }

    #[inline(always)]
    fn lane(pack: &DoubleLanes, lane: usize) -> Self {
        Self { high: pack.high.0[lane], low: pack.low.0[lane] }
    }

    #[inline(always)]
    fn set_lane(pack: &mut DoubleLanes, lane: usize, value: Self) {
        pack.high.0[lane] = value.high;
        pack.low.0[lane] = value.low;
    }
}
