//! What the checker concludes.

use std::cmp::Ordering;
use std::fmt;

use itertools::Itertools;
use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{Signed, Zero};

use crate::exact::algebra::power;
use crate::exact::decimal::{self, Round};
use crate::exact::kernel::Relation;
use crate::exact::model::Model;
use crate::exact::problem::Problem;
use crate::exact::programs::Method;

const SHOWN_DIGITS: usize = 18;
/// Binary places to which a cube root is taken.
const ROOT_BITS: u32 = 128;

/// A proven bound. Only the checker makes one. It prints as `A3(12,4) <= 6839`.
///
/// That of a witness has the other relation than its problem, so read [`Bound::relation`].
#[derive(Clone, Debug, PartialEq)]
pub struct Bound {
    problem: Problem,
    method: Method,
    conditions: Vec<String>,
    value: BigRational,
    integer: BigInt,
    steps: Vec<Step>,
}

/// One link in the proof of a [`Bound`].
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Step {
    /// What it bounds.
    pub problem: Problem,
    /// The bound, in the problem's direction.
    pub bound: BigInt,
    /// The name of a rule or a method, or `trust` for a table's figure.
    pub by: String,
    /// The places of the earlier steps that it uses, from 0.
    pub cites: Vec<usize>,
    /// The size of the codes that its program speaks of, if that is fixed.
    pub excludes: Option<BigInt>,
    /// Its program, for those who describe the step.
    pub(crate) model: Option<Model>,
}

impl Bound {
    /// `limit` bounds the size to the power `degree`. Only lower bounds have a degree over 1.
    pub(super) fn new(model: &Model, limit: BigRational, degree: u32) -> Self {
        let limit = model.size().map_or(limit.clone(), |size| past(model.problem(), &size.words, &limit).into());
        let beyond = beyond_all(model.problem());
        let (value, integer) = match model.problem().relation() {
            Relation::AtMost if limit.is_negative() => (BigRational::zero(), beyond),
            Relation::AtLeast if limit > beyond.pow(degree).into() => (beyond.clone().into(), beyond),
            Relation::AtMost => (limit.clone(), limit.floor().to_integer()),
            Relation::AtLeast if !limit.is_positive() => (BigRational::zero(), BigInt::zero()),
            Relation::AtLeast if degree == 1 => (limit.clone(), limit.ceil().to_integer()),
            Relation::AtLeast => {
                // The least integer whose power reaches the limit.
                let integer = (limit.ceil().to_integer() - 1u8).nth_root(degree) + 1u8;
                let root = ((limit.numer() << (degree * ROOT_BITS)) / limit.denom()).nth_root(degree);
                (BigRational::new(root, BigInt::from(1) << ROOT_BITS), integer)
            }
        };
        let step = Step {
            problem: model.problem().clone(),
            bound: integer.clone(),
            by: model.method().to_string(),
            cites: vec![],
            excludes: model.size().map(|size| size.words.clone()),
            model: Some(model.clone()),
        };
        Self {
            steps: vec![step],
            problem: model.problem().clone(),
            method: model.method(),
            conditions: model.conditions(),
            value,
            integer,
        }
    }

    /// What the last of these checked steps claims.
    pub(super) fn derived(steps: Vec<Step>, conditions: Vec<String>) -> Self {
        let Step { problem, bound, .. } = steps[steps.len() - 1].clone();
        let conditions = conditions.into_iter().unique().collect();
        Self { problem, method: Method::Best, conditions, value: bound.clone().into(), integer: bound, steps }
    }

    /// What a checked code of this size proves. It has no step, since a step's bound has its problem's direction.
    pub(super) fn witnessed(problem: Problem, size: BigInt) -> Self {
        let value = size.clone().into();
        Self { problem, method: Method::Witness, conditions: vec![], value, integer: size, steps: vec![] }
    }

    /// Whether it is the size of a code that was listed and checked, and so has the other relation than its problem.
    pub fn is_witness(&self) -> bool {
        self.method == Method::Witness
    }

    /// The proof in outline. The last step is this bound. A witness has none.
    pub fn steps(&self) -> &[Step] {
        &self.steps
    }

    /// The problem.
    pub fn problem(&self) -> &Problem {
        &self.problem
    }

    /// The method whose program proves it, or [`Method::Best`] if it takes a rule or several steps, or
    /// [`Method::Witness`].
    pub fn method(&self) -> Method {
        self.method
    }

    /// Whether it is an upper or a lower bound.
    pub fn relation(&self) -> Relation {
        if self.is_witness() { self.problem.relation().opposite() } else { self.problem.relation() }
    }

