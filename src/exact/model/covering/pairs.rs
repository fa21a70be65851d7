//! The covering programs on single words and on pairs.

use super::counting::weights_on_spheres;
use super::{Coefficients, Space};
use crate::exact::model::{Form, Program, bose_mesner};

/// Minimise `q^n x_0` with `x_0 sum_i lambda_i |S_i| >= beta` for each inequality.
pub(in crate::exact::model) fn linear(space: Space, inequalities: &[&Coefficients]) -> Program {
    let mut program = Program::new();
    let x_0 = program.variable("x(0)".to_owned(), 1);
    for (inequality, m) in inequalities.iter().zip(1..) {
        program.require_nonnegative(format!("count({m})"), mean_surplus(space, inequality, &x_0));
    }
    program.objective = x_0.times(&space.algebra.order());
    program
}

/// `x_0 sum_i lambda_i |S_i| - beta`.
pub(super) fn mean_surplus(space: Space, inequality: &Coefficients, x_0: &Form) -> Form {
    x_0.times(&inequality.total_weight(space)) - &Form::constant(inequality.beta.clone())
}

/// Minimise `q^n x_0` with `x >= 0`, `sum_i x_i A_i` PSD, and each inequality at a word of each weight `k`, once
/// where the zero word is in the code and once where it is not.
pub(in crate::exact::model) fn pairs_lp(space: Space, inequalities: &[&Coefficients]) -> Program {
    linear_part(space, inequalities).0
}

/// The same, and `sum_i |S_i| x_i >= q^n x_0^2`.
pub(in crate::exact::model) fn pairs(space: Space, inequalities: &[&Coefficients]) -> Program {
    let (mut program, x) = linear_part(space, inequalities);
    bose_mesner::require_border(&mut program, space.algebra, &x);
    program
}

fn linear_part(space: Space, inequalities: &[&Coefficients]) -> (Program, Vec<Form>) {
    let mut program = Program::new();
    let x: Vec<_> = (0..=space.n).map(|i| program.variable(format!("x({i})"), if i == 0 { 1 } else { 2 })).collect();
    bose_mesner::require_psd(&mut program, space.algebra, &x);
    for (inequality, m) in inequalities.iter().zip(1..) {
        let always = mean_surplus(space, inequality, &x[0]);
        for k in 0..=space.n {
            let weights = (0..=space.n).map(|i| weights_on_spheres(space, &inequality.lambda, k, i));
            let inside = Form::combination(weights.zip(&x)) - &x[0].times(&inequality.beta);
            program.require_nonnegative(format!("out({m};{k})"), &always - &inside);
            program.require_nonnegative(format!("in({m};{k})"), inside);
        }
    }
    program.objective = x[0].times(&space.algebra.order());
    bose_mesner::record_distances(&mut program, space.algebra, &x);
    (program, x)
}
