//! `codebounds generate`.

use std::fmt;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use serde::Serialize;

use super::Outcome;
use super::output::{self, Format};
use super::selection::Selection;
use super::solving::Threads;
use crate::model::Model;
use crate::scaling::{Recipe, Scaled};

#[derive(clap::Args)]
pub(super) struct Arguments {
    #[command(flatten)]
    selection: Selection,

    /// The folder for the .dat-s files
    #[arg(short, long, value_name = "DIR")]
    out: PathBuf,

    #[command(flatten)]
    threads: Threads,

    #[arg(long, value_enum, default_value_t)]
    format: Format,
}

#[derive(Serialize)]
struct Generated {
    problem: String,
    method: String,
    file: String,
}

pub(super) fn run(arguments: &Arguments) -> Result<Outcome> {
    let models = arguments.selection.models()?;
    output::prepare_folder(&arguments.out)?;
    arguments.threads.start()?;
    let mut printer = arguments.format.printer();
    for model in &models {
        printer.print(&generate(model, &arguments.out)?)?;
    }
    printer.finish()?;
    Ok(Outcome::Success)
}

fn generate(model: &Model, folder: &Path) -> Result<Generated> {
    let built = model.build()?;
    let scaled = Scaled::new(&built, Recipe::standard(model));
    let path = folder.join(format!("{}.dat-s", model.file_stem()));
    crate::atomic::write(&path, |out| scaled.write(out)).with_context(|| format!("cannot write {}", path.display()))?;
    Ok(Generated {
        problem: model.problem().to_string(),
        method: model.method().to_string(),
        file: path.display().to_string(),
    })
}

impl fmt::Display for Generated {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{} {} {}", self.problem, self.method, self.file)
    }
}
