//! The Schur complement's storage and its factorisation `B = R^T R`.

use super::deadline::Deadline;
use super::kernel::{self, add_combination, vectorized};
use super::real::{LANES, Real};
use super::threads;
use crate::solver::SolverError;

const PACKS: usize = 2;

/// Columns in a panel.
pub const WIDTH: usize = PACKS * LANES;

/// One row of a panel.
pub type Strip<T> = [<T as Real>::Pack; PACKS];

pub fn zero_strip<T: Real>() -> Strip<T> {
    [T::ZERO_PACK; PACKS]
}

/// A pivot within this many roundings of zero, against its diagonal entry, is noise.
const NOISE: f64 = 4.0;

/// [`WIDTH`] columns of an upper triangle, from row 0 down to the diagonal.
pub struct Panel<T: Real> {
    pub rows: Vec<Strip<T>>,
    /// `1 / R[k,k]` for each column once it is factored, or 0 for a column that depends on earlier ones.
    inverse_pivots: Vec<T>,
}

/// A symmetric matrix, and then its factor in the same memory.
pub struct Triangle<T: Real> {
    size: usize,
    pub panels: Vec<Panel<T>>,
}

impl<T: Real> Triangle<T> {
    pub fn zeros(size: usize) -> Self {
        let panel =
            |first: usize| Panel { rows: vec![zero_strip::<T>(); size.min(first + WIDTH)], inverse_pivots: Vec::new() };
        Self { size, panels: (0..size).step_by(WIDTH).map(panel).collect() }
    }

    /// Factors a positive semidefinite matrix. Dependent columns are left out, and get 0 in every solution.
    pub fn factor(&mut self, deadline: Deadline) -> Result<(), SolverError> {
        if let Some(first) = self.panels.first_mut() {
            first.factor_diagonal(0);
        }
        for done in 1..self.panels.len() {
            deadline.check()?;
            let (finished, rest) = self.panels.split_at_mut(done);
            let pivots = &finished[done - 1];
            let columns = pivots.negated_columns();
            threads::for_each(rest, rest.len() * done * WIDTH.pow(3), |(index, panel)| {
                panel.eliminate(&columns, &pivots.inverse_pivots);
                // Done here, the next diagonal block overlaps with the other panels' work.
                if index == 0 {
                    panel.factor_diagonal(done * WIDTH);
                }
            });
        }
        deadline.check()
    }

    /// How many columns the factorisation left out.
    pub fn dependent_columns(&self) -> usize {
        self.panels.iter().flat_map(|panel| &panel.inverse_pivots).filter(|pivot| pivot.to_f64() == 0.0).count()
    }

    /// Solves `B x = right`, once factored.
    pub fn solve(&self, right: &[T]) -> Vec<T> {
        let mut x = right.to_vec();
        vectorized(
            #[inline(always)]
            || {
                self.substitute_forward(&mut x);
                self.substitute_backward(&mut x);
            },
        );
        x
    }

    /// `x = R^-T x`.
    #[inline(always)]
    fn substitute_forward(&self, x: &mut [T]) {
        for (first, panel) in (0..).step_by(WIDTH).zip(&self.panels) {
            let mut known = add_combination(zero_strip::<T>(), x[..first].iter().copied().zip(&panel.rows));
            for (column, &inverse_pivot) in panel.inverse_pivots.iter().enumerate() {
                let k = first + column;
                x[k] = (x[k] - kernel::get(&known, column)) * inverse_pivot;
                known = add_combination(known, [(x[k], &panel.rows[k])].into_iter());
            }
        }
    }

    /// `x = R^-1 x`.
    #[inline(always)]
    fn substitute_backward(&self, x: &mut [T]) {
        let mut solved = vec![zero_strip::<T>(); self.panels.len()];
        for k in (0..self.size).rev() {
            let (index, column) = (k / WIDTH, k % WIDTH);
            let row = self.panels[index..].iter().flat_map(|panel| &panel.rows[k]);
            let known: T = kernel::dot_packs(row.zip(solved[index..].as_flattened()));
            x[k] = (x[k] - known) * self.panels[index].inverse_pivots[column];
            kernel::set(&mut solved[index], column, x[k]);
        }
    }
}

impl<T: Real> Panel<T> {
    /// Each column of a factored panel above its diagonal, negated and contiguous.
    fn negated_columns(&self) -> Vec<Vec<T>> {
        let first = self.rows.len() - WIDTH;
        let column = |j| self.rows[..first + j].iter().map(|row| -kernel::get::<T>(row, j)).collect();
        (0..WIDTH).map(column).collect()
    }

    /// `R[k,.] = (B[k,.] - sum_{l<k} R[l,k] R[l,.]) / R[k,k]` for the columns `k` of an earlier panel.
    fn eliminate(&mut self, negated_columns: &[Vec<T>], inverse_pivots: &[T]) {
        vectorized(
            #[inline(always)]
            || {
                for (column, &inverse_pivot) in negated_columns.iter().zip(inverse_pivots) {
                    let k = column.len();
                    self.rows[k] = add_combination(self.rows[k], column.iter().copied().zip(&self.rows));
                    kernel::scale(&mut self.rows[k], inverse_pivot);
                }
            },
        );
    }

    /// The same for the panel's own columns, the first of which is `first`.
    fn factor_diagonal(&mut self, first: usize) {
        self.inverse_pivots.clear();
        vectorized(
            #[inline(always)]
            || {
                for (column, k) in (first..self.rows.len()).enumerate() {
                    let diagonal = kernel::get::<T>(&self.rows[k], column).to_f64();
                    let above = self.rows[..k].iter().map(|row| (-kernel::get::<T>(row, column), row));
                    self.rows[k] = add_combination(self.rows[k], above);
                    let pivot: T = kernel::get(&self.rows[k], column);
                    let is_independent = pivot.to_f64() > NOISE * T::EPSILON * diagonal.abs();
                    let inverse_pivot = if is_independent { T::ONE / pivot.sqrt() } else { T::ZERO };
                    (0..column).for_each(|j| kernel::set(&mut self.rows[k], j, T::ZERO));
                    kernel::scale(&mut self.rows[k], inverse_pivot);
                    self.inverse_pivots.push(inverse_pivot);
                }
            },
        );
    }
}
