//! What is stored about a job. The files in `tests/fixtures/neos/version-1` must open in every release.

use std::fs;

use crate::mock::{Mock, assert_says};
use crate::{BOUND, PROVEN};

/// The fixture's job is moved to this test's server. It is done and has its reply, so that is never asked.
fn with_fixture() -> Mock {
    let neos = Mock::start();
    fs::create_dir(neos.path("jobs")).unwrap();
    for entry in fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/fixtures/neos/version-1")).unwrap() {
        let entry = entry.unwrap();
        let text = fs::read_to_string(entry.path()).unwrap().replace("http://127.0.0.1:37499", &neos.address);
        fs::write(neos.path("jobs").join(entry.file_name()), text).unwrap();
    }
    neos
}

#[test]
fn a_job_of_version_1_opens() {
    let neos = with_fixture();
    let job = &neos.run("neos status --format json").exits(0).records()[0];
    assert_eq!([&job["number"], &job["state"], &job["solver"]], ["1001", "done", "csdp"]);
    assert_eq!(job["file"], "sdp/A_8_4.delsarte.dat-s");
    // The extended Hamming code has 16 words.
    assert_says(&neos.run("neos fetch 1001").exits(0), "A(8,4) <= 16");
    assert!(neos.was_never_called());
}

#[test]
fn a_damaged_record_is_named_and_nothing_is_sent() {
    let neos = with_fixture();
    let path = neos.stored("job");
    let record = fs::read_to_string(&path).unwrap();
    let cases = [
        (record[..record.len() / 2].to_owned(), "damaged at line"),
        (record.replace(r#""version": 1"#, r#""version": 2"#), "its version is 2"),
        (record.replace("codebounds neos job", "shopping list"), "not the record of a job"),
        (record.replace(r#""access""#, r#""excess""#), "lacks the job's number"),
        (record.replace(r#""state""#, r#""stage""#), "missing field `state`"),
        (record.replace(r#""done""#, r#""SecretWord""#), "damaged at line"),
    ];
    for (text, cause) in cases {
        fs::write(&path, text).unwrap();
        for refused in [neos.run("neos status").exits(2), neos.run(BOUND).exits(1)] {
            assert_says(&refused, cause);
            assert_says(&refused, path.file_name().unwrap().to_str().unwrap());
            assert!(!(refused.stdout + &refused.stderr).contains("SecretWord"));
        }
    }
    assert!(neos.was_never_called());
}

#[test]
fn a_stored_problem_that_is_not_its_headers_gives_no_bound() {
    let neos = Mock::start();
    neos.run(&format!("neos submit {}", neos.generate("A4(7,4)")[0])).exits(0);
    assert_says(&neos.run("neos fetch").exits(0), PROVEN);
    let path = neos.stored("dat-s");
    fs::write(&path, fs::read_to_string(&path).unwrap().replace("A4(7,4)", "A5(7,4)")).unwrap();
    let refused = neos.run("neos fetch --format json").exits(1);
    assert!(refused.records()[0]["bound"].is_null(), "{}", refused.stdout);
}
