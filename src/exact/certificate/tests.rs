//! What the checker must refuse.

use std::cell::Cell;
use std::sync::LazyLock;

use itertools::Itertools;
use num_bigint::BigInt;
use proptest::prelude::*;
use proptest::sample::Index;

use super::{Bound, Certificate, Rejection};
use crate::exact::model::Model;
use crate::exact::problem::Problem;
use crate::exact::programs::Method;
use crate::{Options, prove};

/// A certificate of each method, for problems whose true value is known from a code and from the literature.
static SAMPLES: LazyLock<Vec<(String, BigInt)>> = LazyLock::new(|| {
    let pentagon = crate::input::graph::read_dimacs("p edge 5 5\ne 1 2\ne 2 3\ne 3 4\ne 4 5\ne 5 1").unwrap();
    let known = [("A3(4,3)", 9), ("A(7,3)", 16), ("A(7,4,3)", 7), ("avoid(4,2)", 4), ("cap(2)", 4), ("K3(4,1)", 9)];
    let known = known
        .into_iter()
        .chain([("K(7,1)", 16), ("N(2,2,3)", 4), ("L5(2,3)", 5)])
        .map(|(name, size)| (name.parse().unwrap(), size));
    let known = known.chain([(Problem::from_graph("pentagon", pentagon).unwrap(), 2)]);
    let samples = |(problem, size): (Problem, i32)| {
        Method::every_for(&problem)
            .into_iter()
            .map(move |method| (certificate_for(problem.clone(), method), size.into()))
    };
    known.flat_map(samples).collect()
});

fn certificate_for(problem: Problem, method: Method) -> String {
    prove(&Model::new(problem, method).unwrap(), &Options::default()).unwrap().certificate().to_string()
}

fn certificate(problem: &str, method: Method) -> String {
    certificate_for(problem.parse().unwrap(), method)
}

fn check(text: &str) -> Result<Bound, Rejection> {
    text.parse::<Certificate>()?.check()
}

/// Replaces the first line that starts with `start`.
fn edited(text: &str, start: &str, edit: impl Fn(&str) -> String) -> String {
    let line = text.lines().find(|line| line.starts_with(start)).unwrap();
    text.replacen(line, &edit(line), 1)
}

/// Version 2 states the claim twice.
fn with_claim(text: &str, claim: &BigInt) -> String {
    let stated = text.lines().find(|line| line.starts_with("claim")).unwrap();
    let (relation, old) = stated.split(' ').tuple_windows().last().unwrap();
    text.replace(&format!("{relation} {old}\n"), &format!("{relation} {claim}\n"))
        .replace(&format!("{relation} {old} program"), &format!("{relation} {claim} program"))
}

#[track_caller]
fn assert_refused(text: &str, cause: &str) {
    let reason = check(text).unwrap_err().to_string();
    assert!(reason.contains(cause), "{reason}");
}

#[test]
fn each_method_refuses_a_claim_that_is_stronger_by_one() {
    for (text, _) in SAMPLES.iter() {
        let bound = check(text).unwrap();
        let step = if bound.relation() == crate::Relation::AtMost { -1 } else { 1 };
        let claim = |step: i32| with_claim(text, &(bound.integer() + step));
        assert_refused(&claim(step), "fall short");
        assert_eq!(check(&claim(-step)), Ok(bound.clone()));
        assert_eq!(text.parse::<Certificate>().unwrap().to_string(), *text);
    }
}

#[test]
fn multipliers_prove_nothing_for_another_program() {
    let text = certificate("A4(7,4)", Method::Schrijver);
    assert_refused(&text.replace("A4(7,4)", "A4(7,3)"), "fall short");
    assert_refused(&text.replace("A4(7,4)", "A5(7,4)"), "fall short");
    assert_refused(&text.replace("A4(7,4)", "A4(6,4)"), "not a constraint");
    assert_refused(&text.replace("method schrijver", "method laurent"), "fall short");
    assert_refused(&text.replace("method schrijver", "method lasserre"), "does not apply");
    let other = Model::new("A4(7,3)".parse().unwrap(), Method::Schrijver).unwrap();
    assert!(text.parse::<Certificate>().unwrap().check_against(&other.build().unwrap()).is_err());
}

#[test]
fn malformed_certificates_name_their_fault() {
    let text = certificate("A3(5,3)", Method::Schrijver);
    let twice = |line: &str| format!("{line}\n{line}");
    assert_refused(&edited(&text, "row", |line| line.replace(") ", ") -")), "negative");
    assert_refused(&edited(&text, "row", |_| "row magic(1) 1".into()), "not a constraint");
    assert_refused(&edited(&text, "row", twice), "named twice");
    assert_refused(&edited(&text, "matrix", twice), "named twice");
    assert_refused(&edited(&text, "matrix", |line| line.replacen(" 0", " border", 1)), "no row border");
    assert_refused(&edited(&text, "matrix", |line| line.replacen(" 0", " 3", 1)), "distinct rows");
    assert_refused(&edited(&text, "vector", |line| format!("{line} 1")), "numbers each");
    assert_refused(&edited(&text, "row", |_| "row pair(3,3,3,3) 1p999999999".into()), "exponent");
    assert_refused(&edited(&text, "row", |_| "row pair(3,3,3,3) NaN".into()), "not a number");
    assert_refused(&edited(&text, "codebounds", |_| "codebounds certificate 5".into()), "version");
    assert_refused(&edited(&text, "claim", twice), "repeated");
    assert_refused(&edited(&text, "claim", |line| line.replace("<=", ">=")), "needs <=");
    assert_refused(&edited(&text, "problem", twice), "too many");
    assert_refused(&edited(&text, "problem", |_| "problem A3(5..6,3)".into()), "range");
    assert_refused(&edited(&text, "problem", |_| "problem A(100000,3)".into()), "length");
    assert_refused(&edited(&text, "problem", |_| "problem alpha(Cargo.toml)".into()), "vertices");
    assert_refused(&format!("{text}{text}"), "line");
}

