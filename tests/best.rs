//! `codebounds best`, as a user runs it.
#![cfg(feature = "full")]

mod common;

use std::fs;
use std::path::Path;
use std::sync::mpsc;

use codebounds::{BestOptions, Event, Monitor, Problem, best_all};
use common::run;
use itertools::Itertools;
use serde_json::Value;
use tempfile::tempdir;

fn json(folder: &Path, arguments: &[&str]) -> Vec<Value> {
    run(folder, &[arguments, &["--format=json"]].concat()).exits(0).records()
}

fn column(records: &[Value], key: &str) -> Vec<String> {
    records.iter().map(|record| record[key].as_str().unwrap_or_default().to_owned()).collect()
}

fn reasons(record: &Value) -> Vec<String> {
    column(record["steps"].as_array().unwrap(), "by")
}

#[test]
fn with_no_flags_it_beats_the_tables() {
    let records = json(Path::new("."), &["best", "K(13,1)", "K6(5,1)", "K8(7,2)", "--effort=quick"]);
    assert_eq!(column(&records, "bound"), ["610", "332", "2021"]);
    assert_eq!(column(&records, "standing"), ["beats"; 3]);
}

/// Half of the listed cells are exact values, so a rule that overshoots would show.
#[test]
fn the_rules_contradict_no_listed_code() {
    let names = ["records_nonbinary", "records_other", "records_more"];
    let text = names
        .map(|name| fs::read_to_string(format!("{}/data/{name}.csv", env!("CARGO_MANIFEST_DIR"))).unwrap())
        .concat();
    let cells =
        text.lines().filter_map(|line| line.split('"').nth(1)).filter(|name| !name.starts_with('N')).collect_vec();
    let records = json(Path::new("."), &[&["best", "--effort=rules"], &cells[..]].concat());
    let standings = column(&records, "standing").into_iter().counts();
    assert!(records.len() > 2000 && standings["meets"] > 1000 && !standings.contains_key(""), "{standings:?}");
}

#[test]
fn a_proof_is_stored_whole_and_explained() {
    let folder = tempdir().unwrap();
    let shown = run(folder.path(), &["best", "A(12,5,8)", "A(11,3)", "--effort=quick", "--out=out"]).exits(0).stdout;
    assert!(shown.starts_with("A(12,5,8) <= 9  (johnson-count embed, out/A_12_5_8.best.cert)\n  1. A("), "{shown}");
    assert!(shown.contains("by adding a parity check") && shown.contains("known: exactly 9; this meets"), "{shown}");
    let stored = fs::read_to_string(folder.path().join("out/A_11_3.best.cert")).unwrap();
    fs::remove_dir_all(folder.path().join("out/programs")).unwrap();
    assert!(stored.starts_with("codebounds certificate 2\nclaim A(11,3) <= "));
    let checked = json(folder.path(), &["check", "out"]);
    assert_eq!(column(&checked, "status"), ["certified"; 2]);
    assert_eq!(reasons(&checked[0]).last().unwrap(), "parity");
    let page = run(folder.path(), &["report", "out", "--format=html"]).exits(0).stdout;
    assert!(page.contains("A(12,5,8) &lt;= 9</span>, as it is the same problem"), "{page}");
}

#[test]
fn one_program_alone_is_written_as_version_1() {
    let folder = tempdir().unwrap();
    assert_eq!(reasons(&json(folder.path(), &["best", "A4(7,4)", "--effort=quick", "--out=out"])[0]), ["laurent"]);
    let stored = fs::read_to_string(folder.path().join("out/A4_7_4.best.cert")).unwrap();
    assert_eq!(stored.parse::<codebounds::Certificate>().unwrap().check().unwrap().to_string(), "A4(7,4) <= 169");
}

