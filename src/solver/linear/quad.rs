//! Quad-double arithmetic: about 62 digits from four `f64`.
//!
//! Part `k` of a sum collects the terms of size `2^-53k`, and passes its own rounding errors on to the next. There are
//! no branches, so one text serves scalars and vectors. As in double-double, the error of a sum is small against its
//! terms. An operation is a hundred instructions, so it is called and not inlined, which keeps the build short.

use std::ops::{Add, Div, Mul, Neg, Sub};

use num_rational::BigRational;
use pulp::{Scalar, Simd};

use super::double::Double;
use super::rational;
use super::real::{LANES, Lanes, Real};
use super::scalars::with_fma;
use crate::sdpa::Number;

/// The sum of four parts, each about the rounding error of the one before.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Quad([f64; 4]);

type Parts<S> = [<S as Simd>::f64s; 4];

/// Adds `term` to `sum`, and returns the rounding error (Knuth).
#[inline(always)]
fn add<S: Simd>(simd: S, sum: &mut S::f64s, term: S::f64s) -> S::f64s {
    let old = *sum;
    *sum = simd.add_f64s(old, term);
    let taken = simd.sub_f64s(*sum, old);
    simd.add_f64s(simd.sub_f64s(old, simd.sub_f64s(*sum, taken)), simd.sub_f64s(term, taken))
}

/// Adds `term` to the part of this `level`, and each rounding error to the next part.
#[inline(always)]
fn add_at<S: Simd>(simd: S, sum: &mut Parts<S>, level: usize, mut term: S::f64s) {
    for part in &mut sum[level..3] {
        term = add(simd, part, term);
    }
    sum[3] = simd.add_f64s(sum[3], term);
}

/// Adds `a b`, a product of the size of this `level`, with no error but in the last part.
#[inline(always)]
fn add_product_at<S: Simd>(simd: S, sum: &mut Parts<S>, level: usize, a: S::f64s, b: S::f64s) {
    let product = simd.mul_f64s(a, b);
    add_at(simd, sum, level, product);
    add_at(simd, sum, level + 1, simd.mul_add_f64s(a, b, simd.neg_f64s(product)));
}

#[inline(always)]
fn plus_product<S: Simd>(simd: S, mut sum: Parts<S>, a: Parts<S>, b: Parts<S>) -> Parts<S> {
    let last = simd.mul_add_f64s(a[0], b[3], simd.mul_f64s(a[3], b[0]));
    sum[3] = simd.add_f64s(sum[3], simd.mul_add_f64s(a[1], b[2], simd.mul_add_f64s(a[2], b[1], last)));
    add_product_at(simd, &mut sum, 2, a[0], b[2]);
    add_product_at(simd, &mut sum, 2, a[1], b[1]);
    add_product_at(simd, &mut sum, 2, a[2], b[0]);
    add_product_at(simd, &mut sum, 1, a[0], b[1]);
    add_product_at(simd, &mut sum, 1, a[1], b[0]);
    add_product_at(simd, &mut sum, 0, a[0], b[0]);
    sum
}

/// The same sum in falling parts. Each takes in the later ones from the largest down, so that cancellation is exact.
#[inline(always)]
fn settled<S: Simd>(simd: S, [mut a, b, c, d]: Parts<S>) -> Parts<S> {
    let (mut b, c, d) = (add(simd, &mut a, b), add(simd, &mut a, c), add(simd, &mut a, d));
    let (mut c, d) = (add(simd, &mut b, c), add(simd, &mut b, d));
    let d = add(simd, &mut c, d);
    [a, b, c, d]
}

impl From<f64> for Quad {
    #[inline]
    fn from(value: f64) -> Self {
        Self([value, 0.0, 0.0, 0.0])
    }
}

impl Neg for Quad {
    type Output = Self;

    #[inline]
    fn neg(self) -> Self {
        let [a, b, c, d] = self.0;
        Self([-a, -b, -c, -d])
    }
}

impl Add for Quad {
    type Output = Self;

    #[inline(never)]
    fn add(mut self, other: Self) -> Self {
        (0..4).for_each(|level| add_at(Scalar, &mut self.0, level, other.0[level]));
        self.settled()
    }
}

impl Sub for Quad {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        self + -other
    }
}

impl Mul for Quad {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        Self::ZERO.plus_product(self, other).settled()
    }
}

impl Div for Quad {
    type Output = Self;

