//! A primal-dual interior-point method for block-diagonal programs. `docs/builtin-solver.md` describes it.

mod band;
mod blocks;
mod cholesky;
mod cone;
mod double;
mod exchange;
mod image;
mod iterate;
mod matrix;
mod measure;
mod newton;
mod packs;
mod path;
mod program;
mod rational;
mod real;
mod scalars;
mod schur;
mod span;
mod sparse;
mod step;
mod stopping;
#[cfg(test)]
mod tests;
mod threads;

use super::{Answer, Job, SolverError};
use exchange::Layout;
use path::Path;

/// Solves `job` on the threads of the ambient rayon pool. The answer does not depend on their number.
pub fn solve(job: Job) -> Result<Answer, SolverError> {
    let layout = Layout::new(job.sdp)?;
    let program = layout.program()?;
    let mut path = Path::new(job, &program);
    let rough = path.approach(&program.converted())?;
    let (best, status) = path.finish(&program, rough)?;
    Ok(Answer { solution: layout.solution(&best), status, iterations: Some(path.iterations) })
}
