//! `codebounds report`.

use anyhow::{Result, bail};

use super::Outcome;

#[derive(clap::Args)]
pub(super) struct Arguments {}

pub(super) fn run(_: &Arguments) -> Result<Outcome> {
    bail!("`report` is not built yet")
}
