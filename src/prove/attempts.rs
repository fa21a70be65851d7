//! Which scalings, perturbations and precisions are tried, and when to stop.

use super::Proof;
use super::rounding::Accuracy;
use crate::exact::model::Model;
use crate::prove::scaling::Recipe;
use crate::solver::Solver;

const MAX_ATTEMPTS: usize = 6;
/// The built-in solver tries again above this gap even when the integer is settled.
const ACCEPTED_GAP: f64 = 1e-10;

/// The relative gap asked of the built-in solver. Rounding then leaves it under 1e-12.
const USUAL_GAP: f64 = 2e-13;
/// For a large code the gap must also be under this part of one word, or the integer stays open.
const WORDS_OF_GAP: f64 = 1e-4;
/// What quad-double reaches on a well scaled program.
const FINEST_GAP: f64 = 1e-48;
/// From a code of this many bits on, about 10^10 words, double-double lacks digits however the program is scaled.
const LARGE_CODE_BITS: i64 = 33;
/// A proof within this gap tells the code's size to a factor of two.
const TELLING_GAP: f64 = 0.5;
/// Scaling copes with a size that is off by this many bits.
const TOLERATED_BITS: i64 = 2;
/// Logarithms of cost shifts: near the 1e-9 to which external solvers meet the dual equations, and to either side.
const SHIFT: i64 = -30;
const SMALL_SHIFT: i64 = -37;
const LARGE_SHIFT: i64 = -23;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Attempt {
    pub recipe: Recipe,
    /// Quad-double takes over an earlier attempt with this recipe.
    pub is_wide: bool,
}

pub(super) fn gap_to_reach(recipe: Recipe) -> f64 {
    (WORDS_OF_GAP * 0.5f64.powi(recipe.size_log as i32)).clamp(FINEST_GAP, USUAL_GAP)
}

/// The next attempt worth making. `stalled` is the recipe of an earlier one that quad-double could take over.
pub(super) fn next(
    model: &Model,
    solver: Solver,
    accuracy: Accuracy,
    tried: &[Attempt],
    best: Option<&Proof>,
    stalled: Option<Recipe>,
) -> Option<Attempt> {
    let narrow = |recipe| Attempt { recipe, is_wide: false };
    let Some(first) = tried.first() else { return Some(narrow(Recipe::standard(model))) };
    let builtin = solver == Solver::Builtin;
    let is_close = |proof: &Proof| !builtin || accuracy == Accuracy::Integer || proof.gap() <= ACCEPTED_GAP;
    let done = best.is_some_and(|proof| proof.is_settled() && is_close(proof));
    if done || tried.len() >= MAX_ATTEMPTS || tried.iter().any(|attempt| attempt.is_wide) {
        return None;
    }
    if model.size().is_some() {
        // A search tries many sizes, so one is worth no more than the other scaling.
        return recipes(model, builtin, first.recipe, None).get(1).copied().map(narrow).filter(|_| tried.len() == 1);
    }
    let found = best.filter(|proof| proof.gap() < TELLING_GAP).map(|proof| proof.bound().integer().bits() as i64 - 1);
    let rescaled =
        recipes(model, builtin, first.recipe, found).into_iter().map(narrow).find(|new| !tried.contains(new));
    let wide = stalled.filter(|_| !best.is_some_and(Proof::is_settled)).map(|recipe| Attempt { recipe, is_wide: true });
    // A step in quad-double costs ten in double-double, so another scaling comes first wherever it may be the cure.
    if found.unwrap_or(first.recipe.size_log) >= LARGE_CODE_BITS { wide.or(rescaled) } else { rescaled.or(wide) }
}

/// In the order in which they are tried. `found` is the logarithm of the size that the solver found.
fn recipes(model: &Model, builtin: bool, first: Recipe, found: Option<i64>) -> Vec<Recipe> {
    // That size is a better guide than the classical bounds, if they were far off.
    let base = found
        .filter(|log| (log - first.size_log).abs() > TOLERATED_BITS)
        .map_or(first, |log| Recipe::for_size(model, log));
    let other = if base.density_log == 0 { base.with_density(model) } else { Recipe { density_log: 0, ..base } };
    let shifted = |recipe, log| Recipe { shift_log: Some(log), ..recipe };
    match builtin {
        true => vec![base, other],
        false => vec![
            base,
            shifted(base, SHIFT),
            other,
            shifted(base, SMALL_SHIFT),
            shifted(base, LARGE_SHIFT),
            shifted(other, SHIFT),
        ],
    }
}
