//! Files that name no code problem.

use super::*;

/// These files are attached to papers. Never write them anew to make this pass.
#[test]
fn certificates_of_format_version_1_still_check() {
    let [boxed, margin] = json(&folder_with(&["version-1/interval"]), "check . base.dat-s", 0).try_into().unwrap();
    assert_eq!([&boxed["status"], &boxed["lower"], &boxed["upper"]], ["conditional", "2.625", "3"]);
    assert_eq!(margin["status"], "certified");
    assert_around(&margin, 8f64.sqrt(), 2e-8);
}

#[test]
fn each_dialect_gives_an_interval_and_a_certificate() {
    let folder = samples();
    let outputs = [
        ("csdp.sol", "csdp", 1e-6),
        ("dsdp.sol", "dsdp", 1e-6),
        ("sdpa-17-digits.out", "sdpa", 1e-6),
        ("sdpa-default.out", "sdpa", 1e-3),
        ("sdpa-dd.out", "sdpa-dd", 1e-11),
        ("sdpa-gmp.out", "sdpa-gmp", 1e-15),
    ];
    for (name, solver, width) in outputs {
        let record = one(&folder, &format!("verify base.dat-s base.{name} --out out"), 0);
        assert_around(&record, 8f64.sqrt(), width);
        assert_eq!([&record["status"], &record["solver"]], ["certified", solver]);
        assert_holds(record["claimed_upper"].as_str().unwrap(), "2.828427");
        let checked = one(&folder, &format!("check out/base.{name}.cert base.dat-s"), 0);
        assert_eq!([&checked["lower"], &checked["upper"]], [&record["lower"], &record["upper"]]);
    }
    assert_eq!(json(&folder, "check leaddot.dat-s base.dat-s out", 0).len(), outputs.len());
    assert_holds(&text(&folder, "check out").exits(2).stderr, "needs its problem file");
    assert_holds(&text(&folder, "check base.dat-s").exits(2).stderr, "no certificate");
    let other = one(&folder, "check out/base.csdp.sol.cert frac_last.dat-s", 1);
    assert_eq!((other["status"].as_str(), ends(&other)), (Some("rejected"), [None, None]));
}

#[test]
fn the_text_keeps_what_is_proven_apart_from_what_is_claimed() {
    let folder = samples();
    let boast = read(&folder, "base.sdpa-default.out").replace("objValDual   = +2.82", "objValDual   = +9.82");
    write(&folder, "boast", boast);
    let run = text(&folder, "verify base.dat-s boast").exits(0);
    assert_holds(&run.stdout, "lower, proven: min c.x >= 2.82");
    assert_holds(&run.stdout, "upper, proven: min c.x <= 2.82");
    assert_holds(&run.stdout, "not proven: <F_0,Y> = 9.82");
    assert_holds(&run.stderr, "only 4 digits");
}

#[test]
fn polish_narrows_a_rough_output_and_says_so() {
    let folder = samples();
    let record = one(&folder, "verify base.dat-s base.sdpa-default.out --polish", 0);
    assert_around(&record, 8f64.sqrt(), 1e-12);
    assert_eq!([&record["polished"], &record["solver"]], [&Value::Bool(true), &"builtin".into()]);
    assert!(one(&folder, "verify base.dat-s base.csdp.sol --polish", 0)["polished"].is_null());
}

#[test]
fn an_end_that_does_not_exist_is_null_and_a_box_is_a_condition() {
    let folder = folder_with(&[]);
    write(&folder, "unbounded", "1\n1\n1\n-1\n1 1 1 1 1\n");
    write(&folder, "point", "0.5\n2 1 1 1 1e-9\n");
    let record = one(&folder, "verify unbounded point", 0);
    assert_eq!((record["status"].as_str(), ends(&record)), (Some("unbounded"), [None, Some(-0.5)]));
    write(&folder, "origin", "0\n2 1 1 1 1e-9\n");
    let record = one(&folder, "verify unbounded origin", 0);
    assert_eq!(ends(&record), [None, Some(0.0)]);
    assert_holds(record["lower_reason"].as_str().unwrap(), "does not limit");
    assert_holds(&text(&folder, "verify unbounded origin").stdout, "lower, NOT proven");

    for line in ["verify unbounded point --box -1,1 --out out", "check out unbounded"] {
        let record = one(&folder, line, 0);
        assert_eq!([&record["status"], &record["assumes"][0]], ["conditional", "-1 <= x_i <= 1 for every i"]);
        assert!((-1.000001..=-1.0).contains(&ends(&record)[0].unwrap()));
    }
    let refuted = text(&folder, "verify unbounded point --box 0,0.25");
    assert_holds(&refuted.stdout, "lower, NOT proven: the box is false");
    assert_holds(&refuted.stderr, "outside --box");
    text(&folder, "verify unbounded point --box 1,0").exits(2);

    // The first row is -1 >= 0, and the second variable has a cost but no matrix.
    write(&folder, "neither", "2\n1\n-2\n1 1\n0 1 1 1 1\n1 1 2 2 1\n");
    write(&folder, "guess", "0 0\n2 1 2 2 1\n");
    let record = one(&folder, "verify neither guess", 1);
    assert_eq!((record["status"].as_str(), ends(&record)), (Some("failed"), [None, None]));
}

/// Lovász's theta of an odd cycle is `n cos(pi/n) / (1 + cos(pi/n))`. No row of this program limits an edge's variable.
#[test]
fn real_solvers_give_both_ends_of_theta_of_a_cycle() {
    const N: usize = 11;
    let folder = folder_with(&[]);
    let mut problem = format!("{}\n1\n{N}\n1{}\n", N + 1, " 0".repeat(N));
    for i in 1..=N {
        problem.extend((i..=N).map(|j| format!("0 1 {i} {j} 1\n")));
        let (first, second) = if i < N { (i, i + 1) } else { (1, N) };
        problem += &format!("1 1 {i} {i} 1\n{} 1 {first} {second} 1\n", i + 1);
    }
    write(&folder, "cycle.dat-s", problem);
    by_hand(&folder, "csdp cycle.dat-s cycle.csdp");
    by_hand(&folder, "dsdp5 cycle.dat-s -save cycle.dsdp");
    by_hand(&folder, "sdpa -ds cycle.dat-s -o cycle.sdpa");
    let cosine = (std::f64::consts::PI / N as f64).cos();
    let records: [Value; 3] = json(&folder, "verify .", 0).try_into().unwrap();
    for (record, width) in records.iter().zip([1e-6, 1e-5, 1e-1]) {
        assert_around(record, N as f64 * cosine / (1.0 + cosine), width);
    }
}
