//! The solvers for Delsarte's program and for theta on sparse graphs, against the general solver and closed forms.
#![cfg(feature = "full")]

mod common;

use std::f64::consts::PI;
use std::fs;
use std::path::Path;

use codebounds::{Certificate, Method, Model, Options, Proof, ProveError, prove};
use common::run;
use itertools::Itertools;
use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::Signed;
use serde_json::Value;
use tempfile::tempdir;

fn delsarte(name: &str, assumptions: &[&str]) -> Result<Proof, ProveError> {
    let plain = Model::new(name.parse().unwrap(), Method::Delsarte).unwrap();
    let model = assumptions.iter().fold(plain, |model, text| model.assuming(text.parse().unwrap()).unwrap());
    prove(&model, &Options::default())
}

/// Also after the way through the certificate's text.
#[track_caller]
fn assert_optimum(proof: &Proof, optimum: BigRational) {
    let bound = proof.certificate().to_string().parse::<Certificate>().unwrap().check().unwrap();
    let excess = bound.value() - &optimum;
    assert!(!excess.is_negative() && excess < BigRational::new(1.into(), BigInt::from(1) << 80), "{bound}");
    assert_eq!(*bound.integer(), optimum.to_integer());
    assert!(proof.is_settled());
}

fn value(record: &Value) -> f64 {
    record["value"].as_str().unwrap().parse().unwrap()
}

/// `solve` knows nothing of what a file means, so it runs the interior-point method on the whole program.
fn assert_agrees_with_the_general_solver(folder: &Path, problem: &str, method: &str) {
    let files = tempdir().unwrap();
    run(folder, &["generate", problem, "-m", method, "--out", files.path().to_str().unwrap()]).exits(0);
    let mut paths = fs::read_dir(files.path()).unwrap().map(|entry| entry.unwrap().path());
    let file = paths.find(|path| path.extension().is_some_and(|extension| extension == "dat-s")).unwrap();
    let file = file.to_str().unwrap();
    run(files.path(), &["solve", file, "--out", "a.sol"]).exits(0);
    let general = &run(files.path(), &["verify", file, "a.sol", "--format=json"]).exits(0).records()[0];
    let special = &run(folder, &["bound", problem, "-m", method, "--format=json"]).exits(0).records()[0];
    assert!((value(special) / value(general) - 1.0).abs() < 1e-8, "{special} {general}");
    assert!(special["bound"] == general["bound"] && special["settled"] == true, "{special} {general}");
}

fn write_graph(path: &Path, order: usize, adjacent: impl Fn(usize, usize) -> bool) {
    let pairs = itertools::iproduct!(1..=order, 1..=order).filter(|&(u, v)| u < v && adjacent(u, v));
    let edges = pairs.map(|(u, v)| format!("e {u} {v}\n")).collect_vec();
    fs::write(path, format!("p edge {order} {}\n{}", edges.len(), edges.concat())).unwrap();
}

fn write_cycles(path: &Path, copies: usize, order: usize) {
    write_graph(path, copies * order, |u, v| (u - 1) / order == (v - 1) / order && [1, order - 1].contains(&(v - u)));
}

fn assert_is_theta_of_odd_cycles(record: &Value, copies: f64, order: f64) {
    let theta = copies * order * (PI / order).cos() / (1.0 + (PI / order).cos());
    // `best` spends the margin to the next integer on a shorter proof.
    let limit = if record["steps"].is_array() { theta.ceil() } else { theta * (1.0 + 1e-8) };
    assert!((theta..limit).contains(&value(record)) && record["method"] == "theta", "{record}");
}

#[test]
fn delsarte_meets_optimal_codes_to_the_last_word() {
    // Even weights, Hamming's, Golay's, Reed and Solomon's, Hadamard's, a Steiner system, and codes of one and two words.
    let cases = [
        ("A(100,2)", 2, 99),
        ("A(64,4)", 2, 57),
        ("A3(40,3)", 3, 36),
        ("A(24,8)", 2, 12),
        ("A256(32,10)", 256, 23),
        ("A(64,32)", 2, 7),
        ("A(24,8,8)", 759, 1),
        ("A(256,256)", 2, 1),
        ("A(5,9)", 1, 1),
    ];
    for (name, base, exponent) in cases {
        assert_optimum(&delsarte(name, &[]).unwrap(), BigInt::from(base).pow(exponent).into());
    }
}

