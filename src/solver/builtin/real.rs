//! What the solver asks of its scalar, and `f64` as the simplest one.

use std::fmt::Debug;
use std::ops::{Add, Div, Mul, Neg, Sub};

use pulp::Simd;

use super::double::Double;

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

    fn from_double(value: Double) -> Self;
    fn to_double(self) -> Double;
    fn to_f64(self) -> f64;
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
#[derive(Clone, Copy, Debug)]
#[repr(align(64))]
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

impl Real for f64 {
    type Pack = Lanes;

    const ZERO: Self = 0.0;
    const ONE: Self = 1.0;
    const ZERO_PACK: Lanes = Lanes([0.0; LANES]);
    const EPSILON: f64 = f64::EPSILON;

    #[inline(always)]
    fn from_double(value: Double) -> Self {
        value.high
    }

    #[inline(always)]
    fn to_double(self) -> Double {
        self.into()
    }

    #[inline(always)]
    fn to_f64(self) -> f64 {
        self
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
        for (k, sum) in sums.registers_mut::<S>().iter_mut().enumerate() {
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
