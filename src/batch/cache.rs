//! The programs that the searches of one batch have solved, so that each is solved once.

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use super::store::{self, Remarks, Subject};
use crate::exact::certificate::Certificate;
use crate::exact::model::{Method, Model};
use crate::exact::problem::Problem;
use crate::prove::best::Answer;
use crate::prove::{Outcome, prove_with, special};
use crate::solver::Options;
use crate::system::{Error, Task, files, text, threads};

/// Within the output folder. Its certificates are means to an end, so `check` and `report` pass them over.
const SUBFOLDER: &str = "programs";

pub(super) struct ProgramCache<'a> {
    solving: &'a Options,
    out: Option<&'a Path>,
    recompute: bool,
    /// By the model's text. A slot is filled by the thread that made it.
    slots: Mutex<HashMap<String, Arc<OnceLock<Option<Solved>>>>>,
}

#[derive(Clone)]
struct Solved {
    answer: Answer,
    place: Place,
}

#[derive(Clone)]
enum Place {
    File(PathBuf),
    Memory(Arc<str>),
}

/// Fills a slot with a failure if its thread ends without an answer, even by a panic, so that no other waits for ever.
struct Claim(Arc<OnceLock<Option<Solved>>>);

impl Drop for Claim {
    fn drop(&mut self) {
        self.0.get_or_init(|| None);
    }
}

impl<'a> ProgramCache<'a> {
    pub fn new(solving: &'a Options, out: Option<&'a Path>, recompute: bool) -> Self {
        Self { solving, out, recompute, slots: Mutex::default() }
    }

    pub fn answer(&self, model: &Model, task: &Task) -> Option<Answer> {
        self.solved(model, task).map(|solved| solved.answer)
    }

    /// Of a program that has an answer.
    pub fn certificate(&self, model: &Model) -> Result<Certificate, Error> {
        let slots = self.slots.lock().unwrap_or_else(PoisonError::into_inner);
        let place = slots.get(&key_of(model)).and_then(|slot| Some(slot.get()?.as_ref()?.place.clone()));
        drop(slots);
        match place {
            Some(Place::File(path)) => Ok(text::read(&path)?.parse()?),
            Some(Place::Memory(text)) => Ok(text.parse()?),
            None => Err(Error::Failed(format!("{} was not solved", model.problem()))),
        }
    }

    /// The plain programs for the problem whose certificates `bound` or `verify` left in the folder.
    pub fn stored(&self, problem: &Problem) -> Vec<Model> {
        let Some(folder) = self.out.filter(|_| !self.recompute) else { return vec![] };
        let models = Method::all_for(problem).iter().filter_map(|&method| Model::new(problem.clone(), method).ok());
        models.filter(|model| store::path_of(folder, model).is_file()).collect()
    }

    fn solved(&self, model: &Model, task: &Task) -> Option<Solved> {
        let (key, own) = (key_of(model), Arc::default());
        let slots = || self.slots.lock().unwrap_or_else(PoisonError::into_inner);
        let slot = Arc::clone(slots().entry(key.clone()).or_insert_with(|| Arc::clone(&own)));
        if Arc::ptr_eq(&slot, &own) {
            let claim = Claim(own);
            let substitute = || {
                let stored = self.reuse(&special::substitute(model, self.solving.solver)?, task);
                stored.inspect(|_| special::note_substitute(model, task.monitor))
            };
            let solved = self.reuse(model, task).or_else(substitute).or_else(|| self.compute(model, task));
            // Another search may have the time that this one lacked.
            if solved.is_none() && task.deadline.has_passed() {
                slots().remove(&key);
            }
            claim.0.get_or_init(|| solved);
        }
        threads::help_while(|| slot.get().is_none() && !task.deadline.has_passed());
        slot.get()?.clone()
    }

    fn reuse(&self, model: &Model, task: &Task) -> Option<Solved> {
        let out = self.out.filter(|_| !self.recompute)?;
        [(out.join(SUBFOLDER), true), (out.to_owned(), false)].into_iter().find_map(|(folder, is_ours)| {
            let path = store::path_of(&folder, model);
            let (Outcome { bound, .. }, remarks) = store::find(&path, Subject::Program(model), task.monitor)?;
            let answer = Answer { bound: bound.ok()?.integer().clone(), is_settled: !remarks.is_unsettled };
            // What another solver left open, ours may settle.
            (is_ours || answer.is_settled).then_some(Solved { answer, place: Place::File(path) })
        })
    }

    fn compute(&self, model: &Model, task: &Task) -> Option<Solved> {
        let options = Options { timeout: Some(task.deadline.time_left()), ..self.solving.clone() };
        let proof = prove_with(model, &options, task.monitor).inspect_err(|error| {
            if !task.deadline.has_passed() {
                task.monitor.warn(format_args!("{} {} is left out: {error}", model.problem(), model.method()));
            }
        });
        let proof = proof.ok()?;
        let text = Remarks::of_proof(&proof).below(proof.certificate());
        // What a timeout cut short is not kept for later runs. What cannot be written still serves this one.
        let folder = self.out.filter(|_| !task.deadline.has_passed()).map(|out| out.join(SUBFOLDER));
        let path = folder
            .filter(|folder| std::fs::create_dir_all(folder).is_ok())
            .map(|folder| store::path_of(&folder, proof.certificate().model()));
        let path = path.filter(|path| files::save(path, |out| out.write_all(text.as_bytes())).is_ok());
        let answer = Answer { bound: proof.bound().integer().clone(), is_settled: proof.is_settled() };
        Some(Solved { answer, place: path.map_or_else(|| Place::Memory(text.into()), Place::File) })
    }
}

fn key_of(model: &Model) -> String {
    model.to_lines().join("\n")
}
