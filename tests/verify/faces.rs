//! Problems in which one side has no interior.

use super::*;

#[test]
fn both_ends_are_proven_on_a_face() {
    let folder = folder_with(&["faces"]);
    for (name, optimum) in [("face", -0.25), ("free-variable", 1.0), ("bisection", -1.5), ("assignment", -58.0)] {
        let run = text(&folder, &format!("verify {name}.dat-s {name}.sol --out out --format json")).exits(0);
        assert_eq!(run.stderr, "");
        assert!(read(&folder, &format!("out/{name}.sol.cert")).starts_with("codebounds interval 1\n"));
        let checked = one(&folder, &format!("check out/{name}.sol.cert {name}.dat-s"), 0);
        assert_around(&checked, optimum, 1e-6 * f64::abs(optimum));
    }
}

#[test]
fn a_kernel_of_the_slack_may_hold_an_equation() {
    // Minimise y - x with `[1 1 x; 1 1 1-2x; x 1-2x y]` PSD, so that x = 1/3 and y >= 1/9.
    let folder = folder_with(&[]);
    let constant = "0 1 1 1 -1\n0 1 1 2 -1\n0 1 2 2 -1\n0 1 2 3 -1\n";
    write(&folder, "problem", format!("2\n1\n3\n-1 1\n{constant}1 1 1 3 1\n1 1 2 3 -2\n2 1 3 3 1\n"));
    write(&folder, "output", "0.333333333 0.11111111\n2 1 3 3 1\n");
    let upper = ends(&one(&folder, "verify problem output", 0))[1].unwrap();
    assert!((0.0..1e-6).contains(&(upper + 2.0 / 9.0)), "{upper}");
}

#[test]
fn a_face_that_is_not_found_gets_no_advice_to_polish() {
    // `v^T Y v = 0` for v = (1, 0.7071), and Y has trace 1.
    let folder = folder_with(&[]);
    let singular = "1 1 1 1 1\n1 1 1 2 0.7071\n1 1 2 2 0.49999041\n";
    write(&folder, "problem", format!("2\n1\n2\n0 1\n0 1 1 1 1\n{singular}2 1 1 1 1\n2 1 2 2 1\n"));
    by_hand(&folder, "csdp problem output");
    let run = text(&folder, "verify problem output").exits(0);
    assert_holds(&run.stdout, "lower, NOT proven: no feasible Y seems to be definite");
    assert!(run.stderr.contains("no strictly feasible point") && !run.stderr.contains("--polish"), "{}", run.stderr);
}

#[test]
fn limits_on_the_variables_with_a_cost_give_a_lower_end_on_any_face() {
    // As above, with a row that says x_2 >= -1.
    let folder = folder_with(&[]);
    let singular = "1 1 1 1 1\n1 1 1 2 0.7071\n1 1 2 2 0.49999041\n";
    let rest = "2 1 1 1 1\n2 1 2 2 1\n0 2 1 1 -1\n2 2 1 1 1\n";
    write(&folder, "problem", format!("2\n2\n2 -1\n0 1\n0 1 1 1 1\n{singular}{rest}"));
    by_hand(&folder, "csdp problem output");
    assert_around(&one(&folder, "verify problem output", 0), 0.49999041 / 1.49999041, 1.4);
}
