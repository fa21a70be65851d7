//! Which programs are worth solving for a problem.

use std::sync::Arc;

use itertools::{Itertools, iproduct};
use num_bigint::BigInt;

use super::fact::Fact;
use crate::exact::families::Sphere;
use crate::exact::families::covering::{Inequality, Origin};
use crate::exact::model::{Assumption, Line, Model, Plain};
use crate::exact::problem::Problem;
use crate::exact::programs::Method;
use crate::families::advice;

/// None, if they would be those of the longer code that a rule leads to.
pub(super) fn methods(problem: &Problem) -> &'static [Method] {
    if problem.outline().extended.is_some() { &[] } else { advice(problem).plan().methods }
}

/// The problem's linear program that takes a size.
pub(crate) fn linear_model(problem: &Problem) -> Option<Model> {
    let on_pairs = Method::every_for(problem).into_iter().filter(|method| method.words() == 2);
    on_pairs.filter_map(|method| Model::new(problem.clone(), method).ok()).find(Model::is_linear)
}

/// The model with every covering inequality that applies, and that says something new.
pub(crate) fn strengthened(model: &Model) -> Model {
    let Some(space) = model.problem().covering() else { return model.clone() };
    let more = [Origin::PairCovering, Origin::PairRank].map(Inequality);
    let all = Inequality::defaults(space).into_iter().chain(more).chain(Inequality::best_induced(model.problem()));
    let derived = all.filter_map(|inequality| Some((inequality.derive(space).ok()?, inequality)));
    let inequalities = derived.unique_by(|(coefficients, _)| coefficients.clone()).map(|(_, inequality)| inequality);
    model.clone().with_inequalities(inequalities).unwrap_or_else(|_| model.clone())
}

/// The spheres whose bounds may limit the program's distance distribution.
pub(super) fn spheres(model: &Model) -> Vec<Sphere> {
    let Some(scheme) = model.builder().scheme else { return vec![] };
    let is_open = |i| (1..scheme.algebra.diameter()).contains(&i) && scheme.allows_distance(i);
    model.problem().family().spheres().into_iter().filter(|sphere| is_open(sphere.distance)).collect()
}

/// The model with a row `A_i <= bound` for each sphere that one of these facts speaks of.
pub(super) fn with_spheres(model: &Model, facts: &[Arc<Fact>]) -> Option<Model> {
    let (scheme, spheres) = (model.builder().scheme?, spheres(model));
    let mut rows = iproduct!(&spheres, facts).filter(|(sphere, fact)| sphere.problem == *fact.problem.kind());
    rows.try_fold(model.clone(), |model, (sphere, fact)| {
        let beyond = (sphere.crowded_from..=scheme.algebra.diameter()).filter(|&j| scheme.allows_distance(j));
        let weights = [(sphere.distance, BigInt::from(1))].into_iter().chain(beyond.map(|j| (j, fact.bound.clone())));
        let words = weights.map(|(j, weight)| (scheme.algebra.sphere(j) * weight, j));
        let (terms, right) = match model.method() {
            Method::Delsarte => (words.map(|(factor, j)| (factor, format!("x({j})"))).collect(), fact.bound.clone()),
            Method::Laurent => {
                let all = words.chain([(-&fact.bound, 0)]);
                (all.map(|(factor, j)| (factor, format!("x({j},0,0,0)"))).collect(), BigInt::ZERO)
            }
            _ => return None,
        };
        model.assuming(Assumption(Line::Assume(Plain { terms, at_least: false, right }))).ok()
    })
}
