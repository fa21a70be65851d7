//! Many problems in one run: lists, shards, resuming, and sharing a folder.
#![cfg(feature = "full")]

mod common;

use std::collections::BTreeMap;
use std::fs;
use std::io::{BufRead, BufReader};
use std::path::Path;
use std::process::Stdio;

use common::{Run, codebounds, run};
use tempfile::tempdir;

const RANGE: &str = "A3(4..7,3..4)";
const STORED: &str = "out/A4_7_4.schrijver.cert";
/// With no multipliers, the checker finds only what the limits of the variables give.
const WEAK: &str = "codebounds certificate 1\nproblem A4(7,4)\nmethod schrijver\nclaim <= 16384\nend\n";

/// Runs a command line whose words hold no spaces.
fn call(folder: &Path, line: &str) -> Run {
    run(folder, &line.split(' ').collect::<Vec<_>>())
}

fn column(run: &Run, key: &str) -> Vec<String> {
    run.records().iter().map(|record| record[key].as_str().unwrap_or("").to_owned()).collect()
}

fn files(folder: &Path) -> BTreeMap<String, String> {
    let entries = fs::read_dir(folder).unwrap().map(Result::unwrap);
    entries.map(|entry| (entry.file_name().into_string().unwrap(), fs::read_to_string(entry.path()).unwrap())).collect()
}

#[test]
fn the_order_is_that_of_the_request_with_any_number_of_jobs() {
    let home = tempdir().unwrap();
    let [one, four] = [1, 4].map(|jobs| call(home.path(), &format!("bound A4(7,4) {RANGE} --format json -j {jobs}")));
    assert_eq!(column(&four, "problem")[..4], ["A4(7,4)", "A3(4,3)", "A3(4,4)", "A3(5,3)"]);
    assert_eq!(column(&four, "bound")[..4], ["169", "9", "3", "18"]);
    assert_eq!((one.exits(0).stdout, ""), (four.stdout, four.stderr.as_str()));
}

#[test]
fn a_list_is_read_as_people_save_it() {
    let home = tempdir().unwrap();
    let list = "\u{feff}Problem\r\n# mine\r\n\r\n\"A(7,3)\";\r\n a_3(4..5, 3)  # two\r\nA(5,3)";
    fs::write(home.path().join("list.txt"), list).unwrap();
    let result = call(home.path(), "bound A(5,3) --from list.txt --format json").exits(0);
    assert_eq!(column(&result, "problem"), ["A(5,3)", "A(7,3)", "A3(4,3)", "A3(5,3)"]);
}

#[test]
fn a_bad_list_is_refused_before_any_work() {
    let home = tempdir().unwrap();
    let cases = [("A(5,3)\n\nA(6,3) A(7,3)\n", "list.txt, line 3"), ("# nothing\n", "lists no problem")];
    for (list, cause) in cases {
        fs::write(home.path().join("list.txt"), list).unwrap();
        let result = call(home.path(), "bound --from list.txt").exits(2);
        assert!(result.stderr.contains(cause) && result.stdout.is_empty(), "{}", result.stderr);
    }
    assert!(call(home.path(), "bound --from absent.txt").exits(2).stderr.contains("absent.txt"));
    assert!(call(home.path(), "bound A(5,3) --shard 0/2").exits(2).stderr.contains("from 1 to N"));
}

#[test]
fn stored_certificates_are_reused_with_no_solver_and_failures_stop_nothing() {
    let home = tempdir().unwrap();
    let first = call(home.path(), "bound A3(5..6,3) --out out --format csv").exits(0);
    let no_solver = "--out out --solver csdp --solver-path absent";
    let again = call(home.path(), &format!("bound A3(5..6,3) {no_solver} --format csv")).exits(0);
    assert_eq!(first.stdout, again.stdout);
    assert!(again.stderr.contains("2 of 2 reused"), "{}", again.stderr);

    let wider = call(home.path(), &format!("bound A3(4..7,3) {no_solver} --format json")).exits(1);
    assert_eq!(column(&wider, "status"), ["failed", "certified", "certified", "failed"]);
    call(home.path(), &format!("bound A3(5,3) {no_solver} --recompute")).exits(1);
}

#[test]
fn an_unusable_certificate_is_computed_again_and_kept_aside() {
    let home = tempdir().unwrap();
    call(home.path(), "bound A4(7,4..5) --out out").exits(0);
    let good = fs::read_to_string(home.path().join(STORED)).unwrap();
    let other = fs::read_to_string(home.path().join("out/A4_7_5.schrijver.cert")).unwrap();
    let unusable = [good[..good.len() / 2].to_owned(), good.replace("<= 169", "<= 168"), String::new(), other];
    for (text, number) in unusable.iter().zip(1..) {
        fs::write(home.path().join(STORED), text).unwrap();
        let result = call(home.path(), "bound A4(7,4) --out out").exits(0);
        assert!(result.stdout.starts_with("A4(7,4) <= 169 ") && result.stderr.contains("computed again"));
        assert_eq!(fs::read_to_string(home.path().join(STORED)).unwrap(), good);
        assert_eq!(&fs::read_to_string(home.path().join(format!("{STORED}.old{number}"))).unwrap(), text);
    }
    call(home.path(), "check out").exits(0);
}

