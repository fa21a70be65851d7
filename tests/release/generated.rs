//! A generated file with its solution, for every method on every kind of problem.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};

use codebounds::{Method, Problem};

use crate::common::run;

/// Holds the arguments that `generate` was given in `requests.txt`, and what `verify` found in `expected.txt`.
const FOLDER: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/fixtures/version-1/methods");

fn stored(name: &str) -> String {
    fs::read_to_string(Path::new(FOLDER).join(name)).unwrap()
}

fn table(name: &str) -> Vec<Vec<String>> {
    stored(name).lines().map(|line| line.split(' ').map(str::to_owned).collect()).collect()
}

fn programs_in(folder: &Path) -> BTreeSet<PathBuf> {
    let names = fs::read_dir(folder).unwrap().map(|entry| PathBuf::from(entry.unwrap().file_name()));
    names.filter(|name| name.extension().is_some_and(|ending| ending == "dat-s")).collect()
}

#[test]
fn each_solution_proves_the_bound_that_it_did() {
    let records = run(Path::new(FOLDER), &["verify", ".", "--format", "json"]).exits(0).records();
    let expected = table("expected.txt");
    assert_eq!(records.len(), expected.len());
    for (record, line) in records.iter().zip(&expected) {
        let word = |key: &str| record[key].as_str().unwrap();
        assert!(Path::new(word("file")).ends_with(&line[0]), "{record}");
        assert_eq!(["problem", "method", "status", "relation", "bound"].map(word), line[1..6], "{}", line[0]);
        // The dual is rounded in floating point, so the last digits are not promised.
        let [value, before] = [word("value"), &line[6]].map(|text| text.parse::<f64>().unwrap());
        assert!((value / before - 1.0).abs() < 1e-10, "{}: {value}, not {before}", line[0]);
    }
}

#[test]
fn generate_writes_the_same_bytes() {
    let out = tempfile::tempdir().unwrap();
    for request in stored("requests.txt").lines() {
        let mut arguments = vec!["generate", "--out", out.path().to_str().unwrap()];
        arguments.extend(request.split(' '));
        run(Path::new(FOLDER), &arguments).exits(0);
    }
    let names = programs_in(Path::new(FOLDER));
    assert_eq!(programs_in(out.path()), names);
    assert_eq!(names.len(), table("expected.txt").len());
    for name in names {
        let [now, before] = [out.path(), Path::new(FOLDER)].map(|folder| fs::read(folder.join(&name)).unwrap());
        assert!(now == before, "{} has changed", name.display());
    }
}

/// A new method adds its files to the folder, and their lines to both lists.
#[test]
fn every_method_is_stored_for_every_kind_of_problem() {
    let expected = table("expected.txt");
    let kinds =
        "A(5,3) A3(4,3) avoid(4,2) avoid3(3,2) A(7,4,3) cap(2) K(4,1) K3(3,1) N(1,2,2) L5(2,3) alpha(pentagon.col)";
    for name in kinds.split(' ') {
        let problem: Problem = name.replace("alpha(", &format!("alpha({FOLDER}/")).parse().unwrap();
        let methods = expected.iter().filter(|line| line[1] == name).map(|line| line[2].parse().unwrap());
        let methods: BTreeSet<Method> = methods.collect();
        assert_eq!(methods, Method::every_for(&problem).into_iter().collect(), "{name}");
    }
}
