//! Rough sizes of codes from classical bounds. They set scales and nothing else.

use num_bigint::BigInt;
use num_traits::One;

use crate::exact::algebra::{binomial, power};
use crate::exact::problem::{Kind, Problem};
use crate::exact::rules::ball;

/// The number of words that a code is chosen from.
pub(super) fn words(problem: &Problem) -> Option<BigInt> {
    match *problem.kind() {
        Kind::ConstantWeight { n, w, .. } => Some(binomial(n, w).clone()),
        Kind::Mixed { n2, n3, .. } => Some(power(2, n2) * power(3, n3)),
        _ => problem.space().map(|(q, n)| power(q, n)),
    }
}

pub(super) fn size(problem: &Problem) -> BigInt {
    let size = match *problem.kind() {
        Kind::Packing { q: 2, n, d } if d % 2 == 0 => packing(2, n - 1, d - 1).min(packing(2, n, d)),
        Kind::Packing { q: 2, n, d } => packing(2, n, d).min(packing(2, n + 1, d + 1)),
        Kind::Packing { q, n, d } => packing(q, n, d),
        Kind::ConstantWeight { n, d, w } => constant_weight(n, d.div_ceil(2), w.min(n - w)),
        Kind::Covering { q, n, r } => power(q, n) / ball(q, n, r),
        Kind::Avoid { q, n, ref distances } => {
            let first_allowed = (1..=n).find(|d| !distances.contains(d)).unwrap_or(n + 1);
            packing(q, n, first_allowed).min(power(q, n) / (n * q))
        }
        Kind::Mixed { n2, n3, d } => {
            let [binary, ternary] = [2, 3].map(|q| packing(q, n2 + n3, d));
            (binary.pow(n2 as u32) * ternary.pow(n3 as u32)).nth_root((n2 + n3) as u32)
        }
        // A ball of Lee's metric has about as many words as one of Hamming's over three letters.
        Kind::Lee { q, n, d } => {
            (power(q, n) / (ball(q.min(3), n, (d - 1) / 2) * (2 - d % 2))).min(packing(q, n, d.div_ceil(q / 2)))
        }
        Kind::Cap { n } => power(3, n) / 2,
        Kind::StableSet { ref graph, .. } => (graph.order().pow(2) / (graph.order() + 2 * graph.edges().len())).into(),
    };
    size.max(BigInt::one())
}

/// The least of Hamming's bound, Plotkin's after shortening, and Elias's.
fn packing(q: usize, n: usize, d: usize) -> BigInt {
    if d > n {
        return BigInt::one();
    }
    let plotkin = (0..=n).filter(|m| q * d > (q - 1) * m).map(|m| power(q, n - m) * (q * d / (q * d - (q - 1) * m)));
    let elias = (1..=n * (q - 1) / q).filter_map(|r| {
        let denominator = (q * r * r + (q - 1) * n * d).checked_sub(2 * (q - 1) * n * r).filter(|&x| x > 0)?;
        Some(power(q, n) * ((q - 1) * n * d / denominator) / ball(q, n, r))
    });
    plotkin.chain(elias).fold(power(q, n) / ball(q, n, (d - 1) / 2), BigInt::min)
}

/// Johnson's bounds, for words that differ in at least `delta` of their `w` ones.
fn constant_weight(n: usize, delta: usize, w: usize) -> BigInt {
    if delta > w {
        return BigInt::one();
    }
    let by_shortening = constant_weight(n - 1, delta, w - 1) * n / w;
    match (w * w + delta * n).checked_sub(w * n) {
        Some(denominator @ 1..) => by_shortening.min((delta * n / denominator).into()),
        _ => by_shortening,
    }
}
