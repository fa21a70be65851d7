//! The little dense floating-point algebra that the search needs.

use std::ops::{Index, IndexMut};

/// A pivot this small beside its diagonal entry is rounding noise.
const NOISE: f64 = 1e-15;

#[derive(Clone, Debug)]
pub struct Matrix {
    pub size: usize,
    cells: Vec<f64>,
}

impl Index<(usize, usize)> for Matrix {
    type Output = f64;

    fn index(&self, (row, column): (usize, usize)) -> &f64 {
        &self.cells[row * self.size + column]
    }
}

impl IndexMut<(usize, usize)> for Matrix {
    fn index_mut(&mut self, (row, column): (usize, usize)) -> &mut f64 {
        &mut self.cells[row * self.size + column]
    }
}

pub fn dot(left: &[f64], right: &[f64]) -> f64 {
    left.iter().zip(right).map(|(l, r)| l * r).sum()
}

impl Matrix {
    pub fn from_fn(size: usize, entry: impl Fn(usize, usize) -> f64) -> Self {
        Self { size, cells: (0..size * size).map(|cell| entry(cell / size, cell % size)).collect() }
    }

    pub fn zero(size: usize) -> Self {
        Self { size, cells: vec![0.0; size * size] }
    }

    pub fn identity(size: usize) -> Self {
        Self::from_fn(size, |row, column| f64::from(row == column))
    }

    pub fn row(&self, row: usize) -> &[f64] {
        &self.cells[row * self.size..][..self.size]
    }

    pub fn diagonal(&self) -> Vec<f64> {
        (0..self.size).map(|row| self[(row, row)]).collect()
    }

    pub fn plus(&self, factor: f64, other: &Self) -> Self {
        Self { size: self.size, cells: self.cells.iter().zip(&other.cells).map(|(a, b)| a + factor * b).collect() }
    }

    pub fn plus_diagonal(&self, factor: f64, diagonal: &[f64]) -> Self {
        let mut sum = self.clone();
        diagonal.iter().enumerate().for_each(|(row, value)| sum[(row, row)] += factor * value);
        sum
    }

    /// `T A T^T`, for a symmetric `A`.
    pub fn congruent(&self, t: &Self) -> Self {
        let half = Self::from_fn(self.size, |row, column| dot(t.row(row), self.row(column)));
        Self::from_fn(self.size, |row, column| dot(half.row(row.max(column)), t.row(row.min(column))))
    }

    /// The principal submatrix on the rows that `keep` accepts.
    pub fn restricted(&self, keep: impl Fn(usize) -> bool) -> Self {
        let rows: Vec<usize> = (0..self.size).filter(|&row| keep(row)).collect();
        Self::from_fn(rows.len(), |row, column| self[(rows[row], rows[column])])
    }

    pub fn is_definite(&self) -> bool {
        Cholesky::new(self).0.diagonal().iter().all(|pivot| pivot.is_finite())
    }

    /// Adds the least of `least, 2 least, 4 least, ...` times `scale` that leaves the matrix definite by half as much.
    pub fn lifted(&self, least: f64, scale: &[f64]) -> Option<Self> {
        const DOUBLINGS: usize = 100;
        let shifts: Vec<f64> = std::iter::successors(Some(least), |shift| Some(2.0 * shift)).take(DOUBLINGS).collect();
        let is_too_small = |shift: &f64| !self.plus_diagonal(shift / 2.0, scale).is_definite();
        let first = if is_too_small(&least) { shifts.partition_point(is_too_small) } else { 0 };
        shifts.get(first).map(|&shift| self.plus_diagonal(shift, scale))
    }
}

/// The factor `L` of `L L^T`. A row that depends on earlier ones gets an infinite pivot, and so 0 in any solution.
pub struct Cholesky(Matrix);

impl Cholesky {
    pub fn new(a: &Matrix) -> Self {
        let mut l = Matrix::zero(a.size);
        for i in 0..a.size {
            for j in 0..i {
                l[(i, j)] = (a[(i, j)] - dot(&l.row(i)[..j], l.row(j))) / l[(j, j)];
            }
            let pivot = a[(i, i)] - dot(&l.row(i)[..i], l.row(i));
            l[(i, i)] = if pivot > NOISE * a[(i, i)].abs() { pivot.sqrt() } else { f64::INFINITY };
        }
        Self(l)
    }

    pub fn solve(&self, right_side: &[f64]) -> Vec<f64> {
        let (l, mut x) = (&self.0, right_side.to_vec());
        for i in 0..l.size {
            x[i] = (x[i] - dot(&l.row(i)[..i], &x)) / l[(i, i)];
        }
        for i in (0..l.size).rev() {
            x[i] /= l[(i, i)];
            let solved = x[i];
            x[..i].iter_mut().zip(l.row(i)).for_each(|(value, factor)| *value -= factor * solved);
        }
        x
    }

    pub fn inverse(&self) -> Matrix {
        let (size, identity) = (self.0.size, Matrix::identity(self.0.size));
        Matrix { size, cells: (0..size).flat_map(|row| self.solve(identity.row(row))).collect() }
    }
}
