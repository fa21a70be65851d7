//! Shapes, semistandard tableaux, and the polynomial of two tableaux.

use std::collections::HashMap;

use itertools::Itertools;

use super::polynomial::{Counts, Polynomial};

/// The lengths of m rows, which do not increase. The last may be 0.
pub(super) type Shape = Vec<usize>;

/// `tableau[r][j]` is the number of letters `j` in row `r`.
pub(super) type Tableau = Vec<Vec<usize>>;

/// The shapes of `rows` rows with `cells` cells, none longer than `longest`.
pub(super) fn shapes(cells: usize, rows: usize, longest: usize) -> Vec<Shape> {
    if rows == 0 {
        return Vec::from_iter((cells == 0).then(Vec::new));
    }
    let with_first =
        |first: usize| shapes(cells - first, rows - 1, first).into_iter().map(move |rest| [vec![first], rest].concat());
    (cells.div_ceil(rows)..=cells.min(longest)).rev().flat_map(with_first).collect()
}

/// The semistandard tableaux with the letters below m. Taking the last letter away leaves a shape that interlaces.
pub(super) fn tableaux(shape: &[usize]) -> Vec<Tableau> {
    if let [cells] = shape {
        return vec![vec![vec![*cells]]];
    }
    let mut all = Vec::new();
    for inner in shape.windows(2).map(|pair| (pair[1]..=pair[0]).rev()).multi_cartesian_product() {
        for mut tableau in tableaux(&inner) {
            tableau.push(vec![0; inner.len()]);
            tableau.iter_mut().enumerate().for_each(|(r, row)| row.push(shape[r] - inner.get(r).unwrap_or(&0)));
            all.push(tableau);
        }
    }
    all
}

/// An m by m matrix of unknowns `A_ij`, which take the places from `first` on, row by row.
#[derive(Clone, Copy)]
pub(super) struct Unknowns {
    pub counts: Counts,
    pub first: usize,
    pub m: usize,
}

impl Unknowns {
    fn place(self, i: usize, j: usize) -> usize {
        self.first + i * self.m + j
    }

    /// `prod_k (leading k by k minor of A) ^ (shape_k - shape_(k+1))`.
    pub fn minors(self, shape: &[usize]) -> Polynomial {
        let columns = (0..shape[0]).map(|column| shape.iter().filter(|&&length| length > column).count());
        let minor = |order| Polynomial::determinant(order, |i, j| self.counts.unit(self.place(i, j)));
        columns.fold(Polynomial::one(), |product, height| product.times(&minor(height)))
    }

    /// For each `sigma`, the coefficient of `U^tau V^sigma` in `minors` at `U A V^T`.
    pub fn coefficients<'a>(
        self,
        minors: &Polynomial,
        tau: &Tableau,
        sigmas: impl Iterator<Item = &'a Tableau>,
    ) -> HashMap<&'a Tableau, Polynomial> {
        let by_rows = self.raised(minors, [tau].into_iter(), |line, s| self.place(line, s));
        self.raised(&by_rows[tau], sigmas, |line, s| self.place(s, line))
    }

    /// For the rows `r` of a tableau, from the last to the first, and each `j > r`, applies
    /// `(sum_s A_js d/dA_rs)^c / c!` with `c = tableau[r][j]`. Tableaux that begin alike share those steps.
    fn raised<'a>(
        self,
        start: &Polynomial,
        tableaux: impl Iterator<Item = &'a Tableau>,
        place: impl Fn(usize, usize) -> usize,
    ) -> HashMap<&'a Tableau, Polynomial> {
        let steps = |tableau: &'a Tableau| {
            let pairs = (0..self.m).rev().flat_map(|r| (r + 1..self.m).map(move |j| (r, j)));
            (pairs.flat_map(|(r, j)| (1..=tableau[r][j]).map(move |c| [r, j, c])).collect_vec(), tableau)
        };
        let mut trail: Vec<([usize; 3], Polynomial)> = Vec::new();
        let follow = |(steps, tableau): (Vec<[usize; 3]>, &'a Tableau)| {
            trail.truncate(trail.iter().zip(&steps).take_while(|((taken, _), step)| taken == *step).count());
            for &[r, j, c] in &steps[trail.len()..] {
                let pairs = (0..self.m).map(|s| (place(r, s), place(j, s))).collect_vec();
                trail.push(([r, j, c], trail.last().map_or(start, |last| &last.1).derived(self.counts, &pairs, c)));
            }
            (tableau, trail.last().map_or(start, |last| &last.1).clone())
        };
        tableaux.unique().map(steps).sorted().map(follow).collect()
    }
}
