//! Conversions between exact rationals and sums of `f64`, with no greatest common divisors.

use num_bigint::{BigInt, Sign};
use num_rational::BigRational;
use num_traits::{Float, One, ToPrimitive, Zero};

use super::double::Double;
use crate::sdpa::Number;

/// Bits kept of a long integer: more than a double-double holds, and few enough for an `i128`.
const LEADING_BITS: u64 = 120;

/// Far beyond the range of `f64`, while half of it is within.
const LARGEST_EXPONENT: i64 = 2000;
/// A part this many times below a format's precision holds no computed digit, and would only lengthen the fraction.
const NEGLIGIBLE: f64 = 256.0;
/// Digits of 32 bits that hold more than a quad-double, even if the first is 1.
const LEADING_DIGITS: usize = 8;

/// Beyond the range of `f64` the result is infinite or NaN, and below it zero.
pub fn to_double(value: &BigRational) -> Double {
    let (numerator, up) = leading_part(value.numer());
    let (denominator, down) = leading_part(value.denom());
    shifted(numerator / denominator, up - down)
}

pub fn number_to_double(number: Number) -> Double {
    match number {
        Number::Rational(value) => to_double(value),
        Number::Small(mantissa, exponent) => {
            // Three parts that `f64` holds exactly, since converting 128 bits at once is a slow call.
            const BITS: u32 = 43;
            let (size, unit) = (mantissa.unsigned_abs(), (1u64 << BITS) as f64);
            let part = |place: u32| ((size >> (place * BITS)) as i64 & ((1 << BITS) - 1)) as f64;
            let size = Double::sum(part(2) * unit * unit, part(1) * unit) + part(0).into();
            shifted(if mantissa < 0 { -size } else { size }, exponent)
        }
        Number::Large(mantissa, exponent) => {
            let (part, dropped) = leading_part(mantissa);
            shifted(part, exponent + dropped)
        }
    }
}

/// Terms of falling size whose sum is `number`, to more than the precision of quad-double.
pub fn number_to_terms(number: Number) -> impl Iterator<Item = f64> {
    let (mantissa, exponent) = match number {
        Number::Rational(value) => {
            let shift = value.denom().bits() + u64::from(u32::BITS) * LEADING_DIGITS as u64;
            ((value.numer() << shift) / value.denom(), -(shift as i64))
        }
        Number::Small(mantissa, exponent) => (mantissa.into(), exponent),
        Number::Large(mantissa, exponent) => (mantissa.clone(), exponent),
    };
    let sign = if mantissa.sign() == Sign::Minus { -1.0 } else { 1.0 };
    let digits = mantissa.magnitude().to_u32_digits().into_iter().enumerate().rev().take(LEADING_DIGITS);
    digits.map(move |(place, digit)| {
        shifted((sign * f64::from(digit)).into(), exponent + i64::from(u32::BITS) * place as i64).high
    })
}

fn shifted(value: Double, exponent: i64) -> Double {
    // In two factors, since the power alone may overflow where the result does not.
    let exponent = exponent.clamp(-LARGEST_EXPONENT, LARGEST_EXPONENT) as i32;
    let power = |exponent: i32| f64::from_bits(((exponent + f64::MAX_EXP - 1) as u64) << (f64::MANTISSA_DIGITS - 1));
    let (first, second) = (power(exponent / 2), power(exponent - exponent / 2));
    Double { high: value.high * first * second, low: value.low * first * second }
}

/// `(part, e)` such that `part 2^e` is `value` to double-double precision.
fn leading_part(value: &BigInt) -> (Double, i64) {
    if let Some(small) = value.to_i32() {
        return (f64::from(small).into(), 0);
    }
    let dropped = value.bits().saturating_sub(LEADING_BITS);
    let leading = if dropped == 0 { value.magnitude().to_i128() } else { (value.magnitude() >> dropped).to_i128() };
    let leading = leading.expect("LEADING_BITS fit");
    let high = leading as f64;
    let part = Double { high, low: (leading - high as i128) as f64 };
    (if value.sign() == Sign::Minus { -part } else { part }, dropped as i64)
}

/// See [`sum_to_rational`].
pub fn to_rational(value: Double) -> BigRational {
    sum_to_rational(&[value.high, value.low], f64::EPSILON * f64::EPSILON)
}

/// The exact sum of finite, falling `parts` in lowest terms, less those that are far below the `precision`.
pub fn sum_to_rational(parts: &[f64], precision: f64) -> BigRational {
    let dyadic = |part: f64| {
        let (mantissa, exponent, sign) = part.integer_decode();
        (BigInt::from(mantissa as i64 * i64::from(sign)), i64::from(exponent))
    };
    if parts[0] == 0.0 {
        return BigRational::zero();
    }
    let (mut mantissa, mut exponent) = dyadic(parts[0]);
    for &low in parts[1..].iter().filter(|&low| (low / parts[0]).abs() > precision / NEGLIGIBLE) {
        let (low_mantissa, low_exponent) = dyadic(low);
        let common = exponent.min(low_exponent);
        mantissa = (mantissa << (exponent - common)) + (low_mantissa << (low_exponent - common));
        exponent = common;
    }
    let zeros = mantissa.trailing_zeros().unwrap_or(0);
    mantissa >>= zeros;
    exponent += zeros as i64;
    BigRational::new_raw(mantissa << exponent.max(0), BigInt::one() << (-exponent).max(0))
}
