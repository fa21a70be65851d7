//! Proves many bounds, and reuses those that a folder holds.

use std::sync::OnceLock;

use super::run_each;
use super::store::{BatchOptions, Store};
use crate::exact::certificate::Bound;
use crate::exact::model::Model;
use crate::known;
use crate::prove::Outcome;
use crate::search::by_rules;
use crate::system::{Error, Monitor};

/// Proves a bound for each model, on the current `rayon` pool, and hands the outcomes to `deliver` in their order.
///
/// One model's failure is its outcome. After an error from `deliver`, running work is finished and no more is started.
pub fn prove_all<E: From<Error> + Send>(
    models: &[Model],
    options: &BatchOptions,
    monitor: &Monitor,
    mut deliver: impl FnMut(Outcome) -> Result<(), E> + Send,
) -> Result<(), E> {
    let (store, hint) = (Store::open(options, monitor)?, OnceLock::new());
    let work = |model: &Model| {
        let outcome = store.program(model)?;
        if let Some(bound) = outcome.bound.as_ref().ok().filter(|bound| hint.get().is_none() && loses_to_a_rule(bound))
        {
            let problem = bound.problem();
            hint.get_or_init(|| {
                monitor.note(format_args!(
                    "a classical rule beats {} on {problem}; `codebounds best '{problem}'` proves more",
                    bound.method()
                ))
            });
        }
        Ok(outcome)
    };
    run_each(models, monitor, work, |model, result| {
        let solver = Some(options.solving.solver.to_string());
        deliver(result.unwrap_or_else(|error| Outcome { solver, ..Outcome::new(Some(model), Err(error)) }))
    })
}

fn loses_to_a_rule(bound: &Bound) -> bool {
    let is_best_possible = known::code_size(bound.problem()).as_ref() == Some(bound.integer());
    let is_plain = bound.steps().iter().all(|step| step.excludes.is_none()) && bound.conditions().is_empty();
    is_plain
        && !is_best_possible
        && by_rules(bound.problem()).is_some_and(|classical| bound.relation().is_stronger(&classical, bound.integer()))
}
