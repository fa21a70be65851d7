//! `bound` through external solvers, real and broken, and `codebounds solvers`.
#![cfg(feature = "full")]
#![cfg(unix)]

mod common;

use std::fs;
use std::os::unix::process::ExitStatusExt;
use std::process::{Command, Stdio};
use std::time::Duration;

use common::{Run, codebounds, run};
use rustix::process::{Pid, Signal, kill_process};
use tempfile::TempDir;

#[test]
fn each_packaged_solver_proves_a_bound_of_every_family() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("pentagon.col"), "p edge 5 5\ne 1 2\ne 2 3\ne 3 4\ne 4 5\ne 5 1\n").unwrap();
    // The first two are published; the Fano plane, the cap formula and Lovász's sqrt 5 give three more.
    let problems = ["A4(7,4)", "K4(7,1)", "A(7,4,3)", "cap(3)", "alpha(pentagon.col)", "avoid(4,2)"];
    let bounds = ["169", "776", "7", "14", "2", "4"];
    for solver in ["csdp", "sdpa", "dsdp"] {
        let flags = ["--solver", solver, "--out", solver, "--format", "json"];
        let records = Run::of(codebounds(folder.path()).arg("bound").args(problems).args(flags)).exits(0).records();
        assert_eq!(records.iter().map(|record| &record["bound"]).collect::<Vec<_>>(), bounds, "{solver}");
        assert!(records.iter().all(|record| record["solver"] == solver && record["status"] == "certified"));
        assert_eq!(run(folder.path(), &["check", solver]).exits(0).stdout.lines().count(), problems.len());
    }
}

/// Plain SDPA stands in for them: it takes the same arguments and parameters, and then prints 4 digits.
#[test]
fn sdpa_dd_and_qd_are_called_as_sdpa_is() {
    let folder = tempfile::tempdir().unwrap();
    for solver in ["sdpa-dd", "sdpa-qd"] {
        let arguments = ["bound", "A(7,3)", "--method", "delsarte", "--solver", solver, "--solver-path", "sdpa"];
        assert!(run(folder.path(), &arguments).exits(0).stdout.starts_with("A(7,3) <= 16 "));
    }
}

#[test]
fn solvers_tells_what_is_installed_and_how_to_get_the_rest() {
    let stage = Stage::new("exit 0");
    let mut command = codebounds(stage.0.path());
    let records = Run::of(command.args(["solvers", "--format", "json"]).env("PATH", stage.0.path())).exits(0).records();
    let of = |solver: &str| records.iter().find(|record| record["solver"] == solver).unwrap();
    assert_eq!(["builtin", "csdp", "sdpa"].map(|solver| &of(solver)["status"]), ["built-in", "installed", "missing"]);
    assert_eq!(of("csdp")["program"], stage.0.path().join("csdp").to_str().unwrap());
    assert_eq!(of("sdpa")["installation"], "apt-get install sdpa");
}

#[test]
fn a_missing_solver_fails_each_problem_and_says_how_to_get_it() {
    let folder = tempfile::tempdir().unwrap();
    for (solver, way_out) in [("csdp", "coinor-csdp"), ("sdpa-gmp", "build https://")] {
        let mut command = codebounds(folder.path());
        command.args(["bound", "A(6..7,3)", "--solver", solver, "--format", "json"]).env("PATH", folder.path());
        let records = Run::of(&mut command).exits(1).records();
        assert_eq!(records.len(), 2);
        for record in records {
            assert!(record["status"] == "failed" && record["reason"].as_str().unwrap().contains(way_out), "{record}");
        }
    }
}

/// A folder with a stand-in for CSDP, and a folder for temporary files.
struct Stage(TempDir);

/// Waits on a child of its own, and notes both process numbers.
const HANG: &str = r#"sleep 600 & echo $$ $! > "$STAGE/new" && mv "$STAGE/new" "$STAGE/processes"; wait"#;

