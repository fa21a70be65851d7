//! Files as people really bring them.

use super::*;

fn ordinary() -> TempDir {
    folder_with(&["ordinary-sdpa"])
}

#[test]
fn a_file_with_two_readings_needs_a_flag() {
    let folder = ordinary();
    for (layout, optimum) in [("dense", 1.0), ("sparse", 0.2)] {
        text(&folder, &format!("solve ambiguous.dat --layout {layout} --out {layout}")).exits(0);
        let record = one(&folder, &format!("verify ambiguous.dat {layout} --layout {layout} --out out"), 0);
        assert_around(&record, optimum, 1e-9);
        assert_eq!(record["layout"], layout);
    }
    for line in ["solve ambiguous.dat --out none", "verify ambiguous.dat sparse"] {
        assert_holds(&text(&folder, line).exits(2).stderr, "--layout sparse or --layout dense");
    }
    // Every solver reads this name as sparse.
    write(&folder, "named.dat-s", read(&folder, "ambiguous.dat"));
    assert_around(&one(&folder, "verify named.dat-s sparse --out out", 0), 0.2, 1e-9);
    assert!(read(&folder, "out/named.sparse.cert").starts_with("codebounds interval 1\n"));
    assert_holds(&text(&folder, "check out/ambiguous.dense.cert named.dat-s").stdout, "dense");
    assert_ne!(text(&folder, "check out/named.sparse.cert ambiguous.dat").code, 0);
}

#[test]
fn odd_problems_have_their_optimum_and_a_warning() {
    let folder = ordinary();
    write(&folder, "rank", read(&folder, "integers.dat-s").replace("*INTEGERS*", "*RANK1"));
    let cases = [
        ("dense-no-braces.dat", 5.0, "read as dense"),
        ("surplus-cost.dat-s", 1.0, "more costs than variables"),
        ("integers.dat-s", 1.5, "*INTEGER section is ignored"),
        ("rank", 1.5, "*RANK1 section is ignored"),
    ];
    for (name, optimum, warning) in cases {
        text(&folder, &format!("solve {name} --out solution")).exits(0);
        let run = text(&folder, &format!("verify {name} solution --format json")).exits(0);
        assert_around(&run.records()[0], optimum, 1e-9);
        assert_holds(&run.stderr, warning);
    }
    assert_around(&one(&folder, "verify integers.dat-s integers.sol", 0), 1.5, 1e-6);
}

#[test]
fn too_many_costs_are_refused_where_they_hide_a_mistake() {
    let folder = ordinary();
    for costs in ["1,5\n", ""] {
        write(&folder, "problem", read(&folder, "surplus-cost.dat-s").replace("1 0\n", costs));
        assert_holds(&text(&folder, "solve problem --out solution").exits(2).stderr, "expected 1 costs");
    }
}

#[test]
fn misprinted_numbers_are_named() {
    let folder = ordinary();
    assert_holds(&text(&folder, "verify format.dat-s format.out").exits(1).stdout, "`Fe` format");
    for (number, stars) in [("1 4", "1 *****"), ("1 4", "***** 4"), (" -1", "*******"), ("1 1 1 1 1", "*** 1 1 1 1")] {
        write(&folder, "problem", read(&folder, "format.dat-s").replace(number, stars));
        assert_holds(&text(&folder, "solve problem --out solution").exits(2).stderr, "Fortran");
    }
    write(&folder, "output", read(&folder, "integers.sol").replace("1.000000000000000000e+00", "*****"));
    assert_holds(&text(&folder, "verify integers.dat-s output").exits(1).stdout, "line 3: a number is `*****`");
}

#[test]
fn an_output_of_another_problem_is_not_blamed_on_precision() {
    let folder = ordinary();
    let run = text(&folder, "verify misread.dat-s.txt misread.out").exits(1);
    assert_holds(&run.stdout, "rejected: the output does not fit this file: it solves another problem");
    assert_eq!(run.stderr, "");
    write(&folder, "edited", read(&folder, "format.dat-s").replace("1 4", "1 5"));
    by_hand(&folder, "csdp format.dat-s solution");
    let warning = text(&folder, "verify edited solution").stderr;
    assert!(warning.contains("another problem") && !warning.contains("accurate"), "{warning}");
}

#[test]
fn a_folder_tells_problems_outputs_and_initial_points_apart() {
    for name in ["ordinary-sdpa/folder", "ordinary-sdpa/start"] {
        assert_around(&one(&folder_with(&[name]), "verify .", 0), 6.0, 1e-2);
    }
    let folder = folder_with(&["ordinary-sdpa/folder"]);
    fs::rename(folder.path().join("a.dat-s.txt"), folder.path().join("a.sdpa")).unwrap();
    assert_around(&one(&folder, "verify .", 0), 6.0, 1e-6);
}
