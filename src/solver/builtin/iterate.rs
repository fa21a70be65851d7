//! A point of the method, and how far it is from solving the program.

use crate::solver::linear::{Blocks, Program, Real, scalars};

/// A point, or a direction from one.
#[derive(Clone)]
pub struct Iterate<T: Real> {
    pub x: Vec<T>,
    /// `X`, which tends to `sum x_i F_i - F_0`.
    pub slack: Blocks<T>,
    /// `Y`.
    pub dual: Blocks<T>,
}

pub struct Residuals<T: Real> {
    /// `sum x_i F_i - F_0 - X`.
    pub primal: Blocks<T>,
    /// `<F_i,Y> - c_i`.
    pub dual: Vec<T>,
    /// `<X,Y>`.
    pub complementarity: f64,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct StepLengths {
    pub primal: f64,
    pub dual: f64,
}

impl<T: Real> Iterate<T> {
    pub fn residuals(&self, program: &Program<T>) -> Residuals<T> {
        Residuals {
            primal: program.combination(&self.x).plus(-1.0, &program.constant).plus(-1.0, &self.slack),
            dual: program.dual_residual(&self.dual),
            complementarity: self.slack.dot(&self.dual).to_f64(),
        }
    }

    pub fn moved(&self, direction: &Self, lengths: StepLengths) -> Self {
        let mut x = self.x.clone();
        scalars::add_scaled(&mut x, lengths.primal.into(), &direction.x);
        Self {
            x,
            slack: self.slack.clone().plus(lengths.primal, &direction.slack),
            dual: self.dual.clone().plus(lengths.dual, &direction.dual),
        }
    }

    pub fn converted<U: Real>(&self) -> Iterate<U> {
        Iterate { x: scalars::converted(&self.x), slack: self.slack.converted(), dual: self.dual.converted() }
    }
}