#[test]
fn it_is_never_weaker_than_bound() {
    let folder = tempdir().unwrap();
    fs::write(folder.path().join("c5.col"), "p edge 5 5\ne 1 2\ne 2 3\ne 3 4\ne 4 5\ne 5 1\n").unwrap();
    let problems = [
        "A(9..12,3..5)",
        "A3(6..7,3..5)",
        "A(12..13,4..6,5)",
        "K2..3(6,1..3)",
        "avoid(8,4)",
        "cap(3)",
        "alpha(c5.col)",
    ];
    let [best, bound] = [&["best", "--effort=quick"][..], &["bound"]]
        .map(|command| json(folder.path(), &[command, &problems].concat()));
    for (best, bound) in best.iter().zip_eq(&bound) {
        let [ours, theirs] = [best, bound].map(|record| record["bound"].as_str().unwrap().parse::<u64>().unwrap());
        assert!(if best["relation"] == "<=" { ours <= theirs } else { ours >= theirs }, "{best} {bound}");
    }
    let rules = json(folder.path(), &["best", "--effort=rules", "alpha(c5.col)", "cap(3)", "avoid(8,4)"]);
    assert_eq!(column(&rules, "bound"), ["3", "27", "256"]);
}

#[test]
fn spheres_enter_a_program_and_only_those_that_it_needs() {
    let folder = tempdir().unwrap();
    let record = &json(folder.path(), &["best", "A(11,4)", "--effort=quick", "--out=out"])[0];
    assert_eq!((&record["bound"], &record["status"]), (&"80".into(), &"certified".into()), "{record}");
    assert_eq!(json(folder.path(), &["bound", "A(11,4)", "--method=laurent"])[0]["bound"], "85");
    let proof = fs::read_to_string(folder.path().join("out/A_11_4.best.cert")).unwrap();
    assert!((1..4).contains(&proof.matches("\nassume ").count()), "there are four spheres: {proof}");
}

#[test]
fn a_batch_solves_each_program_once_and_reuses_its_folder() {
    let (folder, (sender, heard)) = (tempdir().unwrap(), mpsc::channel());
    let monitor = Monitor::new(move |event| {
        if let Event::Iteration { task, iteration: 1, .. } = event {
            sender.send(task.to_owned()).unwrap();
        }
    });
    let mut options = BestOptions::default();
    options.batch.out = Some(folder.path().to_owned());
    let solved = |range: &str| {
        best_all(&Problem::expand(range).unwrap(), &options, &monitor, |outcome| outcome.bound.map(drop)).unwrap();
        // Shortening a proof solves small linear programs of its own, which are not stored.
        heard.try_iter().filter(|task| task.contains("laurent")).collect_vec()
    };
    let first = solved("A4(7..9,4)");
    // Programs that differ only in their size have one name, and a file each.
    let names = fs::read_dir(folder.path().join("programs")).unwrap().map(|file| file.unwrap().file_name());
    let files = names.filter(|name| name.to_string_lossy().contains("laurent")).count();
    assert!(first.len() > 5 && first.len() == files, "{first:?}, {files}");
    fs::remove_file(folder.path().join("A4_9_4.best.cert")).unwrap();
    assert_eq!(solved("A4(7..9,4)"), Vec::<String>::new());
}

#[test]
fn a_stored_answer_is_final_only_for_its_effort() {
    let folder = tempdir().unwrap();
    let best = |effort: &str| run(folder.path(), &["best", "A4(7,4)", "--out=out", "--effort", effort]).exits(0);
    assert!(best("rules").stdout.starts_with("A4(7,4) <= 215"));
    for (effort, is_reused) in [("quick", false), ("quick", true), ("rules", true)] {
        let output = best(effort);
        assert!(
            output.stdout.starts_with("A4(7,4) <= 169") && output.stderr.contains("reused") == is_reused,
            "{effort}"
        );
    }
}

#[test]
fn a_timeout_gives_the_best_so_far_which_is_not_final() {
    let folder = tempdir().unwrap();
    let record = &json(folder.path(), &["best", "A4(7,4)", "--timeout=0.000001", "--out=out"])[0];
    assert_eq!((&record["bound"], &record["settled"]), (&"215".into(), &false.into()));
    assert!(run(folder.path(), &["report", "out"]).exits(0).stdout.contains("? is not settled"));
    assert_eq!(json(folder.path(), &["best", "A4(7,4)", "--out=out"])[0]["bound"], "169");
}

