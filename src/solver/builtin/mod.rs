//! A primal-dual interior-point method for block-diagonal programs. `docs/reference/builtin-solver.md` describes it.

mod cone;
mod correctors;
mod frame;
mod handover;
mod iterate;
mod ladder;
mod limits;
mod measure;
mod newton;
mod path;
mod snapshot;
mod span;
mod start;
mod step;
mod stopping;
#[cfg(test)]
mod tests;
mod work;

pub use ladder::{Ascent, climb};
pub use path::Keeper;
pub use snapshot::Snapshot;

use super::{Answer, Job, SolverError, Status};

/// Solves `job` on the threads of the ambient rayon pool, as far as double-double goes. The answer does not depend on
/// their number.
pub fn solve(job: Job) -> Result<Answer, SolverError> {
    let Ascent { answer, .. } = climb(job, None, &mut Forgetful)?;
    if answer.status == Status::CutShort { Err(SolverError::TimedOut) } else { Ok(answer) }
}

struct Forgetful;

impl Keeper for Forgetful {
    fn is_due(&self) -> bool {
        false
    }

    fn keep(&mut self, _: &dyn Fn() -> Snapshot) {}
}
