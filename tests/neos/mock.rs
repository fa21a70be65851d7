//! A user's folder, with a mock server of its own. Every run is pointed at that server.

use std::fs;
use std::io::{BufRead, BufReader};
use std::path::PathBuf;
use std::process::{Child, Command, Stdio};
use std::time::Duration;

use serde_json::Value;
use tempfile::TempDir;

use crate::common::{Run, codebounds};

pub struct Mock {
    pub address: String,
    folder: TempDir,
    server: Child,
}

impl Mock {
    pub fn start() -> Self {
        let folder = tempfile::tempdir().unwrap();
        fs::create_dir(folder.path().join("server")).unwrap();
        let mut python = Command::new("python3");
        python.arg(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/neos/server.py")).arg(folder.path().join("server"));
        let mut server =
            python.env("OMP_NUM_THREADS", "1").stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        let mut port = String::new();
        BufReader::new(server.stdout.take().unwrap()).read_line(&mut port).unwrap();
        Self { address: format!("http://127.0.0.1:{}", port.trim().parse::<u16>().unwrap()), folder, server }
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    /// The program with these arguments, which are split at spaces.
    pub fn command(&self, arguments: &str) -> Command {
        let mut command = codebounds(self.folder.path());
        command.args(arguments.split_whitespace()).env_clear().env("HOME", self.folder.path());
        command.env("NEOS_SERVER", &self.address).env("NEOS_EMAIL", "you@example.org").env("NEOS_DIR", "jobs");
        command
    }

    pub fn run(&self, arguments: &str) -> Run {
        self.finish(&mut self.command(arguments))
    }

    /// Whatever the command is, it must not print a password.
    pub fn finish(&self, command: &mut Command) -> Run {
        let run = Run::of(command);
        self.assert_no_password(&format!("{}{}", run.stdout, run.stderr));
        run
    }

    pub fn spawn(&self, arguments: &str) -> Child {
        self.command(arguments).stdout(Stdio::null()).stderr(Stdio::null()).spawn().unwrap()
    }

    pub fn assert_no_password(&self, text: &str) {
        for job in self.jobs() {
            assert!(!text.contains(job["password"].as_str().unwrap()), "a password shows in: {text}");
        }
    }

    /// Generates these problems' files, and gives their names.
    pub fn generate(&self, problems: &str) -> Vec<String> {
        let records = self.run(&format!("generate {problems} --out sdp --format json")).exits(0).records();
        records.iter().map(|record| record["file"].as_str().unwrap().to_owned()).collect()
    }

    /// Sets what goes wrong in the next calls of a method.
    pub fn script(&self, method: &str, mishaps: &[&str]) {
        fs::write(self.path(&format!("server/{method}.script")), mishaps.join("\n")).unwrap();
    }

    pub fn hold(&self) {
        fs::write(self.path("server/hold"), "").unwrap();
    }

    pub fn release(&self) {
        fs::remove_file(self.path("server/hold")).unwrap();
    }

    /// The jobs that the server took, with the fields of their XML.
    pub fn jobs(&self) -> Vec<Value> {
        self.log("jobs")
    }

    pub fn calls(&self, method: &str) -> usize {
        self.log("calls").iter().filter(|call| *call == method).count()
    }

    pub fn was_never_called(&self) -> bool {
        self.log("calls").is_empty()
    }

    fn log(&self, name: &str) -> Vec<Value> {
        let text = fs::read_to_string(self.path("server").join(name)).unwrap_or_default();
        let whole_lines = text.split_inclusive('\n').filter(|line| line.ends_with('\n'));
        whole_lines.map(|line| serde_json::from_str(line).unwrap()).collect()
    }

    /// Lets a client run until the server has seen that many calls, and then ends it with SIGKILL.
    pub fn kill_after(&self, mut client: Child, method: &str, calls: usize) {
        while self.calls(method) < calls {
            assert!(client.try_wait().unwrap().is_none(), "the client ended by itself");
            std::thread::sleep(Duration::from_millis(20));
        }
        client.kill().unwrap();
        assert_eq!(client.wait().unwrap().code(), None);
    }

    /// The one file of that kind in the folder of jobs.
    pub fn stored(&self, extension: &str) -> PathBuf {
        let paths = fs::read_dir(self.path("jobs")).unwrap().map(|entry| entry.unwrap().path());
        let found: Vec<_> = paths.filter(|path| path.extension().is_some_and(|own| own == extension)).collect();
        assert_eq!(found.len(), 1, "{found:?}");
        found[0].clone()
    }
}

impl Drop for Mock {
    fn drop(&mut self) {
        let _ = self.server.kill();
        let _ = self.server.wait();
    }
}

#[track_caller]
pub fn assert_says(run: &Run, words: &str) {
    assert!(run.stdout.contains(words) || run.stderr.contains(words), "no `{words}` in: {}{}", run.stdout, run.stderr);
}
