//! The way from a model to a checked bound: scale, solve, round, check, and try again while that may pay.

use std::time::{Duration, Instant};

use super::build::with_program;
use super::proof::{Effort, Proof};
use super::scaling::{Recipe, Scaled};
use super::{attempts, cost, rounding};
use crate::exact::error::InputError;
use crate::exact::model::{Built, Model};
use crate::solver::{Job, Options, SolverError};
use crate::system::{Error, Monitor, Task};

/// Why there is no proof.
#[derive(Clone, Debug, thiserror::Error)]
#[non_exhaustive]
pub enum ProveError {
    /// The model does not name a program.
    #[error(transparent)]
    Input(#[from] InputError),
    /// The solver was missing, ran out of time or gave nothing usable.
    #[error("{0}")]
    Solver(String),
}

/// Solves the model's program and returns the best certificate found, which the checker has accepted.
///
/// The work runs on the current `rayon` thread pool.
pub fn prove(model: &Model, options: &Options) -> Result<Proof, ProveError> {
    prove_with(model, options, &Monitor::default()).map_err(|error| match error {
        Error::Input(message) => InputError(message).into(),
        other => ProveError::Solver(other.to_string()),
    })
}

/// [`prove`], with progress and cancellation.
pub fn prove_with(model: &Model, options: &Options, monitor: &Monitor) -> Result<Proof, Error> {
    if let Some(proof) = super::special::prove(model, options, monitor)? {
        return Ok(proof);
    }
    let started = Instant::now();
    let task = &monitor.start(format_args!("{} {}", model.problem(), model.method()), options.timeout);
    with_program(model, cost::bytes_to_prove(model, options.solver), task, |built| {
        best_attempt(built, options, task, started)
    })
}

fn best_attempt(built: &Built, options: &Options, task: &Task, started: Instant) -> Result<Proof, Error> {
    let model = built.model();
    let building = started.elapsed();
    let (mut scaling, mut solving) = (Duration::ZERO, Duration::ZERO);
    let mut best: Option<Proof> = None;
    let mut failure = String::new();
    let mut tried: Vec<Recipe> = Vec::new();

    while let Some(recipe) = attempts::next(model, options.solver, &tried, best.as_ref()) {
        tried.push(recipe);
        let scaled = timed(&mut scaling, || Scaled::new(built, recipe));
        let goal = scaled.goal(attempts::gap_to_reach(recipe));
        let job = Job { sdp: &scaled, goal: Some(&goal), task };
        let answer = match timed(&mut solving, || options.solve(job)) {
            Ok(answer) => answer,
            Err(error) => {
                failure = error.to_string();
                // One failure may be the scaling's fault. A second is the solver's.
                if matches!(error, SolverError::Failed(_)) && (best.is_some() || tried.len() < 2) {
                    continue;
                }
                break;
            }
        };
        match rounding::round(&scaled, &answer.solution, Some(options.solver.to_string())) {
            Ok(rounded) => {
                let proof = Proof::new(&scaled, rounded, Some((answer.status, answer.iterations)));
                if best.as_ref().is_none_or(|best| proof.improves_on(best)) {
                    best = Some(proof);
                }
            }
            Err(rejection) => failure = format!("the solver's output gives no certificate: {rejection}"),
        }
    }
    task.monitor.check()?;
    let mut proof = best.ok_or(Error::Failed(failure))?;
    if let Some(reason) = proof.worthless() {
        return Err(Error::Failed(reason.to_owned()));
    }
    proof.effort = Some(Effort { attempts: tried.len(), building, scaling, solving, total: started.elapsed() });
    Ok(proof)
}

fn timed<T>(total: &mut Duration, work: impl FnOnce() -> T) -> T {
    let started = Instant::now();
    let result = work();
    *total += started.elapsed();
    result
}
