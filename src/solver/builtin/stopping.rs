//! When to stop, and which iterate to return.

use super::iterate::Iterate;
use super::measure::Measures;
use super::step::{Aim, Step};
use crate::solver::linear::{Real, largest};
use crate::solver::{ProofGoal, Status};

/// The gap and the infeasibilities to reach when there is no goal.
const TOLERANCE: f64 = 1e-14;

/// An error below this counts as small. On an ill-posed program the optimum may still be far off.
const ALMOST: f64 = 1e-7;

/// A program counts as infeasible once any solution must be this much larger than its data.
const INFEASIBLE: f64 = 1e20;

/// The same, once the method can go no further.
const INFEASIBLE_AT_STALL: f64 = 1e8;

/// Iterations without progress that make a stall.
const STALL_ITERATIONS: usize = 15;

/// Progress is a fall of some measure to this part of its least value so far.
const PROGRESS: f64 = 0.7;

const ITERATION_LIMIT: usize = 500;

/// A measure below this is rounding noise, and its fall is no progress.
const NEGLIGIBLE: f64 = 1e-30;

/// A lower precision hands over after this many iterations, which leaves most of the limit to the last.
const APPROACH_ITERATIONS: usize = 150;

/// In a lower precision, a step with a larger rounding error, or a shorter one, shows that the digits have run out.
const LARGEST_ROUNDING_ERROR: f64 = 1e-2;
const SHORTEST_STEP: f64 = 1e-3;

/// Below this gap, residuals within the given factor of it come from rounding.
const NEAR_GAP: f64 = 1e-4;
const DRIFT_FACTOR: f64 = 10.0;

/// The iterates that the next precision can fall back on.
const KEPT_ITERATES: usize = 7;

/// The most steps spent on clearing the residuals that a lower precision leaves, which a proof would pay for.
const CLEARING_STEPS: usize = 3;

/// The rules for the steps in one precision.
pub trait Phase<T: Real> {
    /// What the step from `point` is for, or `None` to stop there.
    fn aim(&mut self, iteration: usize, point: &Iterate<T>, measures: Measures) -> Option<Aim>;
    /// Whether to take the step, or else stop.
    fn accepts(&mut self, step: &Step<T>) -> bool;
}

/// A precision that hands over to a higher one once rounding shows.
pub struct Approach<T: Real> {
    gap: f64,
    progress: Progress,
    pub latest: Vec<Iterate<T>>,
}

impl<T: Real> Approach<T> {
    pub fn new(gap: f64) -> Self {
        Self { gap, progress: Progress::new(), latest: Vec::new() }
    }
}

impl<T: Real> Phase<T> for Approach<T> {
    fn aim(&mut self, iteration: usize, point: &Iterate<T>, measures: Measures) -> Option<Aim> {
        self.latest.drain(..self.latest.len().saturating_sub(KEPT_ITERATES - 1));
        self.latest.push(point.clone());
        let is_done = measures.complementarity < (DRIFT_FACTOR * measures.drift).min(NEAR_GAP).max(self.gap)
            || self.progress.has_stalled(&measures)
            || iteration >= APPROACH_ITERATIONS;
        (!is_done).then_some(Aim::Optimum)
    }

    fn accepts(&mut self, step: &Step<T>) -> bool {
        let length = step.lengths.primal.max(step.lengths.dual);
        step.rounding_error < LARGEST_ROUNDING_ERROR && step.dependent_columns == 0 && length > SHORTEST_STEP
    }
}

/// The last precision, which decides the status and the iterate to return.
pub struct Termination<'a, T: Real> {
    goal: Option<&'a ProofGoal>,
    best: Iterate<T>,
    best_measures: Option<Measures>,
    last_measures: Option<Measures>,
    progress: Progress,
    clearing_steps: usize,
    status: Option<Status>,
}

impl<T: Real> Phase<T> for Termination<'_, T> {
    fn aim(&mut self, iteration: usize, point: &Iterate<T>, measures: Measures) -> Option<Aim> {
        self.status = self.check(iteration, point, measures);
        let clears = self.clearing_steps > 0 && measures.complementarity < NEAR_GAP;
        self.clearing_steps -= usize::from(clears);
        self.status.is_none().then_some(if clears { Aim::Feasibility } else { Aim::Optimum })
    }

    fn accepts(&mut self, step: &Step<T>) -> bool {
        if step.lengths.dual == 1.0 {
            self.clearing_steps = 0;
        }
        true
    }
}

