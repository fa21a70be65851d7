//! The names of all that a proof uses.

use itertools::Itertools;

use crate::exact::certificate::{Bound, Step};
use crate::exact::families::covering::Origin;
use crate::exact::programs::Spread;

/// The programs and rules in the order of the steps, and then what the programs add: `delsarte size cosets`.
pub(super) fn proof_of(bound: &Bound) -> String {
    if bound.is_witness() {
        return bound.method().to_string();
    }
    let cited = |step: &Step| step.cites.iter().map(|&place| &bound.steps()[place]).collect_vec();
    let steps = bound.steps().iter().filter(|step| !step.is_restated(&cited(step)));
    steps.clone().map(|step| step.by.as_str()).chain(steps.flat_map(further)).unique().join(" ")
}

/// What a step's program has beyond its method.
pub(super) fn further<'a>(step: &Step) -> Vec<&'a str> {
    let Some(model) = &step.model else { return vec![] };
    // An assumption that no step proves is no ingredient, but a condition.
    let spheres = (!step.cites.is_empty()).then_some("spheres");
    let spreads = model.size().into_iter().flat_map(|size| &size.spreads).map(|spread| match spread {
        Spread::Cosets(_) => "cosets",
        Spread::Subsets(_) => "subsets",
    });
    let inequalities = model.origins().map(|origin| match origin {
        // The word `sphere` would be mistaken for `spheres`.
        Origin::Sphere => "sphere-covering",
        Origin::VanWee => "van-wee",
        Origin::PairCovering => "pair-covering",
        Origin::PairRank => "pair-rank",
        Origin::Induced { .. } => "induced",
        Origin::Own(_) => "own",
    });
    spheres.into_iter().chain(model.size().map(|_| "size")).chain(spreads).chain(inequalities).unique().collect()
}
