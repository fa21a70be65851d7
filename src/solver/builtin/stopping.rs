//! When to stop, and which iterate to return.

use super::iterate::Iterate;
use super::measure::Measures;
use super::snapshot::{Reader, Snapshot};
use super::step::{Aim, Step};
use crate::solver::linear::{Program, Real, largest};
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

/// Once `<X,Y>` is this part of the goal, a gap that does not fall is all rounding, and more steps cannot close it.
const OVERSHOOT: f64 = 1e-3;

const ITERATION_LIMIT: usize = 500;

/// A measure below this many roundings is noise, and its fall is no progress.
const NEGLIGIBLE: f64 = 20.0;

/// The relative gap at which `f64` hands over, even if its steps still look sound.
const F64_GAP: f64 = 1e-9;

/// `f64` hands over after this many iterations, which leaves most of the limit to the last.
const APPROACH_ITERATIONS: usize = 150;

/// A step with a larger rounding error, or a shorter one, shows that the digits have run out.
const LARGEST_ROUNDING_ERROR: f64 = 1e-2;
const SHORTEST_STEP: f64 = 1e-3;

/// An iterate from which both sides can take a step this long is well centred.
const CENTRED_STEP: f64 = 0.5;

/// Below this gap, residuals within the given factor of it come from rounding.
const NEAR_GAP: f64 = 1e-4;
const DRIFT_FACTOR: f64 = 10.0;

/// The iterates that the next precision can fall back on.
const KEPT_ITERATES: usize = 7;

/// The most steps spent on clearing the residuals that a lower precision leaves, which a proof would pay for.
const CLEARING_STEPS: usize = 3;

/// The rules for the steps in one precision.
pub(super) trait Phase<T: Real> {
    /// What the step from `point` is for, or `None` to stop there.
    fn aim(&mut self, iteration: usize, point: &Iterate<T>, measures: Measures<T>) -> Option<Aim>;
    /// Whether to take the step from `point`, or else stop.
    fn accepts(&mut self, point: &Iterate<T>, step: &Step<T>) -> bool;
    fn save(&self, snapshot: &mut Snapshot);
    fn restore(&mut self, program: &Program<T>, saved: &mut Reader) -> Option<()>;
}

/// A precision that hands over to a higher one once rounding shows.
pub struct Approach<T: Real> {
    progress: Progress,
    pub latest: Vec<Iterate<T>>,
}

impl<T: Real> Approach<T> {
    pub fn new() -> Self {
        Self { progress: Progress::new(), latest: Vec::new() }
    }
}

impl<T: Real> Phase<T> for Approach<T> {
    fn aim(&mut self, iteration: usize, point: &Iterate<T>, measures: Measures<T>) -> Option<Aim> {
        self.latest.drain(..self.latest.len().saturating_sub(KEPT_ITERATES - 1));
        self.latest.push(point.clone());
        let is_done = measures.complementarity < (DRIFT_FACTOR * measures.drift).clamp(F64_GAP, NEAR_GAP)
            || measures.is_enough
            || infeasibility(&measures, INFEASIBLE_AT_STALL).is_some()
            || self.progress.has_stalled(&measures)
            || iteration >= APPROACH_ITERATIONS;
        (!is_done).then_some(Aim::Optimum)
    }

    fn accepts(&mut self, _: &Iterate<T>, step: &Step<T>) -> bool {
        is_accurate(step) && step.dependent_columns == 0
    }

    fn save(&self, snapshot: &mut Snapshot) {
        self.progress.save(snapshot);
        snapshot.put_iterates(&self.latest);
    }

    fn restore(&mut self, program: &Program<T>, saved: &mut Reader) -> Option<()> {
        self.progress.restore(saved)?;
        self.latest = saved.iterates(program)?;
        Some(())
    }
}

fn is_accurate<T: Real>(step: &Step<T>) -> bool {
    !step.has_retreated
        && step.rounding_error < LARGEST_ROUNDING_ERROR
        && step.lengths.primal.max(step.lengths.dual) > SHORTEST_STEP
}

/// A precision that goes as far as it can, and decides the status and the iterate to return.
pub struct Termination<'a, T: Real> {
    goal: Option<&'a ProofGoal>,
    best: Option<(Iterate<T>, Measures<T>)>,
    last_measures: Option<Measures<T>>,
    /// The last well-centred iterate before rounding showed, which a higher precision can take over.
    pub sound: Option<Iterate<T>>,
    has_shown_rounding: bool,
    progress: Progress,
    clearing_steps: usize,
    status: Option<Status>,
}

impl<T: Real> Phase<T> for Termination<'_, T> {
    fn aim(&mut self, iteration: usize, point: &Iterate<T>, measures: Measures<T>) -> Option<Aim> {
        self.status = self.check(iteration, point, measures);
        let clears = self.clearing_steps > 0 && measures.complementarity < NEAR_GAP;
        self.clearing_steps -= usize::from(clears);
        self.status.is_none().then_some(if clears { Aim::Feasibility } else { Aim::Optimum })
    }

    fn accepts(&mut self, point: &Iterate<T>, step: &Step<T>) -> bool {
        if step.lengths.dual == 1.0 {
            self.clearing_steps = 0;
        }
        if !self.has_shown_rounding && self.goal.is_some() {
            if self.sound.is_none() || step.lengths.primal.min(step.lengths.dual) >= CENTRED_STEP {
                self.sound = Some(point.clone());
            }
            self.has_shown_rounding = !is_accurate(step);
        }
        step.lengths.primal.max(step.lengths.dual) > 0.0
    }

    fn save(&self, snapshot: &mut Snapshot) {
        self.progress.save(snapshot);
        snapshot.put_count(self.clearing_steps);
        snapshot.put_count(usize::from(self.has_shown_rounding));
        snapshot.put_iterates(self.sound.as_slice());
        // Both are there once the phase has seen a point.
        if let (Some((best, measures)), Some(last)) = (&self.best, &self.last_measures) {
            snapshot.put_iterate(best);
            measures.save(snapshot);
            last.save(snapshot);
        }
    }

    fn restore(&mut self, program: &Program<T>, saved: &mut Reader) -> Option<()> {
        self.progress.restore(saved)?;
        self.clearing_steps = saved.count()?;
        self.has_shown_rounding = saved.count()? == 1;
        self.sound = saved.iterates(program)?.pop();
        self.best = Some((saved.iterate(program)?, Measures::restore(saved)?));
        self.last_measures = Some(Measures::restore(saved)?);
        Some(())
    }
}

