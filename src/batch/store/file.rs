//! One certificate's file, which several runs may write at once.

use std::path::{Path, PathBuf};
use std::{fs, io};

use super::Subject;
use super::remarks::Remarks;
use crate::exact::certificate::{Bound, Certificate, Derivation, Reason};
use crate::exact::model::Model;
use crate::exact::programs::Method;
use crate::prove::Outcome;
use crate::system::{Error, Monitor, atomic, text};

/// What the file at `path` proves of its subject, or why it is unusable; `None` if there is no file.
pub(super) fn find(path: &Path, subject: Subject, monitor: &Monitor) -> Option<(Outcome, Remarks)> {
    let read = |text: String| {
        let (derivation, remarks): (Derivation, _) = (text.parse()?, Remarks::of_text(&text));
        let model = derivation.as_certificate().map(Certificate::model);
        let is_witness = derivation.as_witness().is_some();
        let is_own = match subject {
            Subject::Program(own) | Subject::Step(own) => model == Some(own),
            Subject::Problem(own) => derivation.problem() == own && !derivation.conditional && !is_witness,
            Subject::Assuming(own) => {
                let is_alike = |other: &Model| (other.assumptions(), other.size()) == (own.assumptions(), None);
                let last = derivation.steps.last().map(|step| &step.reason);
                derivation.problem() == own.problem()
                    && matches!(last, Some(Reason::Program(last)) if is_alike(&last.model))
            }
            Subject::Witness(own) => derivation.problem() == own && is_witness,
        };
        if !is_own {
            let method = model.map_or(if is_witness { Method::Witness } else { Method::Best }, Model::method);
            return Err(Error::Rejected(format!("it is for another program, of {} by {method}", derivation.problem())));
        }
        let outcome = Outcome::of_derivation(&derivation, &monitor.start_unhurried(path.display()));
        Ok((Outcome { settled: remarks.is_unsettled.then_some(false), ..outcome }, remarks))
    };
    let found = path.is_file().then(|| text::read(path))?.and_then(read);
    let (outcome, remarks) = found.unwrap_or_else(|error| (Outcome::new(None, Err(error)), Remarks::default()));
    Some((outcome.at(path), remarks))
}

/// Stores a `text` that proves the bound `new`, unless the file proves as much. If that proves more, its outcome is returned.
pub(super) fn keep(
    path: &Path,
    subject: Subject,
    new: &Bound,
    text: &str,
    monitor: &Monitor,
) -> Result<Option<Outcome>, Error> {
    let mut better = None;
    let revise = || {
        match find(path, subject, monitor) {
            None => {}
            // It was not checked, so it may be good.
            Some((Outcome { bound: Err(error @ (Error::Cancelled | Error::Failed(_))), .. }, _)) => {
                return Err(io::Error::other(error));
            }
            Some((Outcome { bound: Err(_), .. }, _)) => {
                monitor.note(format_args!("the unusable {} is now {}", path.display(), move_aside(path)?.display()));
            }
            Some((ref stored @ Outcome { bound: Ok(ref old), .. }, remarks)) => {
                // Derivations are compared as integers, since a rule has no finer value.
                let value = |bound: &Bound| match subject {
                    Subject::Program(_) | Subject::Step(_) => bound.value().clone(),
                    Subject::Problem(_) | Subject::Assuming(_) | Subject::Witness(_) => bound.integer().clone().into(),
                };
                let offered = Remarks::of_text(text);
                if old.relation().is_stronger(&value(old), &value(new)) {
                    let (name, value) = (path.display(), old.value_text());
                    monitor.note(format_args!("{name} stays, as its value {value} is better than the new one"));
                    if !remarks.is_cut_short || offered.is_cut_short {
                        better = Some(stored.clone());
                        return Ok(None);
                    }
                    // The solver has now run to its end, so the old certificate is final.
                    better = Some(Outcome { settled: Some(!offered.is_unsettled), ..stored.clone() });
                    let old: Derivation =
                        text::read(path).map_err(io::Error::other)?.parse().map_err(io::Error::other)?;
                    return Ok(Some(offered.below(&old)));
                }
                let went_further = remarks.effort > offered.effort || offered.is_cut_short && !remarks.is_cut_short;
                if value(old) == value(new) && went_further {
                    better = Some(stored.clone());
                    return Ok(None);
                }
            }
        }
        Ok(Some(text.to_owned()))
    };
    atomic::update(path, revise).map_err(|cause| Error::writing(path, cause))?;
    Ok(better)
}

/// What this release cannot use may still be someone's work: a renamed proof, or one in a later format.
pub(super) fn move_aside(path: &Path) -> io::Result<PathBuf> {
    let mut names = (1..u32::MAX).map(|number| path.with_extension(format!("cert.old{number}")));
    let free = names.find(|name| !name.exists()).ok_or(io::ErrorKind::AlreadyExists)?;
    match fs::rename(path, &free) {
        // With no locks, a rival may have moved it first.
        Err(error) if error.kind() != io::ErrorKind::NotFound => Err(error),
        _ => Ok(free),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::exact::certificate::Multipliers;
    use crate::{Options, prove};

    #[test]
    fn the_better_certificate_stays_in_either_direction() {
        for (name, method, trivial) in [("A(7,3)", Method::Delsarte, 256), ("K(7,1)", Method::PairsLp, 0)] {
            let model = Model::new(name.parse().unwrap(), method).unwrap();
            let good = prove(&model, &Options::default()).unwrap().certificate().clone();
            let weak = Certificate { claim: trivial.into(), multipliers: Multipliers::default(), ..good.clone() };
            let folder = tempfile::tempdir().unwrap();
            let path = Subject::Program(&model).path_in(folder.path());
            for (offered, stays, yields) in [(&weak, &weak, false), (&good, &good, false), (&weak, &good, true)] {
                let (bound, text) = (offered.check().unwrap(), offered.to_string());
                let better = keep(&path, Subject::Program(&model), &bound, &text, &Monitor::default()).unwrap();
                assert_eq!(better.is_some(), yields);
                assert_eq!(text::read(&path).unwrap(), stays.to_string());
            }
        }
    }
}
