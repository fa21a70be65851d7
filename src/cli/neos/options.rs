//! The `--neos-*` options, which `bound`, `solve`, `slurm` and `neos` share.

use std::path::PathBuf;
use std::time::Duration;

use anyhow::Result;

use crate::cli::output;
use crate::solver::deadline_after;
use crate::solver::neos::{Remote, Server, Session, Settings, Store};

const HEADING: &str = "NEOS";

#[derive(clap::Args)]
pub(in crate::cli) struct NeosOptions {
    /// Your e-mail address, which NEOS requires [default: $NEOS_EMAIL]
    #[arg(long, value_name = "ADDRESS", help_heading = HEADING)]
    neos_email: Option<String>,

    /// What NEOS is to run: csdp, sdpa, or sdpa-gmp for high precision [default: $NEOS_SOLVER, or csdp]
    #[arg(long, value_name = "SOLVER", help_heading = HEADING)]
    neos_solver: Option<Remote>,

    /// The XML-RPC server [default: $NEOS_SERVER, or https://neos-server.org:3333]
    #[arg(long, value_name = "URL", help_heading = HEADING)]
    #[allow(rustdoc::bare_urls, reason = "the comment is the text of --help")]
    neos_server: Option<Server>,

    #[command(flatten)]
    folder: JobFolder,
}

#[derive(clap::Args)]
pub(super) struct JobFolder {
    /// The private folder of jobs, passwords and replies [default: $NEOS_DIR, or ~/.local/state/codebounds/neos]
    #[arg(long, value_name = "DIR", help_heading = HEADING)]
    neos_dir: Option<PathBuf>,
}

impl NeosOptions {
    pub fn settings(&self) -> Settings {
        Settings {
            email: self.neos_email.clone(),
            server: self.neos_server.clone(),
            solver: self.neos_solver,
            folder: self.folder.neos_dir.clone(),
            notify: Some(note),
        }
    }

    pub fn any_is_given(&self) -> bool {
        let Self { neos_email, neos_solver, neos_server, folder } = self;
        neos_email.is_some() || neos_solver.is_some() || neos_server.is_some() || folder.neos_dir.is_some()
    }
}

impl JobFolder {
    pub fn open(&self) -> Result<Store> {
        Settings { folder: self.neos_dir.clone(), ..Settings::default() }.store()
    }
}

pub(super) fn session(store: &Store, timeout: Option<Duration>) -> Session<'_> {
    Session { store, deadline: deadline_after(timeout), notify: note }
}

fn note(message: &str) {
    output::note(message);
}
