//! Finds the best bound that can be proven for each of many problems.

use std::path::PathBuf;

use num_bigint::BigInt;

use super::cache::ProgramCache;
use super::store::Store;
use super::{BatchOptions, run_each};
use crate::exact::certificate::Derivation;
use crate::exact::error::require;
use crate::exact::model::{Assumption, Model};
use crate::exact::problem::Problem;
use crate::families::advice;
use crate::known::{self, KnownTable, TableOptions, atlas};
use crate::prove::Outcome;
use crate::search::{
    Effort, Fact, Search, Sources, Trial, assemble, by_cliques, models_assuming, restated, search_assuming,
};
use crate::simplify::simplify;
use crate::solver::Solver;
use crate::system::{Error, Monitor, Task};

const NOTHING: &str = "no rule applies, and no program was solved";

/// How [`best`] and [`best_all`] work. Start from the default and set the fields that you need.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct BestOptions {
    /// How much may be spent on each problem.
    pub effort: Effort,
    /// What the codes must meet, in terms of their distance distribution. The bound is then conditional.
    pub assumptions: Vec<Assumption>,
    /// A table whose figures steps may cite. A bound that needs one is conditional on it.
    pub trust: Option<Trust>,
    /// How to read that table, if it is your own.
    pub table: TableOptions,
    /// The solver, the time for each problem, and the folder of results.
    pub batch: BatchOptions,
}

/// A table that is taken at its word.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Trust {
    /// The built-in tables of records, without the claims made since.
    Known,
    /// A table of your own, in any form that `report` compares with.
    File(PathBuf),
}

/// Searches rules, neighbours and programs for the best bound, and has the checker read its whole proof.
pub fn best(problem: &Problem, options: &BestOptions, monitor: &Monitor) -> Result<Outcome, Error> {
    let mut found = Err(Error::Cancelled);
    best_all(std::slice::from_ref(problem), options, monitor, |outcome| {
        found = Ok(outcome);
        Ok::<_, Error>(())
    })?;
    found
}

/// [`best`] for each problem, on the current `rayon` pool. No program is solved twice.
///
/// The outcomes go to `deliver` in their order, as in [`prove_all`](crate::prove_all).
pub fn best_all<E: From<Error> + Send>(
    problems: &[Problem],
    options: &BestOptions,
    monitor: &Monitor,
    mut deliver: impl FnMut(Outcome) -> Result<(), E> + Send,
) -> Result<(), E> {
    if !matches!(options.trust, Some(Trust::File(_))) {
        options.table.require_unused("--trust").map_err(Error::from)?;
    }
    refuse_unfit_assumptions(problems, &options.assumptions, options.trust.is_some())?;
    let own_table;
    let trusted = match &options.trust {
        None => &[],
        Some(Trust::Known) => KnownTable::records(),
        Some(Trust::File(path)) => {
            own_table = [KnownTable::read(path, &options.table, monitor)?];
            &own_table[..]
        }
    };
    let store = &Store::open(&options.batch, monitor)?;
    let batch = Batch { options, trusted, store, programs: ProgramCache::default(), monitor };
    // One pointer to the atlas is enough for a batch.
    let mut has_pointed = false;
    run_each(
        problems,
        monitor,
        |problem| batch.answer(problem),
        |problem, result| {
            let bound = result.as_ref().ok().and_then(|outcome| outcome.bound.as_ref().ok());
            if let Some(pointer) =
                bound.filter(|_| !has_pointed && options.assumptions.is_empty()).and_then(atlas::pointer)
            {
                has_pointed = true;
                monitor.note(pointer);
            }
            deliver(
                result.unwrap_or_else(|error| Outcome {
                    problem: Some(problem.clone()),
                    ..Outcome::new(None, Err(error))
                }),
            )
        },
    )
}

pub(crate) fn refuse_unfit_assumptions(
    problems: &[Problem],
    assumptions: &[Assumption],
    trusts: bool,
) -> Result<(), Error> {
    if assumptions.is_empty() {
        return Ok(());
    }
    require!(!trusts, "a table's figures are not combined with assumptions; leave out --trust");
    problems.iter().try_for_each(|problem| Ok(models_assuming(problem, assumptions).map(drop)?))
}

struct Batch<'a> {
    options: &'a BestOptions,
    trusted: &'a [KnownTable],
    store: &'a Store<'a>,
    programs: ProgramCache,
    monitor: &'a Monitor,
}

