//! The terms of a linear function, packed: a large program has many millions, and most coefficients are short.

use num_bigint::BigInt;
use num_traits::{One, ToPrimitive, Zero};

/// Nonzero coefficients, sorted by variable. Equal functions have equal bytes.
///
/// A term is 4 bytes for its variable, 2 for the length of its coefficient, and then that in two's complement, all
/// with the lowest byte first.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Terms(Vec<u8>);

impl Terms {
    pub const NONE: Self = Self(Vec::new());

    /// Adds up the coefficients of each variable.
    pub fn sum(mut parts: Vec<(usize, BigInt)>) -> Self {
        parts.sort_unstable_by_key(|part| part.0);
        parts.dedup_by(|(variable, more), (kept, sum)| (variable == kept).then(|| *sum += &*more).is_some());
        let mut bytes = Vec::new();
        for (variable, coefficient) in parts.iter().filter(|part| !part.1.is_zero()) {
            let length = coefficient.bits() as usize / 8 + 1;
            bytes.extend(u32::try_from(*variable).expect("programs are limited in size").to_le_bytes());
            bytes.extend(u16::try_from(length).expect("coefficients are limited in size").to_le_bytes());
            let end = bytes.len() + length;
            match coefficient.to_i128() {
                Some(short) => bytes.extend(short.to_le_bytes()),
                None => bytes.extend(coefficient.to_signed_bytes_le()),
            }
            bytes.resize(end, if *coefficient < BigInt::ZERO { u8::MAX } else { 0 });
        }
        Self(bytes.as_slice().into())
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Each variable with its coefficient.
    pub fn iter(&self) -> impl Iterator<Item = (usize, BigInt)> {
        self.short_or_long()
            .map(|(variable, coefficient)| (variable, coefficient.map_or_else(|long| long, BigInt::from)))
    }

    /// The same, with no allocation for a coefficient that fits in 128 bits.
    pub fn short_or_long(&self) -> impl Iterator<Item = (usize, Result<i128, BigInt>)> {
        self.packed()
            .map(|(variable, bytes)| (variable, short(bytes).ok_or_else(|| BigInt::from_signed_bytes_le(bytes))))
    }

    /// Each variable with `factor` times its coefficient.
    pub fn times(&self, factor: &BigInt) -> impl Iterator<Item = (usize, BigInt)> {
        self.packed().map(move |(variable, bytes)| match short(bytes) {
            Some(coefficient) if coefficient.is_one() => (variable, factor.clone()),
            Some(coefficient) => (variable, factor * coefficient),
            None => (variable, factor * BigInt::from_signed_bytes_le(bytes)),
        })
    }

    fn packed(&self) -> impl Iterator<Item = (usize, &[u8])> {
        let mut rest = &self.0[..];
        std::iter::from_fn(move || {
            let (&[a, b, c, d, low, high], tail) = rest.split_first_chunk()?;
            let coefficient;
            (coefficient, rest) = tail.split_at(u16::from_le_bytes([low, high]).into());
            Some((u32::from_le_bytes([a, b, c, d]) as usize, coefficient))
        })
    }
}

/// The number, if it has at most 16 bytes. This spares most terms an allocation.
fn short(bytes: &[u8]) -> Option<i128> {
    let (&top, lower) = bytes.split_last().filter(|_| bytes.len() <= size_of::<i128>())?;
    Some(lower.iter().rev().fold(i128::from(top as i8), |number, &byte| number << 8 | i128::from(byte)))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_number_near_a_power_of_two_is_read_back_and_cancels() {
        let near = (0..300).flat_map(|bits| [-1, 0, 1].map(|step| (BigInt::one() << bits) + step));
        let numbers = near.flat_map(|number: BigInt| [-&number, number]).filter(|number| !number.is_zero());
        let parts: Vec<_> = (0..).step_by(77).zip(numbers).collect();
        let terms = Terms::sum(parts.iter().rev().cloned().collect());
        assert_eq!(terms.iter().collect::<Vec<_>>(), parts);
        let minus_two = BigInt::from(-2);
        assert!(Terms::sum(terms.iter().chain(terms.times(&minus_two)).chain(terms.iter()).collect()).is_empty());
    }
}
