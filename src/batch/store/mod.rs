//! The output folder. Every result comes by one way: reuse what is stored, or else compute it and keep the better.

mod conditional;
mod file;
mod index;
pub(super) mod manifest;
mod names;
mod remarks;

use std::fs;
use std::path::{Path, PathBuf};
use std::sync::OnceLock;
use std::time::Duration;

use index::Index;
pub(crate) use remarks::Remarks;

use crate::exact::model::Model;
use crate::exact::problem::Problem;
use crate::prove::{Accuracy, Outcome, Proof, prove_resuming, special};
use crate::search::Effort;
use crate::solver::Options;
use crate::system::{Error, Monitor, atomic, files};

/// Its certificates are means to an end, so `check` and `report` pass them over.
const STEPS: &str = "programs";

/// How [`prove_all`](crate::prove_all) works. Start from the default and set the fields that you need.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct BatchOptions {
    /// How each program is solved.
    pub solving: Options,
    /// Keep one certificate per result in this folder, and check and reuse those that are there.
    pub out: Option<PathBuf>,
    /// Solve even where a certificate is stored. The better of the two is kept.
    pub recompute: bool,
}

/// What belongs in a file.
#[derive(Clone, Copy)]
pub(super) enum Subject<'a> {
    Program(&'a Model),
    /// A program that a search needs.
    Step(&'a Model),
    /// Any unconditional proof of a bound in the problem's direction.
    Problem(&'a Problem),
    /// Any proof of a bound on the model's problem that has just its conditions.
    Assuming(&'a Model),
    /// A code.
    Witness(&'a Problem),
}

impl Subject<'_> {
    fn path_in(self, folder: &Path) -> PathBuf {
        match self {
            Self::Program(model) => folder.join(format!("{}.cert", model.file_stem())),
            Self::Step(model) => Subject::Program(model).path_in(&folder.join(STEPS)),
            Self::Problem(problem) => folder.join(problem.best_file(false)),
            Self::Assuming(model) => folder.join(model.best_file()),
            Self::Witness(problem) => folder.join(problem.best_file(false).replace(".best.", ".witness.")),
        }
    }
}

pub(super) struct Store<'a> {
    options: &'a BatchOptions,
    monitor: &'a Monitor,
    /// Read when it is first needed.
    index: OnceLock<Index>,
}

impl<'a> Store<'a> {
    pub fn open(options: &'a BatchOptions, monitor: &'a Monitor) -> Result<Self, Error> {
        options.solving.validate()?;
        options.out.as_deref().map(files::prepare_results).transpose()?;
        Ok(Self { options, monitor, index: OnceLock::new() })
    }

    /// A program's bound, as a result of its own.
    pub fn program(&self, model: &Model) -> Result<Outcome, Error> {
        if let Some((stored, _)) = self.or_substitute(model, |model| self.reuse(Subject::Program(model), |_| true)) {
            return Ok(stored);
        }
        let proof = self.compute(Subject::Program(model), model, Accuracy::Optimum, self.options.solving.timeout)?;
        // It may be a substitute's.
        let model = proof.certificate().model();
        proof
            .warning()
            .inspect(|warning| self.monitor.warn(format_args!("{} {}: {warning}", model.problem(), model.method())));
        Ok(self.keep_program(proof))
    }

    /// A program's bound for a search, which needs only the integer.
    pub fn step(&self, model: &Model, time_left: Duration) -> Result<(Outcome, Remarks), Error> {
        let is_whole = |remarks: &Remarks| model.size().is_none() || remarks.lead.is_some();
        // What another solver left open, ours may settle.
        let result = |model: &Model| self.reuse(Subject::Program(model), |remarks| !remarks.is_unsettled);
        if let Some(stored) =
            self.or_substitute(model, |model| self.reuse(Subject::Step(model), is_whole).or_else(|| result(model)))
        {
            return Ok(stored);
        }
        let proof = self.compute(Subject::Step(model), model, Accuracy::Integer, Some(time_left))?;
        let (model, remarks) = (proof.certificate().model().clone(), Remarks::of_proof(&proof));
        Ok((self.keep_proof(Subject::Step(&model), proof), remarks))
    }

    /// The stored answer of a search that tried at least as hard, or else that of `search`.
    pub fn best(
        &self,
        problem: &Problem,
        effort: Effort,
        search: impl FnOnce() -> Result<Outcome, Error>,
    ) -> Result<Outcome, Error> {
        let stored = self.reuse(Subject::Problem(problem), |remarks| remarks.effort >= Some(effort));
        let is_overtaken = |(stored, _): &(Outcome, _)| {
            let (Ok(old), Some(index)) = (&stored.bound, self.index()) else { return false };
            index.of(problem).any(|(model, claim)| {
                model.unproven().next().is_none() && problem.relation().is_stronger(claim, old.integer())
            })
        };
        let stored = stored.filter(|stored| !is_overtaken(stored));
        stored.map_or_else(|| Ok(self.keep_derivation(search()?, effort)), |(stored, _)| Ok(stored))
    }

    /// The programs for the problem whose certificates `bound` or `verify` left in the folder.
    pub fn programs_for(&self, problem: &Problem) -> Vec<Model> {
        self.index().into_iter().flat_map(|index| index.of(problem)).map(|(model, _)| model.clone()).collect()
    }

    fn index(&self) -> Option<&Index> {
        self.to_reuse().map(|folder| self.index.get_or_init(|| Index::read(folder)))
    }

    fn to_reuse(&self) -> Option<&Path> {
        self.options.out.as_deref().filter(|_| !self.options.recompute)
    }

    fn reuse(&self, subject: Subject, suffices: impl Fn(&Remarks) -> bool) -> Option<(Outcome, Remarks)> {
        let path = subject.path_in(self.to_reuse()?);
        let (stored, remarks) = file::find(&path, subject, self.monitor).filter(|_| !self.monitor.is_cancelled())?;
        if let Err(reason) = &stored.bound {
            self.monitor.warn(format_args!("{} is computed again: {reason}", path.display()));
            return None;
        }
        (!remarks.is_cut_short && suffices(&remarks)).then_some((Outcome { reused: true, ..stored }, remarks))
    }

    fn or_substitute<T>(&self, model: &Model, find: impl Fn(&Model) -> Option<T>) -> Option<T> {
        find(model).or_else(|| {
            let stored = find(&special::substitute(model, self.options.solving.solver)?);
            stored.inspect(|_| special::note_substitute(model, self.monitor))
        })
    }

    fn compute(
        &self,
        subject: Subject,
        model: &Model,
        accuracy: Accuracy,
        timeout: Option<Duration>,
    ) -> Result<Proof, Error> {
        let checkpoint = self.options.out.as_deref().map(|folder| checkpoint_of(&subject.path_in(folder)));
        prove_resuming(
            model,
            &Options { timeout, ..self.options.solving.clone() },
            accuracy,
            checkpoint.as_deref(),
            self.monitor,
        )
    }

    pub fn keep_program(&self, proof: Proof) -> Outcome {
        let model = proof.certificate().model().clone();
        self.keep_proof(Subject::Program(&model), proof)
    }

    fn keep_proof(&self, subject: Subject, proof: Proof) -> Outcome {
        let Some(folder) = &self.options.out else { return Outcome::of_proof(proof) };
        let kept = keep_proof(folder, subject, &proof, self.monitor);
        Outcome::of_proof(proof).after(kept)
    }

    pub fn keep_derivation(&self, outcome: Outcome, effort: Effort) -> Outcome {
        let (Some(folder), Ok(bound), Some(derivation)) = (&self.options.out, &outcome.bound, &outcome.derivation)
        else {
            return outcome;
        };
        let is_unsettled = outcome.settled == Some(false);
        let text =
            Remarks { is_unsettled, effort: (!is_unsettled).then_some(effort), ..Remarks::default() }.below(derivation);
        let path = folder.join(bound.problem().best_file(derivation.conditional));
        let better = match derivation.conditional {
            // Bounds from different tables cannot be compared, so the latest stands.
            true => files::save(&path, |out| out.write_all(text.as_bytes())).map(|()| None),
            false => file::keep(&path, Subject::Problem(bound.problem()), bound, &text, self.monitor),
        };
        outcome.after(better.map(|better| (path, better)))
    }
}

/// The proof's file, and what that proves if it was better already.
type Kept = Result<(PathBuf, Option<Outcome>), Error>;

pub(super) fn keep_proof(folder: &Path, subject: Subject, proof: &Proof, monitor: &Monitor) -> Kept {
    let (path, text) = (subject.path_in(folder), Remarks::of_proof(proof).below(proof.certificate()));
    // If the folder cannot be made, the write says so.
    let _ = fs::create_dir_all(atomic::folder_of(&path));
    let better = file::keep(&path, subject, proof.bound(), &text, monitor)?;
    if !proof.is_cut_short {
        // Mostly there is none, and one that stays does no harm.
        let _ = fs::remove_file(checkpoint_of(&path));
    }
    Ok((path, better))
}

/// Stores the `text` of a checked witness, unless the folder has a better code. Its outcome is then returned.
pub(super) fn keep_witness(folder: &Path, outcome: Outcome, text: &str, monitor: &Monitor) -> Outcome {
    let Ok(bound) = &outcome.bound else { return outcome };
    let subject = Subject::Witness(bound.problem());
    let path = subject.path_in(folder);
    let better = file::keep(&path, subject, bound, text, monitor);
    outcome.after(better.map(|better| (path, better)))
}

/// The file in which the solver keeps its state on the way to the certificate at `path`.
fn checkpoint_of(path: &Path) -> PathBuf {
    path.with_extension("checkpoint")
}

impl Outcome {
    /// An outcome that names a certificate says what that certificate proves.
    fn after(self, kept: Kept) -> Self {
        match kept {
            Ok((path, better)) => better.unwrap_or_else(|| self.at(path)),
            Err(error) => Self { unstored: Some(error), ..self },
        }
    }
}
