//! The way from a model to a checked bound: scale, solve, round, check, and try again while that may pay.

mod attempts;
mod proof;

use std::path::PathBuf;
use std::time::{Duration, Instant};

pub use proof::Proof;
pub(crate) use proof::Size;

use crate::error::InputError;
use crate::model::Model;
use crate::rounding;
use crate::scaling::{Recipe, Scaled};
use crate::solver::{Job, Progress, Runner, Solver, SolverError, deadline_after};

/// How [`prove`] solves. Start from the default and set the fields that you need.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// The solver; the built-in one by default.
    pub solver: Solver,
    /// The program of an external solver, if it is not on the `PATH`.
    pub solver_path: Option<PathBuf>,
    /// The time allowed for all attempts together.
    pub timeout: Option<Duration>,
}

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
    let runner = Runner { solver: options.solver, program: options.solver_path.clone() };
    prove_with(model, &runner, options.timeout, &|_| {})
}

pub(crate) fn prove_with(
    model: &Model,
    runner: &Runner,
    timeout: Option<Duration>,
    progress: &(dyn Fn(Progress) + Sync),
) -> Result<Proof, ProveError> {
    let started = Instant::now();
    let deadline = deadline_after(timeout);
    let built = model.build()?;
    let building = started.elapsed();
    let (mut scaling, mut solving) = (Duration::ZERO, Duration::ZERO);
    let mut best: Option<Proof> = None;
    let mut failure = String::new();
    let mut tried: Vec<Recipe> = Vec::new();

    while let Some(recipe) = attempts::next(model, runner.solver, &tried, best.as_ref()) {
        tried.push(recipe);
        let scaled = timed(&mut scaling, || Scaled::new(&built, recipe));
        let goal = scaled.goal(attempts::gap_to_reach(recipe));
        let job = Job { sdp: &scaled.sdp, goal: Some(&goal), deadline, progress };
        let answer = match timed(&mut solving, || runner.solve(job)) {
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
        match rounding::round(&scaled, &answer.solution, Some(runner.solver.to_string())) {
            Ok(rounded) => {
                let proof = Proof::new(&scaled, rounded, Some((answer.status, answer.iterations)));
                if best.as_ref().is_none_or(|best| proof.improves_on(best)) {
                    best = Some(proof);
                }
            }
            Err(rejection) => failure = format!("the solver's output gives no certificate: {rejection}"),
        }
    }
    let mut proof = best.ok_or(ProveError::Solver(failure))?;
    if let Some(reason) = proof.worthless() {
        return Err(ProveError::Solver(reason.to_owned()));
    }
    proof.effort = Some(proof::Effort { attempts: tried.len(), building, scaling, solving, total: started.elapsed() });
    Ok(proof)
}

fn timed<T>(total: &mut Duration, work: impl FnOnce() -> T) -> T {
    let started = Instant::now();
    let result = work();
    *total += started.elapsed();
    result
}
