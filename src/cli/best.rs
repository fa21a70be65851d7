//! `codebounds best`.

use std::path::PathBuf;

use anyhow::Result;

use super::Exit;
use super::assuming::Assuming;
use super::output::{self, Format};
use super::selection::{Problems, Sharding};
use super::solving::Solving;
use super::table::Table;
use super::tally::Tally;
use crate::batch::{BatchOptions, BestOptions, Request, Shard, Trust, best_all};
use crate::report::Record;
use crate::search::Effort;

const EXAMPLES: &str = "\
Examples:
  codebounds best 'A(17,6,7)'                      the best bound, with the steps of its proof
  codebounds best 'K6(4..8,1..3)' --out out        a table; the same command resumes it
  codebounds best 'A(100,20)' --effort rules       at once, with no program
  codebounds best 'A(32,8)' --divisible 4          doubly even codes only
  codebounds best 'A(18..24,4)' --trust mine.csv   carry your own bounds through a table";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Arguments {
    #[command(flatten)]
    problems: Problems,

    #[command(flatten)]
    search: Search,

    #[command(flatten)]
    assuming: Assuming,

    #[command(flatten)]
    sharding: Sharding,

    #[command(flatten)]
    solving: Solving,

    /// Keep one certificate per result in this folder, and reuse the results and programs that are there
    #[arg(short, long, value_name = "DIR")]
    out: Option<PathBuf>,

    /// Search and solve even where a certificate is stored; the better of the two is kept
    #[arg(long, requires = "out")]
    recompute: bool,

    #[arg(long, value_enum, default_value_t)]
    format: Format,
}

#[derive(clap::Args)]
pub(super) struct Search {
    /// rules solves no program, quick takes seconds, normal about a minute at most, and deep hours [default: normal]
    #[arg(short, long, value_name = "EFFORT")]
    pub effort: Option<Effort>,

    /// Let steps cite the figures of the built-in tables, or of your own; such a result is conditional
    #[arg(long, value_name = "known|FILE")]
    pub trust: Option<PathBuf>,

    #[command(flatten)]
    pub table: Table,
}

impl Search {
    pub fn trust(&self) -> Option<Trust> {
        self.trust.clone().map(|table| if table.as_os_str() == "known" { Trust::Known } else { Trust::File(table) })
    }
}

pub(super) fn run(arguments: &Arguments) -> Result<Exit> {
    let Arguments { problems, search, assuming, sharding, solving, out, recompute, format } = arguments;
    let Request { items: problems, refused } = sharding.select(problems.request()?, Shard::select_problems);
    let options = BestOptions {
        effort: search.effort.unwrap_or_default(),
        assumptions: assuming.assumptions()?,
        trust: search.trust(),
        table: search.table.options(),
        batch: BatchOptions { solving: solving.options(), out: out.clone(), recompute: *recompute },
    };
    solving.threads.start()?;
    output::advise_on_resuming(out.as_deref(), *recompute, problems.len());
    let mut tally =
        Tally::new(*format, false, |outcome| Record::of(outcome, false).explained(outcome).beside_known(outcome, true));
    let monitor = output::monitor_of_solving(options.batch.solving.solver);
    best_all(&problems, &options, &monitor, |outcome| tally.print(&outcome))?;
    tally.finish(&refused)
}
