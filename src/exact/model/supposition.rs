//! The rows that a `suppose` line adds to a program; `docs/spec/assumptions.md` has the statements and their proofs.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, Zero};

use super::Model;
use super::assumption::variable;
use super::statement::{Linear, Meaning, Sign, Statement, Symbol};
use crate::exact::algebra::Terwilliger;
use crate::exact::error::{InputError, excerpt, require};
use crate::exact::families::{Kind, Lee};
use crate::exact::kernel::{Form, Program};
use crate::exact::problem::Problem;
use crate::exact::programs::Method;

impl Problem {
    /// No two words are further apart. A graph has no distances.
    pub(crate) fn greatest_distance(&self) -> Option<usize> {
        if let Kind::Lee(Lee { q, n, .. }) = self.kind() { Some(q / 2 * n) } else { self.space().map(|(_, n)| n) }
    }
}

impl Statement {
    pub fn is_on_variables(&self) -> bool {
        let is_variable = |symbol: &Symbol| matches!(symbol, Symbol::Variable(_));
        matches!(&self.meaning, Meaning::Linear(linear) if linear.terms.keys().any(is_variable))
    }

    /// A short form is a sum that is to be 0. The term of index 0 only says which letter occurs.
    fn linear(&self, longest: usize) -> Linear {
        let sum = |symbol: fn(usize) -> Symbol, last: usize, counts: &dyn Fn(usize) -> bool| Linear {
            constant: BigInt::ZERO,
            terms: (0..=last).map(|i| (symbol(i), -BigInt::from(i > 0 && counts(i)))).collect(),
            sign: Sign::Nonnegative,
        };
        match &self.meaning {
            Meaning::Linear(linear) => linear.clone(),
            Meaning::Divisible(divisor) => sum(Symbol::A, longest, &|i| !BigInt::from(i).is_multiple_of(divisor)),
            // One term too many is enough to be refused.
            Meaning::DualDistance(least) => sum(
                Symbol::B,
                usize::try_from(least).map_or(longest + 1, |least| (least - 1).min(longest + 1)),
                &|_| true,
            ),
        }
    }

    /// The distances that it plainly rules out.
    pub(super) fn forbidden(&self, longest: usize) -> Vec<usize> {
        let Linear { constant, terms, sign } = self.linear(longest);
        let none = |is_signed: fn(&BigInt) -> bool| !terms.values().any(is_signed);
        let is_empty = none(BigInt::is_positive) || (sign == Sign::Zero && none(BigInt::is_negative));
        let is_plain = constant.is_zero() && sign != Sign::Positive && terms.keys().all(|s| matches!(s, Symbol::A(_)));
        let nonzero = terms.iter().filter(|(_, coefficient)| is_plain && is_empty && !coefficient.is_zero());
        nonzero.filter_map(|(symbol, _)| if let Symbol::A(i @ 1..) = symbol { Some(*i) } else { None }).collect()
    }

    /// Refuses what cannot be said of this model's codes, whatever its program holds.
    pub(super) fn admit(&self, model: &Model) -> Result<Linear, InputError> {
        let (problem, text) = (model.problem(), excerpt(&self.text));
        let longest = problem.greatest_distance();
        let linear = self.linear(longest.unwrap_or(0));
        let has_distances = longest.is_some() && model.method() != Method::Linear;
        require!(has_distances || self.is_on_variables(), "{text}: {} on {problem} has no distances", model.method());
        for symbol in linear.terms.keys() {
            match (symbol, scheme_of(problem).map(Terwilliger::diameter), longest) {
                (&Symbol::A(i), _, Some(longest)) => require!(i <= longest, "{text}: {problem} has A_0 to A_{longest}"),
                (&Symbol::B(j), Some(last), _) => require!(j <= last, "{text}: {problem} has B_0 to B_{last}"),
                (Symbol::B(_), None, _) => return Err(InputError(format!("{text}: {problem} has no transform B_i"))),
                _ => {}
            }
        }
        let has_size = model.size().is_some();
        require!(
            has_size || !(linear.has_a() && linear.has_b()),
            "{text} has both A_i and B_i, which is linear only for one size of code; give `bound` a --size"
        );
        let is_single = matches!(Vec::from_iter(&linear.terms)[..], [(Symbol::A(1..), a)] if !a.is_zero());
        require!(
            linear.sign != Sign::Positive || (has_size && is_single),
            "{text}: write <= or >=, since < and > need a --size and a single A_i"
        );
        Ok(linear)
    }

    /// The row, and whether it is to be 0.
    pub(super) fn row(&self, model: &Model, program: &Program) -> Result<(Form, bool), InputError> {
        let linear @ Linear { constant, terms, sign } = &self.admit(model)?;
        let pairs = |i: usize| program.distances.iter().find(|own| own.0 == i).map_or(Form::ZERO, |own| own.1.clone());
        let size = model.size().map_or(BigInt::from(1), |size| size.words.clone());
        if let (Sign::Positive, Some((&Symbol::A(i), a))) = (sign, terms.first_key_value()) {
            let fewest: BigInt = (-constant * &size).div_floor(&(a.abs() * 2)) + 1;
            return Ok((pairs(i).times(&(a.signum() * size)) - &pairs(0).times(&(fewest * 2)), false));
        }
        let (unit, factor) = match (linear.has_a(), linear.has_b()) {
            (false, false) => (Form::one(), 1.into()),
            (true, false) => (pairs(0), 1.into()),
            (false, true) => (program.all_pairs(), 1.into()),
            (true, true) => (pairs(0).times(&size), size),
        };
        let mut row = unit.times(constant);
        for (symbol, coefficient) in terms {
            let form = match symbol {
                Symbol::A(i) => pairs(*i).times(&factor),
                Symbol::B(j) => transform(scheme_of(model.problem()).expect("it was admitted"), *j, &pairs),
                Symbol::Variable(name) => variable(program, name)?,
            };
            row = row + &form.times(coefficient);
        }
        Ok((row, *sign == Sign::Zero))
    }
}

impl Linear {
    fn has_a(&self) -> bool {
        self.terms.keys().any(|symbol| matches!(symbol, Symbol::A(_)))
    }

    pub fn has_b(&self) -> bool {
        self.terms.keys().any(|symbol| matches!(symbol, Symbol::B(_)))
    }
}

/// The Hamming or Johnson scheme of the problem's own words.
fn scheme_of(problem: &Problem) -> Option<Terwilliger> {
    let algebra = problem.family().builder(Method::default_for(problem), &[])?.scheme?.algebra;
    let (q, n) = problem.space()?;
    if algebra.is_johnson() { Some(algebra) } else { Terwilliger::hamming(q, n).ok() }
}

/// `|C| B_j`, in the unit of `pairs`.
fn transform(scheme: Terwilliger, j: usize, pairs: &dyn Fn(usize) -> Form) -> Form {
    let step = if scheme.is_johnson() { 2 } else { 1 };
    let term = |h: usize| pairs(step * h).over(&scheme.sphere(h)).times(&scheme.eigenvalue(h, j));
    (0..=scheme.diameter()).fold(Form::ZERO, |sum, h| sum + &term(h)).times(&scheme.multiplicity(j))
}
