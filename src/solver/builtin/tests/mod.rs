//! Programs with known optima, and kernels held against exact arithmetic.

mod arithmetic;
mod linear_algebra;
mod optima;
mod outcomes;

use num_rational::BigRational;
use num_traits::{Signed, ToPrimitive, Zero};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::solve;
use crate::sdpa::{BlockShape, DualBlock, Entry, Sdp};
use crate::solver::linear::{Double, Real};
use crate::solver::{Answer, Job, ProofGoal};
use crate::system::Monitor;

/// `(matrix, block, row, column, value)`, as in [`Entry`].
type Item = (u32, u32, u32, u32, f64);

fn sdp(costs: &[f64], blocks: &[BlockShape], items: &[Item]) -> Sdp {
    let entry = |&(matrix, block, row, column, value): &Item| Entry { matrix, block, row, column, value: exact(value) };
    let mut entries: Vec<_> = items.iter().map(entry).collect();
    entries.sort_by_key(Entry::position);
    Sdp { costs: costs.iter().copied().map(exact).collect(), blocks: blocks.to_vec(), entries }
}

/// Lovász's theta of the cycle: minimise `t` with `t I - J + sum x_e E_e` PSD.
fn cycle_theta(n: u32) -> Sdp {
    let mut items: Vec<Item> = (0..n).flat_map(|i| (i..n).map(move |j| (0, 0, i, j, 1.0))).collect();
    items.extend((0..n).map(|i| (1, 0, i, i, 1.0)));
    items.extend((0..n).map(|i| (2 + i, 0, i.min((i + 1) % n), i.max((i + 1) % n), 1.0)));
    let mut costs = vec![0.0; n as usize + 1];
    costs[0] = 1.0;
    sdp(&costs, &[BlockShape::Dense(n as usize)], &items)
}

fn job(sdp: &Sdp) -> Job<'_> {
    let monitor: &Monitor = Box::leak(Box::default());
    Job { sdp, goal: None, task: Box::leak(Box::new(monitor.start("", None))) }
}

fn answer(sdp: &Sdp, goal: Option<&ProofGoal>) -> Answer {
    solve(Job { goal, ..job(sdp) }).unwrap()
}

/// `<F_i,Y>` for `i = 0..=m`, exactly.
fn traces(sdp: &Sdp, answer: &Answer) -> Vec<BigRational> {
    let mut traces = vec![BigRational::zero(); sdp.costs.len() + 1];
    for entry in &sdp.entries {
        let (i, j) = (entry.row as usize, entry.column as usize);
        let y = match &answer.solution.y[entry.block as usize] {
            DualBlock::Dense(rows) if i != j => &rows[i][j] + &rows[j][i],
            DualBlock::Dense(rows) => rows[i][i].clone(),
            DualBlock::Diagonal(diagonal) => diagonal[i].clone(),
        };
        traces[entry.matrix as usize] += y * &entry.value;
    }
    traces
}

fn exact<T: Real>(value: T) -> BigRational {
    value.parts().into_iter().map(|part| BigRational::from_float(part).unwrap()).sum()
}

fn distance(a: &BigRational, b: &BigRational) -> f64 {
    (a - b).abs().to_f64().unwrap()
}

fn seeded(cases: u32) -> ProptestConfig {
    ProptestConfig { cases, rng_seed: RngSeed::Fixed(2005), failure_persistence: None, ..ProptestConfig::default() }
}

/// Numbers between -1 and 1 that use all the digits of a double-double.
fn double() -> impl Strategy<Value = Double> + Clone {
    (-1.0..1.0f64, -1.0..1.0f64).prop_map(|(high, low)| Double::sum(high, high * low * f64::EPSILON))
}
