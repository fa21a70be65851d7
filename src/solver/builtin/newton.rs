//! The Newton equations at one iterate, in the symmetrisation of Helmberg, Kojima, Monteiro and others (HKM).
//!
//! With `P` the primal residual and `C` the target for the product `XY`:
//!
//! ```text
//! dX = sum dx_i F_i + P        Y + dY = sym(X^-1 (C - dX Y))        <F_i, Y + dY> = c_i
//! ```

use super::iterate::{Iterate, Residuals};
use crate::solver::linear::{Blocks, Program, Real, Triangle, scalars};

pub struct Newton<'a, T: Real> {
    pub program: &'a Program<T>,
    pub point: &'a Iterate<T>,
    pub residuals: &'a Residuals<T>,
    pub slack_inverse: &'a Blocks<T>,
    /// The Schur complement, factored.
    pub schur: &'a Triangle<T>,
}

impl<T: Real> Newton<'_, T> {
    /// The direction towards `XY = mu I`.
    pub fn towards(&self, mu: f64) -> Iterate<T> {
        self.direction(self.point.slack.scalar_like(mu.into()))
    }

    /// The direction towards `XY = mu I`, allowing for the second-order term that the predictor shows.
    pub fn corrector(&self, predictor: &Iterate<T>, mu: f64) -> Iterate<T> {
        self.direction(self.point.slack.scalar_like(mu.into()).plus(-1.0, &predictor.slack.times(&predictor.dual)))
    }

    fn direction(&self, target: Blocks<T>) -> Iterate<T> {
        let dual_after = |target: Blocks<T>, slack_change: &Blocks<T>| {
            self.slack_inverse.symmetric_product(&target.plus(-1.0, &slack_change.times(&self.point.dual)))
        };
        let x = self.schur.solve(&self.program.dual_residual(&dual_after(target.clone(), &self.residuals.primal)));
        let slack = self.program.combination(&x).plus(1.0, &self.residuals.primal);
        let dual = dual_after(target, &slack).plus(-1.0, &self.point.dual);
        Iterate { x, slack, dual }
    }

    /// How far rounding has put `direction` from the dual equations, squared, in the metric of the cone at `Y`.
    ///
    /// Well below 1, a later and more exact step removes the error at no cost.
    pub fn rounding_error(&self, direction: &Iterate<T>, mu: f64) -> f64 {
        let error = self.program.dual_residual(&self.point.dual.clone().plus(1.0, &direction.dual));
        scalars::dot_slices(&error, &self.schur.solve(&error)).to_f64() / mu
    }
}