impl Stage {
    /// The stand-in does `misdeed` on a program of one variable, and is the real CSDP on any other.
    fn new(misdeed: &str) -> Self {
        let folder = tempfile::tempdir().unwrap();
        fs::create_dir(folder.path().join("temporary")).unwrap();
        let script = format!("#!/bin/sh\n[ \"$(head -n 1 \"$1\")\" = 1 ] || exec csdp \"$@\"\n{misdeed}\n");
        // Were it written from here, another test's child could inherit it open, and it could not be run.
        let mut writer = Command::new("sh");
        writer.args(["-c", r#"printf %s "$0" > csdp && chmod +x csdp"#, &script]).current_dir(&folder);
        assert!(writer.status().unwrap().success());
        Self(folder)
    }

    /// The first problem has one variable.
    fn bound(&self) -> Command {
        let mut command = codebounds(self.0.path());
        command
            .args("bound A(4,4) A(7,3) --method delsarte --solver csdp --solver-path ./csdp --format json".split(' '));
        command.env("STAGE", self.0.path()).env("TMPDIR", self.0.path().join("temporary"));
        command
    }

    fn assert_first_fails(&self, command: &mut Command, reason: &str) {
        let [failed, proven] = Run::of(command).exits(1).records().try_into().unwrap();
        assert!(failed["status"] == "failed" && failed["bound"].is_null(), "{failed}");
        assert!(failed["reason"].as_str().unwrap().contains(reason), "{failed}");
        assert_eq!(proven["bound"], "16");
        assert!(self.has_no_litter());
    }

    fn has_no_litter(&self) -> bool {
        fs::read_dir(self.0.path().join("temporary")).unwrap().count() == 0
    }

    fn processes(&self) -> Option<String> {
        fs::read_to_string(self.0.path().join("processes")).ok()
    }

    /// A process that has ended may stay listed, as a zombie, until someone reaps it.
    fn has_no_process(&self) -> bool {
        let numbers = self.processes().unwrap().trim().replace(' ', ",");
        let states = Command::new("ps").args(["-o", "stat=", "-p", &numbers]).output().unwrap().stdout;
        String::from_utf8_lossy(&states).split_whitespace().all(|state| state.starts_with('Z'))
    }
}

#[track_caller]
fn wait_until(condition: impl Fn() -> bool) {
    let holds_or_pause = |_| {
        condition() || {
            std::thread::sleep(Duration::from_millis(20));
            false
        }
    };
    assert!((0..3000).any(holds_or_pause));
}

#[test]
fn a_broken_solver_fails_its_problem_and_the_others_go_on() {
    let misdeeds = [
        ("kill -s KILL $$", "crashed"),
        ("echo out of memory; exit 205", "exited with code 205 and wrote no solution; its last words: out of memory"),
        ("echo Success: SDP solved", "wrote no solution"),
        (r#"printf 'nan\n2 1 1 1 nan\n' > "$2""#, "NaN"),
        (r#"printf '1 2 3\n2 1 1 1 1\n' > "$2""#, "another problem"),
    ];
    for (misdeed, reason) in misdeeds {
        let stage = Stage::new(misdeed);
        stage.assert_first_fails(&mut stage.bound(), reason);
    }
}

#[test]
fn an_exit_code_does_not_decide_what_is_true() {
    let stage = Stage::new(r#"csdp "$@"; exit 9"#);
    assert_eq!(Run::of(&mut stage.bound()).exits(0).records()[0]["bound"], "2");
}

#[test]
fn a_timeout_leaves_no_child_and_no_litter() {
    let stage = Stage::new(HANG);
    stage.assert_first_fails(stage.bound().args(["--timeout", "4"]), "--timeout");
    wait_until(|| stage.has_no_process());
}

#[test]
fn an_interrupt_leaves_no_child_and_no_litter() {
    for signal in [Signal::INT, Signal::TERM, Signal::KILL] {
        let stage = Stage::new(HANG);
        let mut child = stage.bound().args(["--jobs", "1"]).stdout(Stdio::null()).spawn().unwrap();
        wait_until(|| stage.processes().is_some());
        assert!(!stage.has_no_process() && !stage.has_no_litter());
        kill_process(Pid::from_child(&child), signal).unwrap();
        assert_eq!(child.wait().unwrap().signal(), Some(signal.as_raw()));
        wait_until(|| stage.has_no_process() && stage.has_no_litter());
    }
}

#[test]
fn printed_parameters_fit_the_problem_and_sdpa_takes_them() {
    let folder = tempfile::tempdir().unwrap();
    let output = |line: &str| run(folder.path(), &line.split(' ').collect::<Vec<_>>()).exits(0).stdout;
    output("generate A(7,3) A(64,4) A(100,2) --method delsarte --out .");
    for (name, least, most) in [("A_7_3", 1e4, 1e4), ("A_64_4", 1e10, 1e13), ("A_100_2", 1e20, 1e26)] {
        let parameters = output(&format!("solvers --parameters sdpa-gmp --for {name}.delsarte.dat-s"));
        let start: f64 =
            parameters.lines().find_map(|line| line.strip_suffix("lambdaStar")).unwrap().trim().parse().unwrap();
        assert!((least..=most).contains(&start), "{name}: {start}");
    }
    fs::write(folder.path().join("param"), output("solvers --parameters sdpa")).unwrap();
    Run::of(Command::new("sdpa").args("-ds A_7_3.delsarte.dat-s -o out -p param".split(' ')).current_dir(&folder));
    assert!(output("verify A_7_3.delsarte.dat-s out").starts_with("A(7,3) <= 16  (delsarte, 16.0000"));
    run(folder.path(), &["solvers", "--parameters", "builtin"]).exits(2);
}

#[test]
fn solve_believes_the_residuals_and_not_the_solver() {
    // The optimum is x = 1, with Y = 1.
    let cases = [("1 1", "solved", 0), ("1.0001 1", "inaccurate", 0), ("2 1", "failed", 1), ("0.5 0.5", "failed", 1)];
    for (point, status, code) in cases {
        let stage = Stage::new(&format!(r#"printf '%s\n2 1 1 1 %s\n' {point} > "$2""#));
        fs::write(stage.0.path().join("problem"), "1\n1\n-1\n1\n0 1 1 1 1\n1 1 1 1 1\n").unwrap();
        let line = "solve problem --out solution --solver csdp --solver-path ./csdp --format json";
        assert_eq!(
            run(stage.0.path(), &line.split(' ').collect::<Vec<_>>()).exits(code).records()[0]["status"],
            status
        );
    }
}
