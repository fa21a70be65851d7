//! `bound`, `generate` and `check` with the built-in solver, against values from elsewhere.
#![cfg(feature = "full")]

mod common;

use std::collections::HashMap;
use std::fs;
use std::path::Path;

use common::{Run, codebounds, run};
use itertools::Itertools;
use serde_json::Value;
use tempfile::tempdir;

const ROOT: &str = env!("CARGO_MANIFEST_DIR");

/// The results of `bound`, with no other program to be found.
fn bounds_in(folder: &Path, arguments: &[&str]) -> Vec<Value> {
    let run = Run::of(codebounds(folder).env("PATH", "").args(["bound", "--format", "json"]).args(arguments)).exits(0);
    assert!(run.stderr.lines().all(|line| line.starts_with("note: a classical rule beats")), "{}", run.stderr);
    run.records()
}

fn bounds(arguments: &[&str]) -> Vec<Value> {
    bounds_in(Path::new(ROOT), arguments)
}

fn number(record: &Value, key: &str) -> f64 {
    record[key].as_str().unwrap().parse().unwrap()
}

fn table(name: &str) -> Vec<HashMap<String, String>> {
    csv::Reader::from_path(format!("{ROOT}/data/{name}.csv")).unwrap().deserialize().try_collect().unwrap()
}

#[test]
fn every_reference_optimum_is_certified_from_the_safe_side() {
    for row in table("optima") {
        let result = &bounds(&[&row["problem"], "--method", &row["method"]])[0];
        let excess = number(result, "value") / row["optimum"].parse::<f64>().unwrap() - 1.0;
        let excess = if result["relation"] == "<=" { excess } else { -excess };
        // The table is rounded to 14 digits.
        assert!((-6e-14..1e-9).contains(&excess), "{result}");
        assert!(result["status"] == "certified" && number(result, "gap") < 1e-12, "{result}");
    }
}

#[test]
fn the_shorter_rows_of_the_thesis_are_met() {
    let cuts = ["delsarte", "nplus", "ntilde", "laurent"].map(|method| ("matrix_cuts", method, method, 9));
    let others = [("packing", "schrijver", "schrijver", 13), ("covering", "lasserre", "sdp", 9)];
    for (name, method, column, longest) in cuts.into_iter().chain(others) {
        let rows = table(&format!("gijswijt2005_{name}"));
        for row in rows.iter().filter(|row| row["n"].parse::<usize>().unwrap() <= longest) {
            let (letter, last, sign) = row.get("d").map_or_else(|| ('K', &row["r"], -1.0), |d| ('A', d, 1.0));
            let result = &bounds(&[&format!("{letter}{}({},{last})", row["q"], row["n"]), "--method", method])[0];
            assert!(sign * number(result, "bound") <= sign * row[column].parse::<f64>().unwrap(), "{result}");
        }
    }
}

#[test]
fn tight_and_trivial_cases_come_out_exactly() {
    let statements = "A(23,7) <= 4096; A3(11,5) <= 729; A(16,6) <= 256; A4(6,4) <= 64; A3(5,1) <= 243; A3(5,6) <= 1; \
        A(1,1) <= 2; A(28,4) <= 4793490; K(7,1) >= 16; K(15,1) >= 2048; K3(4,1) >= 9; K4(5,1) >= 64; K3(11,2) >= 729; \
        K3(4,0) >= 81; K3(4,4) >= 1; K3(4,9) >= 1; K(9,4) >= 2; A(24,8,8) <= 759; A(24,8,12) <= 2576; \
        A(24,7,16) <= 759; A(9,4,0) <= 1; A(9,8,3) <= 1; A(9,1,9) <= 1; avoid(16,8) <= 2304";
    let caps = (1..=8).map(|n| format!("cap({n}) <= {}", 3u32.pow(n).div_ceil(2)));
    for statement in statements.split("; ").map(str::to_owned).chain(caps) {
        let output = run(Path::new(ROOT), &["bound", statement.split(' ').next().unwrap()]).exits(0).stdout;
        assert!(output.starts_with(&format!("{statement} ")), "{output}");
    }
}

