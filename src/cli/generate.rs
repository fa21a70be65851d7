//! `codebounds generate`.

use std::fmt;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use serde::Serialize;

use super::Outcome;
use super::output::{self, BatchBar, Format};
use super::selection::{Selection, Sharding};
use super::solving::Threads;
use crate::batch::{self, manifest};
use crate::model::Model;
use crate::report::{Record, Status};
use crate::scaling::{Recipe, Scaled};

const EXAMPLES: &str = "\
Examples:
  codebounds generate 'A3(12,4)' --out sdp                     one file, for any solver
  codebounds generate 'A4(7..9,4..5)' -m laurent --out sdp     a range; sdp/manifest.csv lists the files
  codebounds generate --from list.txt --shard 2/8 --out sdp    the second of eight parts of a list";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Arguments {
    #[command(flatten)]
    selection: Selection,

    #[command(flatten)]
    sharding: Sharding,

    /// The folder for the .dat-s files and for manifest.csv, which lists them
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
    let models = arguments.sharding.select(arguments.selection.models()?);
    let folder = &arguments.out;
    let list = manifest::path_in(folder);
    output::prepare_folder(folder)?;
    let is_free = !manifest::is_foreign(folder);
    ensure!(is_free, "{} is not as codebounds writes it; move it away, or choose another --out", list.display());
    arguments.threads.start()?;
    let mut printer = arguments.format.printer().with_columns(&["problem", "method", "file", "status", "reason"]);
    let mut outcome = Outcome::Success;
    let bar = BatchBar::new(models.len());
    let printed = batch::in_order(
        &models,
        |model| bar.count(|| generate(model, folder)),
        |model, result| match result.unwrap_or_else(|crash| Err(crash.into())) {
            Ok(generated) => printer.print(&generated),
            Err(error) => {
                outcome = Outcome::Failure;
                printer.print(&Record::without_bound(Status::Failed, Some(model), format!("{error:#}")))
            }
        },
    );
    drop(bar);
    if let Err(error) = manifest::refresh(folder).with_context(|| format!("cannot write {}", list.display())) {
        output::complain(&error);
        outcome = Outcome::Failure;
    }
    printed.and_then(|()| printer.finish())?;
    Ok(outcome)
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
