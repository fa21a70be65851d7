//! Loops over plain slices of scalars.

use super::real::Real;

/// Runs `work` compiled for this processor, so that a fused multiply-add is one instruction and not a call.
///
/// Only inlined code benefits: mark the closure, and what it calls, `#[inline(always)]`.
#[inline(always)]
pub fn with_fma<R>(work: impl FnOnce() -> R) -> R {
    pulp::Arch::new().dispatch(work)
}

/// `sum a b` over pairs of scalars.
#[inline(always)]
pub fn dot<T: Real>(pairs: impl Iterator<Item = (T, T)>) -> T {
    let mut sum = T::ZERO;
    for (a, b) in pairs {
        sum = sum.plus_product(a, b);
    }
    sum.settled()
}

/// The largest absolute value, or NaN if there is one.
pub fn largest(values: impl IntoIterator<Item = f64>) -> f64 {
    values
        .into_iter()
        .fold(0.0, |largest, value| if value.abs() > largest || value.is_nan() { value.abs() } else { largest })
}

pub fn dot_slices<T: Real>(a: &[T], b: &[T]) -> T {
    with_fma(
        #[inline(always)]
        || dot(a.iter().copied().zip(b.iter().copied())),
    )
}

/// `target += factor * added`.
pub fn add_scaled<T: Real>(target: &mut [T], factor: T, added: &[T]) {
    with_fma(
        #[inline(always)]
        || {
            for (sum, &term) in target.iter_mut().zip(added) {
                *sum = sum.plus_product(factor, term).settled();
            }
        },
    );
}

pub fn converted<T: Real, U: Real>(values: &[T]) -> Vec<U> {
    values.iter().map(|value| U::from_double(value.to_double())).collect()
}