    /// Long division. A digit may be a few bits short, so there is one more than there are parts.
    #[inline(never)]
    fn div(self, other: Self) -> Self {
        let (mut quotient, mut remainder) = (Self::ZERO, self);
        for _ in 0..=Self::PARTS {
            let digit = Self::from(remainder.to_f64() / other.to_f64());
            (quotient, remainder) = (quotient + digit, remainder.plus_product(-digit, other).settled());
        }
        quotient
    }
}

#[derive(Clone, Copy, Debug)]
pub struct QuadLanes([Lanes; 4]);

impl QuadLanes {
    #[inline(always)]
    fn load<S: Simd>(&self, register: usize) -> Parts<S> {
        let [a, b, c, d] = &self.0;
        [
            a.registers::<S>()[register],
            b.registers::<S>()[register],
            c.registers::<S>()[register],
            d.registers::<S>()[register],
        ]
    }

    #[inline(always)]
    fn store<S: Simd>(&mut self, register: usize, parts: Parts<S>) {
        for (lanes, part) in self.0.iter_mut().zip(parts) {
            lanes.registers_mut::<S>()[register] = part;
        }
    }
}

impl Real for Quad {
    type Pack = QuadLanes;

    const ZERO: Self = Self([0.0; 4]);
    const ONE: Self = Self([1.0, 0.0, 0.0, 0.0]);
    const ZERO_PACK: QuadLanes = QuadLanes([f64::ZERO_PACK; 4]);
    /// The parts overlap by a few bits.
    const EPSILON: f64 = 16.0 * Double::EPSILON * Double::EPSILON;
    const PARTS: usize = 4;

    fn from_double(value: Double) -> Self {
        Self([value.high, value.low, 0.0, 0.0])
    }

    #[inline]
    fn to_double(self) -> Double {
        Double::sum(self.0[0], self.0[1])
    }

    fn from_parts(parts: [f64; 4]) -> Self {
        Self(parts)
    }

    fn parts(self) -> [f64; 4] {
        self.0
    }

    fn from_number(number: Number) -> Self {
        rational::number_to_terms(number).fold(Self::ZERO, |sum, term| sum + term.into())
    }

    fn to_rational(self) -> BigRational {
        rational::sum_to_rational(&self.0, Self::EPSILON)
    }

    /// Two Newton steps from the root in double-double. The argument is positive.
    #[inline(never)]
    fn sqrt(self) -> Self {
        let step = |root: Self| root + self.plus_product(-root, root).settled() / (root + root);
        step(step(Self::from_double(self.to_double().sqrt())))
    }

    #[inline(never)]
    fn plus_product(self, a: Self, b: Self) -> Self {
        with_fma(
            #[inline(always)]
            || Self(plus_product(Scalar, self.0, a.0, b.0)),
        )
    }

    #[inline(never)]
    fn settled(self) -> Self {
        Self(settled(Scalar, self.0))
    }

    #[inline(never)]
    fn add_products<S: Simd>(simd: S, sums: &mut QuadLanes, a: &QuadLanes, b: &QuadLanes) {
        simd.vectorize(
            #[inline(always)]
            || {
                for k in 0..LANES / S::F64_LANES {
                    sums.store::<S>(k, plus_product(simd, sums.load::<S>(k), a.load::<S>(k), b.load::<S>(k)));
                }
            },
        );
    }

    #[inline(never)]
    fn settle<S: Simd>(simd: S, sums: &mut QuadLanes) {
        simd.vectorize(
            #[inline(always)]
            || {
                for k in 0..LANES / S::F64_LANES {
                    sums.store::<S>(k, settled(simd, sums.load::<S>(k)));
                }
            },
        );
    }

    #[inline(always)]
    fn splat(Self([a, b, c, d]): Self) -> QuadLanes {
        QuadLanes([f64::splat(a), f64::splat(b), f64::splat(c), f64::splat(d)])
    }

    #[inline]
    fn lane(QuadLanes([a, b, c, d]): &QuadLanes, lane: usize) -> Self {
        Self([a.0[lane], b.0[lane], c.0[lane], d.0[lane]])
    }

    #[inline]
    fn set_lane(pack: &mut QuadLanes, lane: usize, value: Self) {
        pack.0.iter_mut().zip(value.0).for_each(|(lanes, part)| lanes.0[lane] = part);
    }
}
