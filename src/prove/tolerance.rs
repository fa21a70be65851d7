//! How near a solver's point must come to a size to meet it.

use num_traits::ToPrimitive;

use crate::exact::model::Model;

/// A mean square distance from the model's size that is taken for 0. An assumption may be missed by a single pair of words.
pub(super) fn no_miss(model: &Model) -> f64 {
    const USUAL: f64 = 1e-5;
    let words = model.size().filter(|_| model.assumes_distances()).and_then(|size| size.words.to_f64());
    words.map_or(USUAL, |words| USUAL / words / words)
}
