//! The folder's conditional answers: those for assumptions, and those that must keep in step with a table.

use super::{Remarks, Store, Subject, file};
use crate::exact::certificate::{Derivation, Reason};
use crate::exact::model::Model;
use crate::exact::problem::Problem;
use crate::known::KnownTable;
use crate::prove::Outcome;
use crate::system::{Error, text};

impl Store<'_> {
    /// Stores the answer for the assumptions of `model`, under a name of its own. A better one that is there stays.
    pub fn keep_assuming(&self, outcome: Outcome, model: &Model) -> Outcome {
        let (Some(folder), Ok(bound), Some(derivation)) = (&self.options.out, &outcome.bound, &outcome.derivation)
        else {
            return outcome;
        };
        let text = Remarks { is_unsettled: outcome.settled == Some(false), ..Remarks::default() }.below(derivation);
        let (subject, path) = (Subject::Assuming(model), Subject::Assuming(model).path_in(folder));
        let better = file::keep(&path, subject, bound, &text, self.monitor);
        outcome.after(better.map(|better| (path, better)))
    }

    /// Renames the problem's conditional certificate if it cites a figure that `tables` no longer give. One that cites
    /// another table is renamed only if a new one `is_coming` to take its place.
    pub fn set_aside_conditional(
        &self,
        problem: &Problem,
        tables: &[KnownTable],
        is_coming: bool,
    ) -> Result<(), Error> {
        let path = self.options.out.as_ref().map(|folder| folder.join(problem.best_file(true)));
        let Some(path) = path.filter(|path| path.is_file()) else { return Ok(()) };
        let stored = text::read(&path).ok().and_then(|text| text.parse::<Derivation>().ok());
        let reason = match stored {
            Some(stored) => stored.steps.iter().find_map(|step| {
                let Reason::Trust(source) = &step.reason else { return None };
                let figure = format!("{} {} {}", step.problem, step.problem.relation(), step.claim);
                match tables.iter().find(|table| table.is_cited_as(source)) {
                    Some(table) if table.upholds(&step.problem, &step.claim) => None,
                    Some(table) => Some(format!("it rests on {figure}, which {} no longer gives", table.name)),
                    None => is_coming.then(|| format!("it rests on {figure} of another table, {source}")),
                }
            }),
            None => is_coming.then(|| "it cannot be read".to_owned()),
        };
        if let Some(reason) = reason {
            let aside = file::move_aside(&path).map_err(|cause| Error::writing(&path, cause))?;
            self.monitor.warn(format_args!("{} is now {}: {reason}", path.display(), aside.display()));
        }
        Ok(())
    }
}