impl Batch<'_> {
    fn answer(&self, problem: &Problem) -> Result<Outcome, Error> {
        let task = self.monitor.start(format_args!("{problem} best"), self.options.batch.solving.timeout);
        if !self.options.assumptions.is_empty() {
            return self.answer_assuming(problem, &task);
        }
        let certified = self.store.best(problem, self.options.effort, || self.search(problem, false, &task))?;
        if self.trusted.is_empty() {
            return Ok(certified);
        }
        // A table's word is used only where it gives more than can be proven.
        let trusting = self.search(problem, true, &task)?;
        let is_better = match (&trusting.bound, &certified.bound) {
            (Ok(new), Ok(old)) => problem.relation().is_stronger(new.integer(), old.integer()),
            _ => false,
        };
        let refutation = trusting.bound.as_ref().ok().and_then(|bound| known::refutation(bound, self.trusted));
        self.store.set_aside_conditional(problem, self.trusted, is_better && refutation.is_none())?;
        if let Some(refutation) = refutation {
            return Err(Error::Rejected(format!("{refutation}; correct that table")));
        }
        Ok(if is_better { self.store.keep_derivation(trusting, self.options.effort) } else { certified })
    }

    /// The bound on all codes is sought too, since it holds for these, and may be the better.
    fn answer_assuming(&self, problem: &Problem, task: &Task) -> Result<Outcome, Error> {
        let (effort, models) = (self.options.effort, models_assuming(problem, &self.options.assumptions)?);
        let (own, mut is_complete) = search_assuming(&models, effort, self, task);
        let code = known::code_size(problem).unwrap_or_else(|| advice(problem).easy_code());
        let is_stronger = |one: &BigInt, other: &BigInt| problem.relation().is_stronger(one, other);
        let mut general = None;
        if own.as_ref().is_none_or(|own| is_stronger(&code, &own.bound)) {
            let (fact, has_ended) = Search::run(problem, effort, false, self, task);
            is_complete &= has_ended;
            general = fact.filter(|fact| own.as_ref().is_none_or(|own| is_stronger(&fact.bound, &own.bound)));
        }
        self.monitor.check()?;
        let draft = match (general, own) {
            (Some(fact), _) => restated(self.proof_of(&fact, task)?, models[0].clone(), fact.bound.clone()),
            (None, Some(fact)) => self.proof_of(&fact, task)?,
            (None, None) => return Err(Error::Failed(NOTHING.to_owned())),
        };
        Ok(self.store.keep_assuming(self.checked(&draft, is_complete, task)?, &models[0]))
    }

    fn proof_of(&self, fact: &Fact, task: &Task) -> Result<Derivation, Error> {
        Ok(simplify(assemble(fact, &|model| self.programs.certificate(model))?, task))
    }

    fn search(&self, problem: &Problem, trusts: bool, task: &Task) -> Result<Outcome, Error> {
        let (fact, is_complete) = Search::run(problem, self.options.effort, trusts, self, task);
        self.monitor.check()?;
        let cliques = by_cliques(problem).filter(|cliques| fact.as_ref().is_none_or(|fact| cliques.claim < fact.bound));
        let draft = match (cliques, fact) {
            (Some(cliques), _) => cliques.into(),
            (None, Some(fact)) => self.proof_of(&fact, task)?,
            (None, None) => return Err(Error::Failed(NOTHING.to_owned())),
        };
        self.checked(&draft, is_complete, task)
    }

    fn checked(&self, draft: &Derivation, is_complete: bool, task: &Task) -> Result<Outcome, Error> {
        let problem = draft.problem();
        if !is_complete && task.deadline.has_passed() {
            self.monitor.warn(format_args!("{problem}: the time ran out, so this is the best bound so far"));
        }
        // The bound is what the checker finds in the text, however late it is.
        let derivation: Derivation = draft.to_string().parse()?;
        let outcome =
            Outcome::of_derivation(&derivation, &self.monitor.start_unhurried(format_args!("{problem} check")));
        self.monitor.check()?;
        Ok(Outcome { derivation: Some(Box::new(derivation)), settled: (!is_complete).then_some(false), ..outcome })
    }
}

impl Sources for Batch<'_> {
    fn solver(&self) -> Solver {
        self.options.batch.solving.solver
    }

    fn solve(&self, model: &Model, task: &Task) -> Option<Trial> {
        self.programs.trial(model, self.store, task)
    }

    fn stored(&self, problem: &Problem) -> Vec<Model> {
        self.store.programs_for(problem)
    }

    fn code_size(&self, problem: &Problem) -> Option<BigInt> {
        known::code_size(problem)
    }

    fn trusted(&self, problem: &Problem) -> Option<(BigInt, String)> {
        let listed = self.trusted.iter().filter_map(|table| Some((table.bound_on(problem)?, &table.name)));
        let best =
            listed.reduce(|best, other| if problem.relation().is_stronger(other.0, best.0) { other } else { best });
        best.map(|(bound, source)| (bound.clone(), source.clone()))
    }
}
