//! `codebounds completions` and `codebounds man`, both made from the definition of the command line.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};

use super::Exit;
use crate::system::files;

#[derive(clap::Args)]
#[command(after_help = "Example:\n  mkdir -p ~/.local/share/bash-completion/completions\n  \
                        codebounds completions bash > ~/.local/share/bash-completion/completions/codebounds")]
pub(super) struct Completions {
    shell: clap_complete::Shell,
}

#[derive(clap::Args)]
#[command(after_help = "Examples:\n  codebounds man | man -l -\n  codebounds man --out ~/.local/share/man/man1")]
pub(super) struct Pages {
    /// Write codebounds.1, codebounds-bound.1 and so on to this folder
    #[arg(short, long, value_name = "DIR")]
    out: Option<PathBuf>,
}

pub(super) fn completions(arguments: &Completions, mut command: clap::Command) -> Result<Exit> {
    // The generator panics if it cannot write, so it writes to memory.
    let mut script = Vec::new();
    clap_complete::generate(arguments.shell, &mut command, "codebounds", &mut script);
    io::stdout().write_all(&script).context("cannot write to standard output")?;
    Ok(Exit::Success)
}

pub(super) fn pages(arguments: &Pages, command: clap::Command) -> Result<Exit> {
    let mut command = command.disable_help_subcommand(true);
    command.build();
    match &arguments.out {
        Some(folder) => {
            files::prepare_folder(folder)?;
            write_pages(&command, folder)?;
        }
        None => clap_mangen::Man::new(command).render(&mut io::stdout()).context("cannot write to standard output")?,
    }
    Ok(Exit::Success)
}

fn write_pages(command: &clap::Command, folder: &Path) -> Result<()> {
    let page = clap_mangen::Man::new(command.clone());
    let path = folder.join(page.get_filename());
    files::save(&path, |out| page.render(out))?;
    command.get_subcommands().try_for_each(|subcommand| write_pages(subcommand, folder))
}
