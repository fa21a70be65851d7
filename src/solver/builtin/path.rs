//! Follows the central path in one precision.

use super::iterate::Iterate;
use super::measure::Norms;
use super::snapshot::{Reader, Snapshot};
use super::step::{Aim, Stepper};
use super::stopping::Phase;
use crate::solver::linear::{Program, Real};
use crate::solver::{Job, SolverError};

/// Keeps the solver's state from time to time.
pub trait Keeper {
    /// Asked before each step.
    fn is_due(&self) -> bool;
    /// Also called when the solver is stopped early.
    fn keep(&mut self, snapshot: &dyn Fn() -> Snapshot);
}

pub struct Path<'a, T: Real, P> {
    program: &'a Program<T>,
    pub phase: P,
    pub point: Iterate<T>,
    pub iterations: usize,
    /// Present once the phase has seen the point.
    aim: Option<Aim>,
}

impl<'a, T: Real, P: Phase<T>> Path<'a, T, P> {
    pub fn new(program: &'a Program<T>, phase: P, point: Iterate<T>, iterations: usize) -> Self {
        Self { program, phase, point, iterations, aim: None }
    }

    /// Takes steps until the phase ends. After an error, the path is where the last whole step left it.
    pub fn follow(&mut self, job: Job, keeper: &mut dyn Keeper) -> Result<(), SolverError> {
        let norms = Norms::new(self.program, job.goal);
        let mut stepper = Stepper::new(self.program, job.task.deadline);
        loop {
            let residuals = self.point.residuals(self.program);
            let measures = norms.measure(self.program, &self.point, &residuals);
            self.aim = self.aim.or_else(|| self.phase.aim(self.iterations, &self.point, measures));
            let Some(aim) = self.aim else { return Ok(()) };
            if keeper.is_due() {
                keeper.keep(&|| self.snapshot());
            }
            let step = stepper.step(&self.point, &residuals, aim).inspect_err(|_| keeper.keep(&|| self.snapshot()))?;
            let Some(step) = step.filter(|step| self.phase.accepts(&self.point, step)) else { return Ok(()) };
            (self.point, self.aim) = (step.point, None);
            self.iterations += 1;
            job.task.iteration(self.iterations, measures.gap);
        }
    }

    /// It begins with the number of parts in a scalar.
    fn snapshot(&self) -> Snapshot {
        let mut snapshot = Snapshot::default();
        snapshot.put_count(T::PARTS);
        snapshot.put_count(self.iterations);
        snapshot.put_count(usize::from(self.aim == Some(Aim::Optimum)));
        snapshot.put_iterate(&self.point);
        self.phase.save(&mut snapshot);
        snapshot
    }

    /// From the rest of a snapshot, after its first number. `phase` is a new one.
    pub(super) fn restore(program: &'a Program<T>, mut phase: P, saved: &mut Reader) -> Option<Self> {
        let iterations = saved.count()?;
        let aim = Some(if saved.count()? == 1 { Aim::Optimum } else { Aim::Feasibility });
        let point = saved.iterate(program)?;
        phase.restore(program, saved)?;
        Some(Self { program, phase, point, iterations, aim })
    }
}
