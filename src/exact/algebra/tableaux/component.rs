//! The components of one coordinate: short lists of vectors, indexed by the one or two letters of a row.

use itertools::Itertools;

use super::integer::Integer::Short;
use super::polynomial::Polynomial;
use super::space::Alphabet::{self, Cyclic, Free, Marked};
use super::space::WordSpace;

/// No base or vector tells apart the letters of a free alphabet from this one on.
const NAMED_LETTERS: usize = 4;

/// Its entry at the letters `(a, b)`. With one letter, `b` is `a`. It is nonzero within one orbit of the base's symmetries.
type Vector = Box<dyn Fn(usize, usize) -> i128>;

/// With vectors `u_0, u_1, ...`.
pub(super) struct Component {
    /// For each vector, the kind of the column with the base and, twice, the first letters at which it is nonzero.
    pub own_kinds: Vec<usize>,
    /// For each vector, whether it changes sign when the two letters are swapped.
    pub is_odd: Vec<bool>,
    /// Row by row, `A_ij = sum_{a,b} u_i(a) u_j(b) d(kind of the column base, a, b)`.
    pub products: Vec<Polynomial>,
}

/// For a coordinate of this factor, in which the base words have these letters.
pub(super) fn components(space: &WordSpace, factor: usize, base: &[usize]) -> Vec<Component> {
    let (alphabet, width) = (space.factors[factor].0, (space.words() - base.len()) / 2);
    let columns = columns(alphabet, 2 * width);
    let at = |vector: &Vector, letters: &[usize]| vector(letters[0], letters[width - 1]);
    let kind = |letters: &[usize]| space.kind(factor, &[base, letters].concat());
    let component = |vectors: Vec<Vector>| {
        let own = |vector| {
            columns
                .iter()
                .map(|(letters, _)| &letters[..width])
                .find(|own| at(vector, own) != 0)
                .expect("no vector is zero")
        };
        let product = |(u, v): (&Vector, &Vector)| {
            let terms = columns
                .iter()
                .map(|(letters, alike)| (letters, alike * at(u, &letters[..width]) * at(v, &letters[width..])));
            Polynomial::sum(
                terms
                    .filter(|term| term.1 != 0)
                    .map(|(letters, factor)| (space.counts.unit(kind(letters)), Short(factor))),
            )
        };
        Component {
            own_kinds: vectors.iter().map(|vector| kind(&own(vector).repeat(2))).collect(),
            is_odd: vectors
                .iter()
                .map(|vector| vector(own(vector)[width - 1], own(vector)[0]) == -at(vector, own(vector)))
                .collect(),
            products: vectors.iter().cartesian_product(&vectors).map(product).collect(),
        }
    };
    let lists = if width == 1 { on_letters(alphabet, base.iter().unique().count()) } else { on_pairs(alphabet) };
    lists.into_iter().filter(|vectors| !vectors.is_empty()).map(component).collect()
}

/// Lists of letters, in lexicographic order, each with the number of lists that it stands for. Unnamed letters of a
/// free alphabet are taken in the order in which they first occur.
fn columns(alphabet: Alphabet, length: usize) -> Vec<(Vec<usize>, i128)> {
    let named = if let Free(_) = alphabet { NAMED_LETTERS } else { alphabet.size() };
    let lists = (0..length).map(|_| 0..alphabet.size().min(named + length)).multi_cartesian_product();
    let stands_for = |letters: Vec<usize>| {
        let unnamed = letters.iter().copied().filter(|&letter| letter >= named).unique().collect_vec();
        let alike = unnamed.iter().map(|letter| (alphabet.size() - letter) as i128).product();
        unnamed.iter().copied().eq(named..named + unnamed.len()).then_some((letters, alike))
    };
    lists.filter_map(stands_for).collect()
}

fn vector(entry: impl Fn(usize, usize) -> i128 + 'static) -> Vector {
    Box::new(entry)
}

/// 1 at the letter `plus`, -1 at the letter `minus`.
fn difference(letter: usize, plus: usize, minus: usize) -> i128 {
    i128::from(letter == plus) - i128::from(letter == minus)
}

/// The base shows the letters below `shown`.
fn on_letters(alphabet: Alphabet, shown: usize) -> Vec<Vec<Vector>> {
    let unit = |j| vector(move |a, _| (a == j).into());
    match alphabet {
        Free(q) => vec![
            (0..shown).map(unit).chain((q > shown).then(|| vector(move |a, _| (a >= shown).into()))).collect(),
            Vec::from_iter((q > shown + 1).then(|| vector(move |a, _| difference(a, shown, shown + 1)))),
        ],
        Marked => vec![vec![unit(0), unit(1)]],
        Cyclic(q) => vec![
            (0..=q / 2).map(|j| vector(move |a, _| (a == j || a + j == q).into())).collect(),
            (1..q.div_ceil(2)).map(|j| vector(move |a, _| difference(a, j, q - j))).collect(),
        ],
    }
}

fn on_pairs(alphabet: Alphabet) -> Vec<Vec<Vector>> {
    let Free(q) = alphabet else {
        return vec![[(0, 1), (1, 0), (0, 0), (1, 1)].map(|pair| vector(move |a, b| ((a, b) == pair).into())).into()];
    };
    let (s, t) = (|a| difference(a, 0, 1), |a| difference(a, 2, 3));
    let off = |a: usize, b: usize| i128::from(a != b);
    let around = |a: usize, b: usize| i128::from(a < 3 && b == (a + 1) % 3);
    let mut signed = vec![vector(move |a, b| s(a) * (1 - off(a, b))), vector(move |a, b| s(a) - s(b))];
    signed.extend((q > 2).then(|| vector(move |a, b| (s(a) + s(b)) * off(a, b))));
    vec![
        vec![vector(move |a, b| 1 - off(a, b)), vector(off)],
        signed,
        Vec::from_iter((q > 2).then(|| vector(move |a, b| around(a, b) - around(b, a)))),
        Vec::from_iter((q > 3).then(|| vector(move |a, b| s(a) * t(b) + s(b) * t(a)))),
    ]
}