impl<'a, T: Real> Termination<'a, T> {
    pub fn new(goal: Option<&'a ProofGoal>) -> Self {
        Self {
            goal,
            best: None,
            last_measures: None,
            sound: None,
            has_shown_rounding: false,
            progress: Progress::new(),
            clearing_steps: CLEARING_STEPS,
            status: None,
        }
    }

    /// The status to stop with, if it is time.
    fn check(&mut self, iteration: usize, point: &Iterate<T>, measures: Measures<T>) -> Option<Status> {
        if !self.error(&measures).is_finite() && !measures.complementarity.is_finite() {
            return Some(self.status_at_stall());
        }
        let is_level = self.last_measures.replace(measures).is_some_and(|last| measures.gap > PROGRESS * last.gap);
        let is_spent = is_level
            && self.goal.is_some_and(|goal| {
                measures.complementarity < OVERSHOOT * goal.gap && measures.primal_infeasibility <= goal.gap
            });
        let status = if measures.is_enough || self.error(&measures) <= self.tolerance() {
            Some(Status::Solved)
        } else {
            infeasibility(&measures, INFEASIBLE)
        };
        if status.is_some() || self.is_best(&measures) {
            self.best = Some((point.clone(), measures));
        }
        status
            .or_else(|| (is_spent || self.progress.has_stalled(&measures)).then(|| self.status_at_stall()))
            .or_else(|| (iteration >= ITERATION_LIMIT).then(|| self.status_at_limit()))
    }

    /// Next to an optimum of 0 the relative gap may fall too slowly, long after the point is as good as it need be.
    fn status_at_limit(&self) -> Status {
        match self.status_at_stall() {
            status @ (Status::Solved | Status::AlmostSolved) if self.goal.is_none() => status,
            _ => Status::IterationLimit,
        }
    }

    /// The status when the method can go no further.
    fn status_at_stall(&self) -> Status {
        let (Some((_, best)), Some(last)) = (&self.best, &self.last_measures) else { return Status::Stalled };
        // Next to an optimum of 0 a relative gap says nothing.
        let absolute = Measures { gap: best.gap * best.size.min(1.0), ..*best };
        match self.error(if self.goal.is_some() { best } else { &absolute }) {
            error if error <= self.tolerance() => Status::Solved,
            error if error <= ALMOST => Status::AlmostSolved,
            _ => infeasibility(last, INFEASIBLE_AT_STALL).unwrap_or(Status::Stalled),
        }
    }

    pub fn best(&self) -> Option<&Iterate<T>> {
        self.best.as_ref().map(|(point, _)| point)
    }

    pub fn status(&self) -> Status {
        self.status.unwrap_or_else(|| self.status_at_stall())
    }

    fn tolerance(&self) -> f64 {
        self.goal.map_or(TOLERANCE, |goal| goal.gap)
    }

    /// With a goal, the gap already charges for the dual residual.
    fn error(&self, measures: &Measures<T>) -> f64 {
        let dual = if self.goal.is_some() { 0.0 } else { measures.dual_infeasibility };
        largest([measures.gap, measures.primal_infeasibility, dual])
    }

    fn is_best(&self, measures: &Measures<T>) -> bool {
        match &self.best {
            Some((_, best)) if self.goal.is_some() && best.value.to_f64().is_finite() => {
                (measures.value - best.value).to_f64() > 0.0
            }
            Some((_, best)) if self.error(best).is_finite() => self.error(measures) < self.error(best),
            _ => true,
        }
    }
}

fn infeasibility<T>(measures: &Measures<T>, threshold: f64) -> Option<Status> {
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

    fn save(&self, snapshot: &mut Snapshot) {
        snapshot.0.extend(self.least);
        snapshot.put_count(self.idle_iterations);
    }

    fn restore(&mut self, saved: &mut Reader) -> Option<()> {
        for least in &mut self.least {
            *least = saved.take()?;
        }
        self.idle_iterations = saved.count()?;
        Some(())
    }

    fn has_stalled<T: Real>(&mut self, measures: &Measures<T>) -> bool {
        let falling = [
            measures.complementarity * measures.size,
            measures.primal_infeasibility,
            measures.dual_infeasibility,
            1.0 / measures.forced_x.max(1.0),
            1.0 / measures.forced_y.max(1.0),
        ];
        self.idle_iterations += 1;
        for (least, value) in self.least.iter_mut().zip(falling) {
            if value < PROGRESS * *least && value > NEGLIGIBLE * T::EPSILON {
                *least = value;
                self.idle_iterations = 0;
            }
        }
        self.idle_iterations > STALL_ITERATIONS
    }
}
