//! Follows the central path, in each precision while that is accurate enough.

use super::cone::Interior;
use super::iterate::Iterate;
use super::measure::Norms;
use super::step::Stepper;
use super::stopping::{Approach, Phase, Termination};
use crate::solver::linear::{Program, Real};
use crate::solver::{Job, SolverError, Status};

pub struct Path<'a> {
    job: Job<'a>,
    norms: Norms<'a>,
    pub iterations: usize,
}

impl<'a> Path<'a> {
    pub fn new<T: Real>(job: Job<'a>, program: &Program<T>) -> Self {
        Self { job, norms: Norms::new(program, job.goal), iterations: 0 }
    }

    /// The last iterate that `T` can be trusted with, down to a relative `gap`, in the wider `U`.
    pub fn approach<T: Real, U: Real>(
        &mut self,
        program: &Program<T>,
        start: Iterate<T>,
        gap: f64,
    ) -> Result<Iterate<U>, SolverError> {
        let mut phase = Approach::new(gap);
        self.follow(program, start, &mut phase)?;
        // What `T` takes for the inside of the cone may lie just outside it.
        let is_inside = |point: &Iterate<U>| Interior::new(&point.slack).and(Interior::new(&point.dual)).is_some();
        let inside = phase.latest.iter().rev().map(Iterate::converted).find(is_inside);
        Ok(inside.unwrap_or_else(|| Iterate::start(program).converted()))
    }

    /// The best iterate from `start` on, and why the method stopped.
    pub fn finish<T: Real>(
        &mut self,
        program: &Program<T>,
        start: Iterate<T>,
    ) -> Result<(Iterate<T>, Status), SolverError> {
        let mut phase = Termination::new(self.job.goal, &start);
        self.follow(program, start, &mut phase)?;
        Ok(phase.outcome())
    }

    fn follow<T: Real>(
        &mut self,
        program: &Program<T>,
        mut point: Iterate<T>,
        phase: &mut impl Phase<T>,
    ) -> Result<(), SolverError> {
        let mut stepper = Stepper::new(program, self.job.task.deadline);
        loop {
            let residuals = point.residuals(program);
            let measures = self.norms.measure(program, &point, &residuals);
            let Some(aim) = phase.aim(self.iterations, &point, measures) else { return Ok(()) };
            let step = stepper.step(&point, &residuals, aim)?;
            let Some(step) = step.filter(|step| phase.accepts(step)) else { return Ok(()) };
            self.iterations += 1;
            self.job.task.iteration(self.iterations, measures.gap);
            point = step.point;
        }
    }
}
