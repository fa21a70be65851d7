//! The ladder of precisions: `f64`, double-double and quad-double. Only one rung's program is held at a time.

use super::cone::is_interior;
use super::iterate::Iterate;
use super::path::{Keeper, Path};
use super::snapshot::{Reader, Snapshot};
use super::stopping::{Approach, Termination};
use super::{handover, limits, span, start};
use crate::solver::linear::{Double, Layout, Program, Quad, Real};
use crate::solver::{Answer, Job, SolverError, Status};

/// How a climb ended.
pub struct Ascent {
    pub answer: Answer,
    /// If double-double ran out of digits: the start of a climb in quad-double.
    pub handover: Option<Snapshot>,
}

/// Solves `job` in `f64` and then double-double, or goes on from `start` in its precision.
///
/// If the deadline passes after the first step, the answer is the best so far, with [`Status::CutShort`].
pub fn climb(job: Job, start: Option<&Snapshot>, keeper: &mut dyn Keeper) -> Result<Ascent, SolverError> {
    limits::check_memory::<Double>(job.sdp)?;
    // A program that is to become a proof is our own.
    if job.goal.is_none() {
        limits::check_positions(job.sdp)?;
    }
    let mut ladder = Ladder { job, layout: Layout::new(job.sdp), keeper };
    let Some(mut saved) = start.map(Snapshot::reader) else { return ladder.in_f64(None) };
    match saved.count() {
        Some(f64::PARTS) => ladder.in_f64(Some(saved)),
        Some(Double::PARTS) => ladder.in_double(Start::Saved(saved)),
        Some(Quad::PARTS) => ladder.in_quad(saved, false),
        Some(handover::MARK) => ladder.in_quad(saved, true),
        _ => Err(misfit()),
    }
}

struct Ladder<'a> {
    job: Job<'a>,
    layout: Layout<'a>,
    keeper: &'a mut dyn Keeper,
}

/// Where a rung above `f64` begins.
enum Start<'a, T: Real> {
    Point(Iterate<T>, usize),
    Saved(Reader<'a>),
}

impl<'a> Ladder<'a> {
    fn in_f64(&mut self, saved: Option<Reader>) -> Result<Ascent, SolverError> {
        let program = self.layout.program::<f64>();
        limits::check_range(&program)?;
        let first = || start::first_point(&program, self.job.goal);
        let mut path = match saved {
            Some(mut saved) => Path::restore(&program, Approach::new(), &mut saved).ok_or_else(misfit)?,
            None => Path::new(&program, Approach::new(), first(), 0),
        };
        let ending = path.follow(self.job, self.keeper);
        if is_cut_short(ending, path.iterations)? {
            return Ok(Ascent { answer: self.answer(&path.point, Status::CutShort, path.iterations), handover: None });
        }
        // What `f64` takes for the inside of the cone may lie just outside it.
        let is_inside = |point: &Iterate<Double>| is_interior(&point.slack) && is_interior(&point.dual);
        let inside = path.phase.latest.iter().rev().map(Iterate::converted).find(is_inside);
        let start = Start::Point(inside.unwrap_or_else(|| first().converted()), path.iterations);
        drop(path);
        drop(program);
        self.in_double(start)
    }

    fn in_double(&mut self, start: Start<Double>) -> Result<Ascent, SolverError> {
        let program = self.layout.program::<Double>();
        let (mut answer, sound) = self.finish(&program, start)?;
        if answer.status == Status::Stalled && span::costs_are_inconsistent(&program, self.job.task.deadline)? {
            answer.status = Status::NoFeasibleY;
        }
        let has_stalled = matches!(answer.status, Status::AlmostSolved | Status::Stalled);
        let handover =
            sound.filter(|_| has_stalled).map(|point| handover::offer(&point, answer.iterations.unwrap_or(0)));
        Ok(Ascent { answer, handover })
    }

    fn in_quad(&mut self, mut saved: Reader, is_handover: bool) -> Result<Ascent, SolverError> {
        limits::check_memory::<Quad>(self.job.sdp)?;
        let program = self.layout.program::<Quad>();
        let start = if is_handover {
            let (point, iterations) = handover::take(&program, &mut saved).ok_or_else(misfit)?;
            Start::Point(point, iterations)
        } else {
            Start::Saved(saved)
        };
        Ok(Ascent { answer: self.finish(&program, start)?.0, handover: None })
    }

    /// The answer in this precision, and the last iterate that rounding had not spoilt.
    fn finish<T: Real>(
        &mut self,
        program: &Program<T>,
        start: Start<T>,
    ) -> Result<(Answer, Option<Iterate<T>>), SolverError> {
        let phase = Termination::new(self.job.goal);
        let path = match start {
            Start::Point(point, iterations) => Some(Path::new(program, phase, point, iterations)),
            Start::Saved(mut saved) => Path::restore(program, phase, &mut saved),
        };
        let mut path = path.ok_or_else(misfit)?;
        let ending = path.follow(self.job, self.keeper);
        let status = if is_cut_short(ending, path.iterations)? { Status::CutShort } else { path.phase.status() };
        Ok((self.answer(path.phase.best().unwrap_or(&path.point), status, path.iterations), path.phase.sound))
    }

    fn answer<T: Real>(&self, point: &Iterate<T>, status: Status, iterations: usize) -> Answer {
        Answer { solution: self.layout.solution(&point.x, &point.dual), status, iterations: Some(iterations) }
    }
}

fn is_cut_short(ending: Result<(), SolverError>, iterations: usize) -> Result<bool, SolverError> {
    match ending {
        Err(SolverError::TimedOut) if iterations > 0 => Ok(true),
        ending => ending.map(|()| false),
    }
}

fn misfit() -> SolverError {
    SolverError::Failed("the saved state does not fit the program".to_owned())
}
