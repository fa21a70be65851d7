//! The approximate numbers of the simplex method.

use num_bigint::BigInt;
use num_traits::{Signed, ToPrimitive};

pub(super) trait Arithmetic: Copy {
    type Number: Clone + Default + PartialOrd + Signed;

    /// The bits after the point that a number near 1 keeps.
    fn bits(self) -> u64;
    /// `integer / 2^shift`.
    fn number(self, integer: &BigInt, shift: u64) -> Self::Number;
    /// Of the magnitude, roughly.
    fn log2(self, number: &Self::Number) -> f64;
    fn quotient(self, a: &Self::Number, b: &Self::Number) -> Self::Number;
    fn add_product(self, sum: &mut Self::Number, a: &Self::Number, b: &Self::Number);
}

#[derive(Clone, Copy)]
pub(super) struct Float;

impl Arithmetic for Float {
    type Number = f64;

    fn bits(self) -> u64 {
        f64::MANTISSA_DIGITS.into()
    }

    fn number(self, integer: &BigInt, shift: u64) -> f64 {
        integer.to_f64().unwrap_or(0.0) * 0.5f64.powi(shift as i32)
    }

    fn log2(self, number: &f64) -> f64 {
        rough_log2(number.abs())
    }

    fn quotient(self, a: &f64, b: &f64) -> f64 {
        a / b
    }

    fn add_product(self, sum: &mut f64, a: &f64, b: &f64) {
        *sum += a * b;
    }
}

/// Integers in units of `2^-bits`.
#[derive(Clone, Copy)]
pub(super) struct Fixed {
    pub bits: u64,
}

impl Arithmetic for Fixed {
    type Number = BigInt;

    fn bits(self) -> u64 {
        self.bits
    }

    fn number(self, integer: &BigInt, shift: u64) -> BigInt {
        (integer << self.bits) >> shift
    }

    fn log2(self, number: &BigInt) -> f64 {
        let mut digits = number.iter_u64_digits();
        let mut next = || digits.next_back().unwrap_or(0) as f64;
        let top = next() + next() / u64::MAX as f64;
        rough_log2(top) + 64.0 * (number.iter_u64_digits().len() as f64 - 1.0) - self.bits as f64
    }

    fn quotient(self, a: &BigInt, b: &BigInt) -> BigInt {
        (a << self.bits) / b
    }

    fn add_product(self, sum: &mut BigInt, a: &BigInt, b: &BigInt) {
        // Shifting the magnitude is cheaper than rounding a signed number down.
        let (sign, magnitude) = (a * b).into_parts();
        *sum += BigInt::from_biguint(sign, magnitude >> self.bits);
    }
}

/// Linear between powers of two, read from the number's bits. Unlike `f64::log2`, it is the same on every machine.
fn rough_log2(number: f64) -> f64 {
    let (bits, one, two) = (number.to_bits() as f64, 1f64.to_bits() as f64, 2f64.to_bits() as f64);
    if number == 0.0 { f64::NEG_INFINITY } else { (bits - one) / (two - one) }
}
