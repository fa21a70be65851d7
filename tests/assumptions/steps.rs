use std::fs;
use std::path::Path;
use std::process::Command;

use serde_json::Value;
use tempfile::tempdir;

use crate::common::run;
use crate::{checked_twice, records};

/// Generates into `sdp`, runs CSDP on each file, and verifies into `back`.
fn through_csdp(folder: &Path, arguments: &[&str]) -> Vec<Value> {
    fs::write(folder.join("param.csdp"), run(folder, &["solvers", "--parameters", "csdp"]).exits(0).stdout).unwrap();
    for written in records(folder, &[&["generate", "--out", "sdp"], arguments].concat()) {
        let file = written["file"].as_str().unwrap();
        Command::new("csdp").args([file, &file.replace(".dat-s", ".sol")]).current_dir(folder).output().unwrap();
    }
    records(folder, &["verify", "sdp", "--out", "back"])
}

#[test]
fn the_proof_of_k4_8_2_goes_through_csdp_and_serves_the_search() {
    let folder = tempdir().unwrap();
    let certificate = concat!(env!("CARGO_MANIFEST_DIR"), "/data/atlas/certificates/K4_8_2.best.cert.gz");
    let steps = through_csdp(folder.path(), &[certificate]);
    assert!(steps.iter().any(|step| step["bound"] == "256" && step["status"] == "certified"), "{steps:?}");
    checked_twice(folder.path(), "back");
    assert_eq!(records(folder.path(), &["best", "K4(8,2)", "--effort", "quick", "--out", "back"])[0]["bound"], "256");
}

#[test]
fn a_later_certificate_overtakes_a_stored_search() {
    let folder = tempdir().unwrap();
    let best = || records(folder.path(), &["best", "A4(7,4)", "--effort", "quick", "--out", "out"]).remove(0);
    let before = best()["bound"].as_str().unwrap().to_owned();
    let stronger = records(folder.path(), &["bound", "A4(7,4)", "-m", "two-fixed", "--size", &before, "--out", "out"]);
    assert_eq!(best()["bound"].as_str().unwrap(), stronger[0]["bound"].as_str().unwrap().min(&before));
}

#[test]
fn a_size_is_excluded_or_said_not_to_be() {
    let bound = |size| run(Path::new("."), &["bound", "A(10,4)", "--size", size]).exits(0).stdout;
    assert!(bound("43").starts_with("A(10,4) <= 42 "));
    assert!(bound("40").contains("does not exclude 40 words"));
}

#[test]
fn another_solver_proves_that_no_code_meets_an_assumption() {
    let folder = tempdir().unwrap();
    let verdicts = through_csdp(folder.path(), &["A(10,4)", "-m", "delsarte,schrijver", "--assume", "A_4 >= 60"]);
    assert!(verdicts.len() == 2 && verdicts.iter().all(|verdict| verdict["bound"] == "0"), "{verdicts:?}");
    checked_twice(folder.path(), "back");
}

#[test]
fn a_proof_by_rules_has_no_file() {
    let folder = tempdir().unwrap();
    run(folder.path(), &["best", "A(7,3)", "--effort", "rules", "--out", "out"]).exits(0);
    let generate =
        |more: &[&str]| run(folder.path(), &[&["generate", "out/A_7_3.best.cert", "--out", "sdp"], more].concat());
    assert!(generate(&[]).exits(2).stderr.contains("no program to write"));
    assert!(generate(&["--size", "3"]).exits(2).stderr.contains("names its own programs"));
}

#[test]
fn stored_files_with_a_header_of_version_2_verify() {
    let stored = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/fixtures/generated-2");
    let output = run(tempdir().unwrap().path(), &["verify", stored, "--out", "back", "--format", "json"]).exits(0);
    assert!(!output.stderr.contains("warning"), "{}", output.stderr);
    let verdicts = output.records();
    let found: Vec<_> = verdicts.iter().map(|verdict| [&verdict["problem"], &verdict["bound"]]).collect();
    assert_eq!(found, [["A(10,4)", "0"], ["A(8,4)", "16"]]);
}
