//! `codebounds generate`.

use std::fmt;
use std::path::PathBuf;

use anyhow::Result;
use serde::Serialize;

use super::Exit;
use super::output::{self, Format};
use super::selection::{Selection, Sharding};
use super::solving::Threads;
use crate::batch::{Generated, Request, Shard, generate};
use crate::report::Record;

const EXAMPLES: &str = "\
Examples:
  codebounds generate 'A3(12,4)' --out sdp                     one file, for any solver
  codebounds generate 'A4(7..9,4..5)' -m laurent --out sdp     a range; sdp/manifest.csv lists the files
  codebounds generate out/K4_8_2.best.cert --out sdp           each program of a certificate's proof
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
struct Written {
    problem: String,
    method: String,
    file: String,
}

pub(super) fn run(arguments: &Arguments) -> Result<Exit> {
    let request = arguments.selection.request_or_certificates()?;
    let Request { items: models, refused } = arguments.sharding.select(request, Shard::select);
    arguments.threads.start()?;
    let mut printer = arguments.format.printer_of(Some(&["problem", "method", "file", "status", "reason"]));
    let mut exit = Exit::of(refused.is_empty());
    let manifest = generate(&models, &arguments.out, &output::monitor(), |Generated { model, file }| {
        exit = exit.max(Exit::of(file.is_ok()));
        let (problem, method) = (model.problem().to_string(), model.method().to_string());
        match file {
            Ok(file) => printer.print(&Written { problem, method, file: file.display().to_string() }),
            Err(error) => printer.print(&Record::of_error(Some(&model), &error)),
        }
    })?;
    refused.iter().try_for_each(|outcome| printer.print(&Record::of(outcome, false)))?;
    if let Err(error) = manifest {
        output::complain(&error.into());
        exit = Exit::Failure;
    }
    printer.finish().map(|()| exit)
}

impl fmt::Display for Written {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{} {} {}", self.problem, self.method, self.file)
    }
}