#[test]
fn delsarte_agrees_with_the_general_solver() {
    for problem in ["A(13,5)", "A(30,8)", "A3(14,5)", "A5(9,4)", "A(22,6,9)", "avoid3(7,3,6)", "avoid(14,2,5,8)"] {
        assert_agrees_with_the_general_solver(Path::new("."), problem, "delsarte");
    }
}

#[test]
fn assumptions_move_the_optimum_exactly() {
    // The objective is 1 + 70 x(4) + 28 x(6) + x(8).
    let only_four = |limit| delsarte("A(8,4)", &[limit, "x(6) <= 0", "x(8) <= 0"]).unwrap();
    assert_optimum(&only_four("210 x(4) <= 10"), BigRational::new(13.into(), 3.into()));
    // This optimum is closer to the next integer than the usual rounding is to the optimum.
    let parts = BigInt::from(10).pow(60);
    let limit = format!("{} x(4) <= {}", 70 * &parts, 3 * &parts - 1);
    assert_optimum(&only_four(&limit), BigRational::new(4 * &parts - 1, parts));
    // x = 0 does not meet this one. The objective is 1 + 32 x(3) + 16 x(4), and 4 x(3) + 8 x(4) <= 1.
    assert_optimum(&delsarte("A3(4,3)", &["16 x(4) >= 1"]).unwrap(), BigInt::from(6).into());
}

#[test]
fn contradictory_assumptions_exclude_every_code() {
    for assumptions in [&["x(4) >= 1"][..], &["x(6) <= -1"], &["100 x(4) >= 2", "100 x(4) <= 1"], &["0 x(4) >= 1"]] {
        let bound = delsarte("A(8,4)", assumptions).unwrap().certificate().check().unwrap();
        assert!(bound.excludes_every_code() && *bound.integer() == 0.into(), "{assumptions:?}: {bound}");
    }
}

#[test]
fn theta_on_edges_agrees_with_the_general_solver() {
    let folder = tempdir().unwrap();
    for modulus in [3, 5, 11] {
        write_graph(&folder.path().join("g.col"), 16, |u, v| (u * u + 7 * v + u * v / 3) % modulus == 0);
        assert_agrees_with_the_general_solver(folder.path(), "alpha(g.col)", "theta");
    }
}

#[test]
fn best_takes_theta_where_theta_prime_is_beyond_its_effort() {
    let folder = tempdir().unwrap();
    write_cycles(&folder.path().join("long.col"), 1, 71);
    write_cycles(&folder.path().join("short.col"), 1, 7);
    let arguments = ["best", "alpha(long.col)", "alpha(short.col)", "--effort=quick", "--format=json"];
    let records = run(folder.path(), &arguments).exits(0).records();
    assert_is_theta_of_odd_cycles(&records[0], 1.0, 71.0);
    assert_eq!(records[1]["method"], "theta-prime");
}

#[cfg(target_os = "linux")]
#[test]
fn theta_stands_in_where_theta_prime_does_not_fit() {
    let folder = tempdir().unwrap();
    // Theta must exceed the stable sets by 1, or `best` has no use for theta-prime.
    write_cycles(&folder.path().join("cycle.col"), 3, 41);
    let limited = |arguments: &[&str]| {
        let mut command = std::process::Command::new("sh");
        command.args(["-c", "ulimit -v 600000; exec \"$0\" \"$@\"", env!("CARGO_BIN_EXE_codebounds")]);
        command.args(arguments).args(["alpha(cycle.col)", "--format=json", "-j1"]).current_dir(folder.path());
        let output = common::Run::of(&mut command).exits(0);
        assert!(output.stderr.contains("theta-prime does not fit in memory"), "{}", output.stderr);
        assert_is_theta_of_odd_cycles(&output.records()[0], 3.0, 41.0);
        output.stderr
    };
    let names = |path: &str| {
        let entries = fs::read_dir(folder.path().join(path)).into_iter().flatten();
        entries.map(|entry| entry.unwrap().file_name().into_string().unwrap()).join(" ")
    };
    assert!(!limited(&["bound", "--out", "out"]).contains("reused"));
    assert!(limited(&["bound", "--out", "out"]).contains("reused"));
    assert!(names("out").contains(".theta.") && !names("out").contains("theta-prime"), "{}", names("out"));

    limited(&["best", "--effort=deep", "--out", "out"]);
    assert_eq!(names("out/programs"), "");
    limited(&["best", "--effort=deep", "--out", "fresh"]);
    assert!(names("fresh/programs").contains(".theta."), "{}", names("fresh/programs"));
    run(folder.path(), &["check", "out", "fresh", "cycle.col"]).exits(0);
}
