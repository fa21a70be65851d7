//! What linear algebra asks of its scalar, and how `f64` and double-double provide it.

use std::fmt::Debug;
use std::ops::{Add, Div, Mul, Neg, Sub};

use num_rational::BigRational;
use pulp::Simd;

use super::double::Double;
use super::rational;
use crate::sdpa::Number;

/// Scalars in a [`Real::Pack`]: one AVX-512 register of `f64`, or two of AVX2.
pub const LANES: usize = 8;

pub trait Real:
    Copy
    + Debug
    + Send
    + Sync
    + 'static
    + From<f64>
    + Add<Output = Self>
    + Sub<Output = Self>
    + Mul<Output = Self>
    + Div<Output = Self>
    + Neg<Output = Self>
{
    /// [`LANES`] scalars, laid out for vector instructions.
    type Pack: Copy + Debug + Send + Sync;

    const ZERO: Self;
    const ONE: Self;
    const ZERO_PACK: Self::Pack;
    /// The relative error of one operation.
    const EPSILON: f64;
    /// How many `f64` a scalar is the sum of.
    const PARTS: usize;

    fn from_double(value: Double) -> Self;
    fn to_double(self) -> Double;
    #[inline(always)]
    fn to_f64(self) -> f64 {
        self.to_double().high
    }
    /// The inverse of [`Real::parts`].
    fn from_parts([high, low, ..]: [f64; 4]) -> Self {
        Self::from_double(Double { high, low })
    }
    /// Those beyond [`Real::PARTS`] are 0.
    fn parts(self) -> [f64; 4] {
        let Double { high, low } = self.to_double();
        [high, low, 0.0, 0.0]
    }
    fn from_number(number: Number) -> Self {
        Self::from_double(rational::number_to_double(number))
    }
    fn to_rational(self) -> BigRational {
        rational::to_rational(self.to_double())
    }
    fn sqrt(self) -> Self;

    /// `self + a b`, as a running sum: nothing but this method may use it before [`Real::settled`].
    fn plus_product(self, a: Self, b: Self) -> Self;
    /// The ordinary form of a running sum.
    fn settled(self) -> Self;

    /// [`Real::plus_product`] in every lane.
    fn add_products<S: Simd>(simd: S, sums: &mut Self::Pack, a: &Self::Pack, b: &Self::Pack);
    /// [`Real::settled`] in every lane.
    fn settle<S: Simd>(simd: S, sums: &mut Self::Pack);

    fn splat(value: Self) -> Self::Pack;
    fn lane(pack: &Self::Pack, lane: usize) -> Self;
    fn set_lane(pack: &mut Self::Pack, lane: usize, value: Self);
}

/// Aligned so that no vector load straddles two cache lines.
#[derive(Clone, Copy, Debug, bytemuck::Pod, bytemuck::Zeroable)]
#[repr(C, align(64))]
pub struct Lanes(pub [f64; LANES]);

impl Lanes {
    #[inline(always)]
    pub fn registers<S: Simd>(&self) -> &[S::f64s] {
        S::as_simd_f64s(&self.0).0
    }

    #[inline(always)]
    pub fn registers_mut<S: Simd>(&mut self) -> &mut [S::f64s] {
        S::as_mut_simd_f64s(&mut self.0).0
    }
}

/// The kernels loop over plain ranges. With overflow checks on, the compiler does not unroll `enumerate`.
#[inline(always)]
fn registers<S: Simd>() -> std::ops::Range<usize> {
    0..LANES / S::F64_LANES
}

impl Real for f64 {
    type Pack = Lanes;

    const ZERO: Self = 0.0;
    const ONE: Self = 1.0;
    const ZERO_PACK: Lanes = Lanes([0.0; LANES]);
    const EPSILON: f64 = f64::EPSILON;
    const PARTS: usize = 1;

    #[inline(always)]
    fn from_double(value: Double) -> Self {
        value.high
    }

    #[inline(always)]
    fn to_double(self) -> Double {
        self.into()
    }

    #[inline(always)]
    fn sqrt(self) -> Self {
        f64::sqrt(self)
    }

    #[inline(always)]
    fn plus_product(self, a: Self, b: Self) -> Self {
        a.mul_add(b, self)
    }

    #[inline(always)]
    fn settled(self) -> Self {
        self
    }

    #[inline(always)]
    fn add_products<S: Simd>(simd: S, sums: &mut Lanes, a: &Lanes, b: &Lanes) {
        for k in registers::<S>() {
            let sum = &mut sums.registers_mut::<S>()[k];
            *sum = simd.mul_add_f64s(a.registers::<S>()[k], b.registers::<S>()[k], *sum);
        }
    }

    #[inline(always)]
    fn settle<S: Simd>(_: S, _: &mut Lanes) {}

    #[inline(always)]
    fn splat(value: Self) -> Lanes {
        Lanes([value; LANES])
    }

    #[inline(always)]
    fn lane(pack: &Lanes, lane: usize) -> Self {
        pack.0[lane]
    }

    #[inline(always)]
    fn set_lane(pack: &mut Lanes, lane: usize, value: Self) {
        pack.0[lane] = value;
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
    const PARTS: usize = 2;

    #[inline(always)]
    fn from_double(value: Double) -> Self {
        value
    }

    #[inline(always)]
    fn to_double(self) -> Double {
        self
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
        for k in registers::<S>() {
            let (high, low) = (&mut highs[k], &mut lows[k]);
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
        for k in registers::<S>() {
            let (high, low) = (&mut sums.high.registers_mut::<S>()[k], &mut sums.low.registers_mut::<S>()[k]);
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
