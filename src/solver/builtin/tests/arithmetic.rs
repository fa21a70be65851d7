//! Double-double, quad-double and the inner loops, against exact rationals.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::Signed;
use proptest::array::uniform8;
use proptest::collection::vec;
use proptest::prelude::*;
use pulp::Arch;

use super::{distance, double, exact, seeded};
use crate::sdpa::Number;
use crate::solver::linear::{
    Double, Quad, dot_slices,
    packs::{self, Combinations, InnerProduct},
    rational::{to_double, to_rational},
    real::{LANES, Real},
};

/// Near `value`, with all the digits of `T` in use.
fn filled<T: Real>(value: Double) -> T {
    T::from_double(value) / T::from(1.0 + 1e-3)
}

fn pack<T: Real>(values: &[Double; LANES]) -> T::Pack {
    let mut pack = T::ZERO_PACK;
    (0..LANES).for_each(|lane| T::set_lane(&mut pack, lane, filled(values[lane])));
    pack
}

/// Holds a sum of products of numbers below 1 against the exact sum.
fn check_sum<T: Real>(computed: T, pairs: &[(T, T)]) {
    let sum: BigRational = pairs.iter().map(|&(a, b)| exact(a) * exact(b)).sum();
    assert!(distance(&exact(computed), &sum) <= 2.0 * pairs.len() as f64 * T::EPSILON);
}

/// No vector instructions, and each set of them that this processor has.
fn instruction_sets() -> Vec<Arch> {
    #[cfg(target_arch = "x86_64")]
    let narrower = pulp::x86::V3::try_new().map(Arch::V3);
    #[cfg(not(target_arch = "x86_64"))]
    let narrower = None;
    [Arch::Scalar, Arch::new()].into_iter().chain(narrower).collect()
}

fn check_combination<T: Real>(terms: &[(Double, [Double; LANES])]) {
    let terms: Vec<_> = terms.iter().map(|(weight, row)| (filled::<T>(*weight), [pack::<T>(row)])).collect();
    let rows = || terms.iter().map(|(weight, row)| (*weight, row));
    for lane in 0..LANES {
        let pairs: Vec<_> = rows().map(|(weight, [row])| (weight, T::lane(row, lane))).collect();
        let (weights, values): (Vec<T>, Vec<T>) = pairs.iter().copied().unzip();
        let scalar = dot_slices(&weights, &values);
        check_sum(scalar, &pairs);
        for set in instruction_sets() {
            let mut sums = [T::ZERO_PACK];
            set.dispatch(Combinations([(&mut sums, rows())].into_iter()));
            assert_eq!(T::lane(&sums[0], lane).parts(), scalar.parts(), "{set:?}");
        }
    }
}

fn check_inner_product<T: Real>(pairs: &[([Double; LANES], [Double; LANES])]) {
    let (a, b): (Vec<_>, Vec<_>) = pairs.iter().map(|(a, b)| (pack::<T>(a), pack::<T>(b))).unzip();
    let flat: Vec<_> = (0..a.len() * LANES).map(|k| (packs::get::<T>(&a, k), packs::get::<T>(&b, k))).collect();
    let scalar: T = Arch::Scalar.dispatch(InnerProduct(&a, &b));
    check_sum(scalar, &flat);
    for set in instruction_sets() {
        assert_eq!(set.dispatch(InnerProduct::<T>(&a, &b)).parts(), scalar.parts(), "{set:?}");
    }
}

