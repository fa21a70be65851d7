//! The certificates of an output folder, which several runs may fill at once.

use std::path::{Path, PathBuf};
use std::{fs, io};

use crate::certificate::{Bound, Certificate, Rejection};
use crate::model::Model;

/// What the checker made of a certificate in a file.
#[derive(Clone, Debug)]
pub(crate) struct Checked {
    pub bound: Bound,
    pub solver: Option<String>,
}

/// What a folder held in the place of a model's certificate.
pub(crate) enum Found {
    Nothing,
    Proof(Checked),
    /// With the reason.
    Unusable(String),
}

/// What [`keep`] did, if not simply write the certificate.
#[derive(Default)]
pub(crate) struct Kept {
    /// The stored certificate that stays because it proves more.
    pub better: Option<Checked>,
    /// Where the unusable file went that was in the way.
    pub moved: Option<PathBuf>,
}

pub(crate) fn path_of(folder: &Path, model: &Model) -> PathBuf {
    folder.join(format!("{}.cert", model.file_stem()))
}

fn read(path: &Path) -> Result<Certificate, Rejection> {
    crate::text::read(path).map_err(|error| Rejection(error.to_string()))?.parse()
}

pub(crate) fn check(certificate: Certificate) -> Result<Checked, Rejection> {
    Ok(Checked { bound: certificate.check()?, solver: certificate.solver })
}

pub(crate) fn find(path: &Path, model: &Model) -> Found {
    if !path.is_file() {
        return Found::Nothing;
    }
    let checked = read(path).and_then(|certificate| match certificate.model() {
        own if own == model => check(certificate),
        other => Err(Rejection(format!("it is for another program, of {} by {}", other.problem(), other.method()))),
    });
    checked.map_or_else(|rejection| Found::Unusable(rejection.0), Found::Proof)
}

/// Stores the certificate, unless the one at `path` proves as much.
pub(crate) fn keep(path: &Path, certificate: &Certificate) -> io::Result<Kept> {
    let mut kept = Kept::default();
    crate::atomic::update(path, || {
        match find(path, certificate.model()) {
            Found::Nothing => {}
            Found::Unusable(_) => kept.moved = Some(move_aside(path)?),
            Found::Proof(stored) => {
                let offered = certificate.check().map_err(io::Error::other)?;
                let (relation, old, new) = (offered.relation(), stored.bound.value(), offered.value());
                if !relation.is_stronger(new, old) {
                    kept.better = (old != new).then_some(stored);
                    return Ok(None);
                }
            }
        }
        Ok(Some(certificate.to_string()))
    })?;
    Ok(kept)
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
    use crate::certificate::Multipliers;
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
                assert_eq!(keep(&path, offered).unwrap().better.is_some(), yields);
                assert_eq!(&read(&path).unwrap(), stays);
            }
        }
    }
}
