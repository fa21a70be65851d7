//! What can go wrong between the client and the server. No job may be lost, and none sent twice.

use std::fs;

use crate::mock::{Mock, assert_says};
use crate::{BOUND, PROVEN};

#[test]
fn a_refusal_is_reported_and_leaves_no_job() {
    let neos = Mock::start();
    for (mishap, cause) in [(r#"answer [0, "The queue is\nfull"]"#, "The queue is full"), ("fault", "fault 1: no luck")]
    {
        neos.script("submitJob", &[mishap]);
        assert_says(&neos.run(BOUND).exits(1), cause);
        assert_eq!(neos.run("neos status").exits(0).stdout, "");
    }
    assert_says(&neos.run(BOUND).exits(0), PROVEN);
    assert_eq!(neos.calls("submitJob"), 3);
}

#[test]
fn a_busy_server_has_not_taken_the_job() {
    let neos = Mock::start();
    for status in ["429", "408"] {
        neos.script("submitJob", &[status]);
        assert_says(&neos.run(BOUND).exits(1), &format!("did not take the job: HTTP {status}"));
    }
    neos.script("getJobStatus", &["429"]);
    assert_says(&neos.run(BOUND).exits(0), PROVEN);
    assert_eq!(neos.jobs().len(), 1);
}

#[test]
fn a_kill_that_is_answered_with_an_error_keeps_the_job() {
    let neos = Mock::start();
    neos.hold();
    neos.run(&format!("neos submit {}", neos.generate("A4(7,4)")[0])).exits(0);
    neos.script("killJob", &[r#"answer "Error: no permission""#]);
    assert_says(&neos.run("neos kill 1001 --timeout 0.5").exits(1), "has not stopped, and NEOS answered `Error: no");
    assert_says(&neos.run("neos status").exits(0), "1001 running");
    assert_says(&neos.run("neos kill 1001").exits(0), "1001 killed");
}

#[test]
fn a_job_that_met_a_limit_is_downloaded_once() {
    let neos = Mock::start();
    neos.script("getFinalResults", &[r#"answer "Killed""#]);
    for (code, limit) in [("Out of memory", "3 GB"), ("Timed out", "8 hours")] {
        neos.script("getCompletionCode", &[&format!("answer \"{code}\"")]);
        let failed = neos.run(BOUND).exits(1);
        assert_says(&failed, limit);
        assert!(failed.stdout.contains(code) && !failed.stdout.contains("download"), "{}", failed.stdout);
    }
    assert_eq!((neos.calls("submitJob"), neos.calls("getFinalResults")), (1, 1));
}

#[test]
fn a_server_without_the_solver_or_its_fields_gets_no_job() {
    let neos = Mock::start();
    let cases = [
        ("listAllSolvers", r#"answer ["lp:Clp:MPS"]"#, "does not offer sdp:csdp:SPARSE_SDPA"),
        ("listAllSolvers", "answer 7", "is it a NEOS server?"),
        ("listAllSolvers", "404", "HTTP 404"),
        ("getSolverTemplate", r#"answer "<document><model/></document>""#, "no field `dat` (it has: document, model)"),
    ];
    for (method, mishap, cause) in cases {
        neos.script(method, &[mishap]);
        assert_says(&neos.run(BOUND).exits(1), cause);
    }
    assert_eq!(neos.calls("submitJob"), 0);
}

#[test]
fn reads_are_tried_again_after_504_and_broken_connections() {
    let neos = Mock::start();
    neos.script("listAllSolvers", &["504"]);
    neos.script("getJobStatus", &["504"]);
    neos.script("getFinalResults", &["504", "drop"]);
    assert_says(&neos.run(BOUND).exits(0), PROVEN);
    assert_eq!(["submitJob", "getJobStatus", "getFinalResults"].map(|method| neos.calls(method)), [1, 2, 3]);
}

#[test]
fn a_read_that_keeps_failing_keeps_the_job() {
    let neos = Mock::start();
    neos.script("getJobStatus", &["fault"]);
    assert_says(&neos.run(BOUND).exits(1), "no luck with (1001, '[password]')");
    neos.script("getJobStatus", &["504"; 20]);
    assert_says(&neos.run("neos status --timeout 1").exits(1), "(HTTP 504); job 1001 is kept");
    neos.script("getJobStatus", &["silence"]);
    assert_says(&neos.run("neos status --timeout 1").exits(1), "timeout");
    assert_says(&neos.run(BOUND).exits(0), PROVEN);
    assert_eq!(neos.calls("submitJob"), 1);
}

#[test]
fn a_submission_whose_answer_is_lost_is_not_repeated_until_it_is_given_up() {
    for mishap in ["504", "drop", r#"answer "thanks""#] {
        let neos = Mock::start();
        neos.script("submitJob", &[mishap]);
        for _ in 0..2 {
            assert_says(&neos.run(BOUND).exits(1), "it is not sent again");
        }
        assert_eq!(neos.calls("submitJob"), 1);
        neos.run("neos kill --all").exits(0);
        assert_says(&neos.run(BOUND).exits(0), PROVEN);
    }
}

#[test]
fn a_client_killed_while_it_submits_goes_on_with_the_number_from_the_mail() {
    let neos = Mock::start();
    let submit = format!("neos submit {}", neos.generate("A4(7,4)")[0]);
    neos.script("submitJob", &["silence"]);
    neos.kill_after(neos.spawn(&submit), "submitJob", 1);
    let lost = &neos.run(&format!("{submit} --format json")).exits(1).records()[0];
    assert_eq!(lost["state"], "lost");

    let fetch = |number: u32, password: &str| {
        let arguments = format!("neos fetch {} --number {number}", lost["id"].as_str().unwrap());
        neos.finish(neos.command(&arguments).env("NEOS_PASSWORD", password))
    };
    let password = neos.jobs()[0]["password"].as_str().unwrap().to_owned();
    assert_says(&fetch(1001, "").exits(2), "NEOS_PASSWORD");
    assert_says(&fetch(1001, "mistyped").exits(1), "refuses NEOS_PASSWORD");
    assert_says(&fetch(1002, &password).exits(1), "does not know job 1002");
    assert_says(&fetch(1001, &password).exits(0), PROVEN);
    assert_says(&fetch(1002, &password).exits(1), "needs no --number");
    assert_eq!(neos.calls("submitJob"), 1);
}

#[test]
fn a_client_killed_while_it_waits_goes_on_later() {
    for uses_files in [false, true] {
        let neos = Mock::start();
        neos.hold();
        if uses_files {
            neos.run(&format!("neos submit {}", neos.generate("A4(7,4)")[0])).exits(0);
        }
        let command = if uses_files { "neos fetch" } else { BOUND };
        neos.kill_after(neos.spawn(command), "getJobStatus", 2);
        neos.release();
        assert_says(&neos.run(command).exits(0), PROVEN);
        assert_eq!(neos.calls("submitJob"), 1);
    }
}

#[test]
fn a_cut_off_result_proves_nothing_and_is_downloaded_again() {
    let neos = Mock::start();
    neos.script("getFinalResults", &["cut"; 4]);
    let failed = &neos.run(&format!("{BOUND} --format json")).exits(1).records()[0];
    assert!(failed["bound"].is_null() && failed["reason"].as_str().unwrap().contains("cut off"), "{failed}");
    assert!(fs::read_to_string(neos.stored("reply")).unwrap().contains("Solution:"));
    assert_says(&neos.run(BOUND).exits(0), PROVEN);
    assert_eq!((neos.calls("submitJob"), neos.calls("getFinalResults")), (1, 5));
}

#[test]
fn a_garbled_result_is_quoted_without_its_password() {
    let neos = Mock::start();
    fs::write(neos.path("one.dat-s"), "1\n1\n1\n1\n1 1 1 1 1\n").unwrap();
    neos.run("neos submit one.dat-s").exits(0);
    neos.script("getFinalResults", &["echo"; 3]);
    assert_says(&neos.run("neos fetch").exits(1), "found `[password]`");
}

#[test]
fn a_bad_password_or_an_unknown_job_is_reported_and_not_sent_again() {
    let neos = Mock::start();
    neos.hold();
    neos.kill_after(neos.spawn(BOUND), "getJobStatus", 1);
    neos.release();
    let path = neos.stored("job");
    let record = fs::read_to_string(&path).unwrap();

    fs::write(&path, record.replace(neos.jobs()[0]["password"].as_str().unwrap(), "mistyped")).unwrap();
    for command in [BOUND, "neos status", "neos fetch 1001", "neos kill 1001"] {
        assert_says(&neos.run(command).exits(1), "refuses the password of job 1001");
    }
    fs::write(&path, record.replace(r#""number": 1001"#, r#""number": 77"#)).unwrap();
    assert_says(&neos.run(BOUND).exits(1), "does not know job 77");
    fs::write(&path, record).unwrap();
    assert_says(&neos.run(BOUND).exits(0), PROVEN);
    assert_eq!(neos.calls("submitJob"), 1);
}
