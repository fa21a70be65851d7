//! The first iterate, which need not be feasible.

use super::iterate::Iterate;
use crate::solver::ProofGoal;
use crate::solver::linear::{Blocks, Program, largest};

/// How far the first `X` and `Y` lie beyond the size of the data.
const MARGIN: f64 = 1e3;
/// The same for a program that was scaled to have a solution near 1.
const SCALED_MARGIN: f64 = 10.0;
/// From a first `X` that is too small, the steps stay short for a hundred iterations.
const FAR_SLACK_MARGIN: f64 = 1e5;

/// How far the first `X` lies beyond its expected size, and the first `XY` beyond the expected objective.
const EXPECTED_SLACK_MARGIN: f64 = 5.0;
const EXPECTED_GAP_MARGIN: f64 = 15.0;
/// The linear rows are many, and most end with no multiplier. So theirs start at this part of the others.
const ROW_SHARE: f64 = 1e-3;

pub fn first_point(program: &Program<f64>, goal: Option<&ProofGoal>) -> Iterate<f64> {
    let (slack, dual) = match goal {
        Some(ProofGoal { expected: Some(expected), .. }) => beyond_expected(program, expected),
        Some(goal) if goal.is_far => beyond_data(program, FAR_SLACK_MARGIN, MARGIN),
        Some(_) => beyond_data(program, SCALED_MARGIN, SCALED_MARGIN),
        None => beyond_data(program, MARGIN, MARGIN),
    };
    Iterate { x: vec![0.0; program.variables()], slack, dual }
}

/// Multiples of the identity, large enough to dominate a solution of ordinary size.
fn beyond_data(program: &Program<f64>, slack_margin: f64, dual_margin: f64) -> (Blocks<f64>, Blocks<f64>) {
    let sizes = program.matrix_sizes();
    let slack = largest(sizes.iter().copied().chain([program.constant.largest(), 1.0]));
    let ratios = program.costs.iter().zip(&sizes).filter(|(_, size)| **size > 0.0);
    let dual = largest(ratios.map(|(cost, size)| cost / size).chain([1.0]));
    (program.constant.scalar_like(slack_margin * slack), program.constant.scalar_like(dual_margin * dual))
}

/// Diagonal matrices. Each entry of `X` follows its largest term at the `expected` variables, and `Y` follows `X^-1`.
fn beyond_expected(program: &Program<f64>, expected: &[f64]) -> (Blocks<f64>, Blocks<f64>) {
    let mut largest_terms = vec![0.0f64; program.slot_count()];
    for (variable, size) in expected.iter().enumerate() {
        for term in program.by_variable.row(variable) {
            largest_terms[term.index()] = largest_terms[term.index()].max((term.value * size).abs());
        }
    }
    let or_one = |size: f64| if size.is_normal() { size } else { 1.0 };
    let objective = or_one(program.costs.iter().zip(expected).map(|(cost, size)| (cost * size).abs()).sum());
    let pair = |term: f64, constant: f64, share: f64| {
        let slack = EXPECTED_SLACK_MARGIN * or_one(term + constant.abs());
        (slack, share * EXPECTED_GAP_MARGIN * objective / slack)
    };
    let (terms, constant) = (program.at_slots(largest_terms), &program.constant);
    let (mut slack, mut dual) = (constant.scalar_like(0.0), constant.scalar_like(0.0));
    for (block, terms) in terms.dense.iter().enumerate() {
        for i in 0..terms.size() {
            let (x, y) = pair(terms.get(i, i), constant.dense[block].get(i, i), 1.0);
            slack.dense[block].set(i, i, x);
            dual.dense[block].set(i, i, y);
        }
    }
    let rows = terms.linear.iter().zip(&constant.linear).map(|(&term, &constant)| pair(term, constant, ROW_SHARE));
    (slack.linear, dual.linear) = rows.unzip();
    (slack, dual)
}
