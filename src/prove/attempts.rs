//! Which scalings and perturbations are tried, and when to stop.

use super::Proof;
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
/// What double-double reaches on a well scaled program.
const FINEST_GAP: f64 = 1e-24;
/// A proof within this gap tells the code's size to a factor of two.
const TELLING_GAP: f64 = 0.5;
/// Scaling copes with a size that is off by this many bits.
const TOLERATED_BITS: i64 = 2;
/// Logarithms of cost shifts: near the 1e-9 to which external solvers meet the dual equations, and to either side.
const SHIFT: i64 = -30;
const SMALL_SHIFT: i64 = -37;
const LARGE_SHIFT: i64 = -23;

pub(super) fn gap_to_reach(recipe: Recipe) -> f64 {
    (WORDS_OF_GAP * 0.5f64.powi(recipe.size_log as i32)).clamp(FINEST_GAP, USUAL_GAP)
}

/// The next recipe worth trying.
pub(super) fn next(model: &Model, solver: Solver, tried: &[Recipe], best: Option<&Proof>) -> Option<Recipe> {
    let Some(&first) = tried.first() else { return Some(Recipe::standard(model)) };
    let builtin = solver == Solver::Builtin;
    let done = best.is_some_and(|proof| proof.is_settled() && (!builtin || proof.gap() <= ACCEPTED_GAP));
    if done || tried.len() >= MAX_ATTEMPTS {
        return None;
    }
    // The size that the solver found is a better guide than the classical bounds, if they were far off.
    let found = best.filter(|proof| proof.gap() < TELLING_GAP).map(|proof| proof.bound().integer().bits() as i64 - 1);
    let base = found
        .filter(|log| (log - first.size_log).abs() > TOLERATED_BITS)
        .map_or(first, |log| Recipe::for_size(model, log));
    let other = if base.density_log == 0 { base.with_density(model) } else { Recipe { density_log: 0, ..base } };
    let shifted = |recipe, log| Recipe { shift_log: Some(log), ..recipe };
    let recipes = match builtin {
        true => vec![base, other],
        false => vec![
            base,
            shifted(base, SHIFT),
            other,
            shifted(base, SMALL_SHIFT),
            shifted(base, LARGE_SHIFT),
            shifted(other, SHIFT),
        ],
    };
    recipes.into_iter().find(|recipe| !tried.contains(recipe))
}
