//! Cholesky's factorisation `B = R^T R`: its one step, and the panels in which threads share a large matrix.

use std::sync::{Mutex, OnceLock};
use std::time::{Duration, Instant};

use pulp::{Arch, Simd, WithSimd};

use super::packs::{self, PACKS, Strip, WIDTH, add_combination, add_combinations, zero_strip};
use super::real::{LANES, Real};
use super::threads;
use super::tile::{ROWS, add_to_tile, weights};
use crate::solver::SolverError;
use crate::system::Deadline;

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
    finish_row(above, row, column, noise * T::EPSILON * diagonal.abs())
}

/// [`factor_row`], where the pivot must exceed `least_pivot`.
#[inline(always)]
fn finish_row<T: Real, const N: usize>(
    above: &[[T::Pack; N]],
    row: &mut [[T::Pack; N]],
    column: usize,
    least_pivot: f64,
) -> T {
    let (stride, width) = (row.len(), N * LANES);
    let terms = |part: usize| {
        let rows = (0..above.len()).step_by(stride);
        rows.map(move |start| (-packs::get::<T>(&above[start + column / width], column % width), &above[start + part]))
    };
    add_combinations(row.iter_mut().enumerate().map(|(part, sum)| (sum, terms(part))));
    let pivot: T = packs::get(row.as_flattened(), column);
    let is_independent = pivot.to_f64().is_normal() && pivot.to_f64() > least_pivot;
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
        let finished: Vec<OnceLock<&Panel<T>>> = self.panels.iter().map(|_| OnceLock::new()).collect();
        let work = self.size.pow(3) / 6;
        let queue = Mutex::new(self.panels.iter_mut().enumerate());
        let take = || queue.lock().ok()?.next();
        let endings = threads::map(threads::count(work), work, |_| {
            while let Some((index, panel)) = take() {
                for earlier in &finished[..index] {
                    Arch::new().dispatch(Elimination { panel, earlier: *wait_for(earlier, deadline)? });
                }
                panel.factor_diagonal(index * WIDTH);
                finished[index].get_or_init(|| panel);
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
fn wait_for<'a, T>(panel: &'a OnceLock<T>, deadline: Deadline) -> Result<&'a T, SolverError> {
    const BRIEF: Duration = Duration::from_micros(100);
    let started = Instant::now();
    loop {
        deadline.check()?;
        match panel.get() {
            Some(panel) => return Ok(panel),
            None if started.elapsed() < BRIEF => std::hint::spin_loop(),
            None => std::thread::sleep(BRIEF),
        }
    }
}

impl<T: Real> Panel<T> {
    /// Factors the panel's own columns, the first of which is `first`.
    fn factor_diagonal(&mut self, first: usize) {
        let (above, rows) = self.rows.split_at_mut(first);
        let least = |(column, row): (_, &Strip<T>)| NOISE * T::EPSILON * packs::get::<T>(row, column).to_f64().abs();
        let least_pivots: Vec<_> = rows.iter().enumerate().map(least).collect();
        Arch::new().dispatch(Update::<T> { rows, left: above, right: above });
        self.inverse_pivots.clear();
        for (column, least_pivot) in least_pivots.into_iter().enumerate() {
            let (above, rest) = rows.split_at_mut(column);
            self.inverse_pivots.push(finish_row(above, &mut rest[..1], column, least_pivot));
            (0..column).for_each(|j| packs::set(&mut rest[0], j, T::ZERO));
        }
    }
}

/// `R[k,.] = (B[k,.] - sum_{l<k} R[l,k] R[l,.]) / R[k,k]` in `panel`, for the columns `k` of an `earlier` one.
struct Elimination<'a, T: Real> {
    panel: &'a mut Panel<T>,
    earlier: &'a Panel<T>,
}

impl<T: Real> WithSimd for Elimination<'_, T> {
    type Output = ();

    #[inline(always)]
    fn with_simd<S: Simd>(self, simd: S) {
        let (left, diagonal) = self.earlier.rows.split_at(self.earlier.rows.len() - WIDTH);
        let (right, rows) = self.panel.rows.split_at_mut(left.len());
        Update::<T> { rows: &mut rows[..WIDTH], left, right }.with_simd(simd);
        for (k, &inverse_pivot) in self.earlier.inverse_pivots.iter().enumerate() {
            let (mut reduced, mut row) = (rows[k], zero_strip::<T>());
            let terms = diagonal[..k].iter().zip(&*rows).map(|(left, right)| (-packs::get::<T>(left, k), right));
            packs::combine(simd, &mut reduced, terms);
            packs::combine(simd, &mut row, std::iter::once((inverse_pivot, &reduced)));
            rows[k] = row;
        }
    }
}

/// `rows -= left^T right`, where nearly all the work lies.
struct Update<'a, T: Real> {
    rows: &'a mut [Strip<T>],
    left: &'a [Strip<T>],
    right: &'a [Strip<T>],
}

impl<T: Real> WithSimd for Update<'_, T> {
    type Output = ();

    #[inline(always)]
    fn with_simd<S: Simd>(self, simd: S) {
        let cached = CACHED_BYTES / size_of::<Strip<T>>();
        for (left, right) in self.left.chunks(cached).zip(self.right.chunks(cached)) {
            for (number, rows) in self.rows.chunks_mut(ROWS).enumerate() {
                let last = rows.len() - 1;
                for pack in 0..PACKS {
                    let start = |row: usize| rows[last.min(row)][pack];
                    let mut tile = [start(0), start(1), start(2), start(3)];
                    let terms = left.iter().zip(right).map(|(left, right)| {
                        let [a, b, c, d] = weights::<T>(&left[number * ROWS / LANES % PACKS], number);
                        ([-a, -b, -c, -d], &right[pack])
                    });
                    add_to_tile(simd, &mut tile, terms);
                    rows.iter_mut().zip(&tile).for_each(|(row, sum)| row[pack] = *sum);
                }
            }
        }
    }
}
