//! Infeasible programs, refusals, and what a caller may rely on.

use std::sync::mpsc;
use std::time::Duration;

use num_bigint::BigInt;
use proptest::collection::{btree_map, vec};
use proptest::prelude::*;

use super::{Item, answer, cycle_theta, job, sdp, seeded};
use crate::sdpa::BlockShape::{Dense, Diagonal};
use crate::sdpa::Sdp;
use crate::solver::builtin::solve;
use crate::solver::{Job, SolverError, Status};
use crate::system::{Event, Monitor};

fn refusal(sdp: &Sdp) -> String {
    match solve(job(sdp)) {
        Err(SolverError::Unavailable(reason)) => reason,
        other => panic!("expected a refusal, got {other:?}"),
    }
}

#[test]
fn no_feasible_x() {
    let programs = [
        // [[x, 1], [1, -x]] has a negative determinant.
        sdp(&[1.0], &[Dense(2)], &[(1, 0, 0, 0, 1.0), (1, 0, 1, 1, -1.0), (0, 0, 0, 1, -1.0)]),
        // 2 <= x <= 1.
        sdp(&[1.0], &[Diagonal(2)], &[(1, 0, 0, 0, 1.0), (0, 0, 0, 0, 2.0), (1, 0, 1, 1, -1.0), (0, 0, 1, 1, -1.0)]),
        // -1 >= 0.
        sdp(&[], &[Dense(1)], &[(0, 0, 0, 0, 1.0)]),
    ];
    for program in &programs {
        assert_eq!(answer(program, None).status, Status::NoFeasibleX, "{program:?}");
    }
}

#[test]
fn no_feasible_y() {
    let programs = [
        // x may grow for ever in [[x, 1], [1, x]].
        sdp(&[-1.0], &[Dense(2)], &[(1, 0, 0, 0, 1.0), (1, 0, 1, 1, 1.0), (0, 0, 0, 1, -1.0)]),
        // The second variable has a cost and no constraint.
        sdp(&[1.0, 1.0], &[Dense(1)], &[(1, 0, 0, 0, 1.0)]),
        // Two variables with one matrix and different costs.
        sdp(&[1.0, 2.0], &[Dense(1)], &[(1, 0, 0, 0, 1.0), (2, 0, 0, 0, 1.0)]),
        sdp(&[1.0], &[], &[]),
    ];
    for program in &programs {
        assert_eq!(answer(program, None).status, Status::NoFeasibleY, "{program:?}");
    }
}

#[test]
fn absurd_programs_are_refused() {
    assert!(refusal(&sdp(&[1.0], &[Dense(1_000_000)], &[])).contains("GB"));
    assert!(refusal(&sdp(&[1.0], &[Dense(2)], &[(1, 0, 0, 2, 1.0)])).contains("outside"));
    let mut overflowing = cycle_theta(5);
    overflowing.costs[0] = BigInt::from(10).pow(400).into();
    assert!(refusal(&overflowing).contains("too large"));
}

#[test]
fn a_passed_deadline_times_out() {
    let (sdp, monitor) = (cycle_theta(5), Monitor::default());
    let task = &monitor.start("", Some(Duration::ZERO));
    assert!(matches!(solve(Job { task, ..job(&sdp) }), Err(SolverError::TimedOut)));
}

#[test]
fn every_iteration_is_reported() {
    let (sdp, (sender, heard)) = (cycle_theta(5), mpsc::channel());
    let monitor = Monitor::new(move |event| {
        if let Event::Iteration { iteration, gap, .. } = event {
            sender.send((iteration, gap)).unwrap();
        }
    });
    let answer = solve(Job { task: &monitor.start("", None), ..job(&sdp) }).unwrap();
    let (iterations, gaps): (Vec<_>, Vec<_>) = heard.try_iter().unzip();
    assert!(iterations.into_iter().eq(1..=answer.iterations.unwrap()));
    assert!(*gaps.last().unwrap() < 1e-10);
}

#[test]
fn the_answer_does_not_depend_on_the_thread_count() {
    let sdp = cycle_theta(101);
    let with_threads = |threads| {
        rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap().install(|| answer(&sdp, None).solution)
    };
    assert!(with_threads(1) == with_threads(3));
}

proptest! {
    #![proptest_config(seeded(200))]

    /// Most of these are degenerate, infeasible or wildly scaled.
    #[test]
    fn arbitrary_programs_end_with_an_answer(
        costs in vec(-2..3, 3),
        values in btree_map((0..4u32, 0..2u32, 0..3u32, 0..3u32), (-2..3, prop_oneof![8 => Just(0), 1 => -200..99]), 0..30),
    ) {
        let items: Vec<Item> = values
            .into_iter()
            .filter(|&((_, block, i, j), (digit, _))| digit != 0 && (i == j || (block == 0 && i < j)))
            .map(|((k, block, i, j), (digit, exponent))| (k, block, i, j, f64::from(digit) * 10f64.powi(exponent)))
            .collect();
        let costs: Vec<_> = costs.into_iter().map(f64::from).collect();
        let solution = answer(&sdp(&costs, &[Dense(3), Diagonal(3)], &items), None).solution;
        prop_assert_eq!((solution.x.len(), solution.y.len()), (3, 2));
    }
}
