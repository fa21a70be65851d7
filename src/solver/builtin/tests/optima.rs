//! Programs whose optima are known in closed form.

use std::f64::consts::PI;

use num_rational::BigRational;
use num_traits::{Signed, Zero};

use super::{answer, cycle_theta, distance, exact, sdp, traces};
use crate::sdpa::BlockShape::{Dense, Diagonal};
use crate::sdpa::{DualBlock, Sdp};
use crate::solver::{Answer, ProofGoal, Status};

fn primal_value(sdp: &Sdp, answer: &Answer) -> BigRational {
    sdp.costs.iter().zip(&answer.solution.x).map(|(cost, x)| cost * x).sum()
}

/// The value that `goal` describes, in exact arithmetic.
fn proven_value(sdp: &Sdp, goal: &ProofGoal, answer: &Answer) -> BigRational {
    let traces = traces(sdp, answer);
    let errors = traces[1..].iter().zip(&sdp.costs).map(|(trace, cost)| trace - cost);
    let losses = errors.zip(&goal.limits).map(|(e, &(lower, upper))| (&e * exact(lower)).max(&e * exact(upper)));
    exact(goal.offset) + &traces[0] - losses.sum::<BigRational>()
}

/// Checks both objectives and the dual equations.
fn assert_optimum(sdp: &Sdp, optimum: f64) -> Answer {
    let answer = answer(sdp, None);
    let (traces, tolerance) = (traces(sdp, &answer), 1e-13 * optimum.abs().max(1.0));
    assert_eq!(answer.status, Status::Solved);
    assert!(distance(&primal_value(sdp, &answer), &exact(optimum)) <= tolerance);
    assert!(distance(&traces[0], &exact(optimum)) <= tolerance);
    for (trace, cost) in traces[1..].iter().zip(&sdp.costs) {
        assert!(distance(trace, cost) <= 1e-13 * distance(cost, &BigRational::zero()).max(1.0));
    }
    answer
}

#[test]
fn theta_of_odd_cycles() {
    for n in [5, 7, 37] {
        let cosine = (PI / f64::from(n)).cos();
        assert_optimum(&cycle_theta(n), f64::from(n) * cosine / (1.0 + cosine));
    }
}

#[test]
fn blocks_of_every_shape_come_back_in_place() {
    // Minimise x + y with x >= 1, xy >= 4, y >= 3 and x, y <= 10: the optimum is at (4/3, 3).
    let blocks = [Diagonal(1), Dense(2), Dense(1), Diagonal(2)];
    let items = [
        [(1, 0, 0, 0, 1.0), (0, 0, 0, 0, 1.0), (2, 2, 0, 0, 1.0), (0, 2, 0, 0, 3.0)].as_slice(),
        &[(1, 1, 0, 0, 1.0), (2, 1, 1, 1, 1.0), (0, 1, 0, 1, 2.0)],
        &[(1, 3, 0, 0, -1.0), (2, 3, 1, 1, -1.0), (0, 3, 0, 0, -10.0), (0, 3, 1, 1, -10.0)],
    ];
    let answer = assert_optimum(&sdp(&[1.0, 1.0], &blocks, &items.concat()), 13.0 / 3.0);
    let shape = |block: &DualBlock| match block {
        DualBlock::Dense(rows) => Dense(rows.len()),
        DualBlock::Diagonal(diagonal) => Diagonal(diagonal.len()),
    };
    assert_eq!(answer.solution.y.iter().map(shape).collect::<Vec<_>>(), blocks);
    let [x, y] = &answer.solution.x[..] else { panic!("two variables") };
    assert!((x * y - exact(4.0)).is_positive() && (y - exact(3.0)).is_positive(), "x is strictly feasible");
}

#[test]
fn an_optimum_of_zero() {
    assert_optimum(&sdp(&[1.0], &[Dense(2)], &[(1, 0, 0, 0, 1.0), (1, 0, 1, 1, 1.0), (0, 0, 1, 1, -1.0)]), 0.0);
}

#[test]
fn data_far_from_unit_size() {
    for scale in [1e-12, 1e12] {
        let items = [(1, 0, 0, 0, 1.0), (2, 0, 1, 1, 1.0), (0, 0, 0, 1, scale)];
        assert_optimum(&sdp(&[1.0 / scale, 4.0 / scale], &[Dense(2)], &items), 4.0);
    }
}

#[test]
fn dependent_and_empty_matrices() {
    // F_2 = 3 F_1 and F_3 = 0, with costs to match.
    let items = [(1, 0, 0, 0, 1.0), (1, 0, 1, 1, 1.0), (2, 0, 0, 0, 3.0), (2, 0, 1, 1, 3.0), (0, 0, 0, 1, 2.0)];
    assert_optimum(&sdp(&[1.0, 3.0, 0.0], &[Dense(2)], &items), 2.0);
}

#[test]
fn no_variables_or_no_blocks() {
    assert_optimum(&sdp(&[], &[Dense(2)], &[(0, 0, 0, 0, -1.0), (0, 0, 1, 1, -2.0)]), 0.0);
    assert_optimum(&sdp(&[0.0], &[], &[]), 0.0);
    assert_optimum(&sdp(&[], &[Dense(0), Diagonal(0)], &[]), 0.0);
}

#[test]
fn an_equation_written_as_two_rows() {
    let items = [(1, 0, 0, 0, 1.0), (0, 0, 0, 0, 2.0), (1, 0, 1, 1, -1.0), (0, 0, 1, 1, -2.0)];
    assert_optimum(&sdp(&[3.0], &[Diagonal(2)], &items), 6.0);
}

#[test]
fn a_goal_is_met_despite_huge_limits() {
    let sdp = cycle_theta(5);
    let goal = ProofGoal {
        limits: vec![(-1e12, 1e12); 6],
        offset: 0.0,
        gap: 1e-16,
        expected: None,
        absurd: None,
        is_far: false,
        counting: None,
    };
    let answer = answer(&sdp, Some(&goal));
    let shortfall = exact(5.0) - proven_value(&sdp, &goal, &answer).pow(2);
    assert_eq!(answer.status, Status::Solved);
    assert!(shortfall.is_positive() && shortfall < exact(2e-15));
}

#[test]
fn the_gap_is_relative_to_the_value_with_its_offset() {
    let sdp = cycle_theta(5);
    let goal = ProofGoal {
        limits: vec![(-10.0, 10.0); 6],
        offset: -2.236,
        gap: 1e-13,
        expected: None,
        absurd: None,
        is_far: false,
        counting: None,
    };
    let answer = answer(&sdp, Some(&goal));
    let primal = primal_value(&sdp, &answer) + exact(goal.offset);
    assert!(distance(&primal, &proven_value(&sdp, &goal, &answer)) <= 1e-13 * distance(&primal, &BigRational::zero()));
}

#[test]
fn an_unattained_dual_still_proves_the_optimum() {
    // [[0, x], [x, 1]] PSD forces x = 0, but only an unbounded Y shows it.
    let sdp = sdp(&[1.0], &[Dense(2)], &[(1, 0, 0, 1, 1.0), (0, 0, 1, 1, -1.0)]);
    let goal = ProofGoal {
        limits: vec![(-1.0, 1.0)],
        offset: 1.0,
        gap: 1e-13,
        expected: None,
        absurd: None,
        is_far: false,
        counting: None,
    };
    assert!(distance(&proven_value(&sdp, &goal, &answer(&sdp, Some(&goal))), &exact(1.0)) < 1e-12);
}