#[test]
fn a_certificate_cut_off_anywhere_is_refused() {
    let text = certificate("A3(4,3)", Method::Laurent);
    assert!(check(text.trim_end()).is_ok());
    assert!((0..text.trim_end().len()).all(|length| check(&text[..length]).is_err()));
}

#[test]
fn inequalities_are_derived_again() {
    let text = certificate("K(6,1)", Method::Lasserre);
    assert_refused(&text.replace("K(6,1)", "K3(6,1)"), "binary codes only");
    assert_refused(&text.replace("gives 1,1>=1", "gives 1,1>=2"), "gives 1,1>=1");
    assert_refused(&text.replace("van-wee", "induced(sphere@0+sphere@1,3)"), "the derivation");
    let own = check(&text.replace("van-wee", "own(4,1,1>=4)")).unwrap();
    assert_eq!(own.conditions().len(), 1);
}

#[test]
fn a_proof_needs_the_assumption_that_it_used() {
    let model = Model::new("A3(6,3)".parse().unwrap(), Method::Schrijver).unwrap();
    let model = model.assuming("x(3,0,0,0) <= 0".parse().unwrap()).unwrap();
    let text = prove(&model, &Options::default()).unwrap().certificate().to_string();
    assert_eq!(check(&text).unwrap().to_string(), "A3(6,3) <= 18, conditional on: 1 x(3,0,0,0) <= 0");
    let unconditional = edited(&text, "assume", |_| String::new());
    assert_refused(&unconditional, "not a constraint");
    assert_refused(&edited(&unconditional, "row assumption", |_| String::new()), "fall short");
}

#[test]
fn a_graph_name_cannot_pass_for_a_statement() {
    let (text, _) = SAMPLES.last().unwrap();
    let bound = check(&text.replace("pentagon", "G) = A3(12,4")).unwrap();
    assert_eq!(bound.to_string(), r#"alpha("G[U+0029] = A3[U+0028]12,4") <= 2"#);
}

#[test]
fn programs_too_large_to_check_are_refused_unbuilt() {
    let text = |head: &str, line: &str| format!("codebounds certificate 1\n{head}\n{}claim >= 1\nend", line.repeat(16));
    assert_refused(&text("problem K3(18,18)\nmethod lasserre", "inequality sphere gives 1>=1\n"), "at most 6");
    assert_refused(&text("problem K3(161,9)\nmethod linear", "inequality induced(sphere@80,1) gives 1>=1\n"), "radii");
}

#[test]
fn a_proof_needs_the_edges_that_it_used() {
    let (text, _) = SAMPLES.last().unwrap();
    assert_refused(&text.replace(" 1-2", ""), "fall short");
}

/// A change to one line of the multipliers that mostly leaves the file well formed.
fn change(line: &str, kind: u8, place: Index, number: i64) -> String {
    let mut words = line.split(' ').map(str::to_owned).collect_vec();
    let last = words.len() - 1;
    let word = &mut words[if line.starts_with("row") { last } else { last - place.index(last) }];
    let (mantissa, exponent) = word.split_once('p').unwrap_or((word, "0"));
    let exponent: i64 = exponent.parse().unwrap_or(0);
    *word = match kind {
        0 => return String::new(),
        1 => "0".to_owned(),
        2 => format!("-{word}").replace("--", ""),
        3 => format!("{mantissa}p{}", exponent + number),
        4 => format!("{}p{exponent}", mantissa.parse::<BigInt>().unwrap_or_default() + number),
        _ => number.to_string(),
    };
    words.join(" ")
}

#[test]
fn no_change_proves_a_false_bound() {
    const CASES: usize = 3000;
    let changes = prop::collection::vec((any::<Index>(), 0..6u8, any::<Index>(), -8..8i64), 1..6);
    let accepted = Cell::new(0);
    proptest!(crate::testing::seeded(CASES as u32), |(sample in any::<Index>(), changes in changes)| {
        let (text, truth) = sample.get(&SAMPLES);
        let mut lines = text.lines().map(str::to_owned).collect_vec();
        let first = 1 + lines.iter().position(|line| line.starts_with("solver")).unwrap();
        let count = lines.len() - 1 - first;
        for (line, kind, place, number) in changes {
            let line = &mut lines[first + line.index(count)];
            if !line.is_empty() {
                *line = change(line, kind, place, number);
            }
        }
        // The weakest claim lets through whatever the multipliers prove.
        let weak = if text.contains("<=") { BigInt::from(10).pow(300) } else { BigInt::ZERO };
        match check(&with_claim(&lines.join("\n"), &weak)) {
            Ok(bound) => {
                accepted.set(accepted.get() + 1);
                prop_assert!(!bound.relation().is_stronger(bound.integer(), truth), "{bound}");
            }
            Err(Rejection(reason)) => {
                let faults = ["is negative", "name a row", "not a constraint", "has no row", "distinct rows", "vector"];
                prop_assert!(faults.iter().any(|fault| reason.contains(fault)), "{reason}");
            }
        }
    });
    assert!(accepted.get() > CASES / 3, "only {} changed certificates reached the arithmetic", accepted.get());
}
