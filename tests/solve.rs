//! `codebounds solve`.
#![cfg(feature = "full")]

mod common;

use std::fs;
use std::path::Path;
use std::process::Command;

use common::run;
use serde_json::Value;

/// Minimise x + 2y with xy >= 1, in spellings that the external solvers would misread. The optimum is 2 sqrt 2.
const AWKWARD: &str = "2\n2\n-1 2\n1 0.2D+01\n0 2 2 1 -2/2\n* a note\n1 2 1 1 1\n2 2 2 2 1\n1 1 1 1 .5\n";

fn solve(folder: &Path, problem: &str, solver: &str, code: i32) -> Value {
    fs::write(folder.join("problem"), problem).unwrap();
    let arguments = ["solve", "problem", "--solver", solver, "--out", "new/solution", "--format", "json"];
    run(folder, &arguments).exits(code).records().remove(0)
}

fn error(record: &Value, key: &str) -> f64 {
    (record[key].as_str().unwrap().parse::<f64>().unwrap() - 8f64.sqrt()).abs()
}

#[test]
fn every_solver_gets_the_problem_that_was_meant_and_its_solution_verifies() {
    let folder = tempfile::tempdir().unwrap();
    for solver in ["builtin", "csdp", "sdpa", "dsdp"] {
        let solved = solve(folder.path(), AWKWARD, solver, 0);
        let verified =
            run(folder.path(), &["verify", "problem", "new/solution", "--format", "json"]).exits(0).records();
        let tolerance = if solver == "builtin" { 1e-13 } else { 1e-6 };
        for (record, key) in [(&solved, "primal"), (&solved, "dual"), (&verified[0], "lower"), (&verified[0], "upper")]
        {
            assert!(error(record, key) < tolerance, "{solver}: {record}");
        }
        assert_eq!(fs::read_dir(folder.path().join("new")).unwrap().count(), 1);
    }
}

#[test]
fn csdp_takes_the_solution_as_its_start() {
    let folder = tempfile::tempdir().unwrap();
    solve(folder.path(), "2\n1\n2\n1 2\n0 1 1 2 -1\n1 1 1 1 1\n2 1 2 2 1\n", "builtin", 0);
    let csdp = Command::new("csdp").args(["problem", "again", "new/solution"]).current_dir(&folder).output().unwrap();
    let log = String::from_utf8_lossy(&csdp.stdout);
    let start = log.lines().find(|line| line.starts_with("Iter:  0")).unwrap();
    assert_eq!(start.matches("2.8284271e+00").count(), 2, "{log}");
}

#[test]
fn infeasibility_is_reported_with_its_side() {
    let folder = tempfile::tempdir().unwrap();
    let cases = [
        ("1\n1\n-2\n1\n0 1 1 1 1\n1 1 1 1 1\n1 1 2 2 -1\n", "no feasible x"),
        ("2\n1\n2\n-1 1\n0 1 1 2 1\n1 1 1 1 1\n2 1 2 2 1\n", "no feasible Y"),
    ];
    // DSDP stalls on the second without a diagnosis.
    for solver in ["builtin", "csdp", "sdpa"] {
        for (problem, side) in cases {
            let record = solve(folder.path(), problem, solver, 1);
            assert!(record["status"] == "infeasible" && record["primal"].is_null(), "{record}");
            assert!(record["reason"].as_str().unwrap().starts_with(side), "{record}");
        }
    }
}

#[test]
fn a_failure_leaves_existing_files_as_they_were() {
    let folder = tempfile::tempdir().unwrap();
    let files = [("problem", AWKWARD), ("old", "an earlier solution")];
    files.iter().for_each(|(name, contents)| fs::write(folder.path().join(name), contents).unwrap());
    let cases = [
        ("problem --out old --solver csdp --solver-path absent", 1, "was not found"),
        ("problem --out old --timeout 1e-9", 1, "--timeout"),
        ("problem --out ./problem", 2, "names the problem file"),
        ("problem --out .", 2, "not a plain file"),
        ("problem --out old/solution", 2, "cannot write"),
        ("old --out solution", 2, "line 1"),
    ];
    for (arguments, code, fault) in cases {
        let run =
            run(folder.path(), &["solve"].into_iter().chain(arguments.split(' ')).collect::<Vec<_>>()).exits(code);
        assert!(run.stdout.contains(fault) || run.stderr.contains(fault), "{}{}", run.stdout, run.stderr);
    }
    assert_eq!(fs::read_dir(&folder).unwrap().count(), files.len());
    assert!(files.iter().all(|(name, contents)| fs::read_to_string(folder.path().join(name)).unwrap() == *contents));
}

#[test]
fn a_pipe_gets_the_result_and_no_progress() {
    let folder = tempfile::tempdir().unwrap();
    run(folder.path(), &["generate", "A3(6,3)", "--out", "."]).exits(0);
    let solved = run(folder.path(), &["solve", "A3_6_3.schrijver.dat-s", "--out", "solution"]).exits(0);
    assert!(solved.stdout.contains("not proven") && solved.stderr.is_empty(), "{}", solved.stderr);
}
