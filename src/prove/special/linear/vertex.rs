//! What a basis shows in exact arithmetic.

use itertools::Itertools;
use num_bigint::BigInt;
use num_traits::Signed;

use super::lifting::{self, Fractions};
use super::program::{Affine, Basis, Linear};
use crate::system::{Deadline, Stop};

/// Feasible solutions of the program and its dual, with the same value.
pub(super) struct Vertex {
    /// 1, and then the variables.
    pub x: Fractions,
    /// The multipliers of the basis's rows.
    pub y: Fractions,
}

/// `None` if the basis is not optimal.
pub(super) fn optimum(linear: &Linear, basis: &Basis, deadline: Deadline) -> Result<Option<Vertex>, Stop> {
    let Some(x) = feasible_point(linear, basis, deadline)? else { return Ok(None) };
    Ok(upper_limit(linear, basis, &linear.objective, deadline)?.map(|(y, _)| Vertex { x, y }))
}

/// The multipliers that prove `slack` to be negative wherever the basis's rows are not, and the numerator of its limit.
pub(super) fn contradiction(
    linear: &Linear,
    basis: &Basis,
    slack: &Affine,
    deadline: Deadline,
) -> Result<Option<(Fractions, BigInt)>, Stop> {
    Ok(upper_limit(linear, basis, slack, deadline)?.filter(|(_, limit)| limit.is_negative()))
}

fn feasible_point(linear: &Linear, basis: &Basis, deadline: Deadline) -> Result<Option<Fractions>, Stop> {
    let tight = basis.rows.iter().map(|&row| &linear.rows[row]);
    let matrix = tight.clone().map(|row| basis.variables.iter().map(|&k| row[k].clone()).collect()).collect_vec();
    let Some(solution) = lifting::solve(&matrix, tight.map(|row| -&row[0]).collect(), deadline)? else {
        return Ok(None);
    };
    let mut x = Fractions { numerators: vec![BigInt::ZERO; linear.objective.len()], ..solution };
    x.numerators[0] = x.denominator.clone();
    basis.variables.iter().zip(solution.numerators).for_each(|(&k, numerator)| x.numerators[k] = numerator);
    let is_feasible = x.is_nonnegative() && linear.rows.iter().all(|row| !x.dot(row).is_negative());
    Ok(is_feasible.then_some(x))
}

/// Multipliers `y >= 0` with which `f + sum y row` has no positive slope, and the numerator of its constant.
fn upper_limit(
    linear: &Linear,
    basis: &Basis,
    f: &Affine,
    deadline: Deadline,
) -> Result<Option<(Fractions, BigInt)>, Stop> {
    let column = |k: usize| basis.rows.iter().map(|&row| linear.rows[row][k].clone()).collect_vec();
    let (matrix, right): (Vec<_>, _) = basis.variables.iter().map(|&k| (column(k), -&f[k])).unzip();
    let Some(y) = lifting::solve(&matrix, right, deadline)? else { return Ok(None) };
    let sum = |k: usize| &f[k] * &y.denominator + y.dot(&column(k));
    let is_feasible = y.is_nonnegative() && (1..f.len()).all(|k| !sum(k).is_positive());
    let constant = sum(0);
    Ok(is_feasible.then_some((y, constant)))
}
