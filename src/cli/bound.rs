//! `codebounds bound`.

use std::path::PathBuf;

use anyhow::Result;

use super::Outcome;
use super::output::{self, Format};
use super::selection::Selection;
use super::solving::{SolverBar, Solving};
use crate::model::Model;
use crate::prove::prove_with;
use crate::report::{Record, Status};
use crate::solver::Runner;

#[derive(clap::Args)]
pub(super) struct Arguments {
    #[command(flatten)]
    selection: Selection,

    #[command(flatten)]
    solving: Solving,

    /// Keep one certificate per result in this folder
    #[arg(short, long, value_name = "DIR")]
    out: Option<PathBuf>,

    #[arg(long, value_enum, default_value_t)]
    format: Format,

    /// Also show the program's size, both objective values, the correction and the distance distribution
    #[arg(short, long)]
    verbose: bool,
}

pub(super) fn run(arguments: &Arguments) -> Result<Outcome> {
    let models = arguments.selection.models()?;
    let runner = arguments.solving.runner()?;
    arguments.out.as_deref().map(output::prepare_folder).transpose()?;
    arguments.solving.threads.start()?;
    let mut printer = arguments.format.printer();
    let mut outcome = Outcome::Success;
    for model in &models {
        let record = prove_one(model, &runner, arguments)?;
        printer.print(&record)?;
        outcome = outcome.max(Outcome::of(&record));
    }
    printer.finish()?;
    Ok(outcome)
}

fn prove_one(model: &Model, runner: &Runner, arguments: &Arguments) -> Result<Record> {
    let label = format!("{} {}", model.problem(), model.method());
    let bar = SolverBar::new(label.clone());
    let result = prove_with(model, runner, arguments.solving.timeout, &|progress| bar.show(progress));
    drop(bar);
    let proof = match result {
        Ok(proof) => proof,
        Err(error) => {
            let failed = Record::without_bound(Status::Failed, Some(model), error);
            return Ok(Record { solver: Some(runner.solver.to_string()), ..failed });
        }
    };
    if let Some(warning) = proof.warning() {
        output::warn(format_args!("{label}: {warning}"));
    }
    let record = Record::from_proof(&proof, arguments.verbose);
    Ok(match &arguments.out {
        Some(folder) => record.stored_at(&output::store_certificate(folder, proof.certificate())?),
        None => record,
    })
}
