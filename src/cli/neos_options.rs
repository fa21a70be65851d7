//! The `--neos-*` options, which `bound`, `solve`, `slurm` and `neos` share.

use std::path::PathBuf;

use anyhow::Result;

use crate::solver::neos::{NeosOptions, Remote, Server, Store};

const HEADING: &str = "NEOS";

#[derive(clap::Args)]
pub(super) struct NeosArguments {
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

impl NeosArguments {
    pub fn options(&self) -> NeosOptions {
        NeosOptions {
            email: self.neos_email.clone(),
            server: self.neos_server.as_ref().map(ToString::to_string),
            solver: self.neos_solver.map(Remote::solver),
            folder: self.folder.neos_dir.clone(),
        }
    }
}

impl JobFolder {
    pub fn open(&self) -> Result<Store> {
        NeosOptions { folder: self.neos_dir.clone(), ..NeosOptions::default() }.store()
    }
}
