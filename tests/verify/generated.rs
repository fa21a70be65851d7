//! Files that `generate` wrote.

use super::*;

const TETRACODE: &str = "A3_4_3.schrijver";

/// These files are attached to papers. Never write them anew to make this pass.
#[test]
fn files_of_format_version_1_still_verify() {
    let records = json(&folder_with(&["version-1"]), "verify .", 0);
    let word = |record: &Value, key: &str| record[key].as_str().unwrap().to_owned();
    let bounds = records.iter().map(|record| ["problem", "relation", "bound"].map(|key| word(record, key)).join(" "));
    assert_eq!(
        bounds.collect::<Vec<_>>(),
        ["A3(4,3) <= 9", "A(7,4,3) <= 7", "K(3,1) >= 2", "alpha(pentagon.col) <= 2", "avoid(4,2) <= 4", "cap(2) <= 5"]
    );
}

#[test]
fn each_solver_run_by_hand_gives_a_bound_and_polish_mends_four_digits() {
    let folder = folder_with(&[]);
    text(&folder, "generate A4(7,4) --out .").exits(0);
    let file = "A4_7_4.schrijver.dat-s";
    by_hand(&folder, &format!("csdp {file} csdp"));
    by_hand(&folder, &format!("dsdp5 {file} -save dsdp"));
    by_hand(&folder, &format!("sdpa -ds {file} -o sdpa"));
    for solver in ["csdp", "dsdp"] {
        let record = one(&folder, &format!("verify {file} {solver} --out {solver}-out --verbose"), 0);
        assert_eq!([&record["status"], &record["bound"], &record["solver"]], ["certified", "169", solver]);
        assert!(record["details"]["distance_distribution"].is_array());
        assert_eq!(one(&folder, &format!("check {solver}-out"), 0)["value"], record["value"]);
    }
    assert!(one(&folder, &format!("verify {file} csdp --polish"), 0)["polished"].is_null());

    let rough = text(&folder, &format!("verify {file} sdpa --format json")).exits(0);
    assert_holds(&rough.stderr, "only 4 digits");
    assert_holds(&rough.stderr, "%+.17e");
    assert!(rough.records()[0]["value"].as_str().unwrap().parse::<f64>().unwrap() > 169.9423);
    assert_eq!(rough.records()[0]["settled"], false);
    let polished = text(&folder, &format!("verify {file} sdpa --polish")).exits(0).stdout;
    assert_holds(&polished, "A4(7,4) <= 169 ");
    assert_holds(&polished, "built-in solver");
}

#[test]
fn a_file_survives_reordering_and_saving_through_doubles() {
    let folder = folder_with(&["version-1"]);
    let original = read(&folder, &format!("{TETRACODE}.dat-s"));
    let lines: Vec<&str> = original.lines().collect();
    let (head, entries) = lines.split_at(lines.iter().position(|line| !line.starts_with('*')).unwrap() + 4);
    let respelled = entries.iter().rev().map(|line| {
        let (place, value) = line.rsplit_once(' ').unwrap();
        format!("{place}\t{:+.15e}\r\n", value.parse::<f64>().unwrap())
    });
    write(
        &folder,
        "saved.txt",
        format!("\u{feff}\"by a colleague\r\n{}\r\n{}", head.join("\r\n"), respelled.collect::<String>()),
    );
    assert_eq!(one(&folder, &format!("verify saved.txt {TETRACODE}.sol"), 0)["bound"], "9");
}

