//! Which scalings and perturbations are tried, and when to stop.

use super::Proof;
use crate::model::Model;
use crate::scaling::Recipe;
use crate::solver::Solver;

const MAX_ATTEMPTS: usize = 6;
/// The built-in solver tries again above this gap even when the integer is settled.
const ACCEPTED_GAP: f64 = 1e-10;

/// The relative gap asked of the built-in solver: a little under 1e-12, and less where that would leave a large
/// integer open.
pub(super) fn gap_to_reach(recipe: Recipe) -> f64 {
    (1e-4 * 0.5f64.powi(recipe.size_log as i32)).clamp(1e-24, 2e-13)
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
    let found = best.filter(|proof| proof.gap() < 0.5).map(|proof| proof.bound().integer().bits() as i64 - 1);
    let base = found.filter(|log| (log - first.size_log).abs() > 2).map_or(first, |log| Recipe::for_size(model, log));
    let other = if base.density_log == 0 { base.with_density(model) } else { Recipe { density_log: 0, ..base } };
    let shifted = |recipe, log| Recipe { shift_log: Some(log), ..recipe };
    let recipes = match builtin {
        true => vec![base, other],
        false => vec![base, shifted(base, -30), other, shifted(base, -37), shifted(base, -23), shifted(other, -30)],
    };
    recipes.into_iter().find(|recipe| !tried.contains(recipe))
}
