//! From the words of a request to its problems and programs.

use std::path::{Path, PathBuf};

use itertools::Itertools;
use num_bigint::BigInt;

use crate::exact::certificate::{Derivation, Reason};
use crate::exact::error::{InputError, require};
use crate::exact::families::covering::Inequality;
use crate::exact::model::{Assumption, Model};
use crate::exact::problem::Problem;
use crate::exact::programs::Method;
use crate::input::list::read_list;
use crate::input::notation::expand_leniently;
use crate::prove::Outcome;
use crate::system::{Error, Monitor, text};

/// What was asked for, in order and each once.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Request<T> {
    /// The problems or the programs.
    pub items: Vec<T>,
    /// The cells that are over a limit. Each fails alone, unless there is nothing else.
    pub refused: Vec<Outcome>,
}

impl<T> Request<T> {
    fn new(items: Vec<T>, refused: Vec<Outcome>) -> Result<Self, Error> {
        match refused.first().map(|first| &first.bound) {
            Some(Err(error)) if items.is_empty() => Err(error.clone()),
            _ => Ok(Self { items, refused }),
        }
    }
}

impl Request<Problem> {
    /// The problems of these names and ranges, and of a file that lists more.
    pub fn read(names: &[String], list: Option<&Path>) -> Result<Self, Error> {
        Self::read_with(names, list, &Monitor::default())
    }

    /// The same, with a warning for each graph file that could also mean another graph, such as a plain list of edges.
    pub fn read_with(names: &[String], list: Option<&Path>, monitor: &Monitor) -> Result<Self, Error> {
        let named: Vec<_> = names.iter().map(|text| expand_leniently(text, monitor)).try_collect()?;
        let listed = list.map(|path| read_list(path, monitor)).transpose()?;
        let (problems, refused): (Vec<_>, Vec<_>) = named.into_iter().chain(listed).flatten().partition_result();
        let refused = refused.into_iter().map(|error| Outcome::new(None, Err(error.into())));
        Self::new(problems.into_iter().unique().collect(), refused.collect())
    }

    /// Their programs, for what `--method` and `--inequalities` take. An empty list stands for the default.
    pub fn programs(self, methods: &[String], inequalities: &[String]) -> Result<Request<Model>, Error> {
        let (Self { items: problems, mut refused }, mut models) = (self, Vec::new());
        refuse_stray_inequalities(&problems, inequalities)?;
        for problem in problems {
            let inequalities = inequalities_for(&problem, inequalities)?;
            for method in methods_for(&problem, methods)? {
                match Model::new(problem.clone(), method) {
                    Ok(model) if inequalities.is_empty() => models.push(model),
                    Ok(model) => models.push(model.with_inequalities(inequalities.clone())?),
                    Err(too_long) if Method::every_for(&problem).contains(&method) => {
                        let outcome = Outcome::new(None, Err(too_long.into()));
                        refused.push(Outcome { problem: Some(problem.clone()), ..outcome });
                    }
                    Err(error) => return Err(error.into()),
                }
            }
        }
        Request::new(models, refused)
    }
}

impl Request<Model> {
    /// The same programs for the codes that meet the `assumptions`, and that have exactly `size` words if that is given.
    pub fn restricted(self, size: Option<&BigInt>, assumptions: &[Assumption]) -> Result<Self, Error> {
        let restricted = |model| restricted(model, size, assumptions);
        Ok(Self { items: self.items.into_iter().map(restricted).try_collect()?, ..self })
    }

    /// The programs in the proofs of these certificates, each with its size, rows and inequalities. Nothing is checked.
    pub fn of_certificates(files: &[PathBuf]) -> Result<Self, Error> {
        let mut models = Vec::new();
        for file in files {
            let unreadable = |cause| Error::Input(format!("{}: {cause}", file.display()));
            let steps = text::read(file)?.parse::<Derivation>().map_err(unreadable)?.steps;
            let programs = steps.iter().filter(|step| {
                !step.cites.iter().any(|&at| steps.get(at).is_some_and(|own| own.problem == step.problem))
            });
            let own = programs.filter_map(|step| {
                if let Reason::Program(own) = &step.reason { Some(own.model.clone()) } else { None }
            });
            let before = models.len();
            models.extend(own);
            require!(models.len() > before, "{} has no program to write: its proof needs none", file.display());
        }
        Self::new(models.into_iter().unique_by(Model::to_lines).collect(), vec![])
    }
}

pub(crate) fn restricted(model: Model, size: Option<&BigInt>, assumptions: &[Assumption]) -> Result<Model, InputError> {
    let model = size.into_iter().cloned().try_fold(model, Model::of_size)?;
    assumptions.iter().cloned().try_fold(model, Model::assuming)
}

fn methods_for(problem: &Problem, names: &[String]) -> Result<Vec<Method>, InputError> {
    let mut methods = Vec::new();
    for name in names {
        match name.trim().eq_ignore_ascii_case("all") {
            true => methods.extend(Method::all_for(problem)),
            false => methods.push(name.parse()?),
        }
    }
    Ok(if methods.is_empty() { vec![Method::default_for(problem)] } else { methods.into_iter().unique().collect() })
}

pub(crate) fn refuse_stray_inequalities(problems: &[Problem], lists: &[String]) -> Result<(), InputError> {
    let is_used = lists.is_empty() || problems.iter().any(|problem| problem.covering().is_some());
    require!(is_used, "--inequalities is for covering problems, such as K4(7,1)");
    Ok(())
}

/// What the values of `--inequalities` mean for this problem; nothing if it is not a covering problem.
pub(crate) fn inequalities_for(problem: &Problem, lists: &[String]) -> Result<Vec<Inequality>, InputError> {
    let mut inequalities = Vec::new();
    for item in lists.iter().filter(|_| problem.covering().is_some()).flat_map(|list| Inequality::split_list(list)) {
        let found = item.trim().eq_ignore_ascii_case("induced").then(|| Inequality::best_induced(problem)).flatten();
        let inequality = found.map_or_else(|| item.parse(), Ok)?;
        if !inequalities.contains(&inequality) {
            inequalities.push(inequality);
        }
    }
    Ok(inequalities)
}
