//! One step: a factorisation of the Schur complement, and as many directions as repay their work.

use super::cone::is_interior;
use super::correctors::Plan;
use super::frame::Frame;
use super::iterate::{Iterate, Residuals, StepLengths};
use super::newton::Newton;
use super::work;
use crate::solver::SolverError;
use crate::solver::linear::{Blocks, Program, Real, Schur, Triangle};
use crate::system::Deadline;

/// A step aims at no less than this part of the gap, which keeps the iterates near the path.
const LEAST_CENTRING: f64 = 0.002;
/// The same for a step that should be a full one.
const CLEARING_CENTRING: f64 = 0.02;
/// The parts of a planned step that are tried, if rounding has put its end outside the cone.
const RETREATS: [f64; 6] = [1.0, 0.9, 0.6, 0.25, 0.05, 0.005];

pub struct Step<T: Real> {
    pub point: Iterate<T>,
    pub lengths: StepLengths,
    /// Rounding had put the planned point outside the cone.
    pub has_retreated: bool,
    /// See [`Newton::rounding_error`].
    pub rounding_error: f64,
    pub dependent_columns: usize,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Aim {
    Optimum,
    /// A full step, which clears the residuals, even if the gap must stay for it.
    Feasibility,
}

/// Takes steps in one precision, reusing the Schur complement's memory.
pub struct Stepper<'a, T: Real> {
    program: &'a Program<T>,
    schur: Schur<'a, T>,
    factor: Triangle<T>,
    /// See [`work::step_in_correctors`].
    worth: f64,
    deadline: Deadline<'a>,
}

impl<'a, T: Real> Stepper<'a, T> {
    pub fn new(program: &'a Program<T>, deadline: Deadline<'a>) -> Self {
        let worth = work::step_in_correctors(program);
        Self { program, schur: Schur::new(program), factor: Triangle::zeros(program.variables()), worth, deadline }
    }

    /// `None` if rounding has put `point` outside the cone.
    pub fn step(
        &mut self,
        point: &Iterate<T>,
        residuals: &Residuals<T>,
        aim: Aim,
    ) -> Result<Option<Step<T>>, SolverError> {
        let mu = residuals.complementarity / point.slack.order().max(1) as f64;
        let Some(frame) = Frame::new(point, mu) else { return Ok(None) };
        self.schur.form(&mut self.factor, &frame.slack_inverse, &point.dual, self.deadline);
        self.factor.factor(self.deadline)?;
        let newton = Newton::new(self.program, point, residuals, &frame, &self.factor);
        let plan = |least_centring| Plan::predicted(&newton, least_centring).corrected(&newton, self.worth);
        let Plan { direction, lengths: planned, .. } = match aim {
            Aim::Optimum => plan(LEAST_CENTRING),
            Aim::Feasibility => {
                let (ahead, is_full) = (plan(CLEARING_CENTRING), |plan: &Plan<T>| plan.lengths.dual == 1.0);
                (!is_full(&ahead)).then(|| Plan::level(&newton)).filter(is_full).unwrap_or(ahead)
            }
        };
        let direction = newton.completed(direction);
        let lengths = StepLengths {
            primal: inside(&point.slack, &direction.slack, planned.primal),
            dual: inside(&point.dual, &direction.dual, planned.dual),
        };
        Ok(Some(Step {
            point: point.moved(&direction, lengths),
            lengths,
            has_retreated: lengths != planned,
            rounding_error: newton.rounding_error(&direction),
            dependent_columns: self.factor.dependent_columns(),
        }))
    }
}

/// As much of the `planned` step as stays in the cone.
fn inside<T: Real>(from: &Blocks<T>, change: &Blocks<T>, planned: f64) -> f64 {
    let mut lengths = RETREATS.into_iter().map(|part| part * planned);
    lengths.find(|&length| is_interior(&from.clone().plus(length, change))).unwrap_or(0.0)
}
