//! `codebounds solvers`.

use anyhow::{Result, bail};

use super::Outcome;

#[derive(clap::Args)]
pub(super) struct Arguments {}

pub(super) fn run(_: &Arguments) -> Result<Outcome> {
    bail!("`solvers` is not built yet")
}
