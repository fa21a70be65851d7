//! The arguments that choose and limit a solver, and its progress bar.

use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::time::Duration;

use anyhow::{Context, Result, ensure};
use indicatif::{ProgressBar, ProgressStyle};

use crate::solver::{Progress, Runner, Solver};

#[derive(clap::Args)]
pub(super) struct Solving {
    /// builtin, csdp, sdpa, sdpa-gmp, sdpa-dd, sdpa-qd or dsdp; `codebounds solvers` shows which are installed
    #[arg(short, long, default_value_t)]
    pub solver: Solver,

    /// The external solver's program, if it is not on the PATH
    #[arg(long, value_name = "FILE")]
    pub solver_path: Option<PathBuf>,

    /// The time allowed for each problem
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    pub timeout: Option<Duration>,

    #[command(flatten)]
    pub threads: Threads,
}

impl Solving {
    pub fn runner(&self) -> Result<Runner> {
        let stray_path = self.solver == Solver::Builtin && self.solver_path.is_some();
        ensure!(!stray_path, "--solver-path needs --solver to say which solver that program is");
        Ok(Runner { solver: self.solver, program: self.solver_path.clone() })
    }
}

#[derive(clap::Args)]
pub(super) struct Threads {
    /// The most threads to use in all [default: one per core]
    #[arg(short, long, value_name = "N")]
    pub jobs: Option<NonZeroUsize>,
}

impl Threads {
    /// Sizes the thread pool, of which the calling thread becomes a member.
    pub fn start(&self) -> Result<()> {
        let cores = std::thread::available_parallelism().map_or(1, NonZeroUsize::get);
        let threads = self.jobs.map_or(cores, |jobs| jobs.get().min(4 * cores));
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).use_current_thread();
        pool.build_global().context("cannot start threads; lower --jobs")
    }
}

fn seconds(text: &str) -> Result<Duration, String> {
    let seconds = text.parse::<f64>().ok().filter(|&seconds| seconds > 0.0);
    seconds
        .and_then(|seconds| Duration::try_from_secs_f64(seconds).ok())
        .ok_or("give a positive number of seconds".into())
}

/// Shows a solver's iteration and gap on a terminal, and nothing in a pipe. It clears itself when dropped.
pub(super) struct SolverBar(ProgressBar);

impl SolverBar {
    /// The bar fills as the gap falls from 1 to 1e-12.
    const DIGITS: u64 = 12;

    pub fn new(label: String) -> Self {
        let style = ProgressStyle::with_template("{prefix} [{bar:24}] {msg} {elapsed}");
        let style = style.unwrap_or_else(|_| ProgressStyle::default_bar()).progress_chars("=> ");
        let bar = ProgressBar::new(Self::DIGITS).with_style(style).with_prefix(label);
        bar.tick();
        Self(bar)
    }

    pub fn show(&self, Progress { iteration, gap }: Progress) {
        self.0.set_position((-gap.log10()).clamp(0.0, Self::DIGITS as f64) as u64);
        self.0.set_message(format!("iteration {iteration}, gap {gap:.1e}"));
    }
}

impl Drop for SolverBar {
    fn drop(&mut self) {
        self.0.finish_and_clear();
    }
}
