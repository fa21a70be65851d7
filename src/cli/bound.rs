//! `codebounds bound`.

use std::path::PathBuf;

use anyhow::{Result, anyhow};

use super::Exit;
use super::output::{self, Format};
use super::selection::{Selection, Sharding};
use super::solving::Solving;
use crate::batch::{BatchOptions, prove_all};
use crate::report::Record;

const EXAMPLES: &str = "\
Examples:
  codebounds bound 'A3(12,4)'                             one bound
  codebounds bound 'A4(6..10,3..6)' --out out             a table; the same command resumes it
  codebounds bound 'A4(7,4)' --method all --format csv    every method
  codebounds bound --from list.txt --shard 2/8 --out out  the second of eight parts of a list";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Arguments {
    #[command(flatten)]
    selection: Selection,

    #[command(flatten)]
    sharding: Sharding,

    #[command(flatten)]
    solving: Solving,

    /// Keep one certificate per result in this folder, and check and reuse those that are there
    #[arg(short, long, value_name = "DIR")]
    out: Option<PathBuf>,

    /// Solve even where a certificate is stored; the better of the two is kept
    #[arg(long, requires = "out")]
    recompute: bool,

    #[arg(long, value_enum, default_value_t)]
    format: Format,

    /// Also show the program's size, both objective values, the correction and the distance distribution
    #[arg(short, long)]
    verbose: bool,
}

pub(super) fn run(arguments: &Arguments) -> Result<Exit> {
    let Arguments { selection, sharding, solving, out, recompute, format, verbose } = arguments;
    let models = sharding.select(selection.models()?);
    let options = BatchOptions { solving: solving.options(), out: out.clone(), recompute: *recompute };
    solving.threads.start()?;
    output::advise_on_resuming(out.as_deref(), *recompute, models.len());
    let mut printer = format.printer_of((!verbose).then_some(Record::COLUMNS));
    let (total, mut reused, mut failed, mut unstored) = (models.len(), 0, 0, 0);
    prove_all(&models, &options, &output::monitor(), |outcome| {
        reused += usize::from(outcome.reused);
        failed += usize::from(outcome.bound.is_err());
        if let (Ok(bound), Some(error)) = (&outcome.bound, &outcome.unstored) {
            unstored += 1;
            output::complain(&anyhow!("{bound} is proven, but its certificate is not stored: {error}"));
        }
        printer.print(&Record::of(&outcome, *verbose))
    })?;
    printer.finish()?;

    // What is easily missed among many lines is said again at the end.
    if reused > 0 {
        output::note(format_args!("{reused} of {total} reused from stored certificates; --recompute solves again"));
    }
    if failed > 0 && total > 1 {
        output::warn(format_args!("{failed} of {total} failed"));
    }
    if unstored > 0 {
        output::warn(format_args!("{unstored} of {total} not stored; mend the folder and run the command again"));
    }
    Ok(Exit::of(failed + unstored == 0))
}
