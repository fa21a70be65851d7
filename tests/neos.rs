//! The NEOS client, against Python's XML-RPC server on loopback. The expected bounds are those of Gijswijt's thesis.
#![cfg(feature = "full")]
#![cfg(unix)]

mod common;
#[path = "neos/mishaps.rs"]
mod mishaps;
#[path = "neos/mock.rs"]
mod mock;
#[path = "neos/network.rs"]
mod network;
#[path = "neos/records.rs"]
mod records;

use std::fs;
use std::io::Read;
use std::net::TcpListener;
use std::os::unix::fs::PermissionsExt;

use mock::{Mock, assert_says};

const BOUND: &str = "bound A4(7,4) --solver neos";
const PROVEN: &str = "A4(7,4) <= 169";
const NOTICE: &str = "not private";

#[test]
fn each_solver_proves_a_bound_and_only_the_owner_sees_the_password() {
    for (solver, sent) in [("csdp", "CSDP"), ("sdpa", "sdpa"), ("sdpa-gmp", "sdpa")] {
        let neos = Mock::start();
        let result =
            &neos.run(&format!("{BOUND} --neos-solver {solver} --out out --format json")).exits(0).records()[0];
        assert_eq!([&result["bound"], &result["solver"]], ["169", "neos"]);
        assert_eq!(result["settled"], true);
        let job = &neos.jobs()[0];
        assert_eq!([&job["solver"], &job["email"]], [sent, "you@example.org"]);
        assert_eq!(job["PRECISION"] == "var", solver == "sdpa-gmp");

        assert_says(&neos.run("check out").exits(0), PROVEN);
        neos.assert_no_password(&fs::read_to_string(neos.path(result["certificate"].as_str().unwrap())).unwrap());
        assert!(fs::read_to_string(neos.stored("reply")).unwrap().contains(job["password"].as_str().unwrap()));
        let mode = |path| fs::metadata(path).unwrap().permissions().mode() & 0o777;
        assert_eq!([neos.path("jobs"), neos.stored("job"), neos.stored("reply")].map(mode), [0o700, 0o600, 0o600]);
    }
}

#[test]
fn files_are_submitted_followed_and_fetched() {
    let neos = Mock::start();
    let files = neos.generate("A4(7,4..5)");
    let submit = format!("neos submit {} --format json", files.join(" "));
    neos.hold();
    let submitted = neos.run(&submit).exits(0);
    assert_eq!(submitted.stderr.matches(NOTICE).count(), 1);
    let first = &submitted.records()[0];
    assert_eq!([&first["number"], &first["state"], &first["file"]], ["1001", "waiting", &files[0]]);
    assert_says(&neos.run("neos status").exits(0), "1002 running");
    assert_says(&neos.run("neos fetch 1001 --timeout 0.1").exits(1), "run this again");

    neos.release();
    let fetched = neos.run("neos fetch --out out --format json").exits(0).records();
    assert_eq!([&fetched[0]["bound"], &fetched[1]["bound"]], ["169", "39"]);
    assert_eq!(neos.run("check out").exits(0).stdout.lines().count(), 2);

    assert!(!neos.run(&submit).exits(0).stderr.contains(NOTICE));
    assert_says(&neos.run(&format!("neos fetch ./{}", files[0])).exits(0), PROVEN);
    assert_eq!((neos.calls("submitJob"), neos.calls("getFinalResults")), (2, 2));
    assert_says(&neos.run("neos status 1003").exits(2), "holds no job `1003`");
}

#[test]
fn solve_takes_any_file_and_keeps_its_jobs_at_home_by_default() {
    let neos = Mock::start();
    let sample = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/fixtures/solver-files/problems/base.dat-s");
    fs::copy(sample, neos.path("any.dat-s")).unwrap();
    neos.finish(neos.command("solve any.dat-s --solver neos --out any.sol").env_remove("NEOS_DIR")).exits(0);
    // The optimum is 2 sqrt 2.
    assert_says(&neos.run("verify any.dat-s any.sol"), "2.82842");
    neos.assert_no_password(&fs::read_to_string(neos.path("any.sol")).unwrap());
    assert_says(&neos.run("neos status --neos-dir .local/state/codebounds/neos").exits(0), "1001 done");
}

#[test]
fn two_runs_keep_ten_jobs_in_flight_between_them_and_send_none_twice() {
    let neos = Mock::start();
    let submit = format!("neos submit {}", neos.generate("A3(4..15,3) --method delsarte").join(" "));
    neos.hold();
    let other = neos.spawn(&submit);
    neos.kill_after(neos.spawn(&submit), "getJobStatus", 21);
    neos.kill_after(other, "getJobStatus", 21);
    assert_eq!(neos.jobs().len(), 10);
    assert_says(&neos.run(&format!("{BOUND} --timeout 0.2")).exits(1), "10 jobs are in flight");

    neos.release();
    assert_eq!(neos.run(&submit).exits(0).stdout.lines().count(), 12);
    let in_flight: Vec<_> = neos.jobs().iter().map(|job| job["in_flight"].as_u64().unwrap()).collect();
    assert_eq!(in_flight, [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 10, 10]);
}

