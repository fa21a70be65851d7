//! When to stop, and which iterate to return.

use super::double::Double;
use super::iterate::Iterate;
use super::measure::Measures;
use super::scalars::largest;
use crate::solver::{ProofGoal, Status};

/// The gap and the infeasibilities to reach when there is no goal.
const TOLERANCE: f64 = 1e-14;

/// An error below this is near the optimum.
const ALMOST: f64 = 1e-7;

/// A program counts as infeasible once any solution must be this much larger than its data.
const INFEASIBLE: f64 = 1e20;

/// The same, once the method can go no further.
const INFEASIBLE_AT_STALL: f64 = 1e8;

/// Iterations without progress that make a stall.
const PATIENCE: usize = 15;

/// Progress is a fall of some measure to this part of its last record.
const PROGRESS: f64 = 0.7;

const ITERATION_LIMIT: usize = 500;

pub struct Referee<'a> {
    goal: Option<&'a ProofGoal>,
    best: Iterate<Double>,
    best_measures: Option<Measures>,
    last_measures: Option<Measures>,
    records: Records,
}

impl<'a> Referee<'a> {
    pub fn new(goal: Option<&'a ProofGoal>, start: &Iterate<Double>) -> Self {
        Self { goal, best: start.clone(), best_measures: None, last_measures: None, records: Records::new() }
    }

    /// The status to stop with, if it is time.
    pub fn judge(&mut self, iteration: usize, point: &Iterate<Double>, measures: Measures) -> Option<Status> {
        if !self.error(&measures).is_finite() && !measures.complementarity.is_finite() {
            return Some(self.status_at_stall());
        }
        self.last_measures = Some(measures);
        let verdict = if self.error(&measures) <= self.tolerance() {
            Some(Status::Solved)
        } else {
            infeasibility(&measures, INFEASIBLE)
        };
        if verdict.is_some() || self.is_best(&measures) {
            self.best.clone_from(point);
            self.best_measures = Some(measures);
        }
        verdict
            .or_else(|| self.records.have_stalled(&measures).then(|| self.status_at_stall()))
            .or_else(|| (iteration >= ITERATION_LIMIT).then_some(Status::IterationLimit))
    }

    /// The status when the method can go no further.
    pub fn status_at_stall(&self) -> Status {
        let (Some(best), Some(last)) = (&self.best_measures, &self.last_measures) else { return Status::Stalled };
        // Next to an optimum of 0 a relative gap says nothing.
        let absolute = Measures { gap: best.gap * best.size.min(1.0), ..*best };
        match self.error(if self.goal.is_some() { best } else { &absolute }) {
            error if error <= self.tolerance() => Status::Solved,
            error if error <= ALMOST => Status::AlmostSolved,
            _ => infeasibility(last, INFEASIBLE_AT_STALL).unwrap_or(Status::Stalled),
        }
    }

    pub fn into_best(self) -> Iterate<Double> {
        self.best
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

pub fn infeasibility(measures: &Measures, threshold: f64) -> Option<Status> {
    if measures.forced_x > threshold {
        Some(Status::NoFeasibleX)
    } else {
        (measures.forced_y > threshold).then_some(Status::NoFeasibleY)
    }
}

/// The least values so far of the measures that should fall.
pub struct Records {
    least: [f64; 5],
    idle_iterations: usize,
}

impl Records {
    pub fn new() -> Self {
        Self { least: [f64::INFINITY; 5], idle_iterations: 0 }
    }

    pub fn have_stalled(&mut self, measures: &Measures) -> bool {
        let falling = [
            measures.complementarity * measures.size,
            measures.primal_infeasibility,
            measures.dual_infeasibility,
            1.0 / measures.forced_x.max(1.0),
            1.0 / measures.forced_y.max(1.0),
        ];
        self.idle_iterations += 1;
        for (least, value) in self.least.iter_mut().zip(falling) {
            if value < PROGRESS * *least && value > 1e-30 {
                *least = value;
                self.idle_iterations = 0;
            }
        }
        self.idle_iterations > PATIENCE
    }
}
