//! The sizes of codes that are easy to construct. They tell when a bound cannot be improved, and enter no proof.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::One;

use crate::exact::algebra::{binomial, power};
use crate::exact::problem::{Kind, Problem};
use crate::exact::rules::ball;

/// The size of a code that exists: a large one for an upper bound, and a small one for a covering problem.
pub(crate) fn easy_code(problem: &Problem) -> BigInt {
    match *problem.kind() {
        Kind::Packing { n, d, .. } if d > n => BigInt::one(),
        // A parity check makes an odd distance even.
        Kind::Packing { q: 2, n, d } if d % 2 == 0 => packing(2, n - 1, d - 1),
        Kind::Packing { q, n, d } => packing(q, n, d),
        Kind::ConstantWeight { n, d, w } => constant_weight(n, d.div_ceil(2), w.min(n - w)),
        Kind::Covering { n, r, .. } if r >= n => BigInt::one(),
        // Some letter fills n/q places of any word.
        Kind::Covering { q, n, r } if r + n.div_ceil(q) >= n => q.into(),
        Kind::Covering { q, n, r } => power(q, n - r),
        Kind::Mixed { n2, n3, d } if d <= n2 + n3 => {
            packing(2, n2 + n3, d).max(if d == 1 { power(2, n2) * power(3, n3) } else { 2.into() })
        }
        Kind::Lee { q, n, d } if d <= n => packing(q, n, d),
        Kind::Mixed { .. } | Kind::Lee { .. } | Kind::Avoid { .. } | Kind::Cap { .. } | Kind::StableSet { .. } => {
            BigInt::one()
        }
    }
}

fn packing(q: usize, n: usize, d: usize) -> BigInt {
    if d <= 2 {
        return power(q, n + 1 - d);
    }
    let (repetition, gilbert) = (BigInt::from(q), power(q, n).div_ceil(&ball(q, n, d - 1)));
    let prime = (2..=q.isqrt()).find(|p| q.is_multiple_of(*p)).unwrap_or(q);
    if prime.pow(q.ilog(prime)) != q {
        return repetition.max(gilbert);
    }
    // Over a field: Reed and Solomon's codes, and Varshamov's choice of parity checks.
    let spanned = ball(q, n - 1, d - 2);
    let checks = if n <= q + 1 { d - 1 } else { (0..n).find(|&r| power(q, r) > spanned).unwrap_or(n) };
    repetition.max(gilbert).max(power(q, n - checks))
}

/// Words that differ in at least `delta` of their `w` ones.
fn constant_weight(n: usize, delta: usize, w: usize) -> BigInt {
    if delta > w {
        return BigInt::one();
    }
    let near: BigInt = (0..delta).map(|i| binomial(w, i) * binomial(n - w, i)).sum();
    // Graham and Sloane sort the words by the sum of their places, modulo n.
    let classes = if delta == 2 { near.min(n.into()) } else { near };
    binomial(n, w).div_ceil(&classes).max((n / w).into())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn famous_optimal_codes_are_found() {
        let cases = [
            ("A(7,3)", 16),
            ("A(16,4)", 2048),
            ("A4(5,3)", 64),
            ("A6(4,2)", 216),
            ("A(256,256)", 2),
            ("A(9,6,3)", 3),
            ("K3(4,3)", 3),
        ];
        for (name, size) in cases {
            assert_eq!(easy_code(&Problem::from_name(name).unwrap()), size.into(), "{name}");
        }
    }
}