    /// The bound on the number of code words.
    pub fn integer(&self) -> &BigInt {
        &self.integer
    }

    /// The proven real bound, of which [`Self::integer`] is the floor or the ceiling.
    pub fn value(&self) -> &BigRational {
        &self.value
    }

    /// The user's assumptions on which the bound rests. It is unconditional exactly when there are none.
    pub fn conditions(&self) -> &[String] {
        &self.conditions
    }

    /// Whether it shows that no code at all meets its conditions.
    pub fn excludes_every_code(&self) -> bool {
        let is_one_program = matches!(&self.steps[..], [Step { model: Some(_), excludes: None, .. }]);
        is_one_program && !self.conditions.is_empty() && self.integer == beyond_all(&self.problem)
    }

    /// The value in decimals, rounded to the safe side, with digits enough to stay short of the next integer.
    pub(crate) fn value_text(&self) -> String {
        let (direction, next) = match self.relation() {
            Relation::AtMost => (Round::Up, &self.integer + 1u8),
            Relation::AtLeast => (Round::Down, &self.integer - 1u8),
        };
        let next = next.to_string();
        let text = |digits| decimal::rounded(&self.value, digits, direction);
        let stays_short = |text: &String| {
            text.split_once('.')
                .is_some_and(|(whole, places)| whole != next || places.bytes().any(|digit| digit != b'0'))
        };
        (SHOWN_DIGITS..100 * SHOWN_DIGITS).map(text).find(stays_short).unwrap_or_else(|| text(SHOWN_DIGITS))
    }
}

/// The nearest size that no code can have.
pub(crate) fn beyond_all(problem: &Problem) -> BigInt {
    let space = problem.space().filter(|_| problem.relation() == Relation::AtLeast);
    space.map_or(BigInt::ZERO, |(q, n)| power(q, n) + 1)
}

/// The objective is `size` at a code of that size. If `limit` rules that out, no code has more words, since it could be cut,
/// and no covering has fewer, since it could be padded. Otherwise only the trivial bound follows.
fn past(problem: &Problem, size: &BigInt, limit: &BigRational) -> BigInt {
    match (problem.relation(), limit.cmp(&size.clone().into())) {
        (Relation::AtMost, Ordering::Less) => size - 1,
        (Relation::AtLeast, Ordering::Greater) => size + 1,
        (Relation::AtMost, _) => problem.space().map(|(q, n)| power(q, n)).expect("a graph takes no size"),
        (Relation::AtLeast, _) => BigInt::zero(),
    }
}

impl fmt::Display for Bound {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{} {} {}", Problem::unmistakable(&self.problem.to_string()), self.relation(), self.integer)?;
        if !self.conditions.is_empty() {
            write!(f, ", conditional on: {}", self.conditions.join("; "))?;
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    impl Bound {
        /// To test what would follow from a fault of the checker.
        pub(crate) fn forged_witness(problem: Problem, size: usize) -> Self {
            Self::witnessed(problem, size.into())
        }
    }

    fn bound(problem: &str, numerator: i128, denominator: i128, degree: u32) -> Bound {
        let problem = Problem::from_name(problem).unwrap();
        let model = Model::new(problem.clone(), Method::default_for(&problem)).unwrap();
        Bound::new(&model, BigRational::new(numerator.into(), denominator.into()), degree)
    }

    #[test]
    fn a_cube_gives_the_least_integer_that_reaches_it() {
        let huge = 10i128.pow(30);
        for (numerator, integer) in
            [(-huge, 0), (1, 1), (4096 * huge - 1, 16), (4096 * huge, 16), (4096 * huge + 1, 17)]
        {
            let bound = bound("K(7,1)", numerator, huge, 3);
            assert_eq!(bound.integer, integer.into());
            assert_eq!(bound.value.ceil().to_integer(), bound.integer);
            assert!(bound.value.pow(3) <= BigRational::new(numerator.max(0).into(), huge.into()));
        }
    }

    #[test]
    fn the_shown_value_rounds_to_the_bound() {
        let huge = 10i128.pow(20);
        assert_eq!(bound("A(7,3)", 17 * huge - 1, huge, 1).value_text(), "16.99999999999999999999");
        assert_eq!(bound("K(7,1)", 15 * huge + 1, huge, 1).value_text(), "15.00000000000000000001");
        assert_eq!(bound("A(7,3)", 50, 3, 1).value_text(), "16.6666666666666667");
        assert_eq!(bound("K(7,1)", 47, 3, 1).value_text(), "15.6666666666666666");
    }
}