#[test]
fn a_forged_header_or_a_changed_number_gives_no_bound() {
    let folder = folder_with(&["version-1"]);
    let original = read(&folder, &format!("{TETRACODE}.dat-s"));
    let forgeries = [
        ("A3(4,3)", "A3(4,2)", "does not hold this program"),
        ("A3(4,3)", "A4(4,3)", "does not hold this program"),
        ("method schrijver", "method laurent", "does not hold this program"),
        ("0 1 1 1 -1\n", "0 1 1 1 -0.999\n", "the entry `0 1 1 1` differs"),
        ("sdpa 1", "sdpa 3", "format version"),
    ];
    for (true_part, false_part, cause) in forgeries {
        write(&folder, "forged", original.replacen(true_part, false_part, 1));
        let record = one(&folder, &format!("verify forged {TETRACODE}.sol --out out"), 1);
        assert_eq!([&record["status"], &record["bound"]], [&"rejected".into(), &Value::Null]);
        assert_holds(record["reason"].as_str().unwrap(), cause);
    }
    assert_eq!(fs::read_dir(folder.path().join("out")).unwrap().count(), 0);
    let record = one(&folder, &format!("verify forged {TETRACODE}.sol --interval"), 0);
    assert!(record["problem"].is_null() && record["lower"].as_str().unwrap().starts_with("-2.000"));
}

#[test]
fn flags_name_a_file_that_lost_its_comments() {
    let folder = folder_with(&[]);
    let program = "--method pairs --inequalities sphere";
    let file = one(&folder, &format!("generate K(5,1) {program} --out ."), 0)["file"].as_str().unwrap().to_owned();
    let whole = read(&folder, &file);
    write(&folder, "bare", whole.split_inclusive('\n').filter(|line| !line.starts_with('*')).collect::<String>());
    text(&folder, "solve bare --out solution").exits(0);
    let named = one(&folder, &format!("verify bare solution --problem K(5,1) {program}"), 0);
    assert_eq!(named["value"], one(&folder, &format!("verify {file} solution"), 0)["value"]);
    assert_eq!(named["bound"], "6");
    assert!(one(&folder, "verify bare solution", 0)["bound"].is_null());
    assert_eq!(one(&folder, "verify bare solution --problem K(5,1) --method pairs", 1)["status"], "rejected");
    assert_eq!(one(&folder, &format!("verify {file} solution --problem K(6,1)"), 1)["status"], "rejected");
    text(&folder, "verify bare solution --problem K(5,1) --method schrijver").exits(2);
}

#[test]
fn one_failure_in_a_folder_does_not_stop_the_rest() {
    let folder = folder_with(&["version-1"]);
    write(&folder, "A3_4_3.schrijver.sol", "");
    write(&folder, "A_7_4_3.schrijver.dat-s", "junk");
    fs::remove_file(folder.path().join("K_3_1.lasserre.sol")).unwrap();
    write(&folder, "avoid_4_2.schrijver.out", "CSDP 6.2.0\nSuccess: SDP solved\n");
    write(&folder, "cap_2.schrijver.again.sol", read(&folder, "cap_2.schrijver.sol"));
    for _again_among_its_own_certificates in 0..2 {
        let records = json(&folder, "verify . --out .", 1);
        let statuses: Vec<_> = records.iter().map(|record| record["status"].as_str().unwrap()).collect();
        assert_eq!(statuses, ["rejected", "failed", "failed", "certified", "certified", "certified", "certified"]);
    }
    assert_eq!(json(&folder, "check .", 0).len(), 3);
    assert_holds(&text(&folder, "verify .").stdout, "cap_2.schrijver.again.sol: cap(2) <= 5");
}

/// Two outputs are exact optima cut to 60 digits, and the last is SDPA-GMP's.
#[test]
fn long_solutions_keep_their_digits() {
    let folder = folder_with(&["many-digits"]);
    text(&folder, "generate A(100,2) A(140,2) A(20,4) --method delsarte --out .").exits(0);
    let [even, longer, gmp] = json(&folder, "verify . --out out", 0).try_into().unwrap();
    assert_eq!(even["bound"], (1u128 << 99).to_string());
    assert_eq!(longer["bound"], (num_bigint::BigInt::from(1) << 139u32).to_string());
    assert_eq!([&gmp["bound"], &gmp["solver"]], ["26214", "sdpa-gmp"]);
    assert_eq!(json(&folder, "check out", 0)[0]["bound"], even["bound"]);
}
