//! The basis in which an iterate's `X` is the identity, and its `Y`, divided by `mu`, is near the identity.
//!
//! However badly the iterate is conditioned, `f64` suffices in this basis to choose a target and a step length.

use super::cone::is_interior;
use super::iterate::Iterate;
use crate::solver::linear::{Blocks, Matrix, Real, Roots, threads};

pub struct Frame<T: Real> {
    roots: Vec<Roots<T>>,
    /// The mean eigenvalue of `XY`.
    pub mu: f64,
    pub slack_inverse: Blocks<T>,
    /// `X` and `Y` in this basis.
    pub slack: Blocks<f64>,
    pub dual: Blocks<f64>,
}

impl<T: Real> Frame<T> {
    /// `None` unless `X` and `Y` are positive definite.
    pub fn new(point: &Iterate<T>, mu: f64) -> Option<Self> {
        let Iterate { slack, dual, .. } = point;
        let factor = |block: usize| {
            let (roots, seen) = Roots::beside(&slack.dense[block], &dual.dense[block])?;
            let mut seen: Matrix<f64> = seen.converted();
            seen.scale(1.0 / mu);
            Some((roots, seen))
        };
        let factored = threads::map(slack.dense.len(), slack.product_work(), factor);
        let (roots, dense): (Vec<_>, Vec<_>) = factored.into_iter().collect::<Option<_>>()?;
        let linear = slack.linear.iter().zip(&dual.linear).map(|(x, y)| x.to_f64() * y.to_f64() / mu).collect();
        let dual = Blocks { dense, linear };
        if !(mu > 0.0 && slack.linear.iter().all(|row| row.to_f64() > 0.0) && is_interior(&dual)) {
            return None;
        }
        let slack_inverse = slack.build_like(
            |block| roots[block].inverse(),
            #[inline(always)]
            |row| T::ONE / slack.linear[row],
        );
        Some(Self { roots, mu, slack_inverse, slack: dual.scalar_like(1.0), dual })
    }

    /// A change of `X`, in this basis.
    pub fn scaled(&self, change: &Blocks<T>) -> Blocks<f64> {
        self.dual.build_like(
            |block| self.roots[block].scaled(&change.dense[block]).converted(),
            #[inline(always)]
            |row| change.linear[row].to_f64() * self.slack_inverse.linear[row].to_f64(),
        )
    }

    /// The `Y` that is `target` in this basis.
    pub fn unscaled(&self, target: &Blocks<f64>) -> Blocks<T> {
        let dense = |block: usize| {
            let mut target = target.dense[block].clone();
            target.scale(self.mu);
            self.roots[block].unscaled(&target.converted())
        };
        self.slack_inverse.build_like(
            dense,
            #[inline(always)]
            |row| self.slack_inverse.linear[row] * T::from(self.mu * target.linear[row]),
        )
    }
}
