//! The text of a `suppose` line, such as `A_8 + 1/2 A_12 <= 100`; `docs/spec/assumptions.md` has its grammar.

use std::collections::BTreeMap;
use std::str::FromStr;

use itertools::Itertools;
use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Zero};

use crate::exact::error::{InputError, excerpt, require};

const MAX_TEXT: usize = 10_000;
const MAX_DIGITS: usize = 200;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Statement {
    pub text: String,
    pub meaning: Meaning,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Meaning {
    Linear(Linear),
    Divisible(BigInt),
    DualDistance(BigInt),
}

/// `constant + sum coefficient * symbol`, compared with 0.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Linear {
    pub constant: BigInt,
    pub terms: BTreeMap<Symbol, BigInt>,
    pub sign: Sign,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Sign {
    Nonnegative,
    Positive,
    Zero,
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Symbol {
    A(usize),
    B(usize),
    Variable(String),
}

impl FromStr for Statement {
    type Err = InputError;

    fn from_str(text: &str) -> Result<Self, InputError> {
        let text = text.split_whitespace().join(" ");
        require!(text.len() <= MAX_TEXT, "such an assumption may be at most {MAX_TEXT} characters long");
        let mut reader = Reader(&text);
        let Some(meaning) = reader.meaning().filter(|_| reader.0.is_empty()) else {
            let place = if reader.0.is_empty() { "its end".to_owned() } else { excerpt(reader.0.trim_start()) };
            return Err(InputError(format!(
                "the assumption {} cannot be read at {place}; write a linear one, as in `A_8 + 1/2 A_12 <= 100` or `B_2 = 0`",
                excerpt(&text)
            )));
        };
        if let Meaning::Linear(Linear { terms, .. }) = &meaning {
            let is_pure = terms.keys().map(|symbol| matches!(symbol, Symbol::Variable(_))).all_equal_value().is_ok();
            require!(is_pure, "the assumption {} must speak either of A_i and B_i, or of variables", excerpt(&text));
        }
        Ok(Self { text, meaning })
    }
}

/// The text that is left.
struct Reader<'a>(&'a str);

/// The constant is under `None`.
type Sum = BTreeMap<Option<Symbol>, BigRational>;

impl Reader<'_> {
    fn meaning(&mut self) -> Option<Meaning> {
        if self.takes("distances divisible by ") {
            return self.positive().map(Meaning::Divisible);
        }
        if self.takes("dual distance >= ") {
            return self.positive().map(Meaning::DualDistance);
        }
        let mut sum = Sum::new();
        self.side(1, &mut sum)?;
        let relation = ["<=", ">=", "=", "<", ">"].into_iter().find(|relation| self.takes(relation))?;
        self.side(-1, &mut sum)?;
        let common = sum.values().fold(BigInt::one(), |common, value| common.lcm(value.denom()));
        let factor = if relation.starts_with('<') { -common } else { common };
        let whole = |value: BigRational| (value * &factor).to_integer();
        let constant = sum.remove(&None).map_or(BigInt::ZERO, whole);
        let terms = sum.into_iter().filter_map(|(symbol, value)| Some((symbol?, whole(value)))).collect();
        let sign = match relation {
            "=" => Sign::Zero,
            "<" | ">" => Sign::Positive,
            _ => Sign::Nonnegative,
        };
        Some(Meaning::Linear(Linear { constant, terms, sign }))
    }

    /// Adds it to the `sum`, times `factor`.
    fn side(&mut self, factor: i8, sum: &mut Sum) -> Option<()> {
        let mut is_negative = self.takes("-");
        loop {
            let (symbol, value) = self.term()?;
            *sum.entry(symbol).or_default() += value * BigInt::from(if is_negative { -factor } else { factor });
            is_negative = self.takes("-");
            if !is_negative && !self.takes("+") {
                return Some(());
            }
        }
    }

    fn term(&mut self) -> Option<(Option<Symbol>, BigRational)> {
        let mut value = BigRational::one();
        if self.begins_with(|letter| letter.is_ascii_digit()) {
            value = BigRational::from(self.natural()?) / self.denominator()?;
            if !self.takes("*") && !self.begins_with(char::is_alphabetic) {
                return Some((None, value));
            }
        }
        Some((Some(self.symbol()?), value / self.denominator()?))
    }

    fn symbol(&mut self) -> Option<Symbol> {
        for (start, symbol) in [("A_", Symbol::A as fn(usize) -> Symbol), ("B_", Symbol::B)] {
            if self.takes(start) {
                return self.natural()?.try_into().ok().map(symbol);
            }
        }
        let (name, rest) = self.0.trim_start().split_at(self.0.trim_start().find(')')? + 1);
        let numbers = name.strip_prefix(['x', 'y', 'z'])?.strip_prefix('(')?.strip_suffix(')')?;
        numbers.split(',').all(|digits| Reader(digits).is_natural()).then_some(())?;
        self.0 = rest;
        Some(Symbol::Variable(name.to_owned()))
    }

    fn denominator(&mut self) -> Option<BigInt> {
        if !self.takes("/") {
            return Some(BigInt::one());
        }
        self.0 = self.0.trim_start();
        self.positive()
    }

    fn is_natural(&mut self) -> bool {
        self.natural().is_some() && self.0.is_empty()
    }

    fn positive(&mut self) -> Option<BigInt> {
        self.natural().filter(|number| !number.is_zero())
    }

    fn natural(&mut self) -> Option<BigInt> {
        let length = self.0.bytes().take_while(u8::is_ascii_digit).count();
        let number = self.0[..length].parse().ok().filter(|_| length <= MAX_DIGITS)?;
        self.0 = &self.0[length..];
        Some(number)
    }

    /// Passes over a space.
    fn begins_with(&mut self, is_wanted: impl Fn(char) -> bool) -> bool {
        self.0 = self.0.trim_start();
        self.0.starts_with(is_wanted)
    }

    fn takes(&mut self, word: &str) -> bool {
        self.0.trim_start().strip_prefix(word).map(|rest| self.0 = rest).is_some()
    }
}
