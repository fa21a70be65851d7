//! Finds costs that no `Y` at all can match, PSD or not.
//!
//! Steps leave out a variable whose `F_i` depends on the others, so they never find the ray along which a cost that
//! breaks the dependence makes `c.x` fall.

use crate::solver::SolverError;
use crate::solver::linear::{Double, Program, Real, Schur, Triangle, largest};
use crate::system::Deadline;

/// A mismatch of this size against the costs is not rounding.
const MISMATCH: f64 = 1e-10;

/// Whether `<F_i,Y> = c_i` has no symmetric solution, by least squares over `Y = sum w_i F_i`.
pub fn costs_are_inconsistent(program: &Program<Double>, deadline: Deadline) -> Result<bool, SolverError> {
    let identity = program.constant.scalar_like(Double::ONE);
    let mut gram = Triangle::zeros(program.variables());
    Schur::new(program).form(&mut gram, &identity, &identity, deadline);
    gram.factor(deadline)?;
    let residual = program.dual_residual(&program.combination(&gram.solve(&program.costs)));
    let size = |values: &[Double]| largest(values.iter().map(|value| value.high));
    Ok(gram.dependent_columns() > 0 && size(&residual) > MISMATCH * size(&program.costs))
}
