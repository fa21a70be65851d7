//! A primal-dual interior-point method for block-diagonal programs. `docs/builtin-solver.md` describes it.

mod cone;
mod iterate;
mod limits;
mod measure;
mod newton;
mod path;
mod span;
mod step;
mod stopping;
#[cfg(test)]
mod tests;

use super::{Answer, Job, SolverError, Status};
use crate::solver::linear::{Double, Layout};
use iterate::Iterate;
use path::Path;

/// The relative gap at which `f64` hands over, even if its steps still look sound.
const F64_GAP: f64 = 1e-9;

/// Solves `job` on the threads of the ambient rayon pool. The answer does not depend on their number.
pub fn solve(job: Job) -> Result<Answer, SolverError> {
    limits::check_memory(job.sdp)?;
    limits::check_positions(job.sdp)?;
    let layout = Layout::new(job.sdp);
    let program = layout.program::<Double>();
    limits::check_range(&program)?;
    let mut path = Path::new(job, &program);
    let point = path.approach(&program.converted::<f64>(), Iterate::start(&program).converted(), F64_GAP)?;
    let (best, mut status) = path.finish(&program, point)?;
    if status == Status::Stalled && span::costs_are_inconsistent(&program, job.task.deadline)? {
        status = Status::NoFeasibleY;
    }
    Ok(Answer { solution: layout.solution(&best.x, &best.dual), status, iterations: Some(path.iterations) })
}
