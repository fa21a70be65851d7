//! Reads decimals and fractions as exact rationals.

use num_bigint::{BigInt, BigUint, Sign};
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{ToPrimitive, Zero};

use crate::exact::error::quoted;

pub const MAX_DIGITS: usize = 2000;
pub const MAX_EXPONENT: u32 = 2000;
const TYPOGRAPHIC_MINUS: char = '\u{2212}';

/// A decimal as written: `whole.fraction` times ten to the `exponent`.
struct Decimal<'a> {
    sign: Sign,
    whole: &'a str,
    fraction: &'a str,
    exponent: i32,
}

/// The exact value of a decimal, with an `e` or Fortran's `D` before any exponent, or of a fraction of two.
pub fn parse(token: &str) -> Result<BigRational, String> {
    let Some((top, bottom)) = token.split_once('/') else {
        return split(token, token).map(|decimal| decimal.value());
    };
    let (top, bottom) = (split(top, token)?.value(), split(bottom, token)?.value());
    if bottom.is_zero() { Err(format!("{} divides by zero", quoted(token))) } else { Ok(top / bottom) }
}

/// A whole number, also when spelled like `2.0` or `2.000e+00`.
pub fn parse_integer(token: &str) -> Option<i64> {
    token.parse().ok().or_else(|| parse(token).ok().filter(BigRational::is_integer)?.numer().to_i64())
}

/// Whether the token was meant as a number, be it a bad one.
pub fn looks_numeric(token: &str) -> bool {
    let rest = unsigned(token).1;
    rest.strip_prefix('.').unwrap_or(rest).starts_with(|first: char| first.is_ascii_digit()) || is_not_finite(token)
}

/// How many digits were printed, leading zeros aside.
pub fn printed_digits(token: &str) -> usize {
    let mantissa = token.bytes().take_while(|byte| !byte.is_ascii_alphabetic());
    mantissa.filter(u8::is_ascii_digit).skip_while(|&digit| digit == b'0').count()
}

fn is_not_finite(token: &str) -> bool {
    let word = unsigned(token).1;
    let word = word.split_once('(').map_or(word, |(before, _)| before);
    word.starts_with("1.#") || ["nan", "inf", "infinity", "@nan@"].iter().any(|name| word.eq_ignore_ascii_case(name))
}

fn unsigned(text: &str) -> (Sign, &str) {
    match text.strip_prefix(['-', TYPOGRAPHIC_MINUS]) {
        Some(rest) => (Sign::Minus, rest),
        None => (Sign::Plus, text.strip_prefix('+').unwrap_or(text)),
    }
}

fn split<'a>(text: &'a str, token: &str) -> Result<Decimal<'a>, String> {
    let (sign, rest) = unsigned(text);
    let (mantissa, exponent) = rest.split_once(['e', 'E', 'd', 'D']).unwrap_or((rest, "0"));
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let (exponent_sign, exponent) = unsigned(exponent);
    let all_digits = [whole, fraction, exponent].iter().all(|part| part.bytes().all(|byte| byte.is_ascii_digit()));
    let digits = whole.len() + fraction.len();
    if !all_digits || digits == 0 || exponent.is_empty() {
        let fault = if is_not_finite(token) { "is NaN or infinite, not a number" } else { "is not a number" };
        return Err(format!("{} {fault}", quoted(token)));
    }
    if digits > MAX_DIGITS {
        return Err(format!("{} has {digits} digits, over the limit of {MAX_DIGITS}", quoted(token)));
    }
    let Some(size) = exponent.parse::<u32>().ok().filter(|&size| size <= MAX_EXPONENT) else {
        return Err(format!("the exponent of {} is beyond the limit of {MAX_EXPONENT}", quoted(token)));
    };
    let exponent = if exponent_sign == Sign::Minus { -(size as i32) } else { size as i32 };
    Ok(Decimal { sign, whole, fraction, exponent })
}

impl Decimal<'_> {
    fn value(&self) -> BigRational {
        let fraction = self.fraction.trim_end_matches('0');
        let digits = self.whole.bytes().chain(fraction.bytes()).map(|digit| digit - b'0');
        let mantissa = if self.whole.len() + fraction.len() <= 38 {
            BigUint::from(digits.fold(0u128, |sum, digit| sum * 10 + u128::from(digit)))
        } else {
            BigUint::from_radix_be(&digits.collect::<Vec<u8>>(), 10).expect("only digits are left")
        };
        let exponent = self.exponent - fraction.len() as i32;
        if mantissa.is_zero() {
            BigRational::zero()
        } else if exponent >= 0 {
            let scaled = if exponent == 0 { mantissa } else { mantissa * BigUint::from(10u32).pow(exponent as u32) };
            BigInt::from_biguint(self.sign, scaled).into()
        } else {
            let (top, bottom) = over_power_of_ten(mantissa, exponent.unsigned_abs());
            BigRational::new_raw(BigInt::from_biguint(self.sign, top), bottom.into())
        }
    }
}

/// `top / 10^places` in lowest terms. Only twos and fives can cancel, which is far cheaper than a gcd.
fn over_power_of_ten(mut top: BigUint, places: u32) -> (BigUint, BigUint) {
    let twos = top.trailing_zeros().unwrap_or(0).min(places.into());
    top >>= twos;
    let mut fives = places;
    for step in [places, 27, 1] {
        let mut divisor = None;
        while fives >= step && (&top % 5u32).is_zero() {
            let (quotient, remainder) = top.div_rem(divisor.get_or_insert_with(|| BigUint::from(5u32).pow(step)));
            if !remainder.is_zero() {
                break;
            }
            (top, fives) = (quotient, fives - step);
        }
    }
    (top, BigUint::from(5u32).pow(fives) << (u64::from(places) - twos))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_spelling_is_exact_and_in_lowest_terms() {
        let cases = [
            ("0.1", 1, 10),
            ("-0.1D+01", -1, 1),
            (".5", 1, 2),
            ("+5.", 5, 1),
            ("-1/2", -1, 2),
            ("2500e-6", 1, 400),
            ("\u{2212}0.0375", -3, 80),
            ("-0.0e7", 0, 1),
            ("9.094947017729282379150390625000000000000000e-13", 1, 1i64 << 40),
        ];
        for (token, top, bottom) in cases {
            assert_eq!(parse(token).unwrap().into_raw(), (top.into(), bottom.into()), "{token}");
        }
    }

    #[test]
    fn anything_else_is_refused() {
        let long = "1".repeat(MAX_DIGITS + 1);
        for token in
            ["", ".", "-", "1e", "e5", "1.2.3", "--1", "1_0", "0x10", "nan", "1/0", "1/2/3", "1e999999999", &long]
        {
            assert!(parse(token).is_err(), "{token}");
        }
    }
}
