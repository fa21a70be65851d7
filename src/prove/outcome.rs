//! What came of one program or one certificate.

use std::path::PathBuf;

use super::{Proof, build};
use crate::exact::certificate::{Bound, Certificate};
use crate::exact::model::Model;
use crate::system::{Error, Task};

/// What came of one program or one certificate.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Outcome {
    /// The program, unless a file was too damaged to name one.
    pub model: Option<Model>,
    /// The checker's bound, or why there is none.
    pub bound: Result<Bound, Error>,
    /// The solver that was used.
    pub solver: Option<String>,
    /// The proof, if it was made just now.
    pub proof: Option<Box<Proof>>,
    /// The file that holds the certificate.
    pub certificate: Option<PathBuf>,
    /// Whether a stored certificate was taken in the place of solving.
    pub reused: bool,
    /// Why the certificate of a proven bound could not be stored.
    pub unstored: Option<Error>,
}

impl Outcome {
    pub(crate) fn new(model: Option<&Model>, bound: Result<Bound, Error>) -> Self {
        let model = model.cloned();
        Self { model, bound, solver: None, proof: None, certificate: None, reused: false, unstored: None }
    }

    pub(crate) fn of_proof(proof: Proof) -> Self {
        let outcome = Self::new(Some(proof.certificate().model()), Ok(proof.bound().clone()));
        Self { solver: proof.certificate().solver.clone(), proof: Some(Box::new(proof)), ..outcome }
    }

    /// What the checker makes of a certificate.
    pub(crate) fn of_certificate(certificate: &Certificate, task: &Task) -> Self {
        let bound = build::check(certificate, task);
        let solver = certificate.solver.clone().filter(|_| bound.is_ok());
        Self { solver, ..Self::new(Some(certificate.model()), bound) }
    }

    pub(crate) fn at(self, path: impl Into<PathBuf>) -> Self {
        Self { certificate: Some(path.into()), ..self }
    }
}
