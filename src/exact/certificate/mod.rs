//! Certificates and their checker; `docs/spec/certificate.md` is the specification.

mod bound;
mod check;
mod derivation;
mod derivation_format;
mod dyadic;
mod format;
mod grammar;
#[cfg(all(test, feature = "full"))]
mod tests;
mod witness;

use std::fmt;

pub(crate) use bound::beyond_all;
pub use bound::{Bound, Step};
pub(crate) use check::Lagrangian;
pub use derivation::Derivation;
pub(crate) use derivation::{Inference, Reason, implied_by};
pub(crate) use dyadic::Dyadic;
use num_bigint::BigInt;

use crate::exact::error::InputError;
use crate::exact::kernel::Label;
use crate::exact::model::Model;

/// A claimed bound, with multipliers for the constraints of the program that is to prove it.
///
/// It prints and parses as the text of a `.cert` file. Nothing in it is believed until [`Certificate::check`] accepts.
#[derive(Clone, Debug, PartialEq)]
pub struct Certificate {
    pub(crate) model: Model,
    pub(crate) claim: BigInt,
    /// Which solver found the multipliers; a remark that no check depends on.
    pub(crate) solver: Option<String>,
    pub(crate) multipliers: Multipliers,
}

/// A constraint that is not named has the multiplier 0.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Multipliers {
    pub rows: Vec<(String, Dyadic)>,
    pub matrices: Vec<MatrixMultiplier>,
}

/// `Y = sum v v^T` over the vectors, which is positive semidefinite whatever they are.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct MatrixMultiplier {
    pub name: String,
    pub labels: Vec<Label>,
    /// Each has one number per label. A shorter one lacks leading zeros.
    pub vectors: Vec<Vec<Dyadic>>,
}

/// Why a certificate proves nothing.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Rejection(pub(crate) String);

impl fmt::Display for Rejection {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for Rejection {}

impl From<InputError> for Rejection {
    fn from(error: InputError) -> Self {
        Self(error.0)
    }
}

impl Certificate {
    /// The problem, method and assumptions that the certificate speaks of.
    pub fn model(&self) -> &Model {
        &self.model
    }

    /// The solver that is said to have found the multipliers. No check depends on it.
    pub fn solver(&self) -> Option<&str> {
        self.solver.as_deref()
    }
}