impl<'a, T: Real> Termination<'a, T> {
    pub fn new(goal: Option<&'a ProofGoal>, start: &Iterate<T>) -> Self {
        let (best, progress, clearing_steps) = (start.clone(), Progress::new(), CLEARING_STEPS);
        Self { goal, best, best_measures: None, last_measures: None, progress, clearing_steps, status: None }
    }

    /// The status to stop with, if it is time.
    fn check(&mut self, iteration: usize, point: &Iterate<T>, measures: Measures) -> Option<Status> {
        if !self.error(&measures).is_finite() && !measures.complementarity.is_finite() {
            return Some(self.status_at_stall());
        }
        self.last_measures = Some(measures);
        let status = if self.error(&measures) <= self.tolerance() {
            Some(Status::Solved)
        } else {
            infeasibility(&measures, INFEASIBLE)
        };
        if status.is_some() || self.is_best(&measures) {
            self.best.clone_from(point);
            self.best_measures = Some(measures);
        }
        status
            .or_else(|| self.progress.has_stalled(&measures).then(|| self.status_at_stall()))
            .or_else(|| (iteration >= ITERATION_LIMIT).then_some(Status::IterationLimit))
    }

    /// The status when the method can go no further.
    fn status_at_stall(&self) -> Status {
        let (Some(best), Some(last)) = (&self.best_measures, &self.last_measures) else { return Status::Stalled };
        // Next to an optimum of 0 a relative gap says nothing.
        let absolute = Measures { gap: best.gap * best.size.min(1.0), ..*best };
        match self.error(if self.goal.is_some() { best } else { &absolute }) {
            error if error <= self.tolerance() => Status::Solved,
            error if error <= ALMOST => Status::AlmostSolved,
            _ => infeasibility(last, INFEASIBLE_AT_STALL).unwrap_or(Status::Stalled),
        }
    }

    pub fn outcome(self) -> (Iterate<T>, Status) {
        let status = self.status.unwrap_or_else(|| self.status_at_stall());
        (self.best, status)
    }

    fn tolerance(&self) -> f64 {
        self.goal.map_or(TOLERANCE, |goal| goal.gap)
    }

    /// With a goal, the gap already charges for the dual residual.
    fn error(&self, measures: &Measures) -> f64 {
        let dual = if self.goal.is_some() { 0.0 } else { measures.dual_infeasibility };
        largest([measures.gap, measures.primal_infeasibility, dual])
    }

    fn is_best(&self, measures: &Measures) -> bool {
        match &self.best_measures {
            Some(best) if self.goal.is_some() && best.value.high.is_finite() => measures.value > best.value,
            Some(best) if self.error(best).is_finite() => self.error(measures) < self.error(best),
            _ => true,
        }
    }
}

fn infeasibility(measures: &Measures, threshold: f64) -> Option<Status> {
    if measures.forced_x > threshold {
        Some(Status::NoFeasibleX)
    } else {
        (measures.forced_y > threshold).then_some(Status::NoFeasibleY)
    }
}

/// The least values so far of the measures that should fall.
struct Progress {
    least: [f64; 5],
    idle_iterations: usize,
}

impl Progress {
    fn new() -> Self {
        Self { least: [f64::INFINITY; 5], idle_iterations: 0 }
    }

    fn has_stalled(&mut self, measures: &Measures) -> bool {
        let falling = [
            measures.complementarity * measures.size,
            measures.primal_infeasibility,
            measures.dual_infeasibility,
            1.0 / measures.forced_x.max(1.0),
            1.0 / measures.forced_y.max(1.0),
        ];
        self.idle_iterations += 1;
        for (least, value) in self.least.iter_mut().zip(falling) {
            if value < PROGRESS * *least && value > NEGLIGIBLE {
                *least = value;
                self.idle_iterations = 0;
            }
        }
        self.idle_iterations > STALL_ITERATIONS
    }
}
