//! Looks for a good induced inequality. Whatever it finds is derived again like any other.

use itertools::iproduct;
use num_bigint::BigInt;
use num_rational::BigRational;

use super::Space;
use super::inequality::{Derivation, Inequality, Term};

const MAX_WEIGHT: usize = 6;

/// Among the sums of sphere covering over the radii 0, 1 and 2 with small weights, each divided by one of its own
/// coefficients, the first with the best counting bound.
pub(crate) fn best_induced(space: Space) -> Inequality {
    let sphere = Inequality(Derivation::Sphere);
    let mut best = (BigRational::default(), sphere.clone());
    for (w_2, w_1, w_0) in iproduct!(0..=MAX_WEIGHT, 0..=MAX_WEIGHT, 0..=MAX_WEIGHT) {
        let terms: Vec<_> = [w_0, w_1, w_2]
            .into_iter()
            .enumerate()
            .filter(|&(_, weight)| weight > 0)
            .map(|(radius, weight)| Term { weight: weight.into(), inequality: sphere.clone(), radius })
            .collect();
        let induced = |divisor: BigInt| Inequality(Derivation::Induced { terms: terms.clone(), divisor });
        let Ok(sum) = induced(1.into()).derive(space) else { continue };
        for divisor in sum.lambda.iter().filter(|&lambda| lambda > &BigInt::ZERO) {
            let rounded = sum.divided_up(divisor);
            let density = BigRational::new(rounded.beta.clone(), rounded.total_weight(space));
            if density > best.0 {
                best = (density, induced(divisor.clone()));
            }
        }
    }
    best.1
}
