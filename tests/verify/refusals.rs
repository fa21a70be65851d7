//! Files that are odd, useless or too large.

use std::io::Write;

use flate2::{Compression, write::GzEncoder};

use super::*;

fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::default());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

#[test]
fn packing_and_encoding_change_nothing_and_misreadings_are_named() {
    let folder = samples();
    let utf16 = |name: &str| read(&folder, name).encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<u8>>();
    write(&folder, "packed", gzip(read(&folder, "base.dat-s").as_bytes()));
    write(&folder, "wide", utf16("base.dat-s"));
    write(&folder, "output", gzip(&utf16("base.csdp.sol")));
    let expected = one(&folder, "verify base.dat-s base.csdp.sol", 0);
    let warnings = [
        ("packed", ""),
        ("wide", "UTF-16"),
        ("bom.dat-s", "byte-order mark"),
        ("lower.dat-s", "DSDP solves another problem"),
        ("integer.dat-s", "*INTEGER"),
    ];
    for (name, warning) in warnings {
        let run = text(&folder, &format!("verify {name} output --format json")).exits(0);
        assert_eq!(["lower", "upper"].map(|key| run.records()[0][key] == expected[key]), [true; 2]);
        assert!(run.stderr.contains(warning) && run.stderr.is_empty() == warning.is_empty(), "{}", run.stderr);
    }
}

#[test]
fn a_useless_output_is_rejected_with_its_fault() {
    let folder = samples();
    let (csdp, sdpa) = (read(&folder, "base.csdp.sol"), read(&folder, "base.sdpa-default.out"));
    let cases = [
        (format!("1.0 {csdp}"), "it has 3 variables, and the problem has 2"),
        (csdp[..csdp.len() / 2].to_owned(), "cut off"),
        (sdpa[..sdpa.find("yMat").unwrap()].to_owned() + "yMat = \nNOPRINT\n", "NOPRINT"),
        (sdpa[..sdpa.find("phase.value").unwrap()].to_owned(), "only the header"),
        (sdpa.replace("+2.000e+00", "nan"), "NaN"),
        (read(&folder, "base.csdp.log"), "CSDP's log"),
    ];
    for (output, fault) in cases {
        write(&folder, "output", output);
        let record = one(&folder, "verify base.dat-s output", 1);
        assert!(record["status"] == "rejected" && record["lower"].is_null() && record["upper"].is_null());
        assert_holds(record["reason"].as_str().unwrap(), fault);
    }
}

#[test]
fn bad_usage_and_unreadable_problems_exit_with_2() {
    let folder = samples();
    fs::create_dir(folder.path().join("empty")).unwrap();
    let cases = [
        ("base.csdp.sol base.dat-s", "give the problem file first"),
        ("dupA.dat-s base.csdp.sol", "line 14"),
        ("base.dat-s absent", "no such file"),
        ("base.dat-s", "output is missing"),
        ("empty", "holds no *.dat-s"),
        ("empty base.csdp.sol", "is a folder"),
    ];
    for (arguments, fault) in cases {
        let run = text(&folder, &format!("verify {arguments}")).exits(2);
        assert_holds(&run.stderr, fault);
        assert_eq!(run.stdout, "");
    }
}

#[cfg(target_os = "linux")]
#[test]
fn huge_things_are_refused_under_a_memory_cap() {
    let folder = samples();
    let certificate = |rest: &str| format!("codebounds interval 1\nvariables 2\nblocks {rest}\nend\n");
    write(&folder, "block", "1\n1\n2000000000\n1\n1 1 1 1 1\n");
    write(&folder, "exponent", "1\n1\n2\n1\n1 1 1 1 1e999999999\n");
    write(&folder, "exponent.sol", "1 1e999999999\n2 1 1 1 1\n");
    write(&folder, "bomb", gzip(&[b'0'; 1 << 20]).repeat(4000));
    write(&folder, "block.cert", certificate("2000000000"));
    write(&folder, "exponent.cert", certificate("2 -2 1\nupper 1e999999999"));
    let cases = [
        ("verify block base.csdp.sol", 2, "over the limit"),
        ("verify exponent base.csdp.sol", 2, "beyond the limit"),
        ("verify base.dat-s exponent.sol", 1, "beyond the limit"),
        ("verify bomb base.csdp.sol", 2, "unpacks to more"),
        ("verify base.dat-s bomb", 2, "unpacks to more"),
        ("check bomb", 2, "unpacks to more"),
        ("check block.cert base.dat-s", 1, "another problem"),
        ("check exponent.cert base.dat-s", 1, "beyond the limit"),
    ];
    for (line, code, fault) in cases {
        let script = format!("ulimit -v 1000000 && exec \"$0\" {line} --jobs 1");
        let mut shell = Command::new("sh");
        let run = Run::of(shell.args(["-c", &script, env!("CARGO_BIN_EXE_codebounds")]).current_dir(folder.path()));
        let run = run.exits(code);
        assert_holds(&(run.stdout + &run.stderr), fault);
    }
}
