//! Eigenvalues and eigenvectors of a symmetric matrix, by Householder's reduction and the implicit QL method.

use super::matrix::Matrix;
use super::real::LANES;
use super::scalars::with_fma;

/// No eigenvalue takes more than a few, unless the matrix holds NaN.
const MOST_SWEEPS: usize = 60;

pub struct Eigen {
    pub values: Vec<f64>,
    /// One orthonormal vector in each row.
    pub vectors: Matrix<f64>,
}

impl Eigen {
    pub fn of(matrix: &Matrix<f64>) -> Self {
        with_fma(
            #[inline(always)]
            || Self::compute(matrix),
        )
    }

    #[inline(always)]
    fn compute(matrix: &Matrix<f64>) -> Self {
        let (mut values, mut beside, mut vectors) = tridiagonal(matrix.clone());
        for first in 0..values.len() {
            for _ in 0..MOST_SWEEPS {
                let is_negligible =
                    |k: usize| beside[k].abs() <= f64::EPSILON * (values[k].abs() + values[k + 1].abs());
                let last = (first..values.len() - 1).find(|&k| is_negligible(k)).unwrap_or(values.len() - 1);
                if last == first {
                    break;
                }
                sweep(&mut values, &mut beside, &mut vectors, first, last);
            }
        }
        Self { values, vectors }
    }
}

/// The diagonal of `Q A Q^T`, the entries beside it followed by a 0, and the orthogonal `Q`.
#[inline(always)]
fn tridiagonal(mut a: Matrix<f64>) -> (Vec<f64>, Vec<f64>, Matrix<f64>) {
    let n = a.size();
    let (mut beside, mut q) = (vec![0.0; n], Matrix::from_fn(n, |i, j| f64::from(u8::from(i == j))));
    let (mut v, mut w, mut z) = (vec![0.0; n], vec![0.0; n], vec![0.0; n]);
    for (k, next) in beside[..n.saturating_sub(1)].iter_mut().enumerate() {
        let rest = k + 1;
        v[rest..].copy_from_slice(&a.floats(k)[rest..]);
        let tail: f64 = v[rest + 1..].iter().map(|x| x * x).sum();
        *next = v[rest];
        if tail < f64::MIN_POSITIVE {
            continue;
        }
        // The reflection I - v v^T takes the row to a multiple of its first unit vector.
        *next = -(tail + v[rest] * v[rest]).sqrt().copysign(v[rest]);
        v[rest] -= *next;
        let scale = (2.0 / (tail + v[rest] * v[rest])).sqrt();
        v[rest..].iter_mut().for_each(|x| *x *= scale);
        w.fill(0.0);
        z.fill(0.0);
        for (i, &weight) in v.iter().enumerate().skip(rest) {
            add(&mut w[rest..], weight, &a.floats(i)[rest..]);
            add(&mut z, weight, q.floats(i));
        }
        let half = (rest..n).map(|i| v[i] * w[i]).sum::<f64>() / 2.0;
        add(&mut w[rest..], -half, &v[rest..]);
        for i in rest..n {
            add(&mut a.floats_mut(i)[rest..], -v[i], &w[rest..]);
            add(&mut a.floats_mut(i)[rest..], -w[i], &v[rest..]);
            add(q.floats_mut(i), -v[i], &z);
        }
    }
    ((0..n).map(|i| a.get(i, i)).collect(), beside, q)
}

#[inline(always)]
fn add(target: &mut [f64], factor: f64, added: &[f64]) {
    target.iter_mut().zip(added).for_each(|(sum, term)| *sum += factor * term);
}

/// One step with Wilkinson's shift, on the rows from `first` to `last`.
#[inline(always)]
fn sweep(diagonal: &mut [f64], beside: &mut [f64], vectors: &mut Matrix<f64>, first: usize, last: usize) {
    let length = |a: f64, b: f64| (a * a + b * b).sqrt();
    let slope = (diagonal[first + 1] - diagonal[first]) / (2.0 * beside[first]);
    let mut pivot = diagonal[last] - diagonal[first] + beside[first] / (slope + length(slope, 1.0).copysign(slope));
    let (mut sine, mut cosine, mut moved) = (1.0, 1.0, 0.0);
    for k in (first..last).rev() {
        let (bulge, kept) = (sine * beside[k], cosine * beside[k]);
        let radius = length(bulge, pivot);
        beside[k + 1] = radius;
        if radius == 0.0 {
            diagonal[k + 1] -= moved;
            beside[last] = 0.0;
            return;
        }
        (sine, cosine) = (bulge / radius, pivot / radius);
        let lower = diagonal[k + 1] - moved;
        let mixed = (diagonal[k] - lower) * sine + 2.0 * cosine * kept;
        moved = sine * mixed;
        diagonal[k + 1] = lower + moved;
        pivot = cosine * mixed - kept;
        let stride = vectors.stride;
        let both = bytemuck::cast_slice_mut::<_, f64>(&mut vectors.packs[k * stride..][..2 * stride]);
        let (upper, lower) = both.split_at_mut(stride * LANES);
        for (a, b) in upper.iter_mut().zip(lower) {
            (*a, *b) = (cosine * *a - sine * *b, sine * *a + cosine * *b);
        }
    }
    diagonal[first] -= moved;
    (beside[first], beside[last]) = (pivot, 0.0);
}
