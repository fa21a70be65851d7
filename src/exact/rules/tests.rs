//! Every rule, on every choice of premises, against exact values that brute force finds in small spaces.

use std::collections::HashSet;
use std::sync::LazyLock;

use itertools::{Itertools, iproduct};
use num_bigint::BigInt;

use super::{Kind, Premise, Rule};
use crate::exact::problem::Problem;
use crate::testing::codes::{Word, distance, lee_distance, mixed, of_weight, space};

/// For each word, the words within a distance of it, as bits.
fn balls(words: &[Word], radius: usize) -> Vec<u128> {
    let ball = |centre| words.iter().positions(|word| distance(centre, word) <= radius).map(|place| 1 << place).sum();
    words.iter().map(ball).collect()
}

/// The most words of `open` that lie outside each other's balls, if that is over `least`.
fn largest(balls: &[u128], mut open: u128, mut least: u32) -> u32 {
    while open.count_ones() > least {
        let first = open.trailing_zeros() as usize;
        least = least.max(1 + largest(balls, open & !balls[first], least.saturating_sub(1)));
        open &= open - 1;
    }
    least
}

fn is_coverable(balls: &[u128], open: u128, words: u32) -> bool {
    let near = |place: &usize| balls[open.trailing_zeros() as usize] >> place & 1 == 1;
    open == 0
        || words * balls[0].count_ones() >= open.count_ones()
            && (0..balls.len()).filter(near).any(|place| is_coverable(balls, open & !balls[place], words - 1))
}

/// Every space looks the same from each of its words, so the first may be taken to be in the code.
fn after_first(words: &[Word], radius: usize) -> (Vec<u128>, u128) {
    let balls = balls(words, radius);
    let open = u128::MAX >> (128 - words.len()) & !balls[0];
    (balls, open)
}

static EXACT: LazyLock<Vec<(Problem, BigInt)>> = LazyLock::new(|| {
    let packing = |words: &[Word], d: usize| {
        let (balls, open) = after_first(words, d - 1);
        1 + largest(&balls, open, 0)
    };
    let mut values = Vec::new();
    for (q, n) in [(2, 1..=7), (3, 1..=4), (4, 1..=3), (5, 1..=2)]
        .into_iter()
        .flat_map(|(q, lengths)| lengths.map(move |n| (q, n)))
    {
        let words = space(q, n);
        // Dense codes in the larger spaces would take too long.
        let distances = (1..=n + 1).filter(|&d| words.len() <= 32 || d >= 3 + usize::from(n == 7));
        values.extend(distances.map(|d| (Kind::Packing { q, n, d }, packing(&words, d))));
        for r in (0..=n).filter(|&r| words.len() <= 32 || r >= 2) {
            let (balls, open) = after_first(&words, r);
            values
                .push((Kind::Covering { q, n, r }, 1 + (0..).find(|&more| is_coverable(&balls, open, more)).unwrap()));
        }
    }
    for (n, w) in (1..=8).flat_map(|n| (0..=n).map(move |w| (n, w))) {
        let words = of_weight(space(2, n), w);
        values.extend(
            (if n < 8 { 1 } else { 5 }..=n + 1).map(|d| (Kind::ConstantWeight { n, d, w }, packing(&words, d))),
        );
    }
    for (n2, n3) in iproduct!(0..=4, 0..=3).filter(|&(n2, n3)| n2 + n3 > 0 && mixed(n2, n3).len() <= 72) {
        let words = mixed(n2, n3);
        let distances = (1..=n2 + n3 + 1).filter(|&d| words.len() <= 27 || d >= 3);
        values.extend(distances.map(|d| (Kind::Mixed { n2, n3, d }, packing(&words, d))));
    }
    for (q, n) in iproduct!(2..=6, 1..=3).filter(|&(q, n)| space(q, n).len() <= 64) {
        let words = space(q, n);
        for d in (1..=n * (q / 2) + 1).filter(|&d| words.len() <= 27 || d >= 3) {
            let ball = |centre| {
                words.iter().positions(|word| lee_distance(q, centre, word) < d).map(|place| 1u128 << place).sum()
            };
            values.push((
                Kind::Lee { q, n, d },
                largest(&words.iter().map(ball).collect_vec(), (1 << words.len()) - 1, 0),
            ));
        }
    }
    values.into_iter().map(|(kind, size)| (Problem::new(kind).unwrap(), size.into())).collect()
});

#[test]
fn brute_force_finds_the_published_values() {
    for (name, size) in [
        ("A(6,3)", 8),
        ("A3(4,3)", 9),
        ("A(7,4,3)", 7),
        ("K(5,1)", 7),
        ("K3(3,1)", 5),
        ("K5(2,1)", 5),
        ("N(3,2,3)", 6),
        ("L5(2,3)", 5),
    ] {
        assert!(EXACT.contains(&(Problem::from_name(name).unwrap(), size.into())), "{name}");
    }
}

/// This tries every wrong neighbour too, so a rule that took one would have to be true of it by luck.
#[test]
fn no_rule_passes_an_exact_value_and_each_meets_one() {
    let premises: Vec<Premise> = EXACT.iter().map(|(problem, size)| (problem.kind(), size)).collect();
    let mut tight = HashSet::new();
    for ((problem, size), (rule, name)) in iproduct!(&*EXACT, Rule::NAMES) {
        let mut test = |cited: &[Premise], claim: &BigInt| {
            let Some(bound) = rule.apply(problem.kind(), cited, claim) else { return };
            assert!(!problem.relation().is_stronger(&bound, size), "{name} gives {bound} for {problem} from {cited:?}");
            tight.extend((bound == *size && *size > 2.into()).then_some(name));
        };
        (0..=20).for_each(|claim| test(&[], &claim.into()));
        premises.chunks(1).for_each(|cited| test(cited, size));
        if matches!(rule, Rule::Split | Rule::Halves) {
            let length = problem.space().unwrap().1;
            let is_near = |(other, _): &&(Problem, _)| {
                let shorter = length.saturating_sub(other.space().unwrap().1);
                other.family() == problem.family() && (rule == Rule::Halves || shorter == 1)
            };
            let near = EXACT.iter().filter(is_near).map(|(other, size)| (other.kind(), size)).collect_vec();
            iproduct!(&near, &near).for_each(|(&first, &second)| test(&[first, second], size));
        }
    }
    assert_eq!(Rule::NAMES.iter().filter(|(_, name)| !tight.contains(name)).collect_vec(), Vec::<&(Rule, &str)>::new());
}

/// Exact values from Kéri's tables, which brute force cannot reach.
#[test]
fn large_radii_stay_within_the_known_codes() {
    let known = [(3, 4, 9), (4, 4, 24), (3, 5, 8), (4, 5, 16), (3, 6, 6), (2, 4, 4), (2, 5, 2)];
    for (q, n, size) in known {
        assert!(!Rule::Transversal.excludes(&Kind::Covering { q, n, r: n - 3 }, size), "{q}, {n}");
    }
    let squares = |q, n| Rule::Rodemich.apply(&Kind::Covering { q, n, r: n - 2 }, &[], &BigInt::ZERO).unwrap();
    assert_eq!([squares(7, 3), squares(4, 4), squares(9, 4), squares(16, 5)], [25, 7, 27, 64].map(BigInt::from));
}

#[test]
fn each_rule_has_its_own_name() {
    assert!(Rule::NAMES.iter().all(|(rule, name)| rule.name() == *name));
}