#[test]
fn stronger_methods_give_stronger_bounds() {
    let chains: [(&[&str], &str, f64); 4] = [
        (&["A2..4(4..7,2..5)"], "laurent,schrijver,schrijver-square,schrijver,schrijver-trace", 1.0),
        (&["A3..4(4..6,2..4)", "avoid(8,4)"], "laurent,ntilde,nplus,delsarte", 1.0),
        (&["A2..4(4..7,2..5)", "A(10..12,4..6,5)"], "schrijver,delsarte", 1.0),
        (&["K2..4(3..6,1..3)", "K(8..10,1..2)"], "triples,pairs,pairs-lp,linear", -1.0),
    ];
    for (problems, methods, sign) in chains {
        let results = bounds(&[problems, &["--method", methods]].concat());
        for (_, cell) in &results.iter().chunk_by(|result| &result["problem"]) {
            let values: HashMap<_, _> = cell.map(|r| (r["method"].as_str().unwrap(), number(r, "value"))).collect();
            for (stronger, weaker) in methods.split(',').tuple_windows() {
                assert!(sign * (values[stronger] / values[weaker] - 1.0) < 1e-9, "{values:?}");
            }
        }
    }
}

fn write_graph(path: &Path, order: usize, adjacent: impl Fn(usize, usize) -> bool) {
    let pairs = itertools::iproduct!(0..order, 0..order).filter(|&(u, v)| u < v && adjacent(u, v));
    let edges = pairs.map(|(u, v)| format!("e {} {}\n", u + 1, v + 1)).collect_vec();
    fs::write(path, format!("p edge {order} {}\n{}", edges.len(), edges.concat())).unwrap();
}

#[test]
fn theta_has_its_known_values_and_its_certificate_holds_the_graph() {
    let folder = tempdir().unwrap();
    let folder = folder.path();
    let pairs = (0..32usize).filter(|set| set.count_ones() == 2).collect_vec();
    write_graph(&folder.join("pentagon.col"), 5, |u, v| v - u == 1 || v - u == 4);
    write_graph(&folder.join("petersen.col"), 10, |u, v| pairs[u] & pairs[v] == 0);
    write_graph(&folder.join("code.col"), 32, |u, v| (u ^ v).count_ones() < 4);
    write_graph(&folder.join("complete.col"), 4, |_, _| true);
    write_graph(&folder.join("vertex.col"), 1, |_, _| true);
    let delsarte = number(&bounds(&["avoid(5,1,2,3)", "--method", "delsarte"])[0], "value");
    let cases = [
        ("pentagon", "theta", 5f64.sqrt()),
        ("petersen", "theta", 4.0),
        ("code", "theta-prime", delsarte),
        ("complete", "theta-prime", 1.0),
        ("vertex", "theta", 1.0),
    ];
    for (name, method, optimum) in cases {
        let result = &bounds_in(folder, &[&format!("alpha({name}.col)"), "--method", method, "--out", "out"])[0];
        assert!((number(result, "value") / optimum - 1.0).abs() < 1e-9, "{result}");
        fs::remove_file(folder.join(format!("{name}.col"))).unwrap();
    }
    assert_eq!(run(folder, &["check", "out"]).exits(0).stdout.lines().count(), cases.len());
}

#[test]
fn check_holds_a_certificate_against_a_graph_file() {
    let folder = tempdir().unwrap();
    let folder = folder.path();
    write_graph(&folder.join("graph.col"), 4, |u, v| v - u == 1);
    bounds_in(folder, &["alpha(graph.col)", "--out", "out"]);
    let same = run(folder, &["check", "out", "graph.col"]).exits(0);
    assert!(same.stdout.contains("4 vertices, 3 edges") && same.stderr.is_empty(), "{}", same.stdout);
    write_graph(&folder.join("graph.col"), 4, |u, _| u == 0);
    assert!(run(folder, &["check", "out", "graph.col"]).exits(1).stdout.contains("another graph"));
}

#[test]
fn a_stored_certificate_checks_until_its_claim_is_lowered() {
    let folder = tempdir().unwrap();
    let proven = &bounds_in(folder.path(), &["a_{4}(7, 4)", "--out", "out"])[0];
    assert_eq!(proven["certificate"], "out/A4_7_4.schrijver.cert");
    let checked = &run(folder.path(), &["check", "out", "--format", "json"]).exits(0).records()[0];
    for key in ["problem", "method", "status", "relation", "bound", "value", "solver", "certificate"] {
        assert!(checked[key].is_string() && checked[key] == proven[key], "{key}");
    }
    let path = folder.path().join("out/A4_7_4.schrijver.cert");
    fs::write(&path, fs::read_to_string(&path).unwrap().replace("claim <= 169", "claim <= 168")).unwrap();
    let refused = &run(folder.path(), &["check", "out", "--format", "json"]).exits(1).records()[0];
    assert!(refused["status"] == "rejected" && refused["reason"].is_string() && refused.get("bound").is_none());
    run(folder.path(), &["check", "absent.cert"]).exits(2);
}