#[test]
fn recomputing_replaces_a_worse_certificate() {
    let home = tempdir().unwrap();
    fs::create_dir(home.path().join("out")).unwrap();
    fs::write(home.path().join(STORED), WEAK).unwrap();
    assert_ne!(column(&call(home.path(), "bound A4(7,4) --out out --format json").exits(0), "bound"), ["169"]);
    call(home.path(), "bound A4(7,4) --out out --recompute").exits(0);
    assert_eq!(column(&call(home.path(), "check out --format json").exits(0), "bound"), ["169"]);
}

#[test]
fn a_result_that_cannot_be_stored_is_printed_and_is_an_error() {
    let home = tempdir().unwrap();
    fs::create_dir_all(home.path().join(STORED)).unwrap();
    let result = call(home.path(), "bound A4(7,4..5) --out out --format json").exits(1);
    assert_eq!(column(&result, "bound")[0], "169");
    assert_eq!(column(&result, "certificate").iter().map(String::is_empty).collect::<Vec<_>>(), [true, false]);
    assert!(result.stderr.contains("its certificate is not stored: cannot write out"), "{}", result.stderr);

    fs::write(home.path().join("file"), "").unwrap();
    assert!(call(home.path(), "bound A(5,3) --out file/out").exits(2).stderr.contains("choose another --out"));
}

#[test]
fn three_shards_side_by_side_equal_the_whole() {
    for command in ["bound", "generate"] {
        let home = tempdir().unwrap();
        let whole = call(home.path(), &format!("{command} {RANGE} --out out")).exits(0);
        fs::rename(home.path().join("out"), home.path().join("whole")).unwrap();
        let shard = |part| call(home.path(), &format!("{command} {RANGE} --out out --shard {part}/3")).exits(0).stdout;
        let parts = std::thread::scope(|scope| {
            [1, 2, 3].map(|part| scope.spawn(move || shard(part))).map(|thread| thread.join().unwrap())
        });
        assert!(parts.iter().all(|part| !part.is_empty()));
        let mut lines: Vec<_> = parts.iter().flat_map(|part| part.lines()).collect();
        lines.sort();
        assert_eq!(lines, whole.stdout.lines().collect::<Vec<_>>());
        assert_eq!(files(&home.path().join("out")), files(&home.path().join("whole")));
    }
}

#[test]
fn a_killed_batch_resumes_to_the_same_table() {
    let (home, calm) = (tempdir().unwrap(), tempdir().unwrap());
    let line = "bound A3(4..8,2..5) --out out --format csv";
    for lines in [2, 7, 12] {
        let mut child = codebounds(home.path()).args(line.split(' ')).stdout(Stdio::piped()).spawn().unwrap();
        let mut out = BufReader::new(child.stdout.take().unwrap()).lines();
        out.nth(lines).unwrap().unwrap();
        child.kill().unwrap();
        child.wait().unwrap();
        assert!(call(home.path(), "check out").exits(0).stdout.lines().count() >= lines);
    }
    fs::write(home.path().join("out/.codebounds-abc123.part"), "codebounds certificate 1\nprob").unwrap();
    assert_eq!(call(home.path(), line).exits(0).stdout, call(calm.path(), line).exits(0).stdout);
    call(home.path(), "check out").exits(0);
}

#[test]
fn the_manifest_lists_the_folder_and_spares_a_file_of_the_users() {
    let home = tempdir().unwrap();
    let manifest = home.path().join("sdp/manifest.csv");
    call(home.path(), "generate A(10..11,4) --out sdp").exits(0);
    fs::remove_file(home.path().join("sdp/A_11_4.schrijver.dat-s")).unwrap();
    fs::write(home.path().join("sdp/other.dat-s"), "1\n1\n1\n1\n1 1 1 1 1\n").unwrap();
    fs::create_dir(home.path().join("sdp/A_8_4.delsarte.dat-s")).unwrap();
    let result = call(home.path(), "generate A(8..9,4) -m delsarte --out sdp --format json").exits(1);
    assert_eq!(column(&result, "status"), ["failed", ""]);
    let rows = "A_9_4.delsarte.dat-s,\"A(9,4)\",delsarte\nA_10_4.schrijver.dat-s,\"A(10,4)\",schrijver\n";
    assert_eq!(fs::read_to_string(&manifest).unwrap(), format!("file,problem,method\n{rows}"));

    fs::write(&manifest, "my,own\n").unwrap();
    assert!(call(home.path(), "generate A(9,4) --out sdp").exits(2).stderr.contains("move it away"));
    assert_eq!(fs::read_to_string(&manifest).unwrap(), "my,own\n");
}
