//! Affine functions of a program's variables, with integer coefficients.

use std::ops::{Add, Sub};

use num_bigint::BigInt;
use num_traits::{One, Zero};

/// `constant + sum coefficient * x[variable]`. The terms are nonzero and sorted by variable.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Form {
    pub constant: BigInt,
    pub terms: Vec<(usize, BigInt)>,
}

impl Form {
    pub const ZERO: Self = Self { constant: BigInt::ZERO, terms: Vec::new() };

    pub fn constant(value: impl Into<BigInt>) -> Self {
        Self { constant: value.into(), terms: Vec::new() }
    }

    pub fn one() -> Self {
        Self::constant(1)
    }

    pub fn variable(index: usize) -> Self {
        Self { constant: BigInt::ZERO, terms: vec![(index, BigInt::one())] }
    }

    pub fn is_zero(&self) -> bool {
        self.constant.is_zero() && self.terms.is_empty()
    }

    pub fn times(&self, factor: &BigInt) -> Self {
        Self::combination([(factor, self)])
    }

    /// `sum factor * form`.
    pub fn combination<'a>(parts: impl IntoIterator<Item = (impl std::borrow::Borrow<BigInt>, &'a Self)>) -> Self {
        let mut sum = Self::ZERO;
        for (factor, form) in parts {
            let factor = factor.borrow();
            if !form.constant.is_zero() {
                sum.constant += factor * &form.constant;
            }
            for (variable, coefficient) in &form.terms {
                let slot = sum.coefficient_mut(*variable);
                if coefficient.is_one() { *slot += factor } else { *slot += factor * coefficient }
            }
        }
        sum.without_zeros()
    }

    fn coefficient_mut(&mut self, variable: usize) -> &mut BigInt {
        let place = self.terms.binary_search_by_key(&variable, |term| term.0).unwrap_or_else(|place| {
            self.terms.insert(place, (variable, BigInt::ZERO));
            place
        });
        &mut self.terms[place].1
    }

    fn without_zeros(mut self) -> Self {
        self.terms.retain(|(_, coefficient)| !coefficient.is_zero());
        self
    }
}

impl Add<&Form> for Form {
    type Output = Self;

    fn add(mut self, other: &Self) -> Self {
        self.constant += &other.constant;
        other.terms.iter().for_each(|(variable, coefficient)| *self.coefficient_mut(*variable) += coefficient);
        self.without_zeros()
    }
}

impl Sub<&Form> for Form {
    type Output = Self;

    fn sub(mut self, other: &Self) -> Self {
        self.constant -= &other.constant;
        other.terms.iter().for_each(|(variable, coefficient)| *self.coefficient_mut(*variable) -= coefficient);
        self.without_zeros()
    }
}

impl Sub for &Form {
    type Output = Form;

    fn sub(self, other: Self) -> Form {
        self.clone() - other
    }
}
