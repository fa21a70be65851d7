//! Problems without an optimum.

use super::*;

/// These files are attached to papers. Never write them anew to make this pass.
#[test]
fn certificates_of_format_version_2_still_check() {
    let records = json(&folder_with(&["version-2"]), "check . infeasible.dat-s unbounded.dat-s", 0);
    assert_eq!(records.iter().map(|record| &record["status"]).collect::<Vec<_>>(), ["infeasible", "unbounded"]);
}

#[test]
fn a_false_ray_is_refused() {
    let folder = folder_with(&["version-2"]);
    let forgeries = [
        ("infeasible", "y 1 2 2 1", "y 1 2 2 0.9", "dual equation 1"),
        ("infeasible", "y 1 1 1 1\ny 1 2 2 1\n", "", "does not show"),
        ("infeasible", "y 1 2 2 1", "y 1 2 2 1\ny 1 1 2 2", "PSD test"),
        ("infeasible", "y 1 2 2 1", "y 1 2 2 1\nmargin 1 1 1\nmargin 1 2 1", "does not show"),
        ("infeasible", "end", "box 0 0\nend", "do not go with"),
        ("infeasible", "end", "lower 0\nend", "do not go with"),
        ("infeasible", "end", "ray 1 -1\nend", "leaves the cone"),
        ("infeasible", "end", "layout dense\nend", "another reading"),
        ("infeasible", "end", "layout both\nend", "sparse or dense"),
        ("infeasible", "interval 2", "interval 1", "need version 2"),
        ("infeasible", "interval 2", "interval 3", "only versions"),
        ("unbounded", "ray 1 1", "ray 1 0", "does not lower"),
        ("unbounded", "ray 1 1", "ray 2 1", "index from 1 to 1"),
        ("unbounded", "upper -2\nx 1 2", "upper 0", "not feasible"),
    ];
    for (name, true_part, false_part, cause) in forgeries {
        write(&folder, "forged.cert", read(&folder, &format!("{name}.cert")).replace(true_part, false_part));
        assert_holds(one(&folder, &format!("check forged.cert {name}.dat-s"), 1)["reason"].as_str().unwrap(), cause);
    }
    // With 1 <= x <= 1 the same Y is worth exactly 0.
    write(&folder, "tight", read(&folder, "infeasible.dat-s").replace("0 1 1 1 2", "0 1 1 1 1"));
    assert_holds(one(&folder, "check infeasible.cert tight", 1)["reason"].as_str().unwrap(), "does not show");
}

#[test]
fn a_ray_in_the_output_becomes_a_proof() {
    let folder = folder_with(&["ordinary-sdpa", "version-2"]);
    text(&folder, "solve infeasible.dat-s --out infeasible.own").exits(1);
    text(&folder, "solve unbounded.dat-s --out unbounded.own").exits(1);
    by_hand(&folder, "csdp unbounded.dat-s unbounded.sol");
    by_hand(&folder, "sdpa -ds unbounded.dat-s -o unbounded.out");
    for name in ["infeasible", "unbounded"] {
        for ending in ["sol", "out", "own"] {
            let run = text(&folder, &format!("verify {name}.dat-s {name}.{ending} --out out --format json")).exits(0);
            assert_eq!((run.records()[0]["status"].as_str(), &run.stderr[..]), (Some(name), ""), "{ending}");
            assert_eq!(one(&folder, &format!("check out/{name}.{ending}.cert {name}.dat-s"), 0)["status"], name);
        }
    }
    assert_holds(&text(&folder, "verify infeasible.dat-s infeasible.sol").stdout, "proven: no x is feasible");
}

#[test]
fn without_a_ray_the_solvers_word_is_passed_on() {
    let folder = folder_with(&["ordinary-sdpa"]);
    write(&folder, "word", read(&folder, "infeasible.out").replace("+1.096e+06", "+0.000e+00"));
    let run = text(&folder, "verify infeasible.dat-s word");
    assert_holds(&run.stdout, "the solver's word, not proven: no x is feasible");
    assert!(!run.stdout.contains("certified") && !run.stderr.contains("digits"), "{}{}", run.stdout, run.stderr);
    assert_eq!(one(&folder, "verify infeasible.dat-s word --polish", 0)["status"], "infeasible");
}
