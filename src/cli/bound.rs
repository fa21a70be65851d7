//! `codebounds bound`.

use std::path::PathBuf;

use anyhow::Result;

use super::Outcome;
use super::output::{self, BatchBar, Format, Printer, SolverBar};
use super::selection::{Selection, Sharding};
use super::solving::Solving;
use crate::batch::store::{self, Found};
use crate::batch::{self, Crash};
use crate::model::Model;
use crate::prove::prove_with;
use crate::report::{Record, Status};
use crate::solver::Runner;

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

/// How one model ended.
enum Ending {
    Computed(Record),
    Reused(Record),
    /// Proven, but the certificate could not be written.
    Unstored(Record),
}

#[derive(Default)]
struct Tally {
    reused: usize,
    failed: usize,
    unstored: usize,
}

pub(super) fn run(arguments: &Arguments) -> Result<Outcome> {
    let models = arguments.sharding.select(arguments.selection.models()?);
    let runner = arguments.solving.runner()?;
    arguments.out.as_deref().map(output::prepare_folder).transpose()?;
    arguments.solving.threads.start()?;
    let printer = arguments.format.printer();
    let mut printer = if arguments.verbose { printer } else { printer.with_columns(Record::COLUMNS) };
    let mut tally = Tally::default();
    let bar = BatchBar::new(models.len());
    batch::in_order(
        &models,
        |model| bar.count(|| reuse(model, arguments).unwrap_or_else(|| compute(model, &runner, arguments))),
        |model, ending| tally.print(model, ending, &mut printer),
    )?;
    drop(bar);
    printer.finish()?;
    Ok(tally.sum_up(models.len()))
}

fn reuse(model: &Model, arguments: &Arguments) -> Option<Ending> {
    let path = store::path_of(arguments.out.as_deref().filter(|_| !arguments.recompute)?, model);
    match store::find(&path, model) {
        Found::Proof(checked) => return Some(Ending::Reused(Record::from_checked(&checked).stored_at(&path))),
        Found::Unusable(reason) => output::warn(format_args!("{} is computed again: {reason}", path.display())),
        Found::Nothing => {}
    }
    None
}

fn compute(model: &Model, runner: &Runner, arguments: &Arguments) -> Ending {
    let label = format!("{} {}", model.problem(), model.method());
    let bar = SolverBar::new(label.clone());
    let result = prove_with(model, runner, arguments.solving.timeout, &|progress| bar.show(progress));
    drop(bar);
    let proof = match result {
        Ok(proof) => proof,
        Err(error) => {
            let failed = Record::without_bound(Status::Failed, Some(model), error);
            return Ending::Computed(Record { solver: Some(runner.solver.to_string()), ..failed });
        }
    };
    if let Some(warning) = proof.warning() {
        output::warn(format_args!("{label}: {warning}"));
    }
    let record = Record::from_proof(&proof, arguments.verbose);
    match arguments.out.as_deref().map(|folder| output::store_or_yield(folder, proof.certificate())) {
        None => Ending::Computed(record),
        Some(Ok((path, None))) => Ending::Computed(record.stored_at(&path)),
        // A line that names a certificate says what that certificate proves.
        Some(Ok((path, Some(better)))) => Ending::Computed(Record::from_checked(&better).stored_at(&path)),
        Some(Err(error)) => {
            output::complain(&error.context(format!("{} is proven, but its certificate is not stored", proof.bound())));
            Ending::Unstored(record)
        }
    }
}

impl Tally {
    fn print(&mut self, model: &Model, ending: Result<Ending, Crash>, printer: &mut Printer) -> Result<()> {
        self.reused += usize::from(matches!(ending, Ok(Ending::Reused(_))));
        self.unstored += usize::from(matches!(ending, Ok(Ending::Unstored(_))));
        let record = match ending {
            Ok(Ending::Computed(record) | Ending::Reused(record) | Ending::Unstored(record)) => record,
            Err(crash) => Record::without_bound(Status::Failed, Some(model), crash),
        };
        self.failed += usize::from(Outcome::of(&record) != Outcome::Success);
        printer.print(&record)
    }

    /// What is easily missed among many lines is said again at the end.
    fn sum_up(&self, total: usize) -> Outcome {
        let Self { reused, failed, unstored } = *self;
        if reused > 0 {
            output::note(format_args!("{reused} of {total} reused from stored certificates; --recompute solves again"));
        }
        if failed > 0 && total > 1 {
            output::warn(format_args!("{failed} of {total} failed"));
        }
        if unstored > 0 {
            output::warn(format_args!("{unstored} of {total} not stored; mend the folder and run the command again"));
        }
        if failed + unstored == 0 { Outcome::Success } else { Outcome::Failure }
    }
}
