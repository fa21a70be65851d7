//! Cholesky's factorisation `B = R^T R`: its one step, and the panels in which threads share a large matrix.

use std::sync::{Mutex, OnceLock};
use std::time::{Duration, Instant};

use super::packs::{self, add_combination, add_combinations};
use super::real::{LANES, Real};
use super::threads;
use crate::solver::SolverError;
use crate::system::Deadline;

const PACKS: usize = 4;

/// Columns in a panel.
pub const WIDTH: usize = PACKS * LANES;

/// One row of a panel.
pub type Strip<T> = [<T as Real>::Pack; PACKS];

pub fn zero_strip<T: Real>() -> Strip<T> {
    [T::ZERO_PACK; PACKS]
}

/// How much of a panel is read again and again from the first-level cache.
const CACHED_BYTES: usize = 16 * 1024;

/// A pivot within this many roundings of zero, against its diagonal entry, is noise.
pub const NOISE: f64 = 4.0;

/// Turns `row`, which has its pivot in `column`, into the row of `R` that follows those `above`. Returns `1 / R[k,k]`, or 0
/// with a row of zeros if the pivot is within `noise` roundings of zero. Earlier pivots' columns are left to the caller.
#[inline(always)]
pub fn factor_row<T: Real, const N: usize>(
    above: &[[T::Pack; N]],
    row: &mut [[T::Pack; N]],
    column: usize,
    noise: f64,
) -> T {
    let diagonal = packs::get::<T>(row.as_flattened(), column).to_f64();
    let (stride, width) = (row.len(), N * LANES);
    let terms = |part: usize| {
        let rows = (0..above.len()).step_by(stride);
        rows.map(move |start| (-packs::get::<T>(&above[start + column / width], column % width), &above[start + part]))
    };
    add_combinations(row.iter_mut().enumerate().map(|(part, sum)| (sum, terms(part))));
    let pivot: T = packs::get(row.as_flattened(), column);
    let is_independent = pivot.to_f64().is_normal() && pivot.to_f64() > noise * T::EPSILON * diagonal.abs();
    let inverse_pivot = if is_independent { T::ONE / pivot.sqrt() } else { T::ZERO };
    for part in row {
        let reduced = *part;
        packs::set_scaled(part, inverse_pivot, &reduced);
    }
    inverse_pivot
}

/// [`WIDTH`] columns of an upper triangle, from row 0 down to the diagonal.
pub struct Panel<T: Real> {
    pub rows: Vec<Strip<T>>,
    /// `1 / R[k,k]` for each column once it is factored, or 0 for a column that depends on earlier ones.
    inverse_pivots: Vec<T>,
}

/// What later panels need of a factored one.
struct Pivots<T> {
    /// Each column above its diagonal, negated and contiguous.
    negated_columns: Vec<Vec<T>>,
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

    /// Reads the upper triangle.
    pub fn from_fn(size: usize, entry: impl Fn(usize, usize) -> T) -> Self {
        let mut matrix = Self::zeros(size);
        for j in 0..size {
            (0..=j).for_each(|i| packs::set(&mut matrix.panels[j / WIDTH].rows[i], j % WIDTH, entry(i, j)));
        }
        matrix
    }

    /// Factors a positive semidefinite matrix. Dependent columns are left out, and get 0 in every solution.
    ///
    /// Each thread takes the next panel and finishes it. It waits only for panels that running threads have taken.
    pub fn factor(&mut self, deadline: Deadline) -> Result<(), SolverError> {
        let finished: Vec<OnceLock<Pivots<T>>> = self.panels.iter().map(|_| OnceLock::new()).collect();
        let work = self.size.pow(3) / 6;
        let queue = Mutex::new(self.panels.iter_mut().enumerate());
        let take = || queue.lock().ok()?.next();
        let endings = threads::map(threads::count(work), work, |_| {
            while let Some((index, panel)) = take() {
                for earlier in &finished[..index] {
                    panel.eliminate(wait_for(earlier, deadline)?);
                }
                panel.factor_diagonal(index * WIDTH);
                finished[index].get_or_init(|| panel.pivots(index * WIDTH));
            }
            Ok(())
        });
        endings.into_iter().collect::<Result<(), SolverError>>()?;
        Ok(deadline.check()?)
    }