#[test]
fn a_killed_job_can_be_sent_again_and_a_finished_one_is_spared() {
    let neos = Mock::start();
    let submit = format!("neos submit {}", neos.generate("A4(7,4..5)").join(" "));
    fs::write(neos.path("server/hold-1001"), "").unwrap();
    neos.run(&submit).exits(0);
    neos.run("neos kill").exits(2);
    neos.script("killJob", &["504"]);
    assert_says(&neos.run("neos kill 1001").exits(1), "HTTP 504");
    assert_eq!(neos.calls("killJob"), 1);

    neos.script("getJobStatus", &[r#"answer "Running""#; 2]);
    let states = neos.run("neos kill --all --format json").exits(0).records();
    assert_eq!([&states[0]["state"], &states[1]["state"]], ["killed", "done"]);
    assert_eq!(neos.calls("killJob"), 2);
    assert_says(&neos.run("neos fetch 1001").exits(1), "was killed");
    assert_says(&neos.run(&submit).exits(0), "1003 waiting");
    assert_eq!(neos.jobs().len(), 3);
}

#[test]
fn names_and_addresses_stay_text_and_a_dry_run_shows_what_is_sent() {
    let neos = Mock::start();
    let name = "=a_<b>&amp;]]>'c'\"d\"$e{{1}}\u{1}á.dat-s";
    let email = "=\"</email><x>&]]>'$_\"@example.org";
    fs::rename(neos.path(&neos.generate("A4(7,4)")[0]), neos.path(name)).unwrap();
    let submit =
        |flags: &str| neos.finish(neos.command(&format!("neos submit {flags}")).args([name, "--email", email]));

    let preview = submit("--dry-run --solver sdpa-gmp").exits(0).stdout;
    assert!(neos.was_never_called() && !neos.path("jobs").exists());
    submit("--solver sdpa-gmp").exits(0);
    let job = &neos.jobs()[0];
    assert_eq!([&job["comments"], &job["email"]], [&name.replace('\u{1}', " "), email]);
    for field in ["dat", "param", "PRECISION"] {
        assert!(preview.contains(&format!("<{field}><![CDATA[{}]]></{field}>", job[field].as_str().unwrap())));
    }
    assert_says(&neos.run("neos fetch").exits(0), PROVEN);
}

#[test]
fn bad_settings_and_files_are_refused_before_any_call() {
    let neos = Mock::start();
    let file = &neos.generate("A4(7,4)")[0];
    fs::write(neos.path("words.dat-s"), "no program").unwrap();
    fs::write(neos.path("empty.dat-s"), "2\n1\n1\n1 0\n1 1 1 1 1\n").unwrap();
    let cases = [
        (format!("{BOUND} --neos-email nobody"), "not an e-mail address"),
        (format!("{BOUND} --neos-solver dsdp"), "choose from csdp, sdpa, sdpa-gmp"),
        (format!("{BOUND} --neos-server ftp://127.0.0.1"), "https://HOST:PORT"),
        (format!("{BOUND} --neos-dir {file}/jobs"), "choose another --neos-dir"),
        (format!("{BOUND} --solver-path csdp"), "leave out --solver-path"),
        ("bound A4(7,4) --neos-solver sdpa".to_owned(), "need --solver neos"),
        (format!("neos submit {file} words.dat-s"), "cannot send words.dat-s"),
        (format!("neos submit {file} empty.dat-s"), "matrix 2 has no entries"),
        ("neos fetch".to_owned(), "no job to fetch"),
    ];
    for (arguments, cause) in cases {
        assert_says(&neos.run(&arguments).exits(2), cause);
    }
    assert_says(&neos.finish(neos.command(BOUND).env_remove("NEOS_EMAIL")).exits(2), "set NEOS_EMAIL");
    assert_says(&neos.finish(neos.command(BOUND).env("NEOS_SOLVER", "best")).exits(2), "NEOS_SOLVER is wrong");
    assert!(neos.was_never_called());
}

#[test]
fn an_https_address_starts_a_tls_handshake() {
    let neos = Mock::start();
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    let address = listener.local_addr().unwrap();
    let greeting = std::thread::spawn(move || {
        let mut start = [0; 2];
        listener.accept().unwrap().0.read_exact(&mut start).unwrap();
        start
    });
    let refused = neos.run(&format!("{BOUND} --neos-server https://{address} --timeout 2")).exits(1);
    assert_says(&refused, "listAllSolvers failed");
    assert_eq!(greeting.join().unwrap(), [22, 3], "these bytes open a TLS handshake");
}
