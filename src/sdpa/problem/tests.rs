use proptest::prelude::*;

use crate::sdpa::read_problem;
use crate::sdpa::samples::{base, fixture, program_and_point};
use crate::sdpa::{number, write_sparse};
use crate::testing::seeded;

fn sample(name: &str) -> String {
    fixture(&format!("problems/{name}.dat-s"))
}

fn assert_refused(text: &str, cause: &str) {
    let message = read_problem(text).unwrap_err().to_string();
    assert!(message.contains(cause), "expected `{cause}` in: {message}");
}

#[test]
fn spellings_that_all_solvers_share_raise_no_warning() {
    for name in ["blank_entries", "crlf", "nofinalnl", "tabs", "trail", "unsorted"] {
        let file = read_problem(&sample(name)).unwrap();
        assert_eq!((file.sdp, file.warnings), (base(), vec![]), "{name}");
    }
}

#[test]
fn other_spellings_name_the_solver_that_differs() {
    let cases = [
        ("Dexp", "line 5: CSDP, SDPA and DSDP drop a Fortran exponent"),
        ("blank_first", "blank line"),
        ("bs_multiline", "CSDP and DSDP refuse"),
        ("c_multiline", "CSDP and DSDP refuse"),
        ("comment5000", "SDPA fails"),
        ("entrycommas", "CSDP and DSDP refuse"),
        ("floatidx", "index"),
        ("hash", "`#`"),
        ("integer", "*INTEGER section is ignored"),
        ("lower", "DSDP solves another problem"),
        ("midcomment", "line 8: CSDP stops reading"),
        ("trail_digit", "SDPA may take the digits"),
    ];
    for (name, warning) in cases {
        let file = read_problem(&sample(name)).unwrap();
        assert_eq!(file.sdp, base(), "{name}");
        assert!(matches!(&file.warnings[..], [only] if only.contains(warning)), "{name}: {:?}", file.warnings);
    }
}

#[test]
fn numbers_that_solvers_misread_have_their_plain_value() {
    for (name, value, warning) in [("leaddot", "0.5", "SDPA drops"), ("frac_last", "-0.5", "fraction")] {
        let file = read_problem(&sample(name)).unwrap();
        assert_eq!(file.sdp.entries[0].value, number::parse(value).unwrap());
        assert!(file.warnings[0].contains(warning));
    }
    assert!(read_problem(&sample("emptyA")).unwrap().warnings[0].contains("matrix 3 has no entries"));
    assert_eq!(read_problem(&sample("m0")).unwrap().sdp.entries.len(), 2);
}

#[test]
fn ambiguous_and_broken_files_are_refused_with_line_and_cause() {
    let samples = [
        ("both", "line 14: entry (1,2) of block 1 of matrix 0 repeats line 5"),
        ("dupA", "line 14: entry (1,1) of block 1 of matrix 1 repeats line 9"),
        ("deccomma_last", "line 13: `-1,5` seems to have a decimal comma"),
        ("nan", "line 5: `nan` is NaN"),
        ("offdiagLP", "line 14: this entry is off the diagonal"),
        ("oor", "line 14: column `3` is out of range"),
        ("size0", "line 3: a block has size 0"),
    ];
    samples.into_iter().for_each(|(name, cause)| assert_refused(&sample(name), cause));
    assert_refused("3\n1\n2\n1,5 2\n1 1 1 1 1\n", "decimal comma");
    assert_refused("1\n1\n2\n1\n1 1 1,5 1\n", "decimal comma");
    assert_refused("1\n1\n2\n1\n1 1 1 1 2*3\n", "not a number");
    assert_refused("7\n1\n2\n1 2\n0 1 1 1 1\n1 1 1 1 1\n", "only 2 of 7 costs");
    assert_refused("1\n1\n2000000000\n1\n1 1 1 1 1\n", "over the limit");
    assert_refused("1\n2\n2000 2000\n1\n1 1 1 1 1\n", "the limit");
    assert_refused("1\n1\n2\n1\n1 1 1 1 1e999999999\n", "beyond the limit");
    assert_refused("1\n1\n2\n1\n", "cut off");
    for output in ["base.csdp.sol", "base.csdp.log", "base.sdpa-gmp.out"] {
        assert_refused(&fixture(&format!("outputs/{output}")), "give the problem file first");
    }
}

#[test]
fn dense_files_are_told_by_content() {
    let dense = "2\n3\n(2, -2, 1)\n{1, 2}\n\
        { { {0, -1},\n {-1, 0} }\n {0.1, 0.1}\n {-5} }\n\
        { { {1, 0},\n {0, 0} }\n {1, 0}\n {0} }\n\
        { { {0, 0},\n {0, 1} }\n {0, 1}\n {1} }\n";
    assert_eq!(read_problem(dense).unwrap().sdp, base());
    assert_eq!(read_problem(&dense.replace(['{', '}', ','], "")).unwrap().sdp, base());
    assert_refused(&dense.replace("{-1, 0}", "{1, 0}"), "not symmetric");
    assert_refused(&dense.replace("{1} }", ""), "20 of its 21");
    assert_refused(&dense.replace("0.1, 0.1", "0,1, 0,1"), "not symmetric");
}

proptest! {
    #![proptest_config(seeded(48))]

    #[test]
    fn written_programs_are_read_back_in_any_order((sdp, _) in program_and_point(), turn in 0..100usize) {
        let mut bytes = Vec::new();
        write_sparse(&sdp, &["a note".to_owned()], &mut bytes).unwrap();
        let text = String::from_utf8(bytes).unwrap();
        let mut lines: Vec<&str> = text.lines().collect();
        lines[5..].rotate_left(turn % sdp.entries.len());
        let file = read_problem(&lines.join("\n")).unwrap();
        prop_assert_eq!((file.sdp, file.comments), (sdp, vec!["a note".to_owned()]));
    }
}
