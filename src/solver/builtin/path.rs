//! Follows the central path: in `f64` while that is accurate enough, and then in double-double.

use super::cone::Interior;
use super::double::Double;
use super::iterate::Iterate;
use super::measure::{Gauge, Measures};
use super::program::Program;
use super::span::costs_are_inconsistent;
use super::step::{Aim, Step, Stepper};
use super::stopping::{Records, Referee};
use crate::solver::{Job, SolverError, Status};

/// The `f64` phase ends at this relative gap, or after this many iterations, even if its steps still look sound.
const ROUGH_GAP: f64 = 1e-9;
const ROUGH_ITERATIONS: usize = 150;

/// The largest rounding error of a step in `f64` that is kept.
const ROUGH_ERROR: f64 = 1e-2;

/// Below this gap, residuals that outweigh it come from rounding.
const NEAR_GAP: f64 = 1e-4;

/// The iterates in `f64` that double-double can fall back on.
const KEPT_ITERATES: usize = 5;

/// The most steps spent on clearing the residuals that `f64` leaves, which a proof would pay for.
const CLEARING_STEPS: usize = 3;

pub struct Path<'a> {
    job: Job<'a>,
    gauge: Gauge<'a>,
    pub iterations: usize,
}

impl<'a> Path<'a> {
    pub fn new(job: Job<'a>, program: &Program<Double>) -> Self {
        Self { job, gauge: Gauge::new(program, job.goal), iterations: 0 }
    }

    /// The last iterate that `f64` can be trusted with.
    pub fn approach(&mut self, program: &Program<f64>) -> Result<Iterate<Double>, SolverError> {
        let mut stepper = Stepper::new(program, self.job.task.deadline);
        let mut records = Records::new();
        let mut point = Iterate::start(program);
        let mut earlier = Vec::new();
        loop {
            let residuals = point.residuals(program);
            let measures = self.gauge.measure(program, &point, &residuals);
            let Some(step) = stepper.step(&point, &residuals, Aim::Optimum)? else { break };
            if !is_sound(&step)
                || measures.complementarity < ROUGH_GAP
                || measures.complementarity < (10.0 * measures.drift).min(NEAR_GAP)
                || records.have_stalled(&measures)
                || self.iterations >= ROUGH_ITERATIONS
            {
                break;
            }
            self.report(&measures);
            earlier.drain(..earlier.len().saturating_sub(KEPT_ITERATES));
            earlier.push(std::mem::replace(&mut point, step.point));
        }
        // What `f64` takes for the inside of the cone may lie just outside it.
        let is_inside = |point: &Iterate<Double>| Interior::new(&point.slack).and(Interior::new(&point.dual)).is_some();
        let inside = earlier.iter().chain([&point]).rev().map(Iterate::converted).find(is_inside);
        Ok(inside.unwrap_or_else(|| Iterate::start(program).converted()))
    }

    /// The best iterate from `point` on, and why the method stopped.
    pub fn finish(
        &mut self,
        program: &Program<Double>,
        mut point: Iterate<Double>,
    ) -> Result<(Iterate<Double>, Status), SolverError> {
        let mut stepper = Stepper::new(program, self.job.task.deadline);
        let mut referee = Referee::new(self.job.goal, &point);
        let mut clearing_steps = CLEARING_STEPS;
        let status = loop {
            let residuals = point.residuals(program);
            let measures = self.gauge.measure(program, &point, &residuals);
            if let Some(status) = referee.judge(self.iterations, &point, measures) {
                break status;
            }
            let clears = clearing_steps > 0 && measures.complementarity < NEAR_GAP;
            let aim = if clears { Aim::Feasibility } else { Aim::Optimum };
            let Some(step) = stepper.step(&point, &residuals, aim)? else { break referee.status_at_stall() };
            if step.lengths.dual == 1.0 {
                clearing_steps = 0;
            }
            clearing_steps = clearing_steps.saturating_sub(usize::from(clears));
            self.report(&measures);
            point = step.point;
        };
        drop(stepper);
        let is_unbounded = status == Status::Stalled && costs_are_inconsistent(program, self.job.task.deadline)?;
        Ok((referee.into_best(), if is_unbounded { Status::NoFeasibleY } else { status }))
    }

    fn report(&mut self, measures: &Measures) {
        self.iterations += 1;
        self.job.task.iteration(self.iterations, measures.gap);
    }
}

fn is_sound(step: &Step<f64>) -> bool {
    step.rounding_error < ROUGH_ERROR
        && step.dependent_columns == 0
        && step.lengths.primal.max(step.lengths.dual) > 1e-3
}
