//! The way from a model to a checked bound: scale, solve, round, check, and try again while that may pay.

use std::path::Path;
use std::time::{Duration, Instant};

use super::attempts::Attempt;
use super::build::with_program;
use super::checkpoint::{Saved, Writer};
use super::proof::{Proof, Timing};
use super::rounding::Accuracy;
use super::scaling::{Recipe, Scaled};
use super::{attempts, cost, rounding, special};
use crate::exact::certificate::Rejection;
use crate::exact::error::InputError;
use crate::exact::model::{Built, Model};
use crate::solver::builtin::{self, Ascent, Snapshot};
use crate::solver::{Job, Options, Solver, SolverError, Status};
use crate::system::{Error, Monitor, Task};

/// Quad-double takes at most this many times the memory of double-double.
const WIDE_MEMORY: u64 = 2;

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
    prove_resuming(model, options, Accuracy::Optimum, None, monitor)
}

/// [`prove_with`]. The built-in solver goes on from the file `checkpoint`, and keeps its state there. The caller removes
/// the file once the proof is safe.
pub(crate) fn prove_resuming(
    model: &Model,
    options: &Options,
    accuracy: Accuracy,
    checkpoint: Option<&Path>,
    monitor: &Monitor,
) -> Result<Proof, Error> {
    let substitute = special::substitute(model, options.solver).inspect(|_| special::note_substitute(model, monitor));
    let model = substitute.as_ref().unwrap_or(model);
    let task = &monitor.start(format_args!("{} {}", model.problem(), model.method()), options.timeout);
    let checkpoint = checkpoint.filter(|_| options.solver == Solver::Builtin);
    let mut prover = Prover::new(model, options, accuracy, checkpoint, task);
    // A change of precision changes the memory to set aside.
    while let Some(first) = prover.next() {
        let bytes = cost::bytes_to_prove(model, options.solver) * if first.is_wide { WIDE_MEMORY } else { 1 };
        let started = Instant::now();
        let ending = with_program(model, bytes, task, |built| {
            prover.timing.building += started.elapsed();
            if prover.tried.is_empty() {
                prover.try_special(built)?;
            }
            while let Some(attempt) = prover.next().filter(|attempt| attempt.is_wide == first.is_wide) {
                prover.attempt(built, attempt);
            }
            Ok(())
        });
        if let Err(error) = ending {
            prover.give_up(error);
        }
    }
    prover.finish()
}

/// The attempts at one proof.
struct Prover<'a> {
    model: &'a Model,
    options: &'a Options,
    accuracy: Accuracy,
    checkpoint: Option<&'a Path>,
    task: &'a Task<'a>,
    saved: Option<Saved>,
    tried: Vec<Attempt>,
    best: Option<Proof>,
    /// Where quad-double would start.
    stalled: Option<(Recipe, Snapshot)>,
    failure: Error,
    has_ended: bool,
    is_cut_short: bool,
    started: Instant,
    timing: Timing,
}

impl<'a> Prover<'a> {
    fn new(
        model: &'a Model,
        options: &'a Options,
        accuracy: Accuracy,
        checkpoint: Option<&'a Path>,
        task: &'a Task,
    ) -> Self {
        Self {
            model,
            options,
            accuracy,
            checkpoint,
            task,
            saved: checkpoint.and_then(|path| Saved::read(path, model, task.monitor)),
            tried: Vec::new(),
            best: None,
            stalled: None,
            failure: Error::Failed(String::new()),
            has_ended: false,
            is_cut_short: false,
            started: Instant::now(),
            timing: Timing::default(),
        }
    }

    fn next(&self) -> Option<Attempt> {
        let stalled = self.stalled.as_ref().map(|(recipe, _)| *recipe);
        match &self.saved {
            _ if self.has_ended => None,
            Some(saved) => saved.attempts.last().copied(),
            None => {
                attempts::next(self.model, self.options.solver, self.accuracy, &self.tried, self.best.as_ref(), stalled)
            }
        }
    }

    /// A special solver's answer is final.
    fn try_special(&mut self, built: &Built) -> Result<(), Error> {
        if let Some(found) = timed(&mut self.timing.solving, || special::solve(built, self.options.solver, self.task))?
        {
            (self.best, self.has_ended) = (Some(found.into_proof(built).map_err(no_certificate)?), true);
        }
        Ok(())
    }

