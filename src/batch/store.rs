//! The certificates of an output folder, which several runs may fill at once.

use std::path::{Path, PathBuf};
use std::{fs, io};

use crate::exact::certificate::Certificate;
use crate::exact::error::require;
use crate::exact::model::Model;
use crate::prove::Outcome;
use crate::system::{Error, Monitor, atomic, files, text};

pub(super) fn path_of(folder: &Path, model: &Model) -> PathBuf {
    folder.join(format!("{}.cert", model.file_stem()))
}

pub(super) fn is_named_as_certificate(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("cert"))
}

/// The `*.cert` files of a folder, by name.
pub(crate) fn certificates_in(folder: &Path) -> Result<Vec<PathBuf>, Error> {
    let mut files = files::paths_in(folder)?;
    files.retain(|file| is_named_as_certificate(file));
    require!(!files.is_empty(), "the folder {} holds no *.cert file; `bound --out` writes them", folder.display());
    Ok(files)
}

fn read(path: &Path) -> Result<Certificate, Error> {
    Ok(text::read(path)?.parse()?)
}

/// What the file at `path` proves for this model, or why it is unusable; `None` if there is no file.
pub(super) fn find(path: &Path, model: &Model, monitor: &Monitor) -> Option<Outcome> {
    let check = |own| Outcome::of_certificate(&own, &monitor.start(path.display(), None));
    let own = path.is_file().then(|| read(path))?.and_then(|certificate| match certificate.model() {
        own if own == model => Ok(certificate),
        other => {
            Err(Error::Rejected(format!("it is for another program, of {} by {}", other.problem(), other.method())))
        }
    });
    Some(own.map_or_else(|error| Outcome::new(None, Err(error)), check).at(path))
}

/// Stores the certificate, unless the one at `path` proves as much. If that proves more, its outcome is returned.
pub(super) fn keep(path: &Path, certificate: &Certificate, monitor: &Monitor) -> Result<Option<Outcome>, Error> {
    let mut better = None;
    let revise = || {
        match find(path, certificate.model(), monitor) {
            None => {}
            // It was not checked, so it may be good.
            Some(Outcome { bound: Err(error @ (Error::Cancelled | Error::Failed(_))), .. }) => {
                return Err(io::Error::other(error));
            }
            Some(Outcome { bound: Err(_), .. }) => {
                monitor.note(format_args!("the unusable {} is now {}", path.display(), move_aside(path)?.display()));
            }
            Some(ref stored @ Outcome { bound: Ok(ref old), .. }) => {
                let new = certificate.check().map_err(io::Error::other)?;
                if old.relation().is_stronger(old.value(), new.value()) {
                    let (path, value) = (path.display(), old.value_text());
                    monitor.note(format_args!("{path} stays, as its value {value} is better than the new one"));
                    better = Some(stored.clone());
                }
                if !new.relation().is_stronger(new.value(), old.value()) {
                    return Ok(None);
                }
            }
        }
        Ok(Some(certificate.to_string()))
    };
    atomic::update(path, revise).map_err(|cause| Error::writing(path, cause))?;
    Ok(better)
}

/// What this release cannot use may still be someone's work: a renamed proof, or one in a later format.
fn move_aside(path: &Path) -> io::Result<PathBuf> {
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
    use crate::{Method, Options, prove};

    #[test]
    fn the_better_certificate_stays_in_either_direction() {
        for (name, method, trivial) in [("A(7,3)", Method::Delsarte, 256), ("K(7,1)", Method::PairsLp, 0)] {
            let model = Model::new(name.parse().unwrap(), method).unwrap();
            let good = prove(&model, &Options::default()).unwrap().certificate().clone();
            let weak = Certificate { claim: trivial.into(), multipliers: Multipliers::default(), ..good.clone() };
            let folder = tempfile::tempdir().unwrap();
            let path = path_of(folder.path(), &model);
            for (offered, stays, yields) in [(&weak, &weak, false), (&good, &good, false), (&weak, &good, true)] {
                assert_eq!(keep(&path, offered, &Monitor::default()).unwrap().is_some(), yields);
                assert_eq!(&read(&path).unwrap(), stays);
            }
        }
    }
}