#[test]
fn trust_makes_a_result_conditional_on_the_figures_that_it_used() {
    let folder = tempdir().unwrap();
    fs::write(folder.path().join("mine.csv"), "problem,upper\n\"A(17,4)\",3000\n\"A(16,4)\",2048\n\"A(9,6)\",4\n")
        .unwrap();
    let records =
        json(folder.path(), &["best", "A(18,4)", "A(16,4)", "--trust=mine.csv", "--effort=rules", "--out=out"]);
    assert_eq!(column(&records, "status"), ["conditional", "certified"]);
    assert_eq!(records[0]["bound"], "6000");
    assert_eq!(records[0]["assumes"], serde_json::json!(["A(17,4) <= 3000 (mine.csv)"]));
    assert!(records[0]["standing"].is_null());
    assert_eq!(column(&json(folder.path(), &["check", "out"]), "status"), ["certified", "certified", "conditional"]);
    // The claim of 3272 is no premise.
    assert_eq!(json(folder.path(), &["best", "A(17,4)", "--trust=known", "--effort=rules"])[0]["bound"], "3276");
}

#[test]
fn shards_and_slurm_take_best() {
    let folder = tempdir().unwrap();
    let part = |shard| column(&json(folder.path(), &["best", "A3(5..9,3)", "--effort=rules", shard]), "problem");
    assert_eq!([part("--shard=1/2"), part("--shard=2/2")].concat().iter().unique().count(), 5);
    let script = run(folder.path(), &["slurm", "A3(5..9,3)", "--effort=deep", "--out=out"]).exits(0).stdout;
    assert!(script.contains(" best \\") && script.contains("'--effort=deep'"), "{script}");
    run(folder.path(), &["slurm", "A3(5,3)", "--best", "--method=laurent", "--out=out"]).exits(2);
}

#[test]
fn bound_stands_beside_the_tables_and_points_to_best() {
    let output = run(Path::new("."), &["bound", "K7(4,2)", "K8(4,2)"]).exits(0);
    assert_eq!((output.stdout.lines().count(), output.stderr.matches("codebounds best").count()), (2, 1));
    let records = json(Path::new("."), &["bound", "A4(7,4)", "A(7,3)", "cap(2)"]);
    assert_eq!(column(&records, "standing"), ["weaker", "meets", "unlisted"]);
    assert_eq!((&records[0]["known_lower"], &records[0]["known_upper"]), (&"128".into(), &"155".into()));
}

#[test]
fn a_cell_over_a_limit_fails_alone() {
    let output = run(Path::new("."), &["bound", "A(5,3)", "A(200,3)", "A(256..257,256)", "--format=json"]).exits(1);
    assert_eq!(column(&output.records(), "status"), ["certified", "failed", "failed", "failed"]);
    run(Path::new("."), &["bound", "A(200,3)"]).exits(2);
}

#[test]
fn stored_certificates_of_versions_2_and_4_check() {
    for folder in ["certificates-2", "certificates-4"] {
        let stored = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/fixtures").join(folder);
        let lines = json(&stored, &["check", "."])
            .into_iter()
            .map(|record| format!("{} {} {}\n", record["problem"], record["bound"], record["status"]));
        assert_eq!(
            lines.collect::<String>().replace('"', ""),
            fs::read_to_string(stored.join("expected.txt")).unwrap()
        );
    }
}

#[test]
fn sizes_and_spreads_pass_the_programs_alone() {
    let folder = tempdir().unwrap();
    let records = json(folder.path(), &["best", "K4(7,1)", "A(17,4)", "A(17,6)", "A(24,10,10)", "--out=out"]);
    assert_eq!(column(&records, "bound"), ["780", "3272", "339", "169"]);
    for (stem, line) in [("K4_7_1", "\nsize 779\n"), ("A_17_4", "\ncosets "), ("A_24_10_10", "\nsubsets ")] {
        assert!(
            fs::read_to_string(folder.path().join(format!("out/{stem}.best.cert"))).unwrap().contains(line),
            "{stem}"
        );
    }
    assert!(run(folder.path(), &["check", "out"]).exits(0).stdout.contains("which excludes 3273 words"));
}

#[test]
fn a_better_bound_of_the_atlas_is_pointed_to_and_not_printed() {
    let weak = run(Path::new("."), &["best", "K4(7,1)", "--effort=rules"]).exits(0);
    assert!(weak.stderr.contains("the atlas lists 780 for K4(7,1)") && !weak.stdout.contains("780"), "{}", weak.stderr);
    assert_eq!(run(Path::new("."), &["best", "A(7,3)", "--effort=rules"]).exits(0).stderr, "");
}
