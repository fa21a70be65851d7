//! Narrows the range of each `A_i` for the codes of one size.
//!
//! `M A_i / 2` counts pairs of words, so the ends of a range are kept as such counts.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{FromPrimitive, Signed};

use crate::exact::error::InputError;
use crate::exact::model::Assumption;

/// One end of a range.
#[derive(Clone, Copy)]
pub(crate) struct Side {
    pub distance: usize,
    pub is_upper: bool,
}

impl Side {
    /// That a code of so many `words` has more than `pairs` at this distance, or fewer for a lower end.
    pub fn beyond(self, pairs: &BigInt, words: &BigInt) -> Result<Assumption, InputError> {
        format!("A_{} {} {}", self.distance, if self.is_upper { '>' } else { '<' }, mean(pairs, words)).parse()
    }

    /// The last count of pairs that a solver's `mean` reaches, if it is allowed a little more.
    pub fn reached(self, mean: f64, words: f64) -> Option<BigInt> {
        const ALLOWANCE: f64 = 0.05;
        let pairs = mean * words / 2.0;
        BigInt::from_f64(if self.is_upper { (pairs + ALLOWANCE).floor() } else { (pairs - ALLOWANCE).ceil() })
    }
}

pub(crate) fn mean(pairs: &BigInt, words: &BigInt) -> BigRational {
    BigRational::new(pairs * 2, words.clone())
}

/// Moves an end from `proven` towards `limit`, as far as `proves` agrees, and returns the last success.
///
/// Without a `guess` it bisects. With one it tries that, and then retreats in growing steps until it succeeds.
pub(crate) fn narrow<T, E>(
    proven: &BigInt,
    limit: &BigInt,
    guess: Option<BigInt>,
    mut proves: impl FnMut(&BigInt) -> Result<Option<T>, E>,
) -> Result<Option<(BigInt, T)>, E> {
    let inwards = (limit - proven).signum();
    // Gains are counted from `proven`. That of `done` is had, and that of `open` is the most to hope for.
    let (mut done, mut open, mut best) = (BigInt::ZERO, (limit - proven).abs(), None);
    let mut retreat = guess.is_some().then(|| BigInt::from(1));
    open = guess.map(|guess| (guess - proven) * &inwards).into_iter().fold(open, BigInt::min);
    // Many ranges are a single number, so the furthest gain comes first.
    let mut gain = open.clone();
    while done < open {
        let pairs = proven + &gain * &inwards;
        match proves(&pairs)? {
            Some(proof) => (done, retreat, best) = (gain, None, Some((pairs, proof))),
            None => open = gain - 1u8,
        }
        let halfway = (&done + &open + 1u8) / 2u8;
        gain = retreat.as_ref().map(|step| &open + 1u8 - step).into_iter().fold(halfway, BigInt::max);
        retreat = retreat.map(|step| step * 4u8);
    }
    Ok(best)
}

#[cfg(test)]
mod tests {
    use itertools::iproduct;

    use super::*;

    #[test]
    fn the_last_provable_end_is_found_from_either_side_unless_the_guess_falls_short() {
        for (edge, guess, is_upper) in iproduct!(0..=20, [None, Some(0), Some(7), Some(20), Some(99)], [false, true]) {
            let at = |gain: i32| BigInt::from(if is_upper { 30 - gain } else { 10 + gain });
            let proves = |pairs: &BigInt| Ok::<_, ()>(((pairs - at(0)).abs() <= edge.into()).then_some(()));
            let end = narrow(&at(0), &at(20), guess.map(at), proves).unwrap().map_or(at(0), |(end, ())| end);
            assert_eq!(end, at(guess.map_or(edge, |guess| edge.min(guess))));
        }
    }
}