    fn attempt(&mut self, built: &Built, attempt: Attempt) {
        let scaled = timed(&mut self.timing.scaling, || Scaled::new(built, attempt.recipe));
        let start = match self.saved.take().zip(self.checkpoint) {
            Some((saved, path)) if !saved.fits(&scaled) => {
                return self.task.monitor.warn(format_args!("{} is ignored: the program has changed", path.display()));
            }
            Some((saved, path)) => {
                self.task.monitor.note(format_args!("the solver goes on from {}", path.display()));
                self.tried = saved.attempts;
                Some(saved.snapshot)
            }
            None => {
                self.tried.push(attempt);
                self.stalled.take_if(|_| attempt.is_wide).map(|(_, snapshot)| snapshot)
            }
        };
        match self.solve(&scaled, start.as_ref()) {
            Ok(ascent) => self.round(&scaled, attempt, ascent),
            // One failure may be the scaling's fault. A second is the solver's.
            Err(error @ SolverError::Failed(_)) if self.best.is_some() || self.tried.len() < 2 => {
                self.failure = error.into();
            }
            Err(error) => self.give_up(error.into()),
        }
    }

    fn solve(&mut self, scaled: &Scaled, start: Option<&Snapshot>) -> Result<Ascent, SolverError> {
        let mut goal = scaled.goal(attempts::gap_to_reach(scaled.recipe));
        // A second attempt shows that the program is delicate.
        let may_stop_early = self.accuracy == Accuracy::Integer && self.tried.len() == 1 || self.model.size().is_some();
        goal.expected.take_if(|_| self.tried.len() > 1);
        goal.counting = may_stop_early.then(|| scaled.counting());
        let job = Job { sdp: scaled, goal: Some(&goal), task: self.task };
        let mut writer = Writer::new(self.checkpoint, scaled, &self.tried, self.task.monitor);
        timed(&mut self.timing.solving, || match self.options.solver {
            Solver::Builtin => builtin::climb(job, start, &mut writer),
            _ => self.options.solve(job).map(|answer| Ascent { answer, handover: None }),
        })
    }

    fn round(&mut self, scaled: &Scaled, attempt: Attempt, Ascent { answer, handover }: Ascent) {
        let mut is_best = false;
        let rounded = match self.options.solver {
            Solver::Builtin => rounding::round_builtin(scaled, &answer.solution, attempt.is_wide, self.accuracy),
            other => rounding::round(scaled, answer.solution.point(), Some(other.to_string())),
        };
        match rounded {
            Ok(rounded) => {
                let proof = Proof::new(scaled, rounded, Some((answer.status, answer.iterations)));
                is_best = self.best.as_ref().is_none_or(|best| proof.improves_on(best));
                if is_best {
                    self.best = Some(proof);
                }
            }
            Err(rejection) => self.failure = no_certificate(rejection),
        }
        if let Some(snapshot) = handover.filter(|_| is_best || self.stalled.is_none()) {
            self.stalled = Some((attempt.recipe, snapshot));
        }
        if answer.status == Status::CutShort {
            self.give_up(SolverError::TimedOut.into());
        }
    }

    fn give_up(&mut self, error: Error) {
        (self.has_ended, self.is_cut_short) = (true, self.task.deadline.has_passed());
        self.failure = match self.task.monitor.is_winding_up() {
            true => Error::Failed("it was stopped before it proved anything".to_owned()),
            false => error,
        };
    }

    fn finish(self) -> Result<Proof, Error> {
        self.task.monitor.check()?;
        let Some(mut proof) = self.best else { return Err(self.failure) };
        if let Some(reason) = proof.worthless() {
            return Err(if self.is_cut_short { self.failure } else { Error::Failed(reason.to_owned()) });
        }
        proof.is_cut_short = self.is_cut_short && !proof.is_settled();
        proof.timing = Some(Timing { attempts: self.tried.len().max(1), total: self.started.elapsed(), ..self.timing });
        Ok(proof)
    }
}

fn no_certificate(rejection: Rejection) -> Error {
    Error::Failed(format!("the solver's output gives no certificate: {rejection}"))
}

fn timed<T>(total: &mut Duration, work: impl FnOnce() -> T) -> T {
    let started = Instant::now();
    let result = work();
    *total += started.elapsed();
    result
}
