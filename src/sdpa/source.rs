//! A program as a stream of entries, so that a large one is never held in rationals.

use std::borrow::Cow;

use num_bigint::BigInt;
use num_rational::BigRational;

use super::{BlockShape, Entry, Sdp};
use crate::exact::certificate::Dyadic;

/// An exact number, as its owner holds it.
#[derive(Clone, Copy, Debug)]
pub enum Number<'a> {
    Rational(&'a BigRational),
    /// An integer times 2 to a power.
    Small(i128, i64),
    Large(&'a BigInt, i64),
}

impl Number<'_> {
    pub fn to_rational(self) -> BigRational {
        match self {
            Self::Rational(value) => value.clone(),
            Self::Small(mantissa, exponent) => Dyadic::new(mantissa.into(), exponent).into_rational(),
            Self::Large(mantissa, exponent) => Dyadic::new(mantissa.clone(), exponent).into_rational(),
        }
    }
}

/// The matrix, block, row and column of an [`Entry`].
pub type Position = (u32, u32, u32, u32);

/// What an [`Sdp`] holds.
pub trait Source: Sync {
    fn costs(&self) -> &[BigRational];
    fn blocks(&self) -> &[BlockShape];
    /// Visits each nonzero entry of the upper triangles once. Those of one matrix come in the order of their positions.
    fn for_each_entry(&self, visit: &mut dyn FnMut(Position, Number));

    fn to_sdp(&self) -> Cow<'_, Sdp> {
        let mut matrices = vec![Vec::new(); self.costs().len() + 1];
        self.for_each_entry(&mut |(matrix, block, row, column), value| {
            matrices[matrix as usize].push(Entry { matrix, block, row, column, value: value.to_rational() });
        });
        let mut entries = Vec::with_capacity(matrices.iter().map(Vec::len).sum());
        matrices.into_iter().for_each(|matrix| entries.extend(matrix));
        Cow::Owned(Sdp { costs: self.costs().to_vec(), blocks: self.blocks().to_vec(), entries })
    }
}

impl Source for Sdp {
    fn costs(&self) -> &[BigRational] {
        &self.costs
    }

    fn blocks(&self) -> &[BlockShape] {
        &self.blocks
    }

    fn for_each_entry(&self, visit: &mut dyn FnMut(Position, Number)) {
        self.entries.iter().for_each(|entry| visit(entry.position(), Number::Rational(&entry.value)));
    }

    fn to_sdp(&self) -> Cow<'_, Sdp> {
        Cow::Borrowed(self)
    }
}
