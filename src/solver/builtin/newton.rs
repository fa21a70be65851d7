//! The Newton equations at one iterate, in the symmetrisation of Helmberg, Kojima, Monteiro and others (HKM).
//!
//! With `P` the primal residual and `C` the target for the product `XY`:
//!
//! ```text
//! dX = sum dx_i F_i + P        Y + dY = sym(X^-1 (C - dX Y))        <F_i, Y + dY> = c_i
//! ```

use super::frame::Frame;
use super::iterate::{Iterate, Residuals};
use crate::solver::linear::{Blocks, Program, Real, Triangle, scalars};

pub struct Newton<'a, T: Real> {
    program: &'a Program<T>,
    point: &'a Iterate<T>,
    residuals: &'a Residuals<T>,
    pub frame: &'a Frame<T>,
    /// The Schur complement, factored.
    schur: &'a Triangle<T>,
    /// `-X^-1 P Y`.
    carried: Blocks<T>,
}

/// A solution of the equations, short of the costly `dY`.
pub struct Direction<T: Real> {
    /// `C`, `dX` and `dY` in the frame.
    pub target: Blocks<f64>,
    pub slack: Blocks<f64>,
    pub dual: Blocks<f64>,
    /// `dx`, `dX` and `X^-1 C`.
    unscaled: Iterate<T>,
}

impl<'a, T: Real> Newton<'a, T> {
    pub fn new(
        program: &'a Program<T>,
        point: &'a Iterate<T>,
        residuals: &'a Residuals<T>,
        frame: &'a Frame<T>,
        schur: &'a Triangle<T>,
    ) -> Self {
        let product = program.product_at_slots(&frame.slack_inverse, &residuals.primal, &point.dual);
        let carried = product.scalar_like(T::ZERO).plus(-1.0, &product);
        Self { program, point, residuals, frame, schur, carried }
    }

    /// The direction towards `XY = 0`.
    pub fn predictor(&self) -> Direction<T> {
        self.solve(self.frame.dual.scalar_like(0.0), self.carried.scalar_like(T::ZERO))
    }

    /// `target` is symmetric, and in the frame.
    pub fn towards(&self, target: Blocks<f64>) -> Direction<T> {
        let unscaled = self.frame.unscaled(&target);
        self.solve(target, unscaled)
    }

    fn solve(&self, target: Blocks<f64>, unscaled: Blocks<T>) -> Direction<T> {
        let x = self.schur.solve(&self.program.dual_residual(&self.carried.clone().plus(1.0, &unscaled)));
        let change = self.program.combination(&x).plus(1.0, &self.residuals.primal);
        let slack = self.frame.scaled(&change);
        let dual = target.clone().plus(-1.0, &slack.symmetric_product(&self.frame.dual)).plus(-1.0, &self.frame.dual);
        Direction { target, slack, dual, unscaled: Iterate { x, slack: change, dual: unscaled } }
    }

    /// `dx`, `dX` and `dY`.
    pub fn completed(&self, direction: Direction<T>) -> Iterate<T> {
        let (Iterate { x, slack, dual: aimed }, dual) = (direction.unscaled, &self.point.dual);
        let moved = self.frame.slack_inverse.symmetric_product(&slack.times(dual));
        Iterate { x, slack, dual: aimed.plus(-1.0, &moved).plus(-1.0, dual) }
    }

    /// How far rounding has put `direction` from the dual equations, squared, in the metric of the cone at `Y`.
    ///
    /// Well below 1, a later and more exact step removes the error at no cost.
    pub fn rounding_error(&self, direction: &Iterate<T>) -> f64 {
        let error = self.program.dual_residual(&self.point.dual.clone().plus(1.0, &direction.dual));
        scalars::dot_slices(&error, &self.schur.solve(&error)).to_f64() / self.frame.mu
    }
}
