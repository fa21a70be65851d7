//! The triangular factors of a positive definite block, and the changes of basis that they give.

use super::dense::{self, Nonzero, Output};
use super::matrix::Matrix;
use super::real::Real;

/// For `X = R^T R`, the lower triangular `W = R^-T` and its transpose. `W X W^T` is the identity.
pub struct Roots<T: Real> {
    lower: Matrix<T>,
    upper: Matrix<T>,
}

impl<T: Real> Roots<T> {
    /// With `R other R^T`, for a symmetric `other`. `None` unless `matrix` is positive definite.
    pub fn beside(matrix: &Matrix<T>, other: &Matrix<T>) -> Option<(Self, Matrix<T>)> {
        let factor = matrix.clone().cholesky(0.0)?;
        let lower = dense::inverse_of_transpose(&factor);
        let seen = congruent((&factor, Nonzero::Upper), other, (&factor.transposed(), Nonzero::Lower));
        Some((Self { upper: lower.transposed(), lower }, seen))
    }

    /// `X^-1`.
    pub fn inverse(&self) -> Matrix<T> {
        dense::product((&self.upper, Nonzero::Upper), (&self.lower, Nonzero::Lower), Output::Symmetric)
    }

    /// `W matrix W^T`.
    pub fn scaled(&self, matrix: &Matrix<T>) -> Matrix<T> {
        congruent((&self.lower, Nonzero::Lower), matrix, (&self.upper, Nonzero::Upper))
    }

    /// `W^T matrix W`.
    pub fn unscaled(&self, matrix: &Matrix<T>) -> Matrix<T> {
        congruent((&self.upper, Nonzero::Upper), matrix, (&self.lower, Nonzero::Lower))
    }
}

/// For a symmetric `middle`, and a `right` that is the transpose of `left`.
fn congruent<T: Real>(left: (&Matrix<T>, Nonzero), middle: &Matrix<T>, right: (&Matrix<T>, Nonzero)) -> Matrix<T> {
    let half =
        middle.sparse_times(right.0).unwrap_or_else(|| dense::product((middle, Nonzero::All), right, Output::Any));
    dense::product(left, (&half, Nonzero::All), Output::Symmetric)
}
