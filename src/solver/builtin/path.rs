//! Follows the central path: in `f64` while that is accurate enough, and then in double-double.

use super::deadline::Deadline;
use super::double::Double;
use super::iterate::Iterate;
use super::measure::{Gauge, Measures};
use super::program::Program;
use super::span::costs_are_inconsistent;
use super::step::{Step, Stepper};
use super::stopping::{Records, Referee};
use crate::solver::{Job, Progress, SolverError, Status};

/// The `f64` phase ends at this relative gap, or after this many iterations, even if its steps still look sound.
const ROUGH_GAP: f64 = 1e-9;
const ROUGH_ITERATIONS: usize = 150;

/// The largest rounding error of a step in `f64` that is kept.
const ROUGH_ERROR: f64 = 1e-2;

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
    pub fn approach(&mut self, program: &Program<f64>) -> Result<Iterate<f64>, SolverError> {
        let mut stepper = Stepper::new(program, Deadline(self.job.deadline));
        let mut records = Records::new();
        let mut point = Iterate::start(program);
        let mut previous = point.clone();
        loop {
            let residuals = point.residuals(program);
            let measures = self.gauge.measure(program, &point, &residuals);
            let Some(step) = stepper.step(&point, &residuals)? else { return Ok(previous) };
            if !is_sound(&step)
                || measures.complementarity < ROUGH_GAP
                || records.have_stalled(&measures)
                || self.iterations >= ROUGH_ITERATIONS
            {
                return Ok(point);
            }
            self.report(&measures);
            previous = std::mem::replace(&mut point, step.point);
        }
    }

    /// The best iterate from `point` on, and why the method stopped.
    pub fn finish(
        &mut self,
        program: &Program<Double>,
        mut point: Iterate<Double>,
    ) -> Result<(Iterate<Double>, Status), SolverError> {
        let mut stepper = Stepper::new(program, Deadline(self.job.deadline));
        let mut referee = Referee::new(self.job.goal, &point);
        let status = loop {
            let residuals = point.residuals(program);
            let measures = self.gauge.measure(program, &point, &residuals);
            if let Some(status) = referee.judge(self.iterations, &point, measures) {
                break status;
            }
            let Some(step) = stepper.step(&point, &residuals)? else { break referee.status_at_stall() };
            self.report(&measures);
            point = step.point;
        };
        drop(stepper);
        let is_unbounded = status == Status::Stalled && costs_are_inconsistent(program, Deadline(self.job.deadline))?;
        Ok((referee.into_best(), if is_unbounded { Status::NoFeasibleY } else { status }))
    }

    fn report(&mut self, measures: &Measures) {
        self.iterations += 1;
        (self.job.progress)(Progress { iteration: self.iterations, gap: measures.gap });
    }
}

fn is_sound(step: &Step<f64>) -> bool {
    step.rounding_error < ROUGH_ERROR
        && step.dependent_columns == 0
        && step.lengths.primal.max(step.lengths.dual) > 1e-3
}
