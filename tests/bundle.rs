//! `codebounds bundle`, as an author runs it and a referee reads it.
#![cfg(feature = "full")]

mod common;

use std::fs;
use std::process::Command;

use common::{Run, run};
use tempfile::{TempDir, tempdir};

fn results() -> TempDir {
    let folder = tempdir().unwrap();
    run(folder.path(), &["best", "A(15,5)", "K3(5,1)", "--effort=quick", "--out=out"]).exits(0);
    run(folder.path(), &["bound", "A3(5,3)", "--method=quadruples", "--out=out"]).exits(0);
    folder
}

#[test]
fn a_bundle_checks_elsewhere_with_python_alone() {
    let (folder, elsewhere) = (results(), tempdir().unwrap());
    run(folder.path(), &["bundle", "out", "--out=paper"]).exits(0);
    let paper = elsewhere.path().join("paper");
    fs::rename(folder.path().join("paper"), &paper).unwrap();
    // Without site packages or the environment.
    let referee =
        || Run::of(Command::new("python3").args(["-I", "-S", "check.py", "certificates"]).current_dir(&paper));
    let records = referee().exits(0).records();
    assert_eq!(records.len(), 3);
    assert!(records.iter().any(|record| record["problem"] == "A(15,5)" && record["bound"] == "256"));

    let read = |name: &str| fs::read_to_string(paper.join(name)).unwrap();
    assert!(read("README.txt").contains("A(15,5) <= 256  (A_15_5.best.cert)"));
    assert!(read("index.html").contains("certificates/A_15_5.best.cert") && read("tables.tex").contains("256"));
    let cited = read("references.bib");
    assert!(cited.contains("Delsarte1973") && cited.contains("LitjensPolakSchrijver2017") && !cited.contains("Lovasz"));

    let name = "certificates/A_15_5.best.cert";
    fs::write(paper.join(name), read(name).replace("<= 256", "<= 255")).unwrap();
    referee().exits(1);
}

#[test]
fn nothing_is_written_over_a_folder_or_with_a_bad_certificate() {
    let folder = results();
    assert!(run(folder.path(), &["bundle", "out", "--out=out"]).exits(2).stderr.contains("is in use"));
    fs::write(folder.path().join("out/bad.cert"), "codebounds certificate 1\n").unwrap();
    assert!(run(folder.path(), &["bundle", "out", "--out=paper"]).exits(1).stderr.contains("bad.cert"));
    assert!(!folder.path().join("paper").exists());
}
