use itertools::Itertools;
use num_traits::ToPrimitive;
use proptest::prelude::*;

use super::{Dialect, read_solution};
use crate::sdpa::samples::{base, fixture, program_and_point};
use crate::sdpa::{BlockShape, Sdp, number, write_solution};
use crate::testing::seeded;

fn output(name: &str) -> String {
    fixture(&format!("outputs/base.{name}"))
}

fn assert_refused(text: &str, sdp: &Sdp, cause: &str) {
    let message = read_solution(text, sdp).unwrap_err().to_string();
    assert!(message.contains(cause), "expected `{cause}` in: {message}");
}

#[test]
fn each_dialect_is_recognised_and_keeps_every_digit() {
    let cases = [
        ("csdp.sol", Dialect::Csdp, 19, "2.737406015673081096e-09"),
        ("dsdp.sol", Dialect::Dsdp, 23, "6.7346401323980158070237e-09"),
        ("sdpa-default.out", Dialect::Sdpa, 4, "6.028e-08"),
        ("sdpa-17-digits.out", Dialect::Sdpa, 18, "6.02798596254831940e-08"),
        ("sdpa-dd.out", Dialect::SdpaDd, 13, "9.002838536601e-23"),
        ("sdpa-gmp.out", Dialect::SdpaGmp, 41, "6.5377318633158050805254660644594237804037e-32"),
    ];
    for (name, dialect, digits, entry) in cases {
        let file = read_solution(&output(name), &base()).unwrap();
        assert_eq!((file.dialect, file.digits), (dialect, digits));
        assert_eq!(file.solution.y[1].get(0, 0), &number::parse(entry).unwrap());
        assert!((base().cost(&file.solution.x).to_f64().unwrap() - 8f64.sqrt()).abs() < 1e-3);
    }
}

#[test]
fn solutions_are_found_in_logs_and_mail() {
    for name in ["csdp.sol", "dsdp.sol", "sdpa-gmp.out"] {
        let bare = output(name);
        let quoted = bare.lines().map(|line| format!("> > {line}")).join("\n");
        let encoded = bare.replace('=', "=3D").replace("e+00", "e=\n+00");
        let wrapped = [
            format!("Job 12 sent to server\n{}Solution:\n{bare}\n3 warnings\n", output("csdp.log")),
            format!("Dear referee,\n\n{quoted}\n\nYours,\n1 author"),
            format!("Content-Transfer-Encoding: quoted-printable\n\n{encoded}"),
            format!("<html><pre>{bare}</pre></html>"),
            bare.replacen("e+00 7.07", "e+00\n7.07", 1),
        ];
        for text in wrapped {
            assert_eq!(
                read_solution(&text, &base()).unwrap().solution,
                read_solution(&bare, &base()).unwrap().solution
            );
        }
    }
}

#[test]
fn useless_outputs_are_explained() {
    let (csdp, sdpa) = (output("csdp.sol"), output("sdpa-default.out"));
    let before = |text: &str, mark: &str| text[..text.find(mark).unwrap()].to_owned();
    let cases = [
        (String::new(), "empty"),
        (output("csdp.log"), "CSDP's log"),
        (fixture("problems/base.dat-s"), "a problem file"),
        (before(&sdpa, "phase.value"), "only the header"),
        (before(&sdpa, "yMat") + "yMat = \nNOPRINT\n", "NOPRINT"),
        (csdp.replace("1.999999993443779323e+00", "-nan"), "line 10: `-nan` is NaN"),
        (sdpa.replace("+2.000e+00", "+nan"), "NaN"),
        (csdp.clone() + "2 1 1 1 7.0e+00\n", "another value"),
    ];
    cases.iter().for_each(|(text, cause)| assert_refused(text, &base(), cause));

    let (mut longer, mut narrower) = (base(), base());
    longer.costs.push(number::parse("1").unwrap());
    narrower.blocks[0] = BlockShape::Dense(1);
    for text in [&csdp, &sdpa] {
        assert_refused(text, &longer, "it has 2 variables, and the problem has 3");
        assert_refused(text, &narrower, "of sizes 1 -2 1");
    }
}

#[test]
fn a_file_cut_off_anywhere_is_refused() {
    let (csdp, sdpa) = (output("csdp.sol"), output("sdpa-default.out"));
    for (text, end) in [(&csdp, csdp.trim_end().len()), (&sdpa, sdpa.rfind('}').unwrap())] {
        (0..end).for_each(|cut| assert!(read_solution(&text[..cut], &base()).is_err(), "{}", &text[..cut]));
    }
}

proptest! {
    #![proptest_config(seeded(48))]

    #[test]
    fn written_solutions_are_read_back((sdp, solution) in program_and_point()) {
        let mut bytes = Vec::new();
        write_solution(&sdp, &solution, &mut bytes).unwrap();
        prop_assert_eq!(read_solution(&String::from_utf8(bytes).unwrap(), &sdp).unwrap().solution, solution);
    }
}
