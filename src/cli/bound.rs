//! `codebounds bound`.

use std::io::IsTerminal;
use std::path::PathBuf;

use anyhow::Result;

use super::Exit;
use super::output::{self, Format};
use super::selection::{Selection, Sharding};
use super::solving::Solving;
use super::tally::Tally;
use crate::batch::{BatchOptions, Request, Shard, prove_all};
use crate::report::Record;

const EXAMPLES: &str = "\
Examples:
  codebounds bound 'A3(12,4)'                             one bound
  codebounds bound 'A4(6..10,3..6)' --out out             a table; the same command resumes it
  codebounds bound 'A4(7,4)' --method all --format csv    every method
  codebounds bound 'A(24,8)' --assume 'A_8 >= 760'        a bound of 0: there is no such code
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
    let Request { items: models, refused } = sharding.select(selection.request()?, Shard::select);
    let options = BatchOptions { solving: solving.options(), out: out.clone(), recompute: *recompute };
    solving.threads.start()?;
    output::advise_on_resuming(out.as_deref(), *recompute, models.len());
    // Scripts read the text of this command, so only a person at a terminal is shown the known range.
    let is_terminal = std::io::stdout().is_terminal();
    let mut tally =
        Tally::new(*format, *verbose, |outcome| Record::of(outcome, *verbose).beside_known(outcome, is_terminal));
    let monitor = output::monitor_of_solving(options.solving.solver);
    prove_all(&models, &options, &monitor, |outcome| tally.print(&outcome))?;
    tally.finish(&refused)
}
