//! Questions about codes that meet assumptions, the ranges of a distance distribution, and steps for other solvers.

#![cfg(feature = "full")]

#[path = "../common/mod.rs"]
mod common;
mod questions;
mod real_codes;
mod steps;

use std::path::Path;
use std::process::Command;

use serde_json::Value;

fn records(folder: &Path, arguments: &[&str]) -> Vec<Value> {
    common::run(folder, &[arguments, &["--format", "json"]].concat()).exits(0).records()
}

/// Both checkers must find the same in the folder's certificates, which this returns.
fn checked_twice(folder: &Path, out: &str) -> Vec<Value> {
    let ours = records(folder, &["check", out]);
    let script = concat!(env!("CARGO_MANIFEST_DIR"), "/python/check.py");
    let theirs = common::Run::of(Command::new("python3").args([script, out]).current_dir(folder)).exits(0).records();
    assert_eq!(ours.len(), theirs.len());
    for (ours, theirs) in ours.iter().zip(&theirs) {
        for key in ["problem", "status", "bound"] {
            assert_eq!(ours.get(key), theirs.get(key), "{key} of {ours}");
        }
    }
    ours
}
