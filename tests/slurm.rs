//! The job-array script, run by bash as Slurm would run it. `tests/slurm/run.sh` tries it on a real Slurm.
#![cfg(feature = "full")]
#![cfg(unix)]

mod common;

use std::fs;
use std::path::Path;
use std::process::Command;

use common::{Run, codebounds, run};
use itertools::Itertools;

const AWKWARD: &str = r#"=a <b> & ]]> 'c' "d" $(touch ran) `touch ran` #e \ %j_"#;

/// A task starts in another folder than the one that the script was written in.
fn task(script: &str, number: Option<usize>) -> Run {
    let elsewhere = tempfile::tempdir().unwrap();
    fs::write(elsewhere.path().join("array.sh"), script).unwrap();
    let mut bash = Command::new("bash");
    bash.arg("array.sh").current_dir(&elsewhere).env_remove("SLURM_ARRAY_TASK_ID").env_remove("SLURM_CPUS_PER_TASK");
    let result = Run::of(bash.envs(number.map(|number| ("SLURM_ARRAY_TASK_ID", number.to_string()))));
    assert_eq!(names_in(elsewhere.path()), ["array.sh"]);
    result
}

fn names_in(folder: &Path) -> Vec<String> {
    fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().file_name().into_string().unwrap()).sorted().collect()
}

#[test]
fn the_tasks_together_equal_a_plain_run() {
    let folder = tempfile::tempdir().unwrap();
    let folder = folder.path();
    fs::write(folder.join("more.txt"), "A(8,3)\nA4(7,4)\n").unwrap();
    let batch = ["A3(5..7,3..4)", "--from", "more.txt", "-m", "delsarte,schrijver", "--solver", "csdp"];
    let script = run(folder, &[&["slurm", "--out", "array", "--tasks", "3"], &batch[..]].concat()).exits(0).stdout;
    assert!(script.starts_with("#!/bin/bash\n#SBATCH --array=1-3\n"));
    let cells = (1..=3).map(|number| task(&script, Some(number)).exits(0).stdout.lines().count()).collect_vec();
    assert!(cells.iter().sum::<usize>() == 16 && !cells.contains(&0), "{cells:?}");

    run(folder, &[&["bound", "--out", "plain"], &batch[..]].concat()).exits(0);
    let table = |name| run(&folder.join(name), &["check", ".", "--format", "json"]).exits(0).stdout;
    assert_eq!(table("array"), table("plain"));
    assert!(table("array").contains(r#""bound":"169""#) && table("array").contains(r#""solver":"csdp""#));

    task(&script, Some(4)).exits(2);
    assert!(task(&script, None).exits(1).stderr.contains("submit this script with sbatch"));
}

#[test]
fn names_stay_text() {
    let root = tempfile::tempdir().unwrap();
    let folder = root.path().join(AWKWARD);
    fs::create_dir(&folder).unwrap();
    let (graph, out) = ("it's $HOME & <more>.col", format!("-{AWKWARD}\n#SBATCH --exclusive\ntouch ran"));
    fs::write(folder.join(graph), "p edge 5 5\ne 1 2\ne 2 3\ne 3 4\ne 4 5\ne 5 1\n").unwrap();
    let arguments = ["slurm", &format!("alpha({graph})"), &format!("--out={out}"), "--job-name", AWKWARD];
    let script = run(&folder, &arguments).exits(0).stdout;

    let directives = script.lines().filter_map(|line| line.strip_prefix("#SBATCH ")).collect_vec();
    let name = r#"--job-name="=a <b> & ]]> 'c' \"d\" $(touch ran) `touch ran` #e \\ %j_""#;
    assert_eq!(directives, ["--array=1-1", "--ntasks=1", "--cpus-per-task=1", name]);
    assert!(task(&script, Some(1)).exits(0).stdout.contains("<= 2"));
    assert_eq!(names_in(&folder), [&out, graph]);
    assert_eq!(run(&folder.join(&out), &["check", "."]).exits(0).stdout.lines().count(), 1);
}

#[test]
fn slurm_is_given_the_resources_and_bound_the_threads() {
    let folder = tempfile::tempdir().unwrap();
    let arguments = "slurm A(8..9,4) --out out --jobs 4 --timeout 60 --program echo --time 1:00:00 --mem 4G \
                     --partition long --account codes --mail-user you@example.org";
    let script = run(folder.path(), &arguments.split_whitespace().collect_vec()).exits(0).stdout;
    let expected = r#"--cpus-per-task=4 --time="1:00:00" --mem="4G" --partition="long" --account="codes"
                      --mail-user="you@example.org" --mail-type="END,FAIL""#;
    for directive in expected.split_whitespace() {
        assert!(script.contains(&format!("\n#SBATCH {directive}\n")), "{directive}");
    }
    assert_eq!(
        task(&script, Some(2)).exits(0).stdout,
        "bound --shard=2/2 --jobs=4 --out=out --timeout=60 -- A(8..9,4)\n"
    );
}

#[test]
fn an_array_over_the_usual_limit_gets_a_warning() {
    let folder = tempfile::tempdir().unwrap();
    let warnings = |range, tasks| {
        run(folder.path(), &["slurm", range, "-m", "delsarte", "--out", "out", "--tasks", tasks]).exits(0).stderr
    };
    assert!(warnings("A2..12(11..20,1..10)", "1001").contains("MaxArraySize"));
    assert_eq!(warnings("A2..12(11..20,1..10)", "1000") + &warnings("A(8,4)", "2000"), "");
}

#[test]
fn faults_are_found_before_a_script_is_written() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("file"), "A(8,4)\n").unwrap();
    let cases: [(&[&str], &str); 7] = [
        (&["B(8,4)", "--out", "out"], "B(8,4)"),
        (&["A(8,4)", "--out", "file/out"], "cannot write in the folder"),
        (&["A(8,4)", "--out", "out", "--tasks", "0"], "--tasks"),
        (&["A(8,4)", "--out", "out", "--shard", "1/2"], "--shard"),
        (&["A(8,4)", "--out", "out", "--job-name", "a\ntouch ran"], "one line of text"),
        (&["--from", "/dev/stdin", "--out", "out"], "give --from a plain file"),
        (&["--from", "absent.txt", "--out", "out"], "absent.txt"),
    ];
    for (arguments, cause) in cases {
        let list = fs::File::open(folder.path().join("file")).unwrap();
        let refused = Run::of(codebounds(folder.path()).arg("slurm").args(arguments).stdin(list)).exits(2);
        assert!(refused.stdout.is_empty() && refused.stderr.contains(cause), "{}", refused.stderr);
    }
}
