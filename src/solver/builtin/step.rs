//! One predictor-corrector step.

use super::cone::Interior;
use super::iterate::{Iterate, Residuals, StepLengths};
use super::newton::Newton;
use crate::solver::SolverError;
use crate::solver::linear::{Program, Real, Schur, Triangle};
use crate::system::Deadline;

/// The boundary is sought a little beyond a full step, so that rounding cannot shorten one that fits.
const SEARCH_MARGIN: f64 = 1.001;
/// Parts of the way to the boundary: nearer to it, the next step would be short.
const FEASIBILITY_FRACTION: f64 = 0.9;
const LEAST_FRACTION: f64 = 0.8;
const FRACTION_RANGE: f64 = 0.15;
/// A step aims at no less than this part of the gap, which keeps the iterates near the path.
const LEAST_CENTRING: f64 = 0.01;

pub struct Step<T: Real> {
    pub point: Iterate<T>,
    pub lengths: StepLengths,
    /// See [`Newton::rounding_error`].
    pub rounding_error: f64,
    pub dependent_columns: usize,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Aim {
    Optimum,
    /// Keeps the gap, which allows the full step that clears the residuals.
    Feasibility,
}

/// Takes steps in one precision, reusing the Schur complement's memory.
pub struct Stepper<'a, T: Real> {
    program: &'a Program<T>,
    schur: Schur<'a, T>,
    factor: Triangle<T>,
    deadline: Deadline<'a>,
}

impl<'a, T: Real> Stepper<'a, T> {
    pub fn new(program: &'a Program<T>, deadline: Deadline<'a>) -> Self {
        Self { program, schur: Schur::new(program), factor: Triangle::zeros(program.variables()), deadline }
    }

    /// `None` if rounding has put `point` outside the cone.
    pub fn step(
        &mut self,
        point: &Iterate<T>,
        residuals: &Residuals<T>,
        aim: Aim,
    ) -> Result<Option<Step<T>>, SolverError> {
        let (Some(slack), Some(dual)) = (Interior::new(&point.slack), Interior::new(&point.dual)) else {
            return Ok(None);
        };
        let longest = |direction: &Iterate<T>, fraction: f64| StepLengths {
            primal: (fraction * slack.longest_step(&direction.slack, SEARCH_MARGIN / fraction)).min(1.0),
            dual: (fraction * dual.longest_step(&direction.dual, SEARCH_MARGIN / fraction)).min(1.0),
        };
        let mu = residuals.complementarity / point.slack.order().max(1) as f64;

        let slack_inverse = &slack.inverse();
        self.schur.form(&mut self.factor, slack_inverse, &point.dual, self.deadline);
        self.factor.factor(self.deadline)?;
        let newton = Newton { program: self.program, point, residuals, slack_inverse, schur: &self.factor };
        let (corrector, fraction) = match aim {
            Aim::Optimum => {
                let predictor = newton.towards(0.0);
                let reach = longest(&predictor, 1.0);
                let centring = centring(point, residuals, &predictor, reach);
                (newton.corrector(&predictor, centring * mu), boundary_fraction(reach))
            }
            Aim::Feasibility => (newton.towards(mu), FEASIBILITY_FRACTION),
        };
        let lengths = longest(&corrector, fraction);

        Ok(Some(Step {
            point: point.moved(&corrector, lengths),
            lengths,
            rounding_error: newton.rounding_error(&corrector, mu),
            dependent_columns: self.factor.dependent_columns(),
        }))
    }
}

/// Mehrotra's rule: the further the predictor gets, the less the corrector needs to centre.
fn centring<T: Real>(point: &Iterate<T>, residuals: &Residuals<T>, predictor: &Iterate<T>, reach: StepLengths) -> f64 {
    let predicted = point.moved(predictor, reach);
    let ratio = predicted.slack.dot(&predicted.dual).to_f64() / residuals.complementarity;
    let exponent = (3.0 * reach.primal.min(reach.dual).powi(2)).max(1.0);
    ratio.clamp(0.0, 1.0).powf(exponent).max(LEAST_CENTRING)
}

/// The part of the way to the boundary that a step goes: less where the path bends.
fn boundary_fraction(reach: StepLengths) -> f64 {
    LEAST_FRACTION + FRACTION_RANGE * reach.primal.min(reach.dual)
}
