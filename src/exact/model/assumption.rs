//! A user's own linear constraint, on the distance distribution or on a program's variables.

use std::fmt;
use std::str::FromStr;

use num_bigint::BigInt;
use num_traits::{One, Signed};

use super::statement::Statement;
use crate::exact::error::{InputError, excerpt, require};
use crate::exact::kernel::{Form, Program};

const MAX_TEXT: usize = 1_000_000;
const MAX_DIGITS: usize = 200;

/// A linear constraint that is taken on trust. A bound that uses one is conditional.
///
/// It speaks of the distance distribution and its transform, as `A_8 <= 100` and `B_1 + B_2 = 0` do. Or it speaks of the
/// [variables](super::Model::variables) of one program, as `3 x(4,0,0,0) - x(6,0,0,0) <= 1` does.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Assumption(pub(crate) Line);

/// By the keyword of its line in a certificate.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Line {
    Assume(Plain),
    Suppose(Statement),
}

/// An inequality on variables, with integer coefficients.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Plain {
    pub terms: Vec<(BigInt, String)>,
    pub at_least: bool,
    pub right: BigInt,
}

impl Assumption {
    pub(crate) fn statement(&self) -> Option<&Statement> {
        if let Line::Suppose(statement) = &self.0 { Some(statement) } else { None }
    }

    pub(crate) fn is_on_variables(&self) -> bool {
        self.statement().is_none_or(Statement::is_on_variables)
    }
}

impl FromStr for Assumption {
    type Err = InputError;

    /// What the oldest certificates can say is read as they say it.
    fn from_str(text: &str) -> Result<Self, InputError> {
        let is_named = |plain: &Plain| plain.terms.iter().all(|(_, name)| !name.contains(['_', '+', '-']));
        let plain = text.parse().ok().filter(is_named).map(Line::Assume);
        plain.map_or_else(|| text.parse().map(Line::Suppose), Ok).map(Self)
    }
}

impl fmt::Display for Assumption {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match &self.0 {
            Line::Assume(plain) => plain.fmt(f),
            Line::Suppose(statement) => f.write_str(&statement.text),
        }
    }
}

pub(super) fn variable(program: &Program, name: &str) -> Result<Form, InputError> {
    program.variables.iter().position(|variable| variable.name == name).map(Form::variable).ok_or_else(|| {
        let example = program.variables.last().map_or("none", |variable| &variable.name);
        InputError(format!("this program has no variable {}; its last is {example}", excerpt(name)))
    })
}

impl Plain {
    /// The side that is to be nonnegative.
    pub fn form(&self, program: &Program) -> Result<Form, InputError> {
        let mut left = Form::ZERO;
        for (coefficient, name) in &self.terms {
            left = left + &variable(program, name)?.times(coefficient);
        }
        let right = Form::constant(self.right.clone());
        Ok(if self.at_least { left - &right } else { right - &left })
    }
}

impl FromStr for Plain {
    type Err = InputError;

    fn from_str(text: &str) -> Result<Self, InputError> {
        require!(text.len() <= MAX_TEXT, "an assumption may be at most {MAX_TEXT} characters long");
        let malformed = || InputError(format!("{} is not of the form `3 x(4,0,0,0) - x(6,0,0,0) <= 1`", excerpt(text)));
        let integer = |digits: &str| {
            let plain = digits.trim_start_matches('-').len() <= MAX_DIGITS && !digits.contains('_');
            digits.parse::<BigInt>().ok().filter(|_| plain).ok_or_else(malformed)
        };
        let (left, right) = text.split_once(">=").or_else(|| text.split_once("<=")).ok_or_else(malformed)?;
        let mut terms = Vec::new();
        for term in left.trim().split_inclusive(')') {
            let (factor, name) = term.split_at(term.find(char::is_alphabetic).ok_or_else(malformed)?);
            let factor = factor.trim().trim_end_matches('*');
            let digits = factor.strip_prefix(['+', '-']).unwrap_or(factor).trim();
            let size = if digits.is_empty() { BigInt::one() } else { integer(digits)? };
            let joined = terms.is_empty() || factor.starts_with(['+', '-']);
            let name: String = name.split_whitespace().collect();
            if !joined || !name.ends_with(')') {
                return Err(malformed());
            }
            terms.push((if factor.starts_with('-') { -size } else { size }, name));
        }
        if terms.is_empty() {
            return Err(malformed());
        }
        Ok(Self { terms, at_least: text.contains(">="), right: integer(right.trim())? })
    }
}

impl fmt::Display for Plain {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        for (place, (coefficient, name)) in self.terms.iter().enumerate() {
            match (place, coefficient.is_negative()) {
                (0, _) => write!(f, "{coefficient} {name}")?,
                (_, true) => write!(f, " - {} {name}", coefficient.abs())?,
                (_, false) => write!(f, " + {coefficient} {name}")?,
            }
        }
        write!(f, " {} {}", if self.at_least { ">=" } else { "<=" }, self.right)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn reads_what_it_prints() {
        let assumption: Assumption = "-x(4, 0,0,0)+ 3*x(6,0,0,0) - 12 y(1) <= -1".parse().unwrap();
        assert_eq!(assumption.to_string(), "-1 x(4,0,0,0) + 3 x(6,0,0,0) - 12 y(1) <= -1");
        assert_eq!(assumption.to_string().parse(), Ok(assumption));
    }

    #[test]
    fn refuses_what_is_not_a_linear_inequality() {
        for text in
            ["x(1)", ">= 1", "x(1) x(2) >= 0", "1 <= 2", "A_1 A_2 = 0", "A_1 <= 1/0", "A_1 + x(1) <= 1", "A_ 1 = 0"]
        {
            assert!(text.parse::<Assumption>().is_err(), "{text}");
        }
    }
}
