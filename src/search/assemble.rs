//! Writes a fact out as a derivation, with only the steps that it needs.

use std::collections::HashMap;
use std::sync::Arc;

use itertools::Itertools;
use num_bigint::BigInt;

use super::fact::{Fact, Ground};
use super::programs::with_spheres;
use crate::exact::certificate::{Certificate, Derivation, Inference, Lagrangian, Multipliers, Reason};
use crate::exact::model::{Assumption, Model};
use crate::system::Error;

/// `certificate_of` gives the certificate of a program that the search had solved.
pub(crate) fn assemble(
    fact: &Fact,
    certificate_of: &dyn Fn(&Model) -> Result<Certificate, Error>,
) -> Result<Derivation, Error> {
    let mut assembly = Assembly { steps: vec![], places: HashMap::new(), certificate_of };
    assembly.add(fact)?;
    let is_condition = |step: &Inference| match &step.reason {
        Reason::Program(certificate) => certificate.model.assumes_distances(),
        reason => matches!(reason, Reason::Trust(_)),
    };
    let conditional = assembly.steps.iter().any(is_condition);
    Ok(Derivation { steps: assembly.steps, conditional })
}

/// The same bound, stated for the codes that meet the model's assumptions.
pub(crate) fn restated(Derivation { mut steps, .. }: Derivation, model: Model, claim: BigInt) -> Derivation {
    let (problem, last) = (model.problem().clone(), steps.len() - 1);
    steps[last].claim = claim.clone();
    let certificate = Certificate { model, claim: claim.clone(), solver: None, multipliers: Multipliers::default() };
    steps.push(Inference { problem, claim, reason: Reason::Program(Box::new(certificate)), cites: vec![last] });
    Derivation { steps, conditional: true }
}

struct Assembly<'a> {
    steps: Vec<Inference>,
    /// By the statement, so that none is proven twice.
    places: HashMap<String, usize>,
    certificate_of: &'a dyn Fn(&Model) -> Result<Certificate, Error>,
}

impl Assembly<'_> {
    /// The place of the fact's step, after those of its premises.
    fn add(&mut self, fact: &Fact) -> Result<usize, Error> {
        let statement = format!("{} {}", fact.problem, fact.bound);
        if let Some(&place) = self.places.get(&statement) {
            return Ok(place);
        }
        let (reason, premises) = match &fact.ground {
            Ground::Rule(rule) => (Reason::Rule(*rule), fact.premises.clone()),
            Ground::Trust(source) => {
                (Reason::Trust(source.replace(|letter| !Derivation::is_source_letter(letter), "")), vec![])
            }
            Ground::Program(model) => {
                let certificate = Certificate { claim: fact.bound.clone(), ..(self.certificate_of)(model)? };
                let (certificate, premises) = without_idle_spheres(certificate, &fact.premises)?;
                (Reason::Program(Box::new(certificate)), premises)
            }
        };
        let cites = premises.iter().map(|premise| self.add(premise)).try_collect()?;
        self.steps.push(Inference { problem: fact.problem.clone(), claim: fact.bound.clone(), reason, cites });
        self.places.insert(statement, self.steps.len() - 1);
        Ok(self.steps.len() - 1)
    }
}

/// Drops each sphere without whose multipliers the claim still holds. A solver gives every row some multiplier.
fn without_idle_spheres(
    certificate: Certificate,
    spheres: &[Arc<Fact>],
) -> Result<(Certificate, Vec<Arc<Fact>>), Error> {
    if spheres.is_empty() {
        return Ok((certificate, vec![]));
    }
    let plain = Model::new(certificate.model.problem().clone(), certificate.model.method())?;
    let plain = certificate.model.size().cloned().into_iter().try_fold(plain, Model::with_size)?;
    let model_with = |kept: &[Arc<Fact>]| with_spheres(&plain, kept).unwrap_or_else(|| plain.clone());
    let (built, mut kept) = (certificate.model.build()?, spheres.to_vec());
    for sphere in spheres {
        let fewer = kept.iter().filter(|other| !Arc::ptr_eq(other, sphere)).cloned().collect_vec();
        let needed = model_with(&fewer);
        let multipliers =
            renumbered(&certificate, |assumption, own| needed.assumptions().contains(assumption).then_some(own));
        if *Lagrangian::new(&built, &multipliers)?.bound().integer() <= certificate.claim {
            kept = fewer;
        }
    }
    let model = model_with(&kept);
    let multipliers =
        renumbered(&certificate, |assumption, _| model.assumptions().iter().position(|other| other == assumption));
    Ok((Certificate { model, multipliers, claim: certificate.claim.clone(), solver: certificate.solver.clone() }, kept))
}

/// The multipliers, with each assumption's moved to the place that `place_of` gives it, or dropped.
fn renumbered(certificate: &Certificate, place_of: impl Fn(&Assumption, usize) -> Option<usize>) -> Multipliers {
    let name = |place: usize| format!("assumption({})", place + 1);
    let assumptions = certificate.model.assumptions().iter().enumerate();
    let names: HashMap<_, _> =
        assumptions.map(|(own, assumption)| (name(own), place_of(assumption, own).map(name))).collect();
    let rows = certificate.multipliers.rows.iter().filter_map(|(name, multiplier)| {
        Some((names.get(name).map_or(Some(name), Option::as_ref)?.clone(), multiplier.clone()))
    });
    Multipliers { rows: rows.collect(), matrices: certificate.multipliers.matrices.clone() }
}
