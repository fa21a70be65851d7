//! Programs that exclude one size of code; `docs/spec/sizes.md` has the statements and their proofs.

use num_bigint::BigInt;
use num_traits::Signed;

use super::Model;
use crate::exact::algebra::power;
use crate::exact::error::{InputError, require};
use crate::exact::kernel::{Form, Moments, Objective, Program, Relation};
use crate::exact::programs::{Sizing, Spread};

pub(crate) const MAX_SPREADS: usize = 100;

/// The program speaks of the codes of exactly so many words.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Size {
    pub words: BigInt,
    pub spreads: Vec<Spread>,
}

impl Model {
    /// Speaks of the codes of exactly so many words, and tries to show that there is none. Call it before [`Self::assuming`].
    pub fn of_size(self, words: impl Into<BigInt>) -> Result<Self, InputError> {
        self.with_size(Size { words: words.into(), spreads: vec![] })
    }

    pub(crate) fn takes_size(&self) -> bool {
        self.builder().sizing != Sizing::Never
    }

    /// Whether it is a linear program that takes a size.
    pub(crate) fn is_linear(&self) -> bool {
        self.builder().sizing == Sizing::Linear
    }

    pub(crate) fn with_size(self, size: Size) -> Result<Self, InputError> {
        require!(self.takes_size(), "{} on {} takes no size", self.method, self.problem);
        // A code cannot be padded beyond the whole space.
        let exists = self.problem.space().is_some_and(|(q, n)| size.words.is_positive() && size.words <= power(q, n));
        require!(exists, "a size must lie between 1 and the number of all words");
        require!(size.spreads.len() <= MAX_SPREADS, "a size takes at most {MAX_SPREADS} rows");
        Ok(Self { size: Some(size), ..self })
    }
}

impl Size {
    /// Adds a row for each spread. With moments, the objective becomes `M - (|C| - M)^2`, with a plus for a covering.
    /// Without, it stays `|C|`, and a covering gets the row that its `A_i` add up to at least `M`.
    pub(super) fn restrict(
        &self,
        model: &Model,
        program: &mut Program,
        (plain, moments): (Objective, Option<&Moments>),
    ) -> Result<Objective, InputError> {
        let (m, outline) = (&self.words, model.problem.outline());
        for (spread, number) in self.spreads.iter().zip(1..) {
            require!(
                outline.extended.is_none() || !matches!(spread, Spread::Cosets(_)),
                "`cosets` needs an even distance"
            );
            let row = spread.row(outline.boxes, m, &program.distances)?;
            program.require_nonnegative(format!("spread({number})"), || row);
        }
        let Some(moments) = moments else {
            let excess = program.all_pairs() - &program.distances[0].1.times(m);
            if model.assumes_distances() {
                program.require_nonnegative("at-most".to_owned(), || &Form::ZERO - &excess);
            }
            if outline.relation == Relation::AtLeast {
                program.require_nonnegative("size".to_owned(), || excess);
            }
            return Ok(plain);
        };
        let miss = &moments.square - &moments.size.times(&(m * 2)) + &Form::constant(m * m);
        let sign = if outline.relation == Relation::AtMost { -1 } else { 1 };
        Ok(Objective::size(Form::constant(m.clone()) + &miss.times(&sign.into())))
    }
}
