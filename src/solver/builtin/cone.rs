//! Positive definite matrices: their inverses, and how far they may move.

use crate::solver::linear::{Blocks, Matrix, Real, threads};

/// The relative accuracy of a distance to the boundary.
const ACCURACY: f64 = 1e-3;

/// A distance below this counts as none.
const SHORTEST: f64 = 1e-12;

/// A positive definite matrix, factored.
pub struct Interior<'a, T: Real> {
    matrix: &'a Blocks<T>,
    /// For each dense block `M`, the `W` with `W M W^T = I`.
    inverse_roots: Vec<Matrix<T>>,
}

impl<'a, T: Real> Interior<'a, T> {
    /// `None` unless `matrix` is positive definite.
    pub fn new(matrix: &'a Blocks<T>) -> Option<Self> {
        let roots = threads::map(matrix.dense.len(), matrix.product_work(), |block| matrix.dense[block].inverse_root());
        let inverse_roots = roots.into_iter().collect::<Option<_>>()?;
        matrix.linear.iter().all(|row| row.to_f64() > 0.0).then_some(Self { matrix, inverse_roots })
    }

    pub fn inverse(&self) -> Blocks<T> {
        self.matrix.build_like(
            |block| self.inverse_roots[block].lower_gram(),
            #[inline(always)]
            |row| T::ONE / self.matrix.linear[row],
        )
    }

    /// The largest `t <= limit`, or slightly less, for which `matrix + t direction` is positive definite.
    pub fn longest_step(&self, direction: &Blocks<T>, limit: f64) -> f64 {
        let rows = self.matrix.linear.iter().zip(&direction.linear);
        let steepest = rows.map(|(row, change)| -change.to_f64() / row.to_f64()).fold(1.0 / limit, f64::max);
        // Against the identity the question is well conditioned, and `f64` answers it.
        let relative = threads::map(direction.dense.len(), direction.product_work(), |block| {
            let root = &self.inverse_roots[block];
            root.lower_times(&root.lower_times(&direction.dense[block]).transposed()).converted()
        });
        relative.iter().fold(1.0 / steepest, |limit, change| longest_step_from_identity(change, limit))
    }
}

/// Most blocks do not bind, and cost one factorisation. The others are bisected.
fn longest_step_from_identity(change: &Matrix<f64>, limit: f64) -> f64 {
    let fits = |step: f64| {
        let mut moved = change.clone();
        (0..moved.size()).for_each(|i| moved.set(i, i, moved.get(i, i) + 1.0 / step));
        moved.cholesky(0.0).is_some()
    };
    let (mut inside, mut outside) = (limit, limit);
    while !fits(inside) {
        if inside < SHORTEST {
            return 0.0;
        }
        (inside, outside) = (inside / 2.0, inside);
    }
    while outside - inside > ACCURACY * inside {
        let middle = (inside + outside) / 2.0;
        *(if fits(middle) { &mut inside } else { &mut outside }) = middle;
    }
    inside
}
