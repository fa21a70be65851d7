//! Cuts multipliers to the bits that the proof needs.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

use crate::exact::certificate::{Bound, Dyadic, Multipliers};

/// Cutting may cost this part of the gap that is there anyway.
const PART_OF_GAP: u32 = 16;
/// However wide the gap is, it may cost no more than `2^-KEPT_BITS` of an optimum, so that 13 digits stay.
const KEPT_BITS: usize = 44;
/// The blocks cancel, so multipliers need more bits than the value keeps: this many for most programs.
const SPARE_BITS: u64 = 12;
/// Each width that is tried costs a check, so they lie well apart.
const STEP_BITS: usize = 16;

/// What a proof is to get right.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Accuracy {
    /// The program's optimum, to twelve digits.
    Optimum,
    /// Its integer part, which often needs no more than `f64`.
    Integer,
}

/// What cutting may cost.
pub(super) struct Allowance<'a> {
    full: &'a Bound,
    loss: BigRational,
}

impl<'a> Allowance<'a> {
    /// `full` is what the uncut multipliers prove.
    pub fn new(full: &'a Bound, primal: &BigRational, accuracy: Accuracy) -> Self {
        let of_gap = (full.value() - primal).abs() / BigInt::from(PART_OF_GAP);
        let kept_bits = if accuracy == Accuracy::Optimum { KEPT_BITS } else { 0 };
        Self { full, loss: of_gap.min(full.value().abs() / (BigInt::one() << kept_bits)) }
    }

    /// The widths worth trying below `bits`, narrowest first.
    pub fn widths(&self, bits: u64) -> impl Iterator<Item = u64> {
        let needed = (!self.loss.is_zero()).then(|| (self.full.value() / &self.loss).to_integer().bits() + SPARE_BITS);
        (needed.unwrap_or(bits)..bits).step_by(STEP_BITS)
    }

    pub fn covers(&self, cut: &Bound) -> bool {
        cut.integer() == self.full.integer() && (cut.value() - self.full.value()).abs() <= self.loss
    }
}

/// Every number rounded to `bits` bits.
pub(super) fn cut(multipliers: &Multipliers, bits: u64) -> Multipliers {
    let mut cut = multipliers.clone();
    let entries = cut.matrices.iter_mut().flat_map(|matrix| matrix.vectors.iter_mut().flatten());
    for number in entries.chain(cut.rows.iter_mut().map(|(_, multiplier)| multiplier)) {
        if let excess @ 1.. = number.mantissa().bits().saturating_sub(bits) {
            let nearest = ((number.mantissa() >> (excess - 1)) + 1) >> 1;
            *number = Dyadic::new(nearest, number.exponent() + excess as i64);
        }
    }
    cut
}
