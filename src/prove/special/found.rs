//! What a special solver finds, and its way through the checker.

use num_rational::BigRational;

use crate::exact::certificate::{Certificate, Multipliers};
use crate::exact::model::Built;
use crate::prove::proof::{Proof, Size};
use crate::prove::rounding::Rounded;
use crate::solver::{Solver, Status};
use crate::system::Error;

/// Multipliers for a program that is maximised, and what the solver believes of them.
pub(super) struct Found {
    pub multipliers: Multipliers,
    pub primal: BigRational,
    pub dual: BigRational,
    pub distances: Vec<(usize, f64)>,
    pub size: Size,
    pub status: Status,
    pub iterations: usize,
}

impl Found {
    /// The bound is what the checker finds in the certificate's text.
    pub fn into_proof(self, built: &Built) -> Result<Proof, Error> {
        let Self { multipliers, primal, dual, distances, size, status, iterations } = self;
        // The check is the dearest step for a graph, so it runs once: on a claim with room, which then takes its result.
        let claim = dual.ceil().to_integer() + 1;
        let solver = Some(Solver::Builtin.to_string());
        let text = Certificate { model: built.model().clone(), claim, solver, multipliers }.to_string();
        let read = || {
            let certificate: Certificate = text.parse()?;
            certificate.check_against(built).map(|bound| (certificate, bound))
        };
        let (mut certificate, bound) = read()
            .map_err(|rejection| Error::Failed(format!("the solver's output gives no certificate: {rejection}")))?;
        certificate.claim = bound.integer().clone();
        let rounded = Rounded { certificate, bound, primal, dual, distances, mean_size: Default::default() };
        Ok(Proof {
            rounded,
            size,
            run: Some((status, Some(iterations))),
            effort: None,
            has_short_x: false,
            is_cut_short: false,
        })
    }
}