proptest! {
    #![proptest_config(seeded(32))]

    #[test]
    fn operations_keep_31_digits(a in double(), b in double(), exponent in -60..60) {
        let b = b * 2f64.powi(exponent).into();
        let (x, y) = (exact(a), exact(b));
        let is_close = |computed, value, size: f64| distance(&exact::<Double>(computed), &value) <= 2.0 * Double::EPSILON * size.abs();
        prop_assert!(is_close(a + b, &x + &y, a.high.abs() + b.high.abs()));
        prop_assert!(is_close(a - b, &x - &y, a.high.abs() + b.high.abs()));
        prop_assert!(is_close(a * b, &x * &y, a.high * b.high));
        prop_assert!(is_close(a / b, &x / &y, a.high / b.high));
        let positive = if b.high > 0.0 { b } else { -b };
        prop_assert!(is_close(positive, exact(positive.sqrt()).pow(2), 2.0 * b.high));
    }

    #[test]
    fn quad_operations_keep_62_digits(a in double(), b in double(), exponent in -200..200) {
        let (a, b) = (filled::<Quad>(a), filled::<Quad>(b) * 2f64.powi(exponent).into());
        let (x, y, s, t) = (exact(a), exact(b), a.to_f64(), b.to_f64());
        let is_close = |computed, value, size: f64| distance(&exact::<Quad>(computed), &value) <= Quad::EPSILON * size.abs();
        prop_assert!(is_close(a + b, &x + &y, s.abs() + t.abs()));
        prop_assert!(is_close(a * b, &x * &y, s * t));
        prop_assert!(is_close(a / b, &x / &y, s / t));
        let positive = if t > 0.0 { b } else { -b };
        prop_assert!(is_close(positive, exact(positive.sqrt()).pow(2), 2.0 * t));
        prop_assert!(is_close(b, b.to_rational(), t));
    }

    #[test]
    fn what_is_left_after_cancellation_leads(a in double(), b in 0.5..1.0f64, exponent in -160..0) {
        let (a, small) = (filled::<Quad>(a), b * 2f64.powi(exponent));
        prop_assert!((((a + small.into()) - a).to_f64() / small - 1.0).abs() < 1e-12);
    }

    #[test]
    fn numbers_of_every_kind_become_quads(a in any::<i64>(), b in 1..i64::MAX, i in 0..6u32, exponent in -300..300i64) {
        let large = BigInt::from(a).pow(i);
        let ratio = BigRational::new(large.clone(), BigInt::from(b).pow(3));
        for number in [Number::Small(a.into(), exponent), Number::Large(&large, exponent), Number::Rational(&ratio)] {
            let value = number.to_rational();
            prop_assert!((exact(Quad::from_number(number)) - &value).abs() <= value.abs() * exact(Quad::EPSILON));
        }
        prop_assert_eq!(exact(Double::from_number(Number::Small(a.into(), exponent))), Number::Small(a.into(), exponent).to_rational());
    }

    #[test]
    fn scalar_and_vector_combinations_match_exact_sums(terms in vec((double(), uniform8(double())), 0..20)) {
        check_combination::<f64>(&terms);
        check_combination::<Double>(&terms);
        check_combination::<Quad>(&terms);
    }

    #[test]
    fn scalar_and_vector_inner_products_match_exact_sums(pairs in vec((uniform8(double()), uniform8(double())), 0..6)) {
        check_inner_product::<f64>(&pairs);
        check_inner_product::<Double>(&pairs);
        check_inner_product::<Quad>(&pairs);
    }

    #[test]
    fn rationals_of_any_length_are_rounded(a in 1..i64::MAX, b in 1..i64::MAX, i in 0..40u32, j in 0..5u32, sign in prop_oneof![Just(-1), Just(1)]) {
        let value = BigRational::new(BigInt::from(a).pow(i + j) * sign, BigInt::from(b).pow(i + 2));
        let rounded = to_double(&value);
        prop_assume!((1e-200..1e200).contains(&rounded.high.abs()));
        prop_assert!((exact(rounded) - &value).abs() <= value.abs() * exact(2.0 * Double::EPSILON));
    }

    #[test]
    fn answers_are_exact_and_in_lowest_terms(value in double(), exponent in -300..300) {
        let value = value * 2f64.powi(exponent).into();
        prop_assume!((value.low / value.high).abs() > Double::EPSILON);
        prop_assert_eq!(to_rational(value).into_raw(), exact(value).into_raw());
    }
}