#[test]
fn an_own_inequality_makes_the_bound_conditional() {
    let folder = tempdir().unwrap();
    let result = &bounds_in(folder.path(), &["K3(4,1)", "--inequalities", "sphere,own(1,1>=2)", "--out", "out"])[0];
    assert!(result["status"] == "conditional" && number(result, "bound") >= 18.0, "{result}");
    assert_eq!(result["assumes"][0], "1 A_0(u) + 1 A_1(u) >= 2 for every word u");
    assert!(run(folder.path(), &["check", "out"]).exits(0).stdout.contains("conditional on: 1 A_0(u)"));
    let impossible = run(folder.path(), &["bound", "K3(4,1)", "--inequalities", "own(1,1>=10)"]).exits(0);
    assert!(
        impossible.stdout.starts_with("K3(4,1) >= 82, conditional") && impossible.stdout.contains("no code meets"),
        "{}",
        impossible.stdout
    );
}

#[test]
fn verbose_output_shows_the_distance_distribution_of_the_golay_code() {
    let output = run(Path::new(ROOT), &["bound", "A(24,8)", "--verbose"]).exits(0).stdout;
    for part in ["variables", "primal 409", "dual 409", "correction", "A_8=759.0000", "A_12=2576.0000"] {
        assert!(output.contains(part), "{part}: {output}");
    }
}

#[test]
fn bad_requests_exit_with_2_and_name_their_cause() {
    let cases: [(&[&str], &str); 12] = [
        (&["A1(5,2)"], "at least 2 letters"),
        (&["A3(5,3)", "A3(12)"], "a length and a distance"),
        (&["A(100000,3)"], "from 1 to 256"),
        (&["A(123456789012345678901234567890,3)"], "too large"),
        (&["A(1..1000000,1..1000)"], "split it"),
        (&["A3(100,3)"], "--method delsarte"),
        (&["A3(5,3)", "--method", "lasserre"], "does not apply"),
        (&["A3(5,3)", "--method", "best"], "codebounds best"),
        (&["A3(5,3)", "--method", "lovasz"], "not a method"),
        (&["A3(5,3)", "--inequalities", "sphere"], "covering"),
        (&["K3(5,1)", "--inequalities", "van-wee"], "binary"),
        (&["alpha(absent.col)"], "absent.col"),
    ];
    let folder = tempdir().unwrap();
    for ((arguments, cause), command) in cases.into_iter().cartesian_product(["bound", "generate"]) {
        let run = run(folder.path(), &[&[command, "--out", "out"], arguments].concat()).exits(2);
        assert!(run.stderr.contains(cause) && run.stdout.is_empty(), "{}", run.stderr);
    }
}

#[test]
fn generated_files_do_not_depend_on_the_run() {
    let folder = tempdir().unwrap();
    let files = |jobs: &str| {
        let problems = ["generate", "A3(7,3..4)", "K4(5,1)", "A(12,4,5)", "--method", "all", "--format", "json"];
        let records =
            run(folder.path(), &[&problems[..], &["--jobs", jobs, "--out", jobs]].concat()).exits(0).records();
        records
            .iter()
            .map(|record| fs::read(folder.path().join(record["file"].as_str().unwrap())).unwrap())
            .collect_vec()
    };
    let first = files("1");
    assert_eq!(first.len(), 2 * 7 + 5 + 3);
    assert!(first == files("2"));
}

#[test]
fn certificates_of_every_format_version_still_check() {
    let folder = Path::new(ROOT).join("tests/fixtures/certificates-1");
    let expected = fs::read_to_string(folder.join("expected.txt")).unwrap();
    let results = run(&folder, &["check", ".", "--format", "json"]).exits(0).records();
    let keys = ["problem", "method", "status", "relation", "bound", "value"];
    let lines = results.iter().map(|result| keys.map(|key| result[key].as_str().unwrap()).join(" "));
    assert_eq!(lines.collect_vec(), expected.lines().collect_vec());
}
