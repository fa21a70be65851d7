//! The programs that are reduced by tableaux, against another implementation and against the Terwilliger algebra.
#![cfg(feature = "full")]

mod common;

use std::fs;
use std::path::Path;

use common::run;
use serde_json::Value;
use tempfile::tempdir;

fn bound(problem: &str, method: &str) -> Value {
    run(Path::new("."), &["bound", problem, "--method", method, "--format=json"]).exits(0).records().remove(0)
}

fn value(record: &Value) -> f64 {
    record["value"].as_str().unwrap().parse().unwrap()
}

#[test]
fn the_small_reference_optima_are_met_from_the_safe_side() {
    let table = fs::read(Path::new(env!("CARGO_MANIFEST_DIR")).join("data/optima_quadruples.csv")).unwrap();
    let rows = csv::Reader::from_reader(&table[..]).into_records().map(Result::unwrap);
    let small: Vec<_> = rows.filter(|row| row[6].parse::<u32>().unwrap() < 80_000 && row[3].len() < 4).collect();
    assert!(small.len() > 12);
    for row in small {
        let excess = value(&bound(&row[0], &row[1])) / row[2].parse::<f64>().unwrap() - 1.0;
        assert!((-1e-12..1e-9).contains(&if row[0].starts_with('K') { -excess } else { excess }), "{row:?}: {excess}");
    }
}

#[test]
fn both_reductions_give_one_optimum() {
    for (by_tableaux, by_formulas) in [("N(0,6,3)", "A3(6,3)"), ("L3(7,4)", "A3(7,4)")] {
        for method in ["delsarte", "laurent"] {
            let ratio = value(&bound(by_tableaux, method)) / value(&bound(by_formulas, method));
            assert!((ratio - 1.0).abs() < 1e-9, "{by_tableaux} {method}");
        }
    }
}

#[test]
fn four_words_are_never_below_three_for_coverings() {
    for problem in ["K(5,1)", "K(6,2)", "K3(3,1)", "K4(3,1)"] {
        assert!(value(&bound(problem, "quadruples")) > value(&bound(problem, "lasserre")) - 1e-9, "{problem}");
    }
}

#[test]
fn a_certificate_names_tableaux_and_holds_only_for_its_claim() {
    let folder = tempdir().unwrap();
    run(folder.path(), &["bound", "A(10,4)", "--method=quadruples", "--out=out"]).exits(0);
    let text = fs::read_to_string(folder.path().join("out/A_10_4.quadruples.cert")).unwrap();
    assert!(text.starts_with("codebounds certificate 2\nclaim A(10,4) <= 42\n") && text.contains("\nmatrix P(10;) "));
    assert!(run(folder.path(), &["check", "out"]).exits(0).stdout.starts_with("A(10,4) <= 42"));
    for wrong in [text.replace("<= 42", "<= 41"), text.replace("A(10,4)", "A(11,4)"), text.replace(" [00", " [10")] {
        fs::write(folder.path().join("wrong.cert"), wrong).unwrap();
        assert!(run(folder.path(), &["check", "wrong.cert"]).exits(1).stdout.contains("rejected"));
    }
}

#[test]
fn another_solver_solves_a_generated_file() {
    let folder = tempdir().unwrap();
    run(folder.path(), &["generate", "A(12,6)", "--method=two-fixed", "--out=."]).exits(0);
    let file = "A_12_6.two-fixed.dat-s";
    std::process::Command::new("csdp").args([file, "a.sol"]).current_dir(folder.path()).output().unwrap();
    assert!(run(folder.path(), &["verify", file, "a.sol"]).exits(0).stdout.starts_with("A(12,6) <= 24"));
}

#[test]
fn mixed_and_lee_codes_have_searches_and_grids() {
    let folder = tempdir().unwrap();
    let found = run(folder.path(), &["best", "N(3..4,3,3)", "L5(2,3)", "--effort=quick", "--out=out"]).exits(0).stdout;
    assert!(found.contains("N(4,3,3) <= 32") && found.contains("L5(2,3) <= 5"), "{found}");
    let report = run(folder.path(), &["report", "out"]).exits(0).stdout;
    assert!(report.contains("N(n2,n3,3)") && report.contains("L5(n,d)") && report.contains("n3=3"), "{report}");
}

#[test]
fn what_cannot_fit_is_refused_before_it_is_built() {
    assert!(
        run(Path::new("."), &["bound", "A4(15,3)", "--method=quadruples"]).exits(1).stdout.contains("GB of memory")
    );
}
