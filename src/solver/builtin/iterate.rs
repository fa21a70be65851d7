//! A point of the method, and how far it is from solving the program.

use crate::solver::ProofGoal;
use crate::solver::linear::{Blocks, Program, Real, largest, scalars};

/// How far the first `X` and `Y` lie beyond the size of the data.
const START_MARGIN: f64 = 1e3;
/// The same for a program that was scaled to have a solution near 1. It saves a tenth of the steps.
const SCALED_START_MARGIN: f64 = 10.0;
/// From a first `X` that is too small, the steps stay short for a hundred iterations.
const FAR_SLACK_MARGIN: f64 = 1e5;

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

#[derive(Clone, Copy, Debug)]
pub struct StepLengths {
    pub primal: f64,
    pub dual: f64,
}

impl<T: Real> Iterate<T> {
    /// Multiples of the identity, large enough to dominate a solution of ordinary size.
    pub fn start(program: &Program<T>, goal: Option<&ProofGoal>) -> Self {
        let (slack_margin, dual_margin) = match goal {
            Some(goal) if goal.is_far => (FAR_SLACK_MARGIN, START_MARGIN),
            Some(_) => (SCALED_START_MARGIN, SCALED_START_MARGIN),
            None => (START_MARGIN, START_MARGIN),
        };
        let sizes = program.matrix_sizes();
        let slack = largest(sizes.iter().copied().chain([program.constant.largest(), 1.0]));
        let ratios = program.costs.iter().zip(&sizes).filter(|(_, size)| **size > 0.0);
        let dual = largest(ratios.map(|(cost, size)| cost.to_f64() / size).chain([1.0]));
        Self {
            x: vec![T::ZERO; program.variables()],
            slack: program.constant.scalar_like((slack_margin * slack).into()),
            dual: program.constant.scalar_like((dual_margin * dual).into()),
        }
    }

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
