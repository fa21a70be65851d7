use std::path::Path;

use serde_json::{Value, json};
use tempfile::tempdir;

use crate::common::run;
use crate::{checked_twice, records};

/// The distances that may occur, as `distance lower upper`.
fn ranges(lines: &[Value]) -> Vec<String> {
    let text = |line: &Value| format!("{} {} {}", line["distance"], line["lower"], line["upper"]).replace('"', "");
    lines.iter().filter(|line| line["upper"] != "0").map(text).collect()
}

fn explained(folder: &Path, certificate: &Value) -> String {
    let text = run(folder, &["explain", certificate.as_str().unwrap()]).exits(0).stdout;
    text.split_whitespace().collect::<Vec<_>>().join(" ")
}

#[test]
fn the_golay_codes_have_one_distribution_each() {
    let folder = tempdir().unwrap();
    let long = records(folder.path(), &["distribution", "A(24,8)", "--size", "4096", "--out", "out"]);
    assert_eq!(ranges(&long), ["0 1 1", "8 759 759", "12 2576 2576", "16 759 759", "24 1 1"]);
    let short = records(folder.path(), &["distribution", "A(23,7)", "--size", "4096"]);
    assert_eq!(ranges(&short)[1..3], ["7 253 253", "8 506 506"]);
    let proofs = checked_twice(folder.path(), "out");
    assert!(proofs.iter().any(|proof| proof["assumes"] == json!(["A_8 > 759 (for every code of 4096 words)"])));
    let text = explained(folder.path(), &long[8]["upper_certificate"]);
    assert!(text.contains("that has exactly 4096 words meets") && text.contains("even integer"), "{text}");
    assert!(!text.contains("parity") && !text.contains("<= 4095"), "{text}");
}

#[test]
fn a_semidefinite_program_narrows_the_ranges_of_the_linear_one() {
    let folder = tempdir().unwrap();
    let with = |method| {
        ranges(&records(folder.path(), &["distribution", "A(10,4)", "--size", "42", "-m", method, "--divisible", "2"]))
    };
    let (linear, stronger) = (with("delsarte"), with("schrijver"));
    assert!(linear.len() > 2 && linear != stronger, "{linear:?}");
    let none = records(folder.path(), &["distribution", "A(8,4)", "--size", "17", "--out", "out"]);
    assert_eq!((none.len(), &none[0]["bound"]), (1, &json!("16")));
    checked_twice(folder.path(), "out");
}

#[test]
fn no_code_is_a_result() {
    let folder = tempdir().unwrap();
    let ask = |problem, method, assumption| {
        records(folder.path(), &["bound", problem, "-m", method, "--assume", assumption, "--out", "out"]).remove(0)
    };
    let golay = ask("A(24,8)", "schrijver", "A_8 >= 760");
    assert_eq!(
        [&golay["status"], &golay["bound"], &golay["no_code"]],
        [&json!("conditional"), &json!("0"), &json!(true)]
    );
    assert!(explained(folder.path(), &golay["certificate"]).contains("No nonempty binary code of length 24"));
    assert_eq!(ask("A(24,8)", "schrijver", "A_8 >= 759")["bound"], "4096");
    for method in ["delsarte", "laurent", "quadruples"] {
        assert_eq!(ask("A(7,3)", method, "A_7 >= 1.5")["bound"], "0", "{method}");
    }
    assert_eq!(ask("K3(3,1)", "lasserre", "A_1 >= 7")["bound"], "28");
    checked_twice(folder.path(), "out");
}

#[test]
fn best_speaks_of_the_named_code() {
    let folder = tempdir().unwrap();
    let best = |arguments: &[&str]| records(folder.path(), &[&["best", "--out", "out"], arguments].concat()).remove(0);
    let reed_muller = best(&["A(32,8)", "--divisible", "4", "--dual-distance", "8"]);
    assert_eq!(reed_muller["bound"], "65536");
    assert_eq!(reed_muller["assumes"], json!(["distances divisible by 4", "dual distance >= 8"]));
    // The Hamming code has A_4 = 7, and its extension has A_4 = 14.
    assert_eq!(best(&["A(7,3)", "--assume", "A_4<=7"])["bound"], "16");
    assert_eq!(best(&["A(7,3)", "--divisible", "2"])["bound"], "8");
    // Here the bound on all codes is the better, and takes a size.
    let general = best(&["A4(6,3)", "--assume", "A_3 >= 1", "--effort", "quick"]);
    assert_eq!([&general["status"], &general["bound"]], ["conditional", "172"]);
    assert!(explained(folder.path(), &general["certificate"]).contains("holds for every code"));
    assert_eq!(checked_twice(folder.path(), "out").len(), 4);
    assert_eq!(best(&["A(7,3)"])["status"], "certified");
    run(folder.path(), &["report", "out"]).exits(0);
}

#[test]
fn assumptions_on_variables_keep_their_meaning_and_name_the_extended_code() {
    let bound = |problem, assumption| {
        records(Path::new("."), &["bound", problem, "-m", "delsarte", "--assume", assumption]).remove(0)
    };
    let (fraction, whole) = (bound("A(24,8)", "x(8) <= 1/2000"), bound("A(24,8)", "2000 x(8) <= 1"));
    assert_eq!((&fraction["bound"], &fraction["assumes"][0]), (&whole["bound"], &json!("x(8) <= 1/2000")));
    assert_eq!(bound("A(23,7)", "x(10) = 0")["assumes"][0], "x(10) = 0 (for the code with a parity check added)");
}

#[test]
fn what_has_no_meaning_is_refused_with_the_reason() {
    let cases: [(&[&str], &str); 11] = [
        (&["bound", "A(8,4)", "--assume", "A_9 = 0"], "has A_0 to A_8"),
        (&["bound", "A(8,4,3)", "--assume", "B_4 = 0"], "has B_0 to B_3"),
        (&["bound", "N(2,2,3)", "--dual-distance", "2"], "no transform"),
        (&["bound", "A(8,4)", "--assume", "A_4 = B_4"], "--size"),
        (&["bound", "A(8,4)", "--assume", "A_4 > 1"], "write <= or >="),
        (&["bound", "A(8,4)", "--assume", "A_4 <= 1", "--assume", "x(4,0,0,0) <= 1"], "cannot be combined"),
        (&["bound", "A(8,4)", "--divisible", "0"], "at least 1"),
        (&["bound", "A(8,4)", "--size", "257"], "between 1 and"),
        (&["best", "A(8,4)", "--assume", "x(4) = 0"], "belongs to one program"),
        (&["best", "A(8,4)", "--divisible", "4", "--trust", "known"], "leave out --trust"),
        (&["distribution", "A(8..9,4)", "--size", "4"], "single problem"),
    ];
    for (arguments, reason) in cases {
        let refusal = run(Path::new("."), arguments).exits(2).stderr;
        assert!(refusal.contains(reason), "{arguments:?}: {refusal}");
    }
}
