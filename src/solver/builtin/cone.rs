//! Whether a matrix is positive definite, and how far it may move and stay so.

use crate::solver::linear::{Blocks, Matrix, Real, threads};

/// A distance below this counts as none.
const SHORTEST: f64 = 1e-12;

pub fn is_interior<T: Real>(matrix: &Blocks<T>) -> bool {
    let is_definite = |block: usize| matrix.dense[block].clone().cholesky(0.0).is_some();
    matrix.linear.iter().all(|row| row.to_f64() > 0.0)
        && !threads::map(matrix.dense.len(), matrix.product_work(), is_definite).contains(&false)
}

/// The largest `t <= limit` for which `from + t direction` is positive definite. It may fall short by the part
/// `accuracy` of `t`, or of `limit - t` if that is less.
pub fn longest_step(from: &Blocks<f64>, direction: &Blocks<f64>, limit: f64, accuracy: f64) -> f64 {
    let rows = from.linear.iter().zip(&direction.linear);
    let in_rows = 1.0 / rows.map(|(row, change)| -change / row).fold(1.0 / limit, f64::max);
    let blocks = from.dense.iter().zip(&direction.dense);
    blocks.fold(in_rows, |so_far, (from, change)| longest_in_block(from, change, so_far, limit, accuracy))
}

/// Most blocks allow the step `so_far`, and cost one factorisation. The others are bisected.
fn longest_in_block(from: &Matrix<f64>, change: &Matrix<f64>, so_far: f64, limit: f64, accuracy: f64) -> f64 {
    /// The part of the limit that is not worth telling from it.
    const FINEST: f64 = 1e-4;
    let fits = |step: f64| {
        let mut moved = from.clone();
        moved.add_scaled(step, change);
        moved.cholesky(0.0).is_some()
    };
    let tolerance = |step: f64| accuracy * step.min(limit * (1.0 + FINEST / accuracy) - step);
    let (mut inside, mut outside, mut retreat) = (so_far, so_far, 2.0 * tolerance(so_far));
    while !fits(inside) {
        if inside < SHORTEST {
            return 0.0;
        }
        (inside, outside) = (inside - retreat.min(inside / 2.0), inside);
        retreat *= 8.0;
    }
    while outside - inside > tolerance(inside) {
        let middle = (inside + outside) / 2.0;
        *(if fits(middle) { &mut inside } else { &mut outside }) = middle;
    }
    inside
}