    /// How many columns the factorisation left out.
    pub fn dependent_columns(&self) -> usize {
        self.panels.iter().flat_map(|panel| &panel.inverse_pivots).filter(|pivot| pivot.to_f64() == 0.0).count()
    }

    /// Solves `B x = right`, once factored.
    pub fn solve(&self, right: &[T]) -> Vec<T> {
        let mut x = right.to_vec();
        self.substitute_forward(&mut x);
        self.substitute_backward(&mut x);
        x
    }

    /// `x = R^-T x`.
    fn substitute_forward(&self, x: &mut [T]) {
        for (first, panel) in (0..).step_by(WIDTH).zip(&self.panels) {
            let mut known = zero_strip::<T>();
            add_combination(&mut known, x[..first].iter().copied().zip(&panel.rows));
            for (column, &inverse_pivot) in panel.inverse_pivots.iter().enumerate() {
                let k = first + column;
                x[k] = (x[k] - packs::get(&known, column)) * inverse_pivot;
                packs::add_scaled(&mut known, x[k], &panel.rows[k]);
            }
        }
    }

    /// `x = R^-1 x`.
    fn substitute_backward(&self, x: &mut [T]) {
        for (index, panel) in self.panels.iter().enumerate().rev() {
            let (first, mut solved) = (index * WIDTH, zero_strip::<T>());
            for (column, &inverse_pivot) in panel.inverse_pivots.iter().enumerate().rev() {
                let k = first + column;
                x[k] = (x[k] - packs::dot(&panel.rows[k], &solved)) * inverse_pivot;
                packs::set(&mut solved, column, x[k]);
            }
            for (unsolved, row) in x[..first].iter_mut().zip(&panel.rows) {
                *unsolved = *unsolved - packs::dot(row, &solved);
            }
        }
    }
}

/// Most waits are shorter than it takes to wake a thread. A long one means that the other thread needs this core.
fn wait_for<'a, T>(pivots: &'a OnceLock<T>, deadline: Deadline) -> Result<&'a T, SolverError> {
    const BRIEF: Duration = Duration::from_micros(100);
    let started = Instant::now();
    loop {
        deadline.check()?;
        match pivots.get() {
            Some(pivots) => return Ok(pivots),
            None if started.elapsed() < BRIEF => std::hint::spin_loop(),
            None => std::thread::sleep(BRIEF),
        }
    }
}

impl<T: Real> Panel<T> {
    fn pivots(&self, first: usize) -> Pivots<T> {
        let column = |j| self.rows[..first + j].iter().map(|row| -packs::get::<T>(row, j)).collect();
        Pivots {
            negated_columns: (0..self.inverse_pivots.len()).map(column).collect(),
            inverse_pivots: self.inverse_pivots.clone(),
        }
    }

    /// `R[k,.] = (B[k,.] - sum_{l<k} R[l,k] R[l,.]) / R[k,k]` for the columns `k` of an earlier panel.
    fn eliminate(&mut self, Pivots { negated_columns, inverse_pivots }: &Pivots<T>) {
        let (above, rows) = self.rows.split_at_mut(negated_columns[0].len());
        let cached = CACHED_BYTES / size_of::<Strip<T>>();
        for (start, chunk) in (0..).step_by(cached).zip(above.chunks(cached)) {
            let terms = negated_columns.iter().map(|column| column[start..].iter().copied().zip(chunk));
            add_combinations(rows.iter_mut().zip(terms));
        }
        for (k, (column, &inverse_pivot)) in negated_columns.iter().zip(inverse_pivots).enumerate() {
            let mut row = rows[k];
            add_combination(&mut row, column[above.len()..].iter().copied().zip(&*rows));
            packs::set_scaled(&mut rows[k], inverse_pivot, &row);
        }
    }

    /// The same for the panel's own columns, the first of which is `first`.
    fn factor_diagonal(&mut self, first: usize) {
        self.inverse_pivots.clear();
        for (column, k) in (first..self.rows.len()).enumerate() {
            let (above, rest) = self.rows.split_at_mut(k);
            self.inverse_pivots.push(factor_row(above, &mut rest[..1], column, NOISE));
            (0..column).for_each(|j| packs::set(&mut rest[0], j, T::ZERO));
        }
    }
}
