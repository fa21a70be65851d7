//! Divisibility constraints on the codes of one size; `docs/spec/sizes.md` has the statements and their proofs.

use std::collections::BTreeSet;
use std::fmt;

use itertools::{Itertools, iproduct};
use num_bigint::BigInt;
use num_integer::Integer;

use crate::exact::algebra::{binomial, krawtchouk};
use crate::exact::error::{InputError, excerpt, require};
use crate::exact::kernel::Form;

const MAX_COSETS: usize = 4096;
const MAX_GENERATORS: usize = 12;
const MAX_PLACES: usize = 16;
/// A letter is one digit, from 0 to z.
const RADIX: u32 = 36;

/// Integers that a code puts into boxes, and that cannot all be equal unless the number of boxes divides their sum.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Spread {
    /// A box for each coset of the dual of what these words generate modulo q. It counts the code words in it.
    Cosets(Vec<Vec<usize>>),
    /// A box for each set of `len - 1` places. A code word with `j` ones there adds number `j` to it.
    Subsets(Vec<i8>),
}

/// The boxes that a family's words can be put into.
#[derive(Clone, Copy)]
pub(crate) enum Boxes {
    Cosets { q: usize, n: usize },
    Subsets { n: usize, w: usize },
}

impl Spread {
    /// `N` boxes whose sum is `rho` modulo `N` have `N (sum of squares) - sum^2 >= rho (N - rho)`. The left side is a sum
    /// over the ordered pairs of code words.
    pub fn row(&self, boxes: Option<Boxes>, size: &BigInt, distances: &[(usize, Form)]) -> Result<Form, InputError> {
        let (boxes, each, squares): (BigInt, BigInt, Vec<Form>) = match (self, boxes) {
            (Self::Cosets(generators), Some(Boxes::Cosets { q, n })) => {
                let span = span(generators, q, n)?;
                let weights = span.iter().skip(1).counts_by(|word| word.iter().filter(|&&letter| letter > 0).count());
                let part = |(i, pairs): &(usize, Form)| {
                    let sum = weights.iter().map(|(&k, &words)| krawtchouk(q, n, *i, k) * words).sum();
                    pairs.times(&sum).over(&krawtchouk(q, n, *i, 0))
                };
                (span.len().into(), 1.into(), distances.iter().map(part).collect())
            }
            (Self::Subsets(h), Some(Boxes::Subsets { n, w })) if (2..=n.min(MAX_PLACES) + 1).contains(&h.len()) => {
                let (boxes, k) = (binomial(n, h.len() - 1), h.len() - 1);
                let each: BigInt = (0..=k).map(|j| binomial(w, j) * binomial(n - w, k - j) * h[j]).sum();
                let part =
                    |(i, pairs): &(usize, Form)| pairs.times(&(boxes * products(h, n, w, i / 2) - &each * &each));
                (boxes.clone(), each.clone(), distances.iter().map(part).collect())
            }
            _ => return Err(InputError(format!("{} does not apply to this problem", excerpt(&self.to_string())))),
        };
        let rest = (size * each).mod_floor(&boxes);
        let least = distances[0].1.times(&(&rest * (boxes - &rest)));
        Ok(Form::combination(squares.iter().map(|part| (size, part))) - &least)
    }

    pub fn read(keyword: &str, text: &str) -> Result<Self, InputError> {
        let items = text.split(',').take(MAX_PLACES + 2);
        let word = |text: &str| text.chars().map(|letter| Some(letter.to_digit(RADIX)? as usize)).collect();
        let spread = match keyword {
            "cosets" => items.map(word).collect::<Option<_>>().map(Self::Cosets),
            _ => items.map(|number| number.parse().ok()).collect::<Option<_>>().map(Self::Subsets),
        };
        let is_plain = |spread: &Self| spread.to_string() == format!("{keyword} {text}");
        spread.filter(is_plain).ok_or_else(|| InputError(format!("{} is no list for `{keyword}`", excerpt(text))))
    }
}

/// All combinations of the generators modulo `q`, with the zero word first.
pub(crate) fn span(generators: &[Vec<usize>], q: usize, n: usize) -> Result<BTreeSet<Vec<usize>>, InputError> {
    require!(q <= RADIX as usize, "`cosets` takes at most {RADIX} letters");
    require!(generators.len() <= MAX_GENERATORS, "`cosets` takes at most {MAX_GENERATORS} words");
    let mut span = BTreeSet::from([vec![0; n]]);
    for generator in generators {
        let is_word = generator.len() == n && generator.iter().all(|&letter| letter < q);
        require!(is_word, "`cosets` takes words of {n} letters below {q}");
        let sum =
            |(word, times): (&Vec<_>, usize)| word.iter().zip(generator).map(|(a, b)| (a + times * b) % q).collect();
        span = iproduct!(&span, 0..q).map(sum).collect();
        require!(span.len() <= MAX_COSETS, "`cosets` takes at most {MAX_COSETS} cosets");
    }
    Ok(span)
}

/// Over all sets of places, the sum of what one word adds times what another adds that has moved `i` of its ones.
fn products(h: &[i8], n: usize, w: usize, i: usize) -> BigInt {
    let k = h.len() - 1;
    let choices = iproduct!(0..=k, 0..=k, 0..=k).filter(|(both, first, second)| both + first + second <= k);
    // No product exceeds C(256,16) 128^2, which is under 2^100.
    let ways = |n, k| i128::try_from(binomial(n, k)).expect("the places are few");
    let product = |(both, first, second): (usize, usize, usize)| {
        let sets = ways(w - i, both) * ways(i, first) * ways(i, second) * ways(n - w - i, k - both - first - second);
        sets * i128::from(h[both + first]) * i128::from(h[both + second])
    };
    choices.map(product).sum::<i128>().into()
}

impl fmt::Display for Spread {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let word =
            |word: &Vec<usize>| word.iter().filter_map(|&letter| char::from_digit(letter as u32, RADIX)).join("");
        match self {
            Self::Cosets(generators) => write!(f, "cosets {}", generators.iter().map(word).format(",")),
            Self::Subsets(h) => write!(f, "subsets {}", h.iter().format(",")),
        }
    }
}
