//! The README's commands, the specification's example, the completions and the manual pages.
#![cfg(feature = "full")]

mod common;

use std::fs;
use std::path::Path;
use std::process::Command;

use common::{Run, run};
use tempfile::tempdir;

const ROOT: &str = env!("CARGO_MANIFEST_DIR");

/// The lines of a page's fenced blocks in one language.
fn fenced(page: &str, language: &str) -> Vec<Vec<String>> {
    let text = fs::read_to_string(Path::new(ROOT).join(page)).unwrap();
    let blocks = text.split("```").skip(1).step_by(2).filter_map(|block| block.strip_prefix(language));
    blocks.map(|block| block.trim().lines().map(str::to_owned).collect()).collect()
}

/// Runs each command in turn. A comment after one is how its output must begin.
#[test]
fn the_readme_does_what_it_says() {
    let folder = tempdir().unwrap();
    let program_folder = Path::new(env!("CARGO_BIN_EXE_codebounds")).parent().unwrap();
    let path = format!("{}:{}", program_folder.display(), std::env::var("PATH").unwrap());
    // `make install-test` runs the first two, and the last runs this test.
    let elsewhere = ["cargo install --locked --path .", "pip install .", "make test"];
    let cargo_run = "cargo run --locked --release --";
    let lines = fenced("README.md", "sh").concat();
    assert!(elsewhere.iter().all(|command| lines.iter().any(|line| line == command)));
    for line in lines.iter().filter(|line| !elsewhere.contains(&line.as_str())) {
        let first_proof = fenced("README.md", "text")[0].join("\n");
        let line =
            line.strip_prefix(cargo_run).map_or(line.clone(), |rest| format!("codebounds{rest} # {first_proof}"));
        let (command, promise) = line.split_once(" # ").unwrap_or((&line, ""));
        let output = Run::of(Command::new("sh").args(["-c", command]).env("PATH", &path).current_dir(&folder)).exits(0);
        assert!(output.stdout.starts_with(promise), "{line}: {}", output.stdout);
    }
}

#[test]
fn the_example_in_the_specification_checks() {
    let folder = tempdir().unwrap();
    fs::write(folder.path().join("example.cert"), fenced("docs/certificate.md", "text")[0].join("\n")).unwrap();
    let output = run(folder.path(), &["check", "example.cert"]).exits(0).stdout;
    assert!(output.starts_with("A3(4,3) <= 9  (delsarte, 9.00000000000000000,"), "{output}");
    fs::write(folder.path().join("example.cert"), fenced("docs/certificate.md", "text").last().unwrap().join("\n"))
        .unwrap();
    assert!(run(folder.path(), &["check", "example.cert"]).exits(0).stdout.starts_with("A3(5,3) <= 27  (best,"));
}

#[test]
fn the_published_certificates_check() {
    let output = run(Path::new(ROOT), &["check", "data/certificates"]).exits(0).stdout;
    let bounds: Vec<_> = output.lines().filter_map(|line| line.split("  ").next()).collect();
    assert_eq!(bounds, ["A3(16,10) <= 113", "A3(16,8) <= 1922", "A5(11,6) <= 8839"]);
}

#[test]
fn every_command_has_examples_a_manual_page_and_completions() {
    let folder = tempdir().unwrap();
    run(folder.path(), &["man", "--out", "man"]).exits(0);
    assert!(run(folder.path(), &["man"]).exits(0).stdout.contains(".TH codebounds 1"));
    let scripts = ["bash", "zsh", "fish"].map(|shell| run(folder.path(), &["completions", shell]).exits(0).stdout);
    for command in
        ["best", "bound", "generate", "check", "solve", "verify", "report", "bundle", "neos", "slurm", "solvers"]
    {
        assert!(run(folder.path(), &[command, "--help"]).exits(0).stdout.contains("Example"), "{command}");
        assert!(folder.path().join(format!("man/codebounds-{command}.1")).is_file(), "{command}");
        assert!(scripts.iter().all(|script| script.contains(command)), "{command}");
    }
    run(folder.path(), &["completions", "cmd"]).exits(2);
}
